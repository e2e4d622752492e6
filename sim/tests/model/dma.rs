//! The DMA controller, with programs in machine code.

use std::time::Duration;

use rk3128_sim::{Chip, DmaBuild, Mistake, Options, Port, Start};

use crate::bench::*;

const DMAC: u32 = 0x2007_8000;
const DSR: u32 = DMAC;
const INTEN: u32 = DMAC + 0x20;
const EVENT_RIS: u32 = DMAC + 0x24;
const INTMIS: u32 = DMAC + 0x28;
const INTCLR: u32 = DMAC + 0x2c;
const FSRD: u32 = DMAC + 0x30;
const FSRC: u32 = DMAC + 0x34;
const FTRD: u32 = DMAC + 0x38;
const FTR0: u32 = DMAC + 0x40;
const CSR0: u32 = DMAC + 0x100;
const CPC0: u32 = DMAC + 0x104;
const SAR0: u32 = DMAC + 0x400;
const DAR0: u32 = DMAC + 0x404;
const DBGSTATUS: u32 = DMAC + 0xd00;
const DBGCMD: u32 = DMAC + 0xd04;
const CR0: u32 = DMAC + 0xe00;
const WD: u32 = DMAC + 0xe80;

const CODE: u32 = 0x6000_0000;
const FROM: u32 = 0x6001_0000;
const TO: u32 = 0x6002_0000;
const NOWHERE: u32 = 0x5000_0000;

const END: u8 = 0x00;
const KILL: u8 = 0x01;
const LD: u8 = 0x04;
const ST: u8 = 0x08;
const STZ: u8 = 0x0c;
const WMB: u8 = 0x13;
const NOP: u8 = 0x18;
const LP0: u8 = 0x20;
const LDPB: u8 = 0x27;
const STPS: u8 = 0x29;
const STPB: u8 = 0x2b;
const WFPS: u8 = 0x30;
const WFP: u8 = 0x31;
const WFPB: u8 = 0x32;
const SEV: u8 = 0x34;
const FLUSHP: u8 = 0x35;
const WFE: u8 = 0x36;
const LPEND0: u8 = 0x38;
const GO: u8 = 0xa0;
const UART2_TX: u8 = 6 << 3;
const UART2_RX: u8 = 7 << 3;

/// Half of CCR: whether the address moves, the logarithm of the beat's size, and the beats.
const fn side(increments: bool, size: u32, beats: u32) -> u32 {
    increments as u32 | size << 1 | (beats - 1) << 4
}

const fn both(side: u32) -> u32 {
    side | side << 14
}

const BYTES: u32 = both(side(true, 0, 16));
const TO_FIFO: u32 = side(true, 0, 8) | side(false, 0, 8) << 14;

/// Three times DMAMOV, then `body`, then DMAEND.
fn program(control: u32, from: u32, to: u32, body: &[u8]) -> Vec<u8> {
    let moves = [from, control, to].into_iter().zip(0..);
    let moves =
        moves.flat_map(|(value, register)| [0xbc, register].into_iter().chain(value.to_le_bytes()));
    moves.chain(body.iter().copied()).chain([END]).collect()
}

/// The steps of section 8.7.1. The low half of `thread` goes into DBGINST0.
fn command(chip: &Chip, thread: u32, [opcode, operand]: [u8; 2], word: u32) {
    chip.write(
        DMAC + 0xd08,
        u32::from(operand) << 24 | u32::from(opcode) << 16 | thread,
    );
    chip.write(DMAC + 0xd0c, word);
    chip.write(DBGCMD, 0);
    while chip.read(DBGSTATUS) != 0 {}
}

fn start(chip: &Chip, channel: u8, code: &[u8]) {
    let address = CODE + 0x100 * u32::from(channel);
    chip.write_ram(address, code).unwrap();
    command(chip, 0, [GO, channel], address);
}

fn run(chip: &Chip, code: &[u8]) {
    start(chip, 0, code);
    chip.advance_until_idle();
}

fn chip_with_data() -> Chip {
    let (chip, _) = console();
    chip.write_ram(FROM, &counting(255)).unwrap();
    chip
}

fn written(chip: &Chip, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    chip.read_ram(TO, &mut bytes).unwrap();
    bytes
}

