//! Routing.

use rk3128_hal::gpio::{Function, Pin};
use rk3128_sim::Start;

use crate::bench::Bench;
use crate::expected::{GRF, Pad, SOC_CON0, SOC_CON1, pads};

const FORCE_JTAG: u32 = 1 << 8;

fn pad(name: &str) -> Pad {
    pads()
        .find(|pad| pad.name() == format!("GPIO{name}"))
        .unwrap()
}

fn functions(pad: Pad) -> impl Iterator<Item = (u8, Function)> {
    (0..=pad.last_function).zip(Function::ALL)
}

#[test]
fn every_function_of_every_pin_lands_where_linux_puts_it() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        let (address, shift, mask) = pad.mux();
        // Downwards, so that each function has to clear bits of the one before.
        for (number, function) in functions(pad).collect::<Vec<_>>().into_iter().rev() {
            pad.owned().set_function(function).unwrap();
            assert_eq!(
                bench.chip.peek(address) >> shift & mask,
                u32::from(number),
                "{}",
                pad.name()
            );
            assert_eq!(pad.owned().function(), Some(function), "{}", pad.name());
        }
    }
}

#[test]
fn routing_is_one_store_whose_mask_reaches_no_neighbour() {
    let (bench, _) = Bench::new();
    for pad in pads().filter(|pad| pad.last_function > 0) {
        let (address, shift, mask) = pad.mux();
        for (_, function) in functions(pad) {
            let mut stores = bench.stores(|| pad.owned().set_function(function).unwrap());
            stores.retain(|store| ![SOC_CON0, SOC_CON1].contains(&store.0));
            let [(stored_at, value)] = stores[..] else {
                panic!("{}: {stores:x?}", pad.name())
            };
            assert_eq!(stored_at, address, "{}", pad.name());
            assert_eq!(value & !((mask << shift) * 0x1_0001), 0, "{}", pad.name());
        }
    }
}

#[test]
fn a_function_that_a_pin_lacks_is_an_error_and_no_store() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        for (number, function) in (0..)
            .zip(Function::ALL)
            .skip(usize::from(pad.last_function) + 1)
        {
            let stores = bench.stores(|| {
                let error = pad.owned().set_function(function).unwrap_err();
                assert_eq!(
                    error.to_string(),
                    format!("{} has no function {number}", pad.name())
                );
            });
            assert_eq!(stores, []);
        }
    }
}

#[test]
fn a_pin_without_a_mux_is_always_gpio_and_writes_no_reserved_bit() {
    let (bench, mut pins) = Bench::new();
    assert_eq!(
        bench.stores(|| pins.gpio3_c4.set_function(Function::Gpio).unwrap()),
        []
    );
    assert_eq!(pins.gpio3_c4.function(), Some(Function::Gpio));
}

#[test]
fn a_mux_value_that_the_manual_does_not_define_reads_as_no_function() {
    let (bench, mut pins) = Bench::new();
    // GPIO1A_IOMUX resets to 0xC00 and GPIO1B_IOMUX to 0x30.
    assert_eq!(
        (pins.gpio1_a5.function(), pins.gpio1_b2.function()),
        (None, None)
    );
    bench.chip.write(GRF + 0xE8, 0x0007_0007);
    assert_eq!(pins.gpio2_c4.function(), None);

    // The two fields that are wider than their pins' one function needs.
    bench.chip.write(GRF + 0xC8, 0x000C_000C);
    bench.chip.write(GRF + 0xE0, 0x000C_000C);
    assert_eq!(
        (pins.gpio2_a1.function(), pins.gpio3_c1.function()),
        (None, None)
    );
    pins.gpio2_a1.set_function(Function::Gpio).unwrap();
    pins.gpio3_c1.set_function(Function::Gpio).unwrap();
    assert_eq!(
        (bench.chip.peek(GRF + 0xC8), bench.chip.peek(GRF + 0xE0)),
        (0, 0)
    );
}

#[test]
fn only_taking_a_debug_pin_for_something_else_turns_forced_jtag_off() {
    for pad in pads() {
        for (number, function) in functions(pad) {
            let (bench, _) = Bench::new();
            pad.owned().set_function(function).unwrap();
            let takes_debug_pin = ["GPIO1_C4", "GPIO1_C5"].contains(&&*pad.name()) && number != 2;
            let expected = if takes_debug_pin {
                0x120 & !FORCE_JTAG
            } else {
                0x120
            };
            assert_eq!(
                bench.chip.peek(SOC_CON0),
                expected,
                "{} {function:?}",
                pad.name()
            );
        }
    }
}

#[test]
fn a_peripheral_with_several_sets_of_pins_follows_the_pin_routed() {
    // The groups of Linux's rk3128.dtsi, and the stores of its rk3128_mux_route_data.
    let sets: [(&[(&str, u8)], u32); 7] = [
        (
            &[
                ("1_B0", 1),
                ("1_B1", 1),
                ("1_B2", 1),
                ("1_B3", 1),
                ("1_B4", 1),
            ],
            0x0018_0000,
        ),
        (
            &[
                ("2_A0", 2),
                ("1_D4", 3),
                ("1_D5", 3),
                ("1_D6", 3),
                ("1_D7", 3),
            ],
            0x0018_0008,
        ),
        (
            &[("0_B1", 2), ("0_B3", 2), ("0_B5", 2), ("0_B6", 2)],
            0x0018_0010,
        ),
        (
            &[
                ("1_A0", 1),
                ("1_A1", 1),
                ("1_A2", 1),
                ("1_A3", 1),
                ("1_A4", 1),
                ("1_A5", 1),
            ],
            0x0020_0000,
        ),
        (
            &[
                ("0_B0", 1),
                ("0_B1", 1),
                ("0_B3", 1),
                ("0_B4", 1),
                ("0_B5", 1),
                ("0_B6", 1),
            ],
            0x0020_0020,
        ),
        (&[("1_C6", 2)], 0x0040_0000),
        (&[("2_A4", 2)], 0x0040_0040),
    ];
    let (bench, _) = Bench::new();
    for each in pads() {
        for (number, function) in functions(each) {
            let is_this = |&(name, n): &(&str, u8)| n == number && pad(name).id() == each.id();
            let set = sets.iter().find(|(members, _)| members.iter().any(is_this));
            let mut stores = bench.stores(|| each.owned().set_function(function).unwrap());
            stores.retain(|store| store.0 == SOC_CON1);
            let expected = Vec::from_iter(set.map(|set| (SOC_CON1, set.1)));
            assert_eq!(stores, expected, "{} {function:?}", each.name());
        }
    }
}

#[test]
fn handing_out_the_pins_writes_only_to_the_clock_unit() {
    let (bench, _) = Bench::prepared(Start::BootLoader, |_| {});
    let counts = bench.chip.counts();
    assert_eq!(counts.total(), counts.writes("CRU"));
}

#[test]
fn routing_works_though_the_loader_gated_the_grf() {
    // CLKGATE5_CON, bit 4.
    let (bench, mut pins) =
        Bench::prepared(Start::Reset, |chip| chip.write(0x2000_00E4, 0x0010_0010));
    pins.gpio1_c2.set_function(Function::F2).unwrap();
    assert_eq!(bench.chip.peek(GRF + 0xC0), 0x20);
}

#[test]
fn the_rest_of_the_grf_stays_within_reach() {
    let (bench, pins) = Bench::new();
    pins.grf.soc_con0().write(|w| w.acodec_sel().codec());
    assert_eq!(bench.chip.peek(SOC_CON0), 0x120 | 1 << 10);
}
