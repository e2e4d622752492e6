//! A driver and the console on one port.

use std::cell::RefCell;
use std::time::Duration;

use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Interrupt, Uart2, host};
use rk3128_hal::uart::{Config, Uart, Wiring};
use rk3128_hal::{console, print};
use rk3128_sim::{Chip, Line, Port, Start};

use crate::modes::{Way, ways_for};
use crate::rig::*;

const WATCHDOG: u16 = 66;
const GICC_IAR: u32 = 0x1013_A00C;

/// Lets a handler print once, after each number of accesses that `action` makes in turn.
fn a_handler_prints_at_each_point<T>(
    prepare: impl Fn(&mut Rig<Uart2>) -> T,
    action: impl Fn(&mut Rig<Uart2>, T) -> Uart<Uart2>,
) {
    for point in 1.. {
        let mut rig = after_loader();
        rig.gic().bind(Interrupt::WDT, || print!("irq")).unwrap();
        let prepared = prepare(&mut rig);
        rig.chip.after_accesses(point, |chip| {
            chip.drive_interrupt(WATCHDOG, true);
            let raised = chip.clone();
            chip.trace(move |access| {
                if access.address == GICC_IAR {
                    raised.drive_interrupt(WATCHDOG, false);
                }
            });
        });
        let mut uart = action(&mut rig, prepared);
        assert!(!host::set_irq_masked(false), "IRQs were left masked");
        let has_printed = rig.chip.counts().interrupts(WATCHDOG) > 0;
        rig.chip.stop_trace();
        if !has_printed {
            assert!(point > 20, "the handler ran at only {point} points");
            return rig.gic().unbind(Interrupt::WDT);
        }
        uart.flush().unwrap();
        assert_eq!(rig.heard(), b"irq", "after {point} accesses");
        assert_eq!(rig.model.baud_rate(), f64::from(BAUD));
    }
}

#[test]
fn a_handler_may_print_while_the_port_is_opened_or_changed() {
    a_handler_prints_at_each_point(|_| (), |rig, ()| rig.open(FAST));
    a_handler_prints_at_each_point(
        |rig| rig.open(FAST),
        |rig, mut uart| {
            uart.apply_config(&mut rig.clocks, FAST).unwrap();
            uart
        },
    );
}

#[test]
fn the_console_prints_whole_without_fifos() {
    let mut rig = Rig::<Uart2>::from_reset();
    let mut uart = rig.open(FAST.with_fifo(false));
    rig.chip.reset_counts();
    print!("one byte at a time");
    // Section 32.4.2 defines USR's flags for the FIFOs only.
    assert_eq!(rig.chip.counts().reads("UART2.USR"), 0);
    uart.flush().unwrap();
    assert_eq!(rig.heard(), b"one byte at a time");
}

thread_local! {
    /// The chip, and what the next calls of `speak` print, the last first.
    static SCRIPT: RefCell<Option<(Chip, Vec<String>)>> = const { RefCell::new(None) };
}

fn speak() {
    let text = SCRIPT.with_borrow_mut(|script| {
        let (chip, texts) = script.as_mut().unwrap();
        chip.drive_interrupt(WATCHDOG, false);
        texts.pop().unwrap()
    });
    print!("{text}");
}

/// Has a handler print each text after its delay.
fn script(chip: &Chip, gic: &mut Gic, lines: &[(Duration, &str)]) {
    let texts = lines.iter().rev().map(|&(_, text)| text.into()).collect();
    SCRIPT.set(Some((chip.clone(), texts)));
    gic.bind(Interrupt::WDT, speak).unwrap();
    for &(delay, _) in lines {
        chip.after(delay, |chip| chip.drive_interrupt(WATCHDOG, true));
    }
}

fn heard_text(rig: &Rig<Uart2>) -> String {
    console::flush();
    SCRIPT.take();
    String::from_utf8(rig.heard()).unwrap()
}

#[test]
fn another_port_loses_nothing_while_the_program_or_a_handler_prints() {
    for (baud, len) in [(115_200, 66), (921_600, 38), (921_600, 300)] {
        for from_handler in [false, true] {
            let mut board = Board::new(Start::BootLoader);
            let (chip, text) = (&board.chip, "x".repeat(len));
            chip.set_bus_cost(us(1) / 2);
            let mut gic = Gic::take().unwrap();
            let wiring = Wiring::new(board.pins.gpio1_b1, board.pins.gpio1_b2);
            let config = Config::new().with_baudrate(baud);
            let uart = Uart::new(board.uarts.1, wiring, &mut board.clocks, config).unwrap();
            let binding = uart.bind(&mut gic).unwrap();
            let mut uart = uart.into_buffered(binding, buffer(8), buffer(256));
            let far = chip.far_end(Port::Uart1);
            far.set_line(Line::new(baud)).send(&pattern(200));
            if from_handler {
                script(chip, &mut gic, &[(us(10), &text)]);
            } else {
                print!("{text}");
            }
            let mut received = [0; 256];
            let count = uart.read_until_idle(&mut received).unwrap();
            assert_eq!(received[..count], pattern(200));
            console::flush();
            assert_eq!(chip.far_end(Port::Uart2).take_bytes(), text.as_bytes());
            SCRIPT.take();
        }
    }
}