fn state(chip: &Chip, channel: u32) -> u32 {
    chip.peek(CSR0 + 8 * channel) & 0xf
}

#[test]
fn it_describes_itself_as_either_part_of_the_manual_does() {
    let chip = Chip::new(Start::Reset);
    let identity: Vec<_> = (0..8)
        .map(|word| chip.read(DMAC + 0xfe0 + 4 * word))
        .collect();
    assert_eq!(identity, [0x30, 0x13, 0x24, 0x00, 0x0d, 0xf0, 0x05, 0xb1]);
    assert_eq!(chip.read(DMAC + 0x3fe0), 0x30, "where Linux looks");
    assert_eq!(chip.read(CR0), 15 << 17 | 15 << 12 | 7 << 4 | 1);
    assert_eq!(chip.read(CR0 + 0x14) >> 20, 31);
    chip.set_options(Options::default().with_dma_build(DmaBuild::Tabulated));
    let configuration: Vec<_> = (0..6).map(|word| chip.read(CR0 + 4 * word)).collect();
    assert_eq!(configuration, [0x0004_7051, 0x57, 0, 0, 6, 0x0209_4733]);
}

#[test]
fn a_loop_copies_and_the_end_interrupts() {
    let chip = chip_with_data();
    enable_interrupt(&chip, 32);
    chip.write(INTEN, 1 << 9);
    start(
        &chip,
        0,
        &program(
            BYTES,
            FROM,
            TO,
            &[LP0, 9, LD, ST, LPEND0, 2, WMB, SEV, 9 << 3],
        ),
    );
    assert_eq!(state(&chip, 0), 1);
    chip.wait_for_interrupt();
    assert_eq!(written(&chip, 161), [counting(160), vec![0]].concat());
    assert_eq!(
        [SAR0, DAR0, INTMIS].map(|at| chip.read(at)),
        [FROM + 160, TO + 160, 1 << 9]
    );
    chip.write(INTCLR, 1 << 9);
    assert!(!chip.irq_pending());
    assert_eq!(state(&chip, 0), 0);
}

#[test]
fn without_a_barrier_the_interrupt_comes_before_the_data() {
    let chip = chip_with_data();
    enable_interrupt(&chip, 32);
    chip.write(INTEN, 1);
    start(&chip, 0, &program(BYTES, FROM, TO, &[LD, ST, SEV, 0]));
    chip.advance_until_interrupt(micros(100));
    assert_eq!(
        (chip.peek(DAR0), written(&chip, 16)),
        (TO + 16, vec![0; 16])
    );
    chip.advance_until_idle();
    assert_eq!(written(&chip, 16), counting(16));
}

#[test]
fn addresses_can_be_unaligned_fixed_or_stepped_and_bytes_swapped_or_zeroed() {
    let words = both(side(true, 2, 2));
    /// CCR, SAR, DAR, the instructions, and what they write.
    type Case = (u32, u32, u32, &'static [u8], &'static [u8]);
    let cases: [Case; 6] = [
        (
            words,
            FROM + 1,
            TO + 1,
            &[LD, ST],
            &[0, 2, 3, 4, 5, 6, 7, 8, 0],
        ),
        (
            side(false, 1, 2) | side(true, 2, 1) << 14,
            FROM,
            TO,
            &[LD, ST],
            &[1, 2, 1, 2, 0],
        ),
        (
            words | 2 << 28,
            FROM,
            TO,
            &[LD, ST],
            &[4, 3, 2, 1, 8, 7, 6, 5],
        ),
        (
            both(side(true, 0, 1)),
            FROM,
            TO,
            &[0x54, 4, 0, 0x56, 2, 0, LD, ST],
            &[0, 0, 5, 0],
        ),
        (
            both(side(true, 0, 1)),
            FROM + 20,
            TO + 16,
            &[0x5c, 0xf0, 0xff, 0x5e, 0xf1, 0xff, LD, ST],
            &[0, 5, 0],
        ),
        (
            both(side(true, 0, 2)),
            FROM,
            TO,
            &[LD, ST, LD, ST, 0x5e, 0xfd, 0xff, STZ],
            &[1, 0, 0, 4],
        ),
    ];
    for (control, from, to, body, expected) in cases {
        let chip = chip_with_data();
        run(&chip, &program(control, from, to, body));
        assert_eq!(written(&chip, expected.len()), expected, "{body:x?}");
    }
}

