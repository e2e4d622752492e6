//! Each mistake is explained, and what only looks like one is not.

use rk3128_sim::{Chip, Mistake, Port, Start, Width};

use crate::bench::*;

#[test]
fn a_read_modify_write_of_a_masked_register_is_explained() {
    let chip = Chip::new(Start::Reset);
    chip.write(GPIO1C_IOMUX, chip.read(GPIO1C_IOMUX) | 0xa0);
    assert_eq!(
        only_diagnostic(&chip, Mistake::MissingWriteMask, "GRF.GPIO1C_IOMUX"),
        "at 200ns, GRF.GPIO1C_IOMUX: 0x000000a0 was written, but bits 0x00a0 did not change. \
         Remedy: to change bit n, also write 1 to bit n + 16."
    );
    for value in [0x0000_021e, 0x0003_0020] {
        chip.write(CLKSEL15, value);
        only_diagnostic(&chip, Mistake::MissingWriteMask, "CRU.CLKSEL15_CON");
    }
}

#[test]
fn bits_beside_the_mask_may_be_zero_as_read_or_as_reset() {
    let chip = Chip::new(Start::Reset);
    chip.write(CLKSEL15, 0x007f_0040);
    [0x0300_0000, 0x0300_0040, 0x0300_001f]
        .into_iter()
        .for_each(|value| chip.write(CLKSEL15, value));
    assert_eq!(
        (chip.read(CLKSEL15), chip.take_diagnostics()),
        (0x40, vec![])
    );
}

#[test]
fn a_gated_or_reset_block_ignores_the_bus_and_names_the_bit() {
    let cases = [
        (
            CLKGATE8,
            2,
            Mistake::BusClockGated,
            UART2 + 0x1c,
            "UART2.SCR",
            "CLKGATE8",
        ),
        (
            CRU + 0xd8,
            3,
            Mistake::BusClockGated,
            UART2 + 0x1c,
            "UART2.SCR",
            "CLKGATE2",
        ),
        (
            CLKGATE8,
            10,
            Mistake::BusClockGated,
            0x2008_0000,
            "GPIO1.SWPORTA_DR",
            "CLKGATE8",
        ),
        (
            CRU + 0xe4,
            4,
            Mistake::BusClockGated,
            GRF + 0x1c8,
            "GRF.OS_REG0",
            "CLKGATE5",
        ),
        (
            CRU + 0xec,
            7,
            Mistake::BusClockGated,
            0x2004_4000,
            "TIMER0.LOAD_COUNT0",
            "CLKGATE7",
        ),
        (
            SOFTRST2,
            9,
            Mistake::HeldInReset,
            UART2 + 0x1c,
            "UART2.SCR",
            "SOFTRST2",
        ),
    ];
    for (switch, bit, mistake, address, register, remedy) in cases {
        let chip = Chip::new(Start::Reset);
        chip.write(switch, 0x0001_0001 << bit);
        chip.write(address, 1);
        chip.write(switch, 0x0001_0000 << bit);
        assert_eq!(chip.read(address), 0);
        let text = only_diagnostic(&chip, mistake, register);
        assert!(
            text.contains(&format!("bit {bit} of CRU.{remedy}_CON")),
            "{text}"
        );
    }
}

#[test]
fn bytes_do_not_pass_an_unrouted_pin() {
    let (chip, far) = console();
    chip.write(GPIO1C_IOMUX, 0x0030_0000);
    fill(&chip, b"abc");
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), b"");
    let text = only_diagnostic(&chip, Mistake::UnroutedPin, "GRF.GPIO1C_IOMUX");
    assert!(
        text.contains("(3 times)") && text.contains("GPIO1_C2 function 2, by writing 0x00300020"),
        "{text}"
    );

    chip.write(GPIO1C_IOMUX, 0x00c0_0000);
    chip.write(IER, 1);
    far.send(b"a");
    chip.advance_until_idle();
    assert_eq!(drain(&chip), b"");
    assert!(only_diagnostic(&chip, Mistake::UnroutedPin, "GRF.GPIO1C_IOMUX").contains("GPIO1_C3"));
}

#[test]
fn bytes_do_not_reach_the_pin_while_uart2_is_switched_to_usb() {
    const UOC1_CON4: u32 = 0x2000_8190;
    let (chip, far) = console();
    chip.write(UOC1_CON4, 0x3000_3000);
    fill(&chip, b"a");
    chip.advance_until_idle();
    let text = only_diagnostic(&chip, Mistake::UnroutedPin, "GRF.UOC1_CON4");
    assert!(
        text.contains("USB") && text.contains("0x30000000"),
        "{text}"
    );

    chip.write(UOC1_CON4, 0x3000_0000);
    fill(&chip, b"b");
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), b"b");
}

