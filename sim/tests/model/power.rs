//! The PMU, the global resets, and the states that loaders leave.

use rk3128_sim::{Chip, Event, Level, Mistake, Pin, Port, Register, ResetCause, Start, Width};

use crate::bench::*;

const PMU: u32 = 0x100a_0000;
const PWRDN_CON: u32 = PMU + 0x04;
const PWRDN_ST: u32 = PMU + 0x08;
const IDLE_REQ: u32 = PMU + 0x0c;
const IDLE_ST: u32 = PMU + 0x10;
const SYS_REG0: u32 = PMU + 0x38;
const FIRST: (u32, u32) = (CRU + 0x100, 0xfdb9);
const SECOND: (u32, u32) = (CRU + 0x104, 0xeca8);
const GLB_RST_ST: u32 = CRU + 0x150;
const OS_REG1: u32 = GRF + 0x1cc;

/// The steps of section 14.7.3, with the bits of Linux's `pm-domains.c`.
#[test]
fn each_domain_is_idled_switched_off_and_brought_back() {
    // GPU, VIDEO and VIO: their bits in PWRDN_CON, IDLE_REQ, GRF.SOC_STATUS0 and INT_ST.
    for (power, bus, status, interrupt) in [(1, 3, 18, 4), (2, 1, 17, 3), (3, 2, 16, 2)] {
        let chip = Chip::new(Start::Reset);
        let handshake = |request, value, answer| {
            let before = chip.read(answer);
            chip.write(request, value);
            assert_eq!(chip.read(answer), before, "it takes time");
            chip.advance(micros(1));
            chip.read(answer)
        };
        assert_eq!(handshake(IDLE_REQ, 1 << bus, IDLE_ST), 0x0001_0001 << bus);
        assert_eq!(chip.read(GRF + 0x14c) & !0xf, 0x101 << status);
        assert_eq!(handshake(PWRDN_CON, 1 << power, PWRDN_ST), 1 << power);
        assert_eq!(chip.read(PMU + 0x34), 1 << interrupt);
        assert_eq!(handshake(PWRDN_CON, 0, PWRDN_ST), 0);
        assert_eq!(handshake(IDLE_REQ, 0, IDLE_ST), 0);

        enable_interrupt(&chip, 63);
        chip.write(PMU + 0x30, 1 << interrupt);
        assert!(!chip.irq_pending());
        chip.write(PMU + 0x14, 1 << 9);
        assert!(chip.irq_pending());
    }
}

#[test]
fn switching_off_a_busy_domain_is_explained_and_stopping_the_cores_is_fatal() {
    let chip = Chip::new(Start::Reset);
    chip.write(PWRDN_CON, 0b1000);
    let text = only_diagnostic(&chip, Mistake::BrokenRule, "PMU.PWRDN_CON");
    assert!(
        text.contains("VIO") && text.contains("bit 2 of IDLE_REQ"),
        "{text}"
    );
    for (address, value) in [
        (PWRDN_CON, 1),
        (IDLE_REQ, 0x10),
        (IDLE_REQ, 0x20),
        (PMU + 0x14, 1),
        (PMU + 0x28, 0x10),
    ] {
        let result = Chip::new(Start::Reset).try_write(address, Width::Word, value);
        assert_eq!(result.map_err(|d| d.mistake), Err(Mistake::NotModelled));
    }
}

fn resettable(start: Start) -> Chip {
    let chip = Chip::new(start);
    chip.allow_global_resets();
    chip
}

fn snapshot(chip: &Chip) -> Vec<(Register, u32)> {
    Register::all()
        .map(|register| (register, chip.peek(register.address())))
        .collect()
}

#[test]
fn the_first_reset_brings_back_every_register_but_its_cause() {
    let chip = resettable(Start::BootLoader);
    enable_interrupt(&chip, 54);
    for (address, value) in [
        (IER, 2),
        (SYS_REG0, 1),
        (0x2008_8004, 1),
        (CRU + 0x110, 0x0020_0020),
    ] {
        chip.write(address, value);
    }
    chip.write(0x6000_0000, 0x1234);
    chip.take_events();
    chip.write(FIRST.0, FIRST.1);

    assert_eq!(
        chip.take_events(),
        [Event::GlobalReset(ResetCause::FirstSoftware)]
    );
    assert_eq!(
        (chip.irq_pending(), chip.peek_counter(), chip.next_event()),
        (false, 0, None)
    );
    assert_eq!(
        (chip.read(GLB_RST_ST), chip.read(0x6000_0000)),
        (0b01, 0x1234)
    );
    chip.write(GLB_RST_ST, 0b01);
    assert_eq!(snapshot(&chip), snapshot(&Chip::new(Start::Reset)));
}