#[test]
fn an_event_releases_all_who_wait_or_else_is_kept_for_the_next() {
    let chip = chip_with_data();
    for channel in [0, 2] {
        start(&chip, channel, &[WFE, 5 << 3, WFE, 5 << 3, END]);
    }
    chip.advance_until_idle();
    assert_eq!(chip.read(CSR0), 5 << 4 | 4);
    assert!(
        chip.obstacles()
            .iter()
            .any(|text| text.contains("waits for event 5"))
    );
    start(&chip, 1, &[SEV, 5 << 3, END]);
    chip.advance_until_idle();
    assert_eq!(
        [state(&chip, 0), state(&chip, 2), chip.read(EVENT_RIS)],
        [4, 4, 0]
    );
    for _ in 0..2 {
        command(&chip, 0, [SEV, 5 << 3], 0);
        chip.advance_until_idle();
    }
    chip.write(INTCLR, 1 << 5);
    assert_eq!(
        [state(&chip, 0), state(&chip, 2), chip.read(EVENT_RIS)],
        [0, 0, 1 << 5]
    );
    run(&chip, &[WFE, 5 << 3, END]);
    assert_eq!([state(&chip, 0), chip.read(EVENT_RIS)], [0, 0]);
}

#[test]
fn a_uart_paces_sending_and_receiving_and_keeps_the_tail() {
    let chip = chip_with_data();
    let far = chip.far_end(Port::Uart2);
    chip.write(FCR, 0x41);
    let from_fifo = side(false, 0, 8) | side(true, 0, 8) << 14;
    start(
        &chip,
        0,
        &program(
            TO_FIFO,
            FROM,
            THR,
            &[LP0, 11, WFPB, UART2_TX, LD, STPB, UART2_TX, LPEND0, 5],
        ),
    );
    start(
        &chip,
        1,
        &program(
            from_fifo,
            RBR,
            TO,
            &[LP0, 9, WFP, UART2_RX, LDPB, UART2_RX, ST, LPEND0, 5],
        ),
    );
    far.send(&counting(21));
    chip.advance_until_idle();
    assert_eq!(far.take_bytes(), counting(96));
    assert_eq!(written(&chip, 17), [counting(16), vec![0]].concat());
    assert_eq!(chip.uart(Port::Uart2).rx_fifo(), [17, 18, 19, 20, 21]);
    assert_eq!(chip.read(CSR0 + 8), 1 << 15 | 1 << 14 | 7 << 4 | 7);
    let is_read = || Port::ALL.map(|port| chip.uart(port).is_read_by_dma());
    assert_eq!(is_read(), [false, false, true]);
    command(&chip, 1 << 8 | 1, [KILL, 0], 0);
    assert_eq!(is_read(), [false; 3]);
    assert_eq!(state(&chip, 1), 0);
}

#[test]
fn the_data_interrupt_pulses_while_a_channel_is_on_its_way_to_the_fifo() {
    let (chip, far) = console();
    enable_interrupt(&chip, 54);
    chip.write(FCR, 0x01);
    chip.write(IER, 0x01);
    start(
        &chip,
        0,
        &program(
            side(false, 0, 1) | 1 << 14,
            RBR,
            TO,
            &[WFPB, UART2_RX, LDPB, UART2_RX, ST],
        ),
    );
    far.send(b"x");
    chip.advance_until_interrupt(micros(200));
    assert!(chip.irq_pending());
    chip.advance(micros(2));
    assert!(!chip.irq_pending());
}

#[test]
fn a_latched_request_outlives_its_cause_until_it_is_served() {
    for (latched, bursts) in [(false, 0), (true, 1)] {
        let (chip, far) = console();
        chip.set_options(Options::default().with_latched_dma_requests(latched));
        chip.write(FCR, 0x01);
        far.send(b"x");
        chip.advance_until_idle();
        assert_eq!(drain(&chip), b"x");
        let body = [LP0, 9, WFPB, UART2_RX, LDPB, UART2_RX, ST, LPEND0, 5];
        run(&chip, &program(1 << 14, RBR, TO, &body));
        assert_eq!(chip.read(DAR0), TO + bursts);
    }
}

