//! Inputs and outputs.

use std::cell::RefCell;

use embedded_hal::digital::{InputPin, OutputPin, StatefulOutputPin};
use rk3128_hal::gpio::{Function, Input, Output, Pin, PinState, Pull};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Interrupt;
use rk3128_sim::{Level, Start};

use crate::bench::Bench;
use crate::expected::pads;

const DATA: u32 = 0x00;
const DIRECTION: u32 = 0x04;
const GPIO3: u32 = 0x2008_8000;

#[test]
fn every_pin_drives_both_levels_as_an_embedded_hal_output() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        let mut output = Output::new(pad.owned(), PinState::Low);
        let check = |output: &mut Output, level: Level| {
            let high = level == Level::High;
            assert_eq!(bench.chip.level(pad.modelled()), level, "{}", pad.name());
            assert_eq!(
                bench.chip.peek(pad.bank_base() + DATA),
                u32::from(high) << pad.index
            );
            assert_eq!(StatefulOutputPin::is_set_high(output), Ok(high));
            assert_eq!(StatefulOutputPin::is_set_low(output), Ok(!high));
        };
        check(&mut output, Level::Low);
        OutputPin::set_high(&mut output).unwrap();
        check(&mut output, Level::High);
        StatefulOutputPin::toggle(&mut output).unwrap();
        check(&mut output, Level::Low);
        StatefulOutputPin::toggle(&mut output).unwrap();
        check(&mut output, Level::High);
        OutputPin::set_low(&mut output).unwrap();
        check(&mut output, Level::Low);
    }
}

#[test]
fn every_pin_reads_both_levels_as_an_embedded_hal_input_even_after_being_an_output() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        let mut input = Input::new(Output::new(pad.owned(), PinState::High).free());
        for (level, high) in [(Level::Low, false), (Level::High, true)] {
            bench.chip.drive(pad.modelled(), Some(level));
            assert_eq!(InputPin::is_high(&mut input), Ok(high), "{}", pad.name());
            assert_eq!(InputPin::is_low(&mut input), Ok(!high), "{}", pad.name());
        }
    }
}

#[test]
fn an_input_that_nothing_drives_follows_its_resistor() {
    let (_bench, pins) = Bench::new();
    let (up, mut down) = (Input::new(pins.gpio3_c6), Input::new(pins.gpio3_c5));
    assert!(up.is_high() && down.is_low());
    assert_eq!(down.set_pull(Pull::Up).unwrap_err().pin, down.id());
    down.set_pull(Pull::None).unwrap();
    assert_eq!(down.free().pull(), Pull::None);
}

#[test]
fn a_change_leaves_the_banks_other_pins_alone() {
    for others in [0, u32::MAX] {
        let (bench, _) = Bench::new();
        for pad in pads() {
            let (base, bit) = (pad.bank_base(), 1 << pad.index);
            let state = || [DATA, DIRECTION].map(|offset| bench.chip.peek(base + offset));
            bench.chip.write(base + DATA, others);
            bench.chip.write(base + DIRECTION, others);
            let mut output = Output::new(pad.owned(), PinState::High);
            assert_eq!(state(), [others | bit; 2], "{}", pad.name());
            output.set_low();
            Input::new(output.free());
            assert_eq!(state(), [others & !bit; 2], "{}", pad.name());
        }
    }
}

#[test]
fn an_output_never_shows_the_wrong_level_on_its_way_up() {
    let (bench, pins) = Bench::new();
    // Pulled up, while the data register resets to low.
    let probe = bench.chip.probe(rk3128_sim::Pin::new(3, 'C', 6));
    Output::new(pins.gpio3_c6, PinState::High);
    assert_eq!(probe.edges(), []);
}

#[test]
fn a_pin_taken_from_a_peripheral_does_not_show_the_banks_stale_level() {
    // UART2 holds its TX pin high, and the bank would drive it low.
    let stale_output = |chip: &rk3128_sim::Chip| chip.write(0x2008_0000 + DIRECTION, 1 << 18);
    for as_output in [false, true] {
        let (bench, pins) = Bench::prepared(Start::BootLoader, stale_output);
        assert_eq!(pins.gpio1_c2.function(), Some(Function::F2));
        let probe = bench.chip.probe(rk3128_sim::Pin::new(1, 'C', 2));
        let pin = match as_output {
            true => Output::new(pins.gpio1_c2, PinState::High).free(),
            false => Input::new(pins.gpio1_c2).free(),
        };
        assert_eq!(pin.function(), Some(Function::Gpio));
        assert_eq!(probe.edges(), []);
    }
}

#[test]
fn a_bank_that_the_loader_gated_and_reset_is_opened_and_no_other() {
    const CLKGATE8: u32 = 0x2000_00F0;
    const SOFTRST2: u32 = 0x2000_0118;
    for bank in 0..4 {
        let (bench, _) = Bench::prepared(Start::Reset, |chip| {
            chip.write(CLKGATE8, 0x1E00_1E00);
            chip.write(SOFTRST2, 0x000F_000F);
        });
        let pad = pads().find(|pad| pad.bank == bank).unwrap();
        let state = PinState::from(!pad.pulls_up);
        Output::new(pad.owned(), state);
        assert_eq!(bench.chip.level(pad.modelled()), Level::from(!pad.pulls_up));
        assert_eq!(bench.chip.peek(CLKGATE8), 0x1E00 & !(0x200 << bank));
        assert_eq!(bench.chip.peek(SOFTRST2), 0xF & !(1 << bank));
    }
}

thread_local! {
    static IN_HANDLER: RefCell<Option<Box<dyn FnOnce()>>> = const { RefCell::new(None) };
}

#[test]
fn a_handler_that_sets_up_another_pin_of_the_bank_at_any_point_loses_nothing() {
    const GPIO3_INTERRUPT: u16 = 71;
    const C4_AND_C5: u32 = 0b11 << 20;
    for point in 0.. {
        let (bench, pins) = Bench::new();
        let (chip, other) = (bench.chip.clone(), pins.gpio3_c5);
        IN_HANDLER.set(Some(Box::new(move || {
            chip.drive_interrupt(GPIO3_INTERRUPT, false);
            Output::new(other, PinState::High);
        })));
        let mut gic = Gic::take().unwrap();
        gic.bind(Interrupt::GPIO3, || IN_HANDLER.take().unwrap()())
            .unwrap();

        bench
            .chip
            .after_accesses(point, |chip| chip.drive_interrupt(GPIO3_INTERRUPT, true));
        let mut output = Output::new(pins.gpio3_c4, PinState::High);
        output.set_low();
        output.toggle();

        if IN_HANDLER.take().is_some() {
            assert!(
                point >= 8,
                "four updates read and write, yet only {point} points were tried"
            );
            break;
        }
        let state = [DATA, DIRECTION].map(|offset| bench.chip.peek(GPIO3 + offset));
        assert_eq!(state, [C4_AND_C5; 2], "interrupt after {point} accesses");
    }
}
