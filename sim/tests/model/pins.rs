//! The GRF and the GPIO banks.

use std::time::Duration;

use rk3128_sim::{Chip, Level, Pin, Port, Start};

use crate::bench::*;

const BANKS: [u32; 4] = [0x2007_c000, 0x2008_0000, 0x2008_4000, 0x2008_8000];
const GPIO3_C1: Pin = Pin::new(3, 'C', 1);
const GPIO3_C1_BIT: u32 = 1 << 17;

#[test]
fn a_gpio_reaches_its_pin_only_with_function_0() {
    let chip = Chip::new(Start::Reset);
    for (bank, base) in (0..).zip(BANKS) {
        let pin = Pin::new(bank, 'C', 1);
        chip.write(base + 4, 1 << 17);
        for (data, level) in [(1 << 17, Level::High), (0, Level::Low)] {
            chip.write(base, data);
            assert_eq!(chip.level(pin), level, "{pin}");
        }
    }
    chip.write(BANKS[3], GPIO3_C1_BIT);
    chip.write(GRF + 0xe0, 0x000c_0004);
    assert_eq!(
        (chip.function(GPIO3_C1), chip.level(GPIO3_C1)),
        (1, Level::Low)
    );
}

#[test]
fn mux_fields_in_odd_places_belong_to_the_right_pins() {
    let cases = [
        (0xd4, 0x7000_4000, Pin::new(2, 'D', 0), 4),
        (0xe8, 0x0070_0030, Pin::new(2, 'C', 5), 3),
        (0xdc, 0x0040_0040, Pin::new(3, 'B', 3), 1),
    ];
    for (offset, value, pin, function) in cases {
        let (before, after) = (Chip::new(Start::Reset), Chip::new(Start::Reset));
        after.write(GRF + offset, value);
        let changed: Vec<_> = Pin::all()
            .filter(|&pin| before.function(pin) != after.function(pin))
            .collect();
        assert_eq!((changed, after.function(pin)), (vec![pin], function));
    }
}

#[test]
fn an_input_follows_the_outside_then_its_pull() {
    let chip = Chip::new(Start::Reset);
    // The datasheet gives GPIO3_C4 a pull-down and GPIO3_C6 a pull-up.
    let pins = [Pin::new(3, 'C', 4), Pin::new(3, 'C', 6)];
    let read = || [20, 22].map(|bit| chip.read(BANKS[3] + 0x50) >> bit & 1);
    let swap = || {
        chip.drive(pins[0], Some(Level::High));
        chip.drive(pins[1], Some(Level::Low));
    };
    let let_go = || pins.into_iter().for_each(|pin| chip.drive(pin, None));
    assert_eq!(read(), [0, 1]);
    swap();
    assert_eq!(read(), [1, 0]);
    let_go();
    assert_eq!(read(), [0, 1]);

    chip.write(GRF + 0x134, 0x0050_0050);
    swap();
    let_go();
    assert_eq!(read(), [1, 0], "without a pull, the pin keeps its charge");
}

#[test]
fn an_edge_interrupt_latches_and_a_level_interrupt_follows() {
    for (edge, after_the_pulse) in [(GPIO3_C1_BIT, true), (0, false)] {
        let chip = Chip::new(Start::Reset);
        enable_interrupt(&chip, 71);
        chip.write(BANKS[3] + 0x38, edge);
        chip.write(BANKS[3] + 0x3c, GPIO3_C1_BIT);
        chip.write(BANKS[3] + 0x30, GPIO3_C1_BIT);
        assert!(!chip.irq_pending());
        chip.drive(GPIO3_C1, Some(Level::High));
        assert!(chip.irq_pending());
        chip.write(BANKS[3] + 0x34, GPIO3_C1_BIT);
        assert_eq!(
            (chip.irq_pending(), chip.read(BANKS[3] + 0x44)),
            (false, GPIO3_C1_BIT)
        );
        chip.write(BANKS[3] + 0x34, 0);
        chip.drive(GPIO3_C1, Some(Level::Low));
        assert_eq!(chip.irq_pending(), after_the_pulse);
        chip.write(BANKS[3] + 0x4c, GPIO3_C1_BIT);
        assert!(!chip.irq_pending());
    }
}

