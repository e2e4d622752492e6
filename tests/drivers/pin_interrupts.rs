//! Waiting for a pin, and being called by it.

use std::cell::RefCell;
use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use embedded_hal_async::digital::Wait;
use rk3128_hal::gpio::{AnyPin, Input, InterruptInput, PinId, PinState, Pins, Trigger};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Peripherals, host::Attachment};
use rk3128_hal::time::Delay;
use rk3128_sim::{Chip, Level, Pin, Start};
use rk3128_tests::executor::{block_on, run_counting};

use Level::{High, Low};

/// GPIO3's base and INTEN's offset, from Linux's `rk3128.dtsi` and `gpio-rockchip.c`.
const INTEN: u32 = 0x2008_8030;
const US: Duration = Duration::from_micros(1);

thread_local!(static CALLS: RefCell<Vec<PinState>> = const { RefCell::new(Vec::new()) });

fn record(level: PinState) {
    CALLS.with_borrow_mut(|calls| calls.push(level));
}

fn key() -> Pin {
    Pin::new(3, 'D', 2)
}

fn board() -> (Chip, Attachment, Pins, Gic) {
    let chip = Chip::new(Start::Reset);
    let attached = chip.attach();
    let dp = Peripherals::take().unwrap();
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    (chip, attached, pins, Gic::take().unwrap())
}

/// Runs `test` with the key at `level`. The driver must make no mistake, and leave nothing enabled.
fn with_key(level: Level, test: impl FnOnce(&Chip, InterruptInput)) {
    let (chip, _attached, pins, mut gic) = board();
    chip.drive(key(), Some(level));
    let input = InterruptInput::new(Input::new(pins.gpio3_d2), &mut gic).unwrap();
    test(&chip, input);
    assert_eq!(chip.peek(INTEN), 0);
    assert_eq!(chip.take_diagnostics(), []);
}

/// Turns the key over at each of these times from now.
fn toggle_at(chip: &Chip, times: impl IntoIterator<Item = Duration>) {
    for time in times {
        chip.after(time, toggle);
    }
}

fn toggle(chip: &Chip) {
    chip.drive(
        key(),
        Some(if chip.level(key()) == High { Low } else { High }),
    );
}

#[test]
fn each_wait_of_the_trait_sleeps_until_its_event() {
    type Case = (fn(&mut InterruptInput), [u32; 2]);
    // The number of changes that each waits for, from low and from high.
    let cases: [Case; 5] = [
        (|key| block_on(key.wait_for_high()).unwrap(), [1, 0]),
        (|key| block_on(key.wait_for_low()).unwrap(), [0, 1]),
        (|key| block_on(key.wait_for_rising_edge()).unwrap(), [1, 2]),
        (|key| block_on(key.wait_for_falling_edge()).unwrap(), [2, 1]),
        (|key| block_on(key.wait_for_any_edge()).unwrap(), [1, 1]),
    ];
    for (wait, changes) in cases {
        for (level, changes) in [Low, High].into_iter().zip(changes) {
            with_key(level, |chip, mut key| {
                let start = chip.now();
                toggle_at(chip, [1_000 * US, 2_000 * US, 3_000 * US]);
                wait(&mut key);
                assert_eq!((chip.now() - start).as_millis(), changes.into());
            });
        }
    }
}

#[test]
fn a_pin_that_changes_at_any_point_of_arming_ends_the_wait() {
    for (level, trigger) in [(Low, Trigger::High), (High, Trigger::Low)] {
        for point in 0..20 {
            with_key(level, |chip, mut key| {
                chip.after_accesses(point, toggle);
                let target = level == Low;
                // For the points that lie beyond the last access.
                chip.after(1_000 * US, move |chip| {
                    if (chip.level(self::key()) == High) != target {
                        assert!(point > 10, "the wait made only {point} accesses");
                        toggle(chip);
                    }
                });
                block_on(key.wait_for(trigger));
            });
        }
    }
}

#[test]
fn a_pulse_that_is_over_before_the_handler_runs_ends_the_wait() {
    for trigger in [Trigger::High, Trigger::RisingEdge, Trigger::AnyEdge] {
        with_key(Low, |chip, mut key| {
            chip.set_interrupt_latency(500 * US);
            toggle_at(chip, [100 * US, 101 * US]);
            assert_eq!(run_counting(key.wait_for(trigger)).1, 2);
        });
    }
}