#[test]
fn flow_control_without_its_pins_is_explained() {
    let (chip, far) = console();
    chip.write(MCR, 0x22);
    chip.write(THR, 0);
    assert!(only_diagnostic(&chip, Mistake::UnroutedPin, "GRF.GPIO0D_IOMUX").contains("GPIO0_D1"));
    far.send(&counting(33));
    chip.advance_until_idle();
    assert!(only_diagnostic(&chip, Mistake::UnroutedPin, "GRF.GPIO0D_IOMUX").contains("GPIO0_D0"));
}

#[test]
fn loopback_and_one_way_ports_need_no_other_pins() {
    let (chip, far) = console();
    chip.write(GPIO1C_IOMUX, 0x00c0_0000);
    far.send(b"unheard");
    fill(&chip, b"out");
    chip.advance_until_idle();
    chip.write(GPIO1C_IOMUX, 0x00f0_0000);
    chip.write(FCR, 0x81);
    chip.write(MCR, 0x32);
    fill(&chip, b"round");
    chip.advance_until_idle();
    assert_eq!(
        (far.take_bytes(), drain(&chip)),
        (b"out".to_vec(), b"round".to_vec())
    );
    assert_eq!(chip.take_diagnostics(), []);
}

#[test]
fn setting_the_divisor_blindly_while_busy_is_explained() {
    let (chip, _far) = console();
    chip.write(THR, 0);
    [(LCR, 0x83), (DLL, 1), (DLH, 0), (LCR, 0x03)]
        .into_iter()
        .for_each(|(r, v)| chip.write(r, v));
    assert_eq!(
        (chip.read(LCR), chip.uart(Port::Uart2).divisor()),
        (0x03, 15)
    );
    only_diagnostic(&chip, Mistake::WrittenWhileBusy, "UART2.LCR");
}

#[test]
fn a_write_that_loses_a_race_and_is_retried_is_no_mistake() {
    let (chip, far) = console();
    assert_eq!(chip.read(USR) & 1, 0);
    far.send(b"a");
    chip.advance(micros(6));
    chip.write(LCR, 0x1b);
    assert_eq!(chip.take_certain_diagnostics(), []);
    chip.advance_until_idle();
    chip.read(RBR);
    chip.write(LCR, 0x1b);
    assert_eq!((chip.peek(LCR), chip.take_diagnostics()), (0x1b, vec![]));
}

#[test]
fn sending_right_after_a_new_divisor_is_explained() {
    let (chip, _far) = console();
    [(LCR, 0x83), (DLL, 1), (LCR, 0x03), (THR, 0)]
        .into_iter()
        .for_each(|(r, v)| chip.write(r, v));
    only_diagnostic(&chip, Mistake::DivisorNotSettled, "UART2.THR");
}

#[test]
fn a_full_fifo_loses_the_new_byte_and_a_full_register_the_old() {
    let (chip, far) = console();
    chip.write(HTX, 1);
    fill(&chip, &counting(33));
    chip.write(HTX, 0);
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), counting(32));
    only_diagnostic(&chip, Mistake::FifoFull, "UART2.THR");

    chip.write(FCR, 0);
    fill(&chip, b"ab");
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), b"b");
    only_diagnostic(&chip, Mistake::FifoFull, "UART2.THR");
}

#[test]
fn a_clock_changed_inside_a_frame_garbles_it_and_is_explained() {
    for (register, value, name) in [
        (CLKSEL15, 0x037f_0001, "CRU.CLKSEL15_CON"),
        (CLKGATE8, 0x0004_0004, "CRU.CLKGATE8_CON"),
    ] {
        let (chip, far) = console();
        chip.write(THR, 0x55);
        chip.advance(micros(45));
        chip.write(register, value);
        chip.advance_until_idle();
        assert_ne!(far.take_bytes(), [0x55]);
        only_diagnostic(&chip, Mistake::ClockChangedInFrame, name);
    }
}

#[test]
fn clocks_that_a_sending_port_does_not_use_may_change() {
    let (chip, far) = console();
    chip.write(THR, 0x55);
    chip.advance(micros(45));
    [
        (CLKSEL15, 0x007f_0001),
        (MODE_CON, 0x1100_0000),
        (CLKGATE1, 0x3000_3000),
    ]
    .into_iter()
    .for_each(|(r, v)| chip.write(r, v));
    chip.advance_until_idle();
    assert_eq!(
        (far.take_bytes(), chip.take_diagnostics()),
        (vec![0x55], vec![])
    );
}

#[test]
fn each_wrong_way_to_change_a_pll_is_explained() {
    let chip = Chip::new(Start::BootLoader);
    chip.write(CPLL_CON0, 0x0fff_0000 | 200);
    only_diagnostic(&chip, Mistake::PllChangedOutsideSlowMode, "CRU.CPLL_CON0");
    for (fbdiv, mistake) in [
        (150, Mistake::PllUsedBeforeLock),
        (149, Mistake::ClockOutOfRange),
    ] {
        chip.write(MODE_CON, 0x0100_0000);
        chip.write(CPLL_CON0, 0x0fff_0000 | fbdiv);
        chip.write(MODE_CON, 0x0100_0100);
        assert!(only_diagnostic(&chip, mistake, "CRU.MODE_CON").contains("CPLL"));
    }
}