#[test]
fn each_port_works_on_the_pins_of_table_32_1() {
    let routes: [&[(u32, u32)]; 3] = [
        &[(0xd4, 0x0cf0_08a0), (0xb0, 0x000c_0008)],
        &[(0xbc, 0x00ff_00aa)],
        &[(0xc0, 0x00f0_00a0), (0xb4, 0x0007_0005)],
    ];
    for (port, route) in Port::ALL.into_iter().zip(routes) {
        let chip = Chip::new(Start::Reset);
        let (far, tx) = (chip.far_end(port), chip.probe(port.tx()));
        route
            .iter()
            .for_each(|&(offset, value)| chip.write(GRF + offset, value));
        for (offset, value) in [(0x0c, 0x80), (0x00, 13), (0x0c, 3), (0x08, 1), (0x10, 0x22)] {
            chip.write(port.base() + offset, value);
        }
        assert_eq!((tx.edges().len(), far.rts()), (0, true));
        chip.write(port.base(), 0x42);
        far.send(b"C");
        chip.advance_until_idle();
        assert_eq!(
            (far.take_bytes(), chip.read(port.base())),
            (b"B".to_vec(), 0x43)
        );
    }
}

/// Whether a high pulse of `nanos` on GPIO3_C1 latches a rising edge.
fn pulse_interrupts(chip: &Chip, nanos: u64) -> bool {
    chip.poke(BANKS[3] + 0x4c, GPIO3_C1_BIT);
    for level in [Level::High, Level::Low] {
        chip.drive(GPIO3_C1, Some(level));
        chip.advance(Duration::from_nanos(nanos));
    }
    chip.peek(BANKS[3] + 0x40) == GPIO3_C1_BIT
}

fn rising_edges() -> Chip {
    let chip = Chip::new(Start::Reset);
    for offset in [0x38, 0x3c, 0x30] {
        chip.write(BANKS[3] + offset, GPIO3_C1_BIT);
    }
    chip
}

#[test]
fn a_debounced_input_must_last_two_cycles_of_the_bus_clock() {
    // The bus leaves reset at 6 MHz, so two cycles are 333.3 ns.
    let chip = rising_edges();
    assert!(pulse_interrupts(&chip, 1));
    chip.write(BANKS[3] + 0x48, GPIO3_C1_BIT);
    assert_eq!(
        [333, 334, 333].map(|nanos| pulse_interrupts(&chip, nanos)),
        [false, true, false]
    );
}

#[test]
fn a_bank_without_its_bus_clock_sees_no_edge() {
    let chip = rising_edges();
    chip.write(CLKGATE8, 0x1000_1000);
    assert!(!pulse_interrupts(&chip, 1000));
}

#[test]
fn each_polarity_and_bank_interrupts_and_enabling_is_no_edge() {
    for (bank, base) in (0..).zip(BANKS) {
        for (polarity, idle, active) in [(0, Level::High, Level::Low), (1, Level::Low, Level::High)]
        {
            let chip = Chip::new(Start::Reset);
            let pin = Pin::new(bank, 'A', 0);
            enable_interrupt(&chip, 68 + u32::from(bank));
            chip.drive(pin, Some(active));
            for (offset, value) in [(0x38, 1), (0x3c, polarity), (0x30, 1)] {
                chip.write(base + offset, value);
            }
            chip.drive(pin, Some(idle));
            assert!(!chip.irq_pending());
            chip.drive(pin, Some(active));
            assert!(chip.irq_pending());
        }
    }
}

#[test]
fn drivers_may_read_the_version_that_these_banks_lack() {
    let chip = Chip::new(Start::Reset);
    assert_eq!(
        (
            BANKS.map(|base| chip.read(base + 0x78)),
            chip.take_diagnostics()
        ),
        ([0; 4], vec![])
    );
    chip.write(BANKS[0] + 0x78, 0);
    chip.read(BANKS[0] + 0x7c);
    assert_eq!(chip.take_diagnostics().len(), 2);
}