#[test]
fn a_request_type_that_does_not_match_is_named() {
    let (chip, far) = console();
    run(
        &chip,
        &program(TO_FIFO, FROM, THR, &[WFPS, UART2_TX, LD, STPS, UART2_TX]),
    );
    assert_eq!((state(&chip, 0), far.take_bytes()), (7, vec![]));
    assert!(only_diagnostic(&chip, Mistake::DmaRequestType, "DMAC.CSR0").contains("only bursts"));

    let (chip, far) = console();
    run(
        &chip,
        &program(
            TO_FIFO,
            FROM,
            THR,
            &[WFPB, UART2_TX, STPS, UART2_TX, WFPB, UART2_TX],
        ),
    );
    assert_eq!(far.take_bytes(), []);
    assert!(
        only_diagnostic(&chip, Mistake::DmaRequestType, "DMAC.CSR0").contains("not acknowledged")
    );
}

#[test]
fn each_fault_sets_its_bit_and_the_abort_interrupt_until_the_channel_is_killed() {
    let fixed = both(side(false, 2, 1));
    let cases = [
        (0, vec![0xff], "0xff is no instruction"),
        (1, vec![SEV, 16 << 3], "no event 16"),
        (1, vec![WFPB, 16 << 3], "no request line 16"),
        (
            1,
            program(both(side(true, 4, 1)), FROM, TO, &[]),
            "more bytes at once",
        ),
        (
            1,
            program(fixed, FROM + 2, TO, &[LD]),
            "SAR is 0x60010002, which is misaligned",
        ),
        (
            1,
            program(fixed, FROM, TO + 1, &[LD, ST]),
            "DAR is 0x60020001, which is misaligned",
        ),
        (
            1,
            program(BYTES | 1 << 28, FROM + 1, TO, &[LD]),
            "misaligned for units of 2",
        ),
        (
            12,
            program(both(side(true, 3, 16)), FROM, TO, &[LD; 3]),
            "more than the data buffer",
        ),
        (
            13,
            program(both(side(true, 2, 1)), FROM + 1, TO, &[LD, ST]),
            "stores 4 bytes, and has loaded 3",
        ),
        (16, vec![0x2c, 1], "no memory there"),
        (
            17,
            program(BYTES, FROM, NOWHERE, &[LD, ST]),
            "write to 0x50000000",
        ),
        (18, program(BYTES, NOWHERE, TO, &[LD]), "read of 0x50000000"),
    ];
    for (bit, code, words) in cases {
        let chip = chip_with_data();
        enable_interrupt(&chip, 33);
        run(&chip, &code);
        assert_eq!(
            [state(&chip, 0), chip.read(FSRC), chip.read(FTR0)],
            [15, 1, 1 << bit],
            "{words}"
        );
        assert!(chip.irq_pending());
        let text = only_diagnostic(&chip, Mistake::DmaFault, "DMAC.CSR0");
        assert!(text.contains(words), "{text}");
        command(&chip, 1, [KILL, 0], 0);
        assert_eq!([state(&chip, 0), chip.read(FSRC), chip.read(FTR0)], [0; 3]);
        assert!(!chip.irq_pending());
    }
}

#[test]
fn a_precise_fault_leaves_the_program_counter_at_its_instruction() {
    let chip = chip_with_data();
    run(&chip, &[NOP, NOP, ST]);
    assert_eq!(chip.read(CPC0), CODE + 2);
    assert!(only_diagnostic(&chip, Mistake::DmaFault, "DMAC.CSR0").contains("at 0x60000002"));
}

