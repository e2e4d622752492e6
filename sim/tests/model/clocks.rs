//! The CRU.

use rk3128_sim::{Chip, Options, Pll, Port, Register, Start};

use crate::bench::*;

const LOCK: u32 = 1 << 10;

fn start_cpll(chip: &Chip, refdiv: u32, fbdiv: u32, postdiv: u32) {
    chip.write(MODE_CON, 0x0100_0000);
    chip.write(CPLL_CON0, 0x7fff_0000 | postdiv << 12 | fbdiv);
    chip.write(CPLL_CON1, 0x003f_0000 | refdiv);
    while chip.read(CPLL_CON1) & LOCK == 0 {}
    chip.write(MODE_CON, 0x0100_0100);
}

#[test]
fn a_masked_write_changes_only_the_bits_it_names() {
    let chip = Chip::new(Start::Reset);
    chip.write(CLKSEL13, 0x007f_0005);
    assert_eq!(chip.read(CLKSEL13), 0x1205);
    chip.write(CLKSEL13, 0xffff_ffff);
    assert_eq!(chip.read(CLKSEL13), 0xf37f);
    for plain in [CLKSEL19, GRF + 0x1c8] {
        chip.write(plain, 0x0001_8002);
        assert_eq!(chip.read(plain), 0x0001_8002);
    }
}

#[test]
fn the_manuals_pll_examples_give_their_frequencies() {
    let chip = Chip::new(Start::Reset);
    assert_eq!(chip.pll_rate(Pll::Cpll), 24e6);
    start_cpll(&chip, 6, 175, 1);
    assert_eq!(chip.pll_rate(Pll::Cpll), 700e6);

    chip.write(MODE_CON, 0x0100_0000);
    chip.write(CRU + 0x28, 0x00f5_c28f);
    chip.write(CPLL_CON1, 0x1000_0000);
    start_cpll(&chip, 1, 40, 2);
    assert!((chip.pll_rate(Pll::Cpll) - 491.52e6).abs() < 1.0);
}

#[test]
fn every_pll_may_be_used_and_restarted_as_reset_leaves_it() {
    let chip = Chip::new(Start::Reset);
    for con1 in [0x04, 0x14, 0x24, 0x34] {
        chip.write(CRU + con1, 0x2000_2000);
        chip.write(CRU + con1, 0x2000_0000);
        while chip.read(CRU + con1) & LOCK == 0 {}
    }
    chip.write(MODE_CON, 0x1111_1111);
    let rates = [Pll::Apll, Pll::Dpll, Pll::Cpll, Pll::Gpll].map(|pll| chip.pll_rate(pll));
    assert_eq!(
        (rates, chip.obstacles()),
        ([700e6, 800e6, 500e6, 297e6], vec![])
    );
}

#[test]
fn table_32_2_gives_its_baud_rates() {
    let fraction = |divisor, baud| (27, 1, 0x0100, divisor, baud);
    let integer = |divider: u32, baud| (32, 2, divider - 1, 1, baud);
    let rows = [
        fraction(8, 115_200.0),
        fraction(2, 460_800.0),
        fraction(1, 921_600.0),
        integer(16, 1.5e6),
        integer(8, 3e6),
        integer(6, 4e6),
    ];
    for (fbdiv, postdiv, selector, divisor, baud) in rows {
        let chip = Chip::new(Start::Reset);
        start_cpll(&chip, 1, fbdiv, postdiv);
        chip.write(CLKSEL19, 1152 << 16 | 50625);
        chip.write(CLKSEL15, 0x037f_0000 | selector);
        chip.write(LCR, 0x80);
        chip.write(DLL, divisor);
        assert!(
            (chip.uart(Port::Uart2).baud_rate() - baud).abs() < 1e-6,
            "{baud}"
        );
    }
}

#[test]
fn uart1_and_uart2_share_their_parent() {
    let chip = Chip::new(Start::BootLoader);
    [0x78, 0x7c, 0x80]
        .into_iter()
        .for_each(|offset| chip.write(CRU + offset, 0x037f_0009));
    let rates = |parents: u32| {
        chip.write(CLKSEL13, 0xf000_0000 | parents << 12);
        Port::ALL.map(|port| chip.uart(port).clock_rate())
    };
    assert_eq!(rates(0b00_01), [59.4e6, 50e6, 50e6]);
    assert_eq!(rates(0b10_11), [48e6, 29.7e6, 29.7e6]);
    chip.write(MODE_CON, 0x1000_0000);
    chip.write(CRU + 0x134, 0x8000_0000);
    assert_eq!(
        rates(0b10_11),
        [2.4e6; 3],
        "slow mode bypasses the halving too"
    );
}

#[test]
fn each_gate_stops_what_lies_behind_it() {
    let chip = Chip::new(Start::BootLoader);
    let runs = |gates: u32| {
        chip.write(CLKGATE1, 0x3000_0000 | gates << 12);
        [0, 1, 2].map(|source| {
            chip.write(CLKSEL15, 0x0300_0000 | source << 8);
            chip.uart(Port::Uart2).clock_rate() > 0.0
        })
    };
    assert_eq!(
        [0, 2, 1].map(runs),
        [
            [true, true, true],
            [true, false, true],
            [false, false, true]
        ]
    );
}

#[test]
fn lock_waits_for_the_counter_and_for_1500_reference_cycles() {
    // The counter's 15,000 crystal cycles take 625 µs; 1,500 cycles of 1 MHz take longer.
    for (refdiv, fbdiv, wait) in [(1, 32, 625), (24, 768, 1500)] {
        let chip = Chip::new(Start::Reset);
        let locks = || (chip.peek(CPLL_CON1) & LOCK != 0, chip.peek(GRF + 0x14c));
        assert_eq!(locks(), (true, 0b1111));
        chip.write(CPLL_CON0, 0x0fff_0000 | fbdiv);
        chip.write(CPLL_CON1, 0x003f_0000 | refdiv);
        chip.advance(micros(wait - 1));
        assert_eq!(locks(), (false, 0b1011));
        chip.advance(micros(1));
        assert_eq!(locks(), (true, 0b1111));
    }
}