#[test]
fn the_second_reset_spares_the_grf_and_the_gpio_banks() {
    let chip = resettable(Start::BootLoader);
    let pin = Pin::new(3, 'C', 4);
    chip.write(0x2008_8000, 1 << 20);
    chip.write(0x2008_8004, 1 << 20);
    let probe = chip.probe(pin);
    chip.write(SECOND.0, SECOND.1);
    assert_eq!(
        chip.take_events(),
        [Event::GlobalReset(ResetCause::SecondSoftware)]
    );
    assert_eq!(
        [GPIO1C_IOMUX, MODE_CON, LCR, GLB_RST_ST].map(|r| chip.read(r)),
        [0xa0, 0, 0, 0b10]
    );
    assert_eq!((chip.level(pin), probe.edges()), (Level::High, vec![]));
}

#[test]
fn the_cru_chooses_which_reset_reaches_the_pmu() {
    for (choice, kept) in [(0, [0, 7]), (1, [7, 0]), (2, [7, 7])] {
        let after = |(address, key)| {
            let chip = resettable(Start::Reset);
            chip.write(CRU + 0x140, 0x3a98_0064 | choice << 12);
            chip.write(SYS_REG0, 7);
            chip.write(address, key);
            chip.read(SYS_REG0)
        };
        assert_eq!([FIRST, SECOND].map(after), kept);
    }
}

#[test]
fn another_value_resets_nothing() {
    let chip = resettable(Start::BootLoader);
    chip.write(FIRST.0, SECOND.1);
    chip.write(SECOND.0, FIRST.1);
    assert_eq!((chip.has_events(), chip.read(LCR)), (false, 3));
}

#[test]
fn a_loader_can_run_again_after_a_reset() {
    for start in [Start::BootLoader, Start::RockchipLoader] {
        let chip = resettable(start);
        chip.write(FIRST.0, FIRST.1);
        chip.write(GLB_RST_ST, 1);
        chip.run_loader(start);
        assert_eq!(snapshot(&chip), snapshot(&Chip::new(start)));
        fill(&chip, b"again");
        chip.advance_until_idle();
        assert_eq!(chip.far_end(Port::Uart2).take_bytes(), b"again");
    }
}

/// Decoded as U-Boot's `rockchip_sdram_size` does.
#[test]
fn every_loader_notes_one_gibibyte() {
    for start in [Start::FirstStage, Start::BootLoader, Start::RockchipLoader] {
        let value = Chip::new(start).read(OS_REG1);
        let (columns, banks, rows) = (
            9 + (value >> 9 & 3),
            3 - (value >> 8 & 1),
            13 + (value >> 6 & 3),
        );
        let (width, more_ranks_or_channels) = (2 >> (value >> 2 & 3), value >> 11 & 3);
        assert_eq!(
            (columns + banks + rows + width, more_ranks_or_channels),
            (30, 0)
        );
    }
}

/// The values are from logs of a Pomera DM250 and of two TV boxes.
#[test]
fn rockchips_loader_leaves_what_real_boards_show() {
    let chip = Chip::new(Start::RockchipLoader);
    let names = [
        "apll",
        "dpll",
        "cpll",
        "gpll",
        "aclk_peri",
        "hclk_peri",
        "pclk_peri",
    ];
    assert_eq!(
        names.map(|name| chip.clock(name).unwrap().hertz / 1e6),
        [600.0, 600.0, 400.0, 594.0, 148.5, 74.25, 74.25]
    );
    assert_eq!(
        [0x20, 0x24, 0x30, 0x34, 0x78, 0x7c, 0x8c].map(|offset| chip.read(CRU + offset)),
        [0x6064, 0x1441, 0x4063, 0x1441, 0x121f, 0x21f, 0x0bb8_ea60]
    );
    assert_eq!(
        (chip.peek_counter(), chip.is_counter_running()),
        (10_385_301_642_780_608_258, false)
    );
}