#[test]
fn a_fraction_above_a_twentieth_is_explained_once_it_is_used() {
    let (chip, _far) = console();
    chip.write(CLKSEL15, 0x0300_0100);
    for (denominator, mistakes) in [(19, 1), (20, 0)] {
        chip.write(CLKSEL19, 1 << 16 | denominator);
        assert_eq!(chip.take_diagnostics(), []);
        chip.write(THR, 0);
        chip.advance_until_idle();
        assert_eq!(chip.take_diagnostics().len(), mistakes);
    }
}

#[test]
fn accesses_without_effect_are_reported() {
    let chip = Chip::new(Start::Reset);
    chip.write(LSR, 0);
    only_diagnostic(&chip, Mistake::IgnoredAccess, "UART2.LSR");
    chip.write(RFW, 0);
    only_diagnostic(&chip, Mistake::IgnoredAccess, "UART2.RFW");
    chip.write_u8(CLKSEL15, 0);
    only_diagnostic(&chip, Mistake::IgnoredAccess, "CRU.CLKSEL15_CON");
    chip.write(UART2 + 0xc0, 0);
    let missing = chip.take_diagnostics().remove(0);
    assert_eq!(
        (missing.mistake, &*missing.problem),
        (
            Mistake::NoSuchRegister,
            "UART2 has no register at offset 0xc0"
        )
    );
}

#[test]
fn what_is_not_modelled_or_aligned_is_an_error() {
    let chip = Chip::new(Start::Reset);
    let read = |address, width| chip.try_read(address, width).map_err(|d| d.mistake);
    assert_eq!(read(0x1021_c000, Width::Word), Err(Mistake::NotModelled));
    assert_eq!(read(u32::MAX, Width::Byte), Err(Mistake::NotModelled));
    assert_eq!(read(UART2 + 0xfe, Width::Word), Err(Mistake::Unaligned));
    assert_eq!(read(UART2 + 0xfe, Width::HalfWord), Ok(0x4457));
    let reset = chip.try_write(CRU + 0x100, Width::Word, 0xfdb9);
    assert_eq!(reset.map_err(|d| d.mistake), Err(Mistake::NotModelled));
}

#[test]
#[should_panic(expected = "did not take:\n- at 100ns, UART2.LSR")]
fn a_diagnostic_that_nobody_takes_fails_the_test() {
    Chip::new(Start::Reset).write(LSR, 0);
}

#[test]
fn no_sequence_of_accesses_breaks_the_model() {
    let addresses: Vec<_> = rk3128_sim::Register::all()
        .map(|register| register.address())
        .collect();
    let mut state = 0x3128_u64;
    let mut random = move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (state >> 32) as u32
    };
    for round in 0..100 {
        let (chip, far) = console();
        far.send_forever(b"\x00\x55\xff");
        if round % 2 == 0 {
            far.follow_port();
        }
        for _ in 0..2000 {
            let near = [
                UART2 + random() % 0x20,
                UART2 + random() % 0x100,
                GICD + random() % 0x1030,
            ];
            let anywhere = addresses[random() as usize % addresses.len()];
            let address = *near.get(random() as usize % 4).unwrap_or(&anywhere) & !3;
            let before = chip.now();
            match random() % 8 {
                0 => chip.advance(micros((random() % 50).into())),
                1..4 => drop(chip.try_read(address, Width::Word)),
                _ => {
                    drop(chip.try_write(address, Width::Word, random() & random() | random() << 16))
                }
            }
            assert!(
                chip.now() >= before && chip.next_event().is_none_or(|next| next >= chip.now())
            );
            assert!(chip.uart(Port::Uart2).rx_fifo().len() <= 32);
        }
        chip.take_diagnostics();
    }
}

#[test]
fn an_open_divisor_latch_and_a_far_end_set_otherwise_are_obstacles() {
    let chip = Chip::new(rk3128_sim::Start::BootLoader);
    let far = chip.far_end(rk3128_sim::Port::Uart2);
    assert_eq!(chip.obstacles(), [""; 0]);

    chip.write(LCR, 0x83);
    assert!(chip.obstacles()[0].starts_with("UART2.LCR.div_lat_access is set"));
    chip.write(LCR, 0x1A);
    assert_eq!(
        chip.obstacles(),
        ["UART2's data bits and parity are (Seven, Even), and its far end's (Eight, None)"]
    );
    far.set_line(rk3128_sim::Line::new(9_600));
    assert_eq!(
        chip.obstacles(),
        ["UART2 runs at 115385 baud, and its far end at 9600"]
    );
}