#[test]
fn a_pll_that_is_off_broken_or_out_of_range_never_locks() {
    let faults: [fn(&Chip); 3] = [
        |chip| chip.write(CPLL_CON1, 0x2000_2000),
        |chip| chip.write(CPLL_CON0, 0x0fff_0fff),
        |chip| chip.set_options(Options::default().with_broken_pll(Pll::Cpll)),
    ];
    for fault in faults {
        let chip = Chip::new(Start::Reset);
        fault(&chip);
        chip.advance(micros(1_000_000));
        assert_eq!(chip.read(CPLL_CON1) & LOCK, 0);
    }
}

#[test]
fn the_crus_reset_clears_only_its_uart() {
    let (chip, _far) = console();
    chip.write(0x2006_401c, 0x5a);
    chip.write(SOFTRST2, 0x0200_0200);
    chip.write(SOFTRST2, 0x0200_0000);
    assert_eq!((chip.read(LCR), chip.read(0x2006_401c)), (0, 0x5a));
}

#[test]
fn the_boot_loader_leaves_u_boots_clocks_and_console() {
    let chip = Chip::new(Start::BootLoader);
    assert_eq!(
        [Pll::Apll, Pll::Cpll, Pll::Gpll].map(|pll| chip.pll_rate(pll)),
        [600e6, 500e6, 594e6]
    );
    assert_eq!(
        [LCR, MCR, IIR, GPIO1C_IOMUX].map(|r| chip.peek(r)),
        [0x03, 0x03, 0xc1, 0xa0]
    );
    assert_eq!(
        (chip.uart(Port::Uart2).divisor(), chip.counts().total()),
        (13, 0)
    );
}

#[test]
fn a_loaders_console_works_at_any_usual_rate() {
    for baud in [300, 9_600, 460_800, 921_600, 1_500_000, 3_712_500] {
        for port in Port::ALL {
            let chip = Chip::new(Start::Reset);
            let uart = chip.uart(port);
            uart.start_console(baud).preload_tx(b"U-Boot");
            chip.advance_until_idle();
            assert_eq!(chip.far_end(port).take_bytes(), b"U-Boot");
            assert!(
                (uart.baud_rate() / f64::from(baud) - 1.0).abs() < 0.002,
                "{baud}"
            );
        }
    }
}

#[test]
fn the_tree_gives_the_rates_that_u_boot_aims_for() {
    let chip = Chip::new(Start::BootLoader);
    let megahertz = |name| chip.clock(name).unwrap().hertz / 1e6;
    assert_eq!(
        ["armclk", "armcore", "pclk_dbg"].map(megahertz),
        [600.0, 300.0, 150.0]
    );
    assert_eq!(
        ["aclk_peri", "hclk_peri", "pclk_peri"].map(megahertz),
        [148.5, 148.5, 74.25]
    );
    assert_eq!(
        ["sclk_saradc", "gpll_div3", "clk_ddrc"].map(megahertz),
        [1.0, 198.0, 400.0]
    );
    assert_eq!(chip.clock("uart2"), None);
}

#[test]
fn a_closed_gate_stops_a_clock_and_its_children_and_keeps_their_rates() {
    let chip = Chip::new(Start::BootLoader);
    chip.write(CRU + 0xdc, 0x0001_0001);
    let state = |name| {
        chip.clock(name)
            .map(|c| (c.parent, c.hertz, c.gate_open, c.running))
    };
    assert_eq!(
        state("aclk_vio0"),
        Some((Some("gpll_div2"), 297e6, false, false))
    );
    assert_eq!(
        state("aclk_rga"),
        Some((Some("aclk_vio0"), 297e6, true, false))
    );
    assert_eq!(
        state("aclk_vio1"),
        Some((Some("gpll_div2"), 297e6, true, true))
    );
    chip.write(CRU + 0xc0, 0xe000_a000);
    assert_eq!(
        state("aclk_vio1"),
        Some((None, 0.0, true, false)),
        "5 is reserved"
    );
}

/// Each register's writable bits were written down apart from the tree, so each checks the other.
#[test]
fn every_bit_of_the_selectors_and_gates_acts_on_the_tree() {
    let chip = Chip::new(Start::BootLoader);
    let mut idle = Vec::new();
    let registers = Register::all().filter(|r| r.block() == "CRU" && r.name().starts_with("CLK"));
    for register in registers {
        let (address, masked) = (register.address(), register.is_write_masked());
        let (old, clocks) = (chip.peek(address), chip.clocks());
        let mask = if masked { 0xffff_0000 } else { 0 };
        for bit in 0..if masked { 16 } else { 32 } {
            chip.poke(address, mask | old ^ 1 << bit);
            if chip.peek(address) != old && chip.clocks() == clocks {
                idle.push(format!("{} {bit}", register.name()));
            }
        }
        chip.poke(address, mask | old);
    }
    assert!(idle.is_empty(), "{idle:?}");
}

#[test]
fn clocks_have_one_name_each_and_come_after_their_parents() {
    let mut seen = Vec::new();
    for clock in Chip::new(Start::Reset).clocks() {
        assert!(!seen.contains(&clock.name), "{clock:?}");
        assert!(
            clock.parent.is_none_or(|parent| seen.contains(&parent)),
            "{clock:?}"
        );
        seen.push(clock.name);
    }
    assert!(seen.len() > 150);
}