#[test]
fn an_edge_of_a_cancelled_or_leaked_wait_does_not_end_the_next() {
    for leak in [false, true] {
        with_key(Low, |chip, mut key| {
            let context = &mut Context::from_waker(Waker::noop());
            let mut first = Box::pin(key.wait_for(Trigger::RisingEdge));
            assert!(first.as_mut().poll(context).is_pending());
            toggle_at(chip, [US, 2 * US]);
            chip.advance(10 * US);
            if leak {
                std::mem::forget(first);
            } else {
                drop(first);
                assert_eq!(chip.peek(INTEN), 0);
            }
            assert!(
                pin!(key.wait_for(Trigger::RisingEdge))
                    .poll(context)
                    .is_pending()
            );
        });
    }
}

#[test]
fn a_handler_is_called_once_for_each_edge_until_it_is_removed() {
    let [low, high] = [PinState::Low, PinState::High];
    for (trigger, expected) in [
        (Trigger::RisingEdge, vec![high; 3]),
        (Trigger::FallingEdge, vec![low; 2]),
        (Trigger::AnyEdge, vec![high, low, high, low, high]),
    ] {
        with_key(Low, |chip, mut key| {
            key.set_handler(trigger, record);
            toggle_at(chip, (1..=9).map(|n| n * 100 * US));
            Delay::new().delay(550 * US);
            key.remove_handler();
            Delay::new().delay(550 * US);
            assert_eq!(CALLS.take(), expected);
        });
    }
}

#[test]
fn both_edges_of_a_pulse_are_reported_wherever_in_the_handler_it_ends() {
    for point in 0..20 {
        with_key(Low, |chip, mut key| {
            key.set_handler(Trigger::AnyEdge, record);
            toggle(chip);
            chip.after_accesses(point, toggle);
            for _ in 0..30 {
                key.is_high();
            }
            assert_eq!(CALLS.take(), [PinState::High, PinState::Low], "{point}");
        });
    }
}

#[test]
fn a_level_calls_the_handler_for_as_long_as_it_lasts() {
    with_key(Low, |chip, mut key| {
        key.set_handler(Trigger::High, record);
        toggle_at(chip, [100 * US, 120 * US]);
        Delay::new().delay(200 * US);
        assert!(CALLS.take().len() > 2);
        Delay::new().delay(200 * US);
        assert_eq!(CALLS.take(), []);
    });
}

#[test]
fn a_bouncing_key_is_stable_one_quiet_time_after_its_last_bounce() {
    with_key(High, |chip, mut key| {
        let start = chip.now();
        toggle_at(chip, [1, 3, 4, 9, 17].map(|ms| ms * 1_000 * US));
        let (level, polls) = run_counting(key.wait_until_stable(10_000 * US));
        assert_eq!(
            (level, (chip.now() - start).as_millis()),
            (PinState::Low, 27)
        );
        assert!(polls < 12, "{polls} polls");
    });
}

#[test]
fn the_filter_hides_a_glitch_and_passes_a_pulse() {
    for (enabled, calls) in [(false, 2), (true, 1)] {
        with_key(Low, |chip, mut key| {
            key.set_debounce(enabled);
            key.set_handler(Trigger::RisingEdge, record);
            toggle_at(
                chip,
                [10 * US, 10 * US + Duration::from_nanos(5), 50 * US, 60 * US],
            );
            Delay::new().delay(100 * US);
            assert_eq!(CALLS.take().len(), calls);
        });
    }
}

#[test]
fn every_pin_wakes_its_own_task_while_a_loaders_interrupt_is_turned_off() {
    let (chip, _attached, _pins, mut gic) = board();
    // Nobody listens to GPIO3_A0. Its polarity is set to the level that it has.
    chip.write(INTEN + 0xC, u32::from(chip.peek(INTEN + 0x20) & 1 == 1));
    chip.write(INTEN, 1);
    for &id in PinId::ALL {
        let pad = Pin::new(id.bank(), char::from(b'A' + id.index() / 8), id.index() % 8);
        chip.drive(pad, Some(Low));
        // SAFETY: the typed pins stay unused.
        let pin = unsafe { AnyPin::steal(id) };
        let mut input = InterruptInput::new(Input::new(pin), &mut gic).unwrap();
        chip.after(50 * US, move |chip| chip.drive(pad, Some(High)));
        assert_eq!(
            run_counting(input.wait_for(Trigger::RisingEdge)).1,
            2,
            "{id}"
        );
    }
    assert_eq!(chip.peek(INTEN), 0);
}