#[test]
fn what_a_handler_prints_is_sent_while_the_program_does_something_else() {
    let mut rig = after_loader();
    let (chip, text) = (rig.chip.clone(), "h".repeat(500));
    script(&chip, rig.gic(), &[(us(1), &text)]);
    rig.work(us(5));
    assert!(chip.now() < us(50), "the handler waited for the line");
    rig.work(us(4_000));
    assert_eq!(rig.heard(), text.as_bytes());
    let alarms = chip.counts().interrupts(ALARM);
    rig.work(us(4_000));
    assert_eq!(chip.counts().interrupts(ALARM), alarms);
    SCRIPT.take();
}

#[test]
fn messages_never_mix_wherever_a_handler_falls_and_however_much_it_prints() {
    // Beyond the draft's 1 KiB, and beyond the queue's 4 KiB.
    for (mine, theirs, step) in [(70, 50, 7), (1_500, 300, 1_900), (70, 4_500, 130)] {
        let (mine, theirs) = ("m".repeat(mine), "h".repeat(theirs));
        for delay in (0..mine.len() as u64 * 7).step_by(step) {
            let mut rig = after_loader();
            let chip = rig.chip.clone();
            chip.set_bus_cost(us(1));
            script(&chip, rig.gic(), &[(us(delay), &theirs)]);
            print!("<{mine}>");
            rig.work(us(delay));
            let orders = [format!("<{mine}>{theirs}"), format!("{theirs}<{mine}>")];
            assert!(orders.contains(&heard_text(&rig)), "after {delay} µs");
        }
    }
}

#[test]
fn nothing_is_lost_when_both_the_message_and_the_handler_overflow() {
    let mut rig = after_loader();
    let chip = rig.chip.clone();
    chip.set_bus_cost(us(1));
    script(&chip, rig.gic(), &[(us(1_000), &"h".repeat(4_500))]);
    print!("{}", "m".repeat(2_000));
    let text = heard_text(&rig);
    assert_eq!((text.matches('m').count(), text.len()), (2_000, 6_500));
}

#[test]
fn a_driver_and_the_console_keep_program_order() {
    for config in [FAST, FAST.with_fifo(false)] {
        for len in [1, 32, 33, 34, 100] {
            for way in ways_for(config) {
                let mut rig = Rig::<Uart2>::from_reset();
                let mut uart = rig.drive(way, config, 128);
                let (first, second) = ("a".repeat(len), "B".repeat(len));
                uart.write_all(first.as_bytes()).unwrap();
                print!("{second}");
                uart.write_all(b"c").unwrap();
                uart.flush().unwrap();
                assert_eq!(heard_text(&rig), format!("{first}{second}c"));
            }
        }
    }
}

#[test]
fn a_drivers_bytes_stay_out_of_a_handlers_message() {
    for way in ways_for(FAST) {
        let mut rig = Rig::<Uart2>::from_reset();
        let mut uart = rig.drive(way, FAST, 128);
        let (chip, text) = (rig.chip.clone(), "h".repeat(100));
        script(&chip, rig.gic(), &[(us(20), &text)]);
        uart.write_all(&[b'a'; 30]).unwrap();
        rig.work(us(30));
        uart.write_all(b"z").unwrap();
        uart.flush().unwrap();
        assert_eq!(heard_text(&rig), format!("{}{text}z", "a".repeat(30)));
    }
}

#[test]
fn a_handlers_message_waits_for_the_end_of_a_break() {
    let mut rig = Rig::<Uart2>::from_reset();
    let mut uart = rig.drive(Way::Buffered, FAST, 8);
    let chip = rig.chip.clone();
    script(&chip, rig.gic(), &[(us(20), "after")]);
    uart.send_break(100).unwrap();
    uart.flush().unwrap();
    assert_eq!(rig.far.take_bytes(), b"\0after");
    SCRIPT.take();
}

#[test]
fn setting_up_the_consoles_port_holds_no_interrupt_off() {
    let mut rig = after_loader();
    let chip = rig.chip.clone();
    script(&chip, rig.gic(), &[(us(20), "!")]);
    let served = std::rc::Rc::new(std::cell::Cell::new(0));
    let seen = served.clone();
    chip.after(us(30), move |chip| {
        seen.set(chip.counts().interrupts(WATCHDOG))
    });
    rig.model.preload_tx(&[b'l'; 32]);
    let _uart = rig.open(FAST);
    assert_eq!((served.get(), heard_text(&rig)), (1, "l".repeat(32) + "!"));
}

#[test]
fn a_stalled_console_drops_its_text_in_bounded_time_and_recovers() {
    let mut rig = after_loader();
    rig.chip.set_spin_limit(None);
    rig.gic();
    rig.poke(offset::HTX, 1);
    print!("{:3000}", "");
    assert!((250..300).contains(&rig.chip.now().as_millis()));
    rig.poke(offset::HTX, 0);
    print!("back");
    assert_eq!(heard_text(&rig), format!("{:32}back", ""));
}
