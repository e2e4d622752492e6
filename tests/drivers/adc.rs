//! The ADC driver.

use std::pin::pin;
use std::task::{Context, Waker};
use std::time::Duration;

use rk3128_hal::adc::{self, Adc, Channel, Config, Error};
use rk3128_hal::clock::{Clock, Clocks};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Peripherals, host::Attachment};
use rk3128_sim::{AnalogInput, Chip, Start};
use rk3128_tests::executor::{block_on, run_counting};

const CTRL: u32 = 0x2006_C008;
const CLKSEL24: u32 = 0x2000_00A4;
const CLKGATE2: u32 = 0x2000_00D8;
/// 1,024 steps to 3.3 V.
const INPUTS: [(Channel, AnalogInput, f64, u16); 3] = [
    (Channel::In0, AnalogInput::Adc0, 0.5, 155),
    (Channel::In1, AnalogInput::Adc1, 3.3, 1_023),
    (Channel::In2, AnalogInput::Adc2, 1.8, 558),
];

fn board(prepare: impl FnOnce(&Chip)) -> (Attachment, Adc, Clocks, Chip) {
    let chip = Chip::new(Start::Reset);
    let attachment = chip.attach();
    for (_, input, volts, _) in INPUTS {
        chip.set_voltage(input, volts);
    }
    prepare(&chip);
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    (attachment, Adc::new(dp.saradc, &mut clocks), clocks, chip)
}

#[test]
fn each_value_belongs_to_its_channel_in_any_order_and_mode() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (_attachment, mut adc, _, chip) = board(|_| {});
    for is_bound in [false, true] {
        if is_bound {
            adc.bind(&mut Gic::take().unwrap()).unwrap();
        }
        for _ in 0..40 {
            let (channel, _, _, expected) = INPUTS[rng.usize(..3)];
            let reading = if rng.bool() {
                adc.read(channel)
            } else {
                block_on(adc.read_async(channel))
            };
            assert_eq!(reading, Ok(expected));
            assert_eq!(chip.peek(CTRL), 0, "still powered");
        }
    }
    assert_eq!(
        [0, 558, 1_023].map(|reading| adc::millivolts(reading, 3_300)),
        [0, 1_798, 3_296]
    );
}

#[test]
fn whatever_a_boot_loader_left_the_first_reading_is_right() {
    let (_attachment, mut adc, clocks, _chip) = board(|chip| {
        chip.write(CTRL, 0x29);
        chip.advance(Duration::from_millis(1));
        chip.write(CLKSEL24, 0xFF00_0000);
        chip.write(CLKGATE2, 0x0100_0100);
    });
    assert_eq!(
        (adc.read(Channel::In0), clocks.rate(Clock::SclkSaradc)),
        (Ok(155), 1_000_000)
    );
}

#[test]
fn an_async_read_sleeps_and_wakes_wherever_the_interrupt_falls() {
    for accesses in 0..10 {
        let (_attachment, mut adc, _, chip) = board(|_| {});
        adc.bind(&mut Gic::take().unwrap()).unwrap();
        let before = chip.now();
        chip.after_accesses(accesses, |chip| chip.advance(Duration::from_micros(30)));
        let (reading, polls) = run_counting(adc.read_async(Channel::In2));
        assert!(
            reading == Ok(558) && polls <= 2,
            "{reading:?} after {polls} polls"
        );
        assert!(chip.now() - before < Duration::from_micros(100));
    }
}

#[test]
fn a_cancelled_read_leaves_nothing_for_the_next() {
    for micros in 0..30 {
        let (_attachment, mut adc, _, chip) = board(|_| {});
        adc.bind(&mut Gic::take().unwrap()).unwrap();
        {
            let read = pin!(adc.read_async(Channel::In1));
            assert!(
                read.poll(&mut Context::from_waker(Waker::noop()))
                    .is_pending()
            );
            rk3128_hal::time::Delay::new().delay(Duration::from_micros(micros));
        }
        assert_eq!(chip.peek(CTRL), 0);
        assert_eq!(adc.read(Channel::In0), Ok(155));
    }
}

#[test]
fn a_leaked_read_leaves_nothing_for_the_next_either() {
    for micros in [5, 30] {
        let (_attachment, mut adc, _, _chip) = board(|_| {});
        adc.bind(&mut Gic::take().unwrap()).unwrap();
        let mut read = Box::pin(adc.read_async(Channel::In1));
        assert!(
            read.as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_pending()
        );
        std::mem::forget(read);
        rk3128_hal::time::Delay::new().delay(Duration::from_micros(micros));
        assert_eq!(adc.read(Channel::In0), Ok(155));
    }
}

#[test]
fn a_stopped_clock_is_an_error_in_bounded_time_and_the_next_read_works() {
    let (_attachment, mut adc, mut clocks, chip) = board(|_| {});
    adc.bind(&mut Gic::take().unwrap()).unwrap();
    assert!(clocks.disable(Clock::SclkSaradc).is_err());
    chip.write(CLKGATE2, 0x0100_0100);
    let before = chip.now();
    assert_eq!(
        [
            adc.read(Channel::In0),
            block_on(adc.read_async(Channel::In0))
        ],
        [Err(Error::TimedOut); 2]
    );
    assert!((20..30).contains(&(chip.now() - before).as_millis()));
    clocks.enable(Clock::SclkSaradc);
    assert_eq!(adc.read(Channel::In2), Ok(558));
}

#[test]
fn the_clock_can_be_slowed_but_not_raised() {
    let (_attachment, mut adc, mut clocks, chip) = board(|_| {});
    for (hz, message) in [
        (1_000_001, "the ADC's clock may be at most 1 MHz"),
        (
            93_749,
            "the sclk_saradc clock cannot be made slower than 93750 Hz",
        ),
    ] {
        let refused = adc.apply_config(&mut clocks, Config::default().with_clock_rate(hz));
        assert_eq!(refused.unwrap_err().to_string(), message);
    }
    adc.apply_config(&mut clocks, Config::default().with_clock_rate(100_000))
        .unwrap();
    let before = chip.now();
    assert_eq!(adc.read(Channel::In1), Ok(1_023));
    assert!((210..260).contains(&(chip.now() - before).as_micros()));
    adc.free();
    clocks.disable(Clock::SclkSaradc).unwrap();
}