#[test]
fn a_non_secure_thread_may_use_nothing_secure() {
    let cases = [
        (5, vec![SEV, 0]),
        (6, vec![WFPB, 0]),
        (7, program(BYTES | 1 << 9, FROM, TO, &[])),
    ];
    for (bit, code) in cases {
        let chip = chip_with_data();
        chip.set_options(Options::default().with_dma_build(DmaBuild::Tabulated));
        chip.write_ram(CODE, &code).unwrap();
        command(&chip, 0, [GO | 2, 0], CODE);
        chip.advance_until_idle();
        assert_eq!([chip.read(CSR0) >> 21, chip.read(FTR0)], [1, 1 << bit]);
        only_diagnostic(&chip, Mistake::DmaFault, "DMAC.CSR0");
    }
    let chip = chip_with_data();
    chip.set_options(Options::default().with_dma_build(DmaBuild::NonSecure));
    run(&chip, &[END]);
    assert_eq!(
        [DSR, FSRD, FTRD].map(|at| chip.read(at)),
        [1 << 9 | 15, 1, 1 << 30 | 1 << 4]
    );
    only_diagnostic(&chip, Mistake::DmaFault, "DMAC.DSR");
    command(&chip, 0, [KILL, 0], 0);
    assert_eq!(chip.read(FSRD), 0);
}

#[test]
fn channels_that_starve_each_other_are_aborted_unless_the_watchdog_only_interrupts() {
    for (watchdog, faulting) in [(0, 1), (1, 0)] {
        let chip = chip_with_data();
        enable_interrupt(&chip, 33);
        chip.write(WD, watchdog);
        for channel in 0..2 {
            let body = [LD, LP0, 255, NOP, LPEND0, 1, LD, ST, ST];
            start(
                &chip,
                channel,
                &program(both(side(true, 3, 16)), FROM, TO, &body),
            );
        }
        chip.advance(Duration::from_millis(1));
        assert!(chip.irq_pending());
        assert_eq!(
            [chip.read(FSRC), chip.read(FTR0)],
            [faulting, faulting << 31]
        );
        assert_eq!(chip.take_diagnostics().len(), faulting as usize);
    }
}

#[test]
fn what_the_controller_lets_pass_is_named() {
    let split = side(true, 2, 4) | side(true, 0, 16) << 14;
    let cases = [
        (vec![FLUSHP, UART2_TX, END], "DMAFLUSHP"),
        (
            program(BYTES, FROM, TO, &[LD, 0x56, 1, 0]),
            "loses 16 loaded bytes",
        ),
        (
            program(BYTES, FROM, TO, &[LD]),
            "16 bytes loaded and not stored",
        ),
        (program(split, FROM, TO + 1, &[LD, ST]), "section 8.7.4"),
    ];
    for (code, words) in cases {
        let chip = chip_with_data();
        start(&chip, 1, &code);
        chip.advance_until_idle();
        assert!(only_diagnostic(&chip, Mistake::BrokenRule, "DMAC.CSR1").contains(words));
    }
    let chip = chip_with_data();
    for _ in 0..2 {
        run(&chip, &[WFE, 0]);
    }
    assert!(only_diagnostic(&chip, Mistake::IgnoredAccess, "DMAC.CSR0").contains("ignores DMAGO"));
    chip.set_bus_cost(Duration::from_nanos(1));
    chip.write(DBGCMD, 0);
    chip.write(DBGCMD, 0);
    assert!(only_diagnostic(&chip, Mistake::IgnoredAccess, "DMAC.DBGCMD").contains("busy"));
}

#[test]
fn it_stands_still_without_its_clock_and_a_reset_stops_it() {
    const CLKGATE5: u32 = CRU + 0xe4;
    const SOFTRST4: u32 = CRU + 0x120;
    let chip = chip_with_data();
    start(
        &chip,
        0,
        &program(both(side(true, 0, 1)), FROM, TO, &[STZ, 0x2c, 1]),
    );
    chip.advance(micros(10));
    chip.write(CLKGATE5, 0x0002_0002);
    let reached = chip.peek(DAR0);
    chip.advance(micros(10));
    assert!(reached > TO && chip.peek(DAR0) == reached);
    chip.write(CLKGATE5, 0x0002_0000);
    chip.advance(micros(10));
    assert!(chip.peek(DAR0) > reached);
    chip.advance_until_idle();
    chip.write(SOFTRST4, 0x0001_0001);
    chip.write(SOFTRST4, 0x0001_0000);
    assert_eq!([chip.read(CSR0), chip.read(DAR0)], [0, 0]);
}
