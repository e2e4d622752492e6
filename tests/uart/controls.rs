//! Modem lines, levels, DMA and the small registers.

use rk3128_hal::pac::{Uart0, Uart1};
use rk3128_hal::uart::{Config, DmaMode, FlowControl, ModemStatus, RxTrigger, TxTrigger, Uart};
use rk3128_sim::{LevelWidth, ModemLine, Options, Start};

use crate::modes::{WAYS, Way};
use crate::rig::offset::*;
use crate::rig::*;

fn levels(status: ModemStatus) -> [bool; 4] {
    [status.cts, status.dsr, status.ring, status.dcd]
}

fn changes(status: ModemStatus) -> [bool; 4] {
    [
        status.cts_changed,
        status.dsr_changed,
        status.ring_ended,
        status.dcd_changed,
    ]
}

#[test]
fn each_modem_input_shows_its_level_and_its_change_once() {
    let lines = [
        ModemLine::Cts,
        ModemLine::Dsr,
        ModemLine::Ri,
        ModemLine::Dcd,
    ];
    for (index, line) in lines.into_iter().enumerate() {
        let only = [0, 1, 2, 3].map(|other| other == index);
        let mut rig = Rig::<Uart1>::from_reset();
        lines
            .into_iter()
            .for_each(|line| _ = rig.far.set_modem_line(line, false));
        let mut uart = rig.open(FAST);
        assert_eq!(uart.modem_status(), ModemStatus::default());
        rig.far.set_modem_line(line, true);
        assert_eq!(levels(uart.modem_status()), only);
        rig.far.set_modem_line(line, false);
        // The change outlives the reset inside a change of settings.
        uart.apply_config(&mut rig.clocks, FAST).unwrap();
        let status = uart.modem_status();
        assert_eq!((levels(status), changes(status)), ([false; 4], only));
        assert_eq!(uart.modem_status(), ModemStatus::default());
    }
}

#[test]
fn modem_outputs_reach_the_far_end_and_outlive_a_change_of_settings() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    assert!(!rig.far.rts() && !rig.far.dtr());
    uart.set_rts(true);
    assert!(rig.far.rts() && !rig.far.dtr());
    uart.set_dtr(true);
    uart.set_out1(true);
    assert_eq!(rig.peek(MCR), 0b0111);
    uart.set_out2(true);
    uart.apply_config(&mut rig.clocks, FAST_EVEN).unwrap();
    assert_eq!((rig.peek(MCR), rig.far.dtr()), (0b1111, true));
    uart.apply_config(&mut rig.clocks, FAST.with_flow_control(FlowControl::Cts))
        .unwrap();
    assert_eq!(rig.peek(MCR), 0x20 | 0b1101);
}

#[test]
fn fifo_levels_are_right_from_empty_to_full() {
    fn check<U: TestPort>(width: LevelWidth) {
        let mut rig = Rig::<U>::from_reset();
        rig.chip
            .set_options(Options::default().with_level_width(width));
        let mut uart = rig.open(FAST);
        uart.halt_tx(true);
        assert_eq!((uart.tx_level(), uart.rx_level()), (0, 0));
        for level in 1..=U::MODEL.fifo_depth() {
            rig.model.preload_tx(&[0]).preload_rx(&[0]);
            let hidden = width == LevelWidth::FiveBits && (33..64).contains(&level);
            let expected = if hidden { level - 32 } else { level };
            assert_eq!((uart.tx_level(), uart.rx_level()), (expected, expected));
        }
        uart.reset_tx_fifo();
        assert_eq!(
            (uart.tx_level(), uart.rx_level()),
            (0, U::MODEL.fifo_depth())
        );
    }
    on_every_port!(check, LevelWidth::FiveBits);
    on_every_port!(check, LevelWidth::Full);
}

#[test]
fn without_fifos_the_levels_are_one_or_zero() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST.with_fifo(false));
    assert_eq!((uart.tx_level(), uart.rx_level()), (0, 0));
    rig.model.preload_rx(b"r");
    uart.write_all(b"ab").unwrap();
    assert_eq!((uart.tx_level(), uart.rx_level()), (1, 1));
    assert_eq!((uart.tx_dma().burst, uart.rx_dma().burst), (1, 1));
}

#[test]
fn dma_addresses_and_request_lines_are_those_of_chapter_8() {
    fn check<U: TestPort>() {
        let mut rig = Rig::<U>::from_reset();
        let uart = rig.open(FAST);
        let (tx, rx) = (uart.tx_dma(), uart.rx_dma());
        let (address, lines) = [
            (0x2006_0000, (2, 3)),
            (0x2006_4000, (4, 5)),
            (0x2006_8000, (6, 7)),
        ][U::MODEL.index()];
        assert_eq!(
            (tx.address, rx.address, (tx.line, rx.line)),
            (address, address, lines)
        );
    }
    on_every_port!(check);
}

#[test]
fn a_dma_request_comes_exactly_when_its_burst_can_move() {
    let rx_triggers = [
        RxTrigger::One,
        RxTrigger::Quarter,
        RxTrigger::Half,
        RxTrigger::AlmostFull,
    ];
    let tx_triggers = [
        TxTrigger::Empty,
        TxTrigger::Two,
        TxTrigger::Quarter,
        TxTrigger::Half,
    ];
    for (rx_trigger, tx_trigger) in rx_triggers.into_iter().zip(tx_triggers) {
        let mut rig = Rig::<Uart0>::from_reset();
        let config = FAST.with_rx_trigger(rx_trigger).with_tx_trigger(tx_trigger);
        let mut uart = rig.open(config.with_dma_mode(DmaMode::Burst));
        while !rig.model.dma_requests().rx {
            rig.model.preload_rx(&[0]);
        }
        assert_eq!(uart.rx_dma().burst, rig.model.rx_fifo().len());
        uart.write_all(&pattern(64)).unwrap();
        while uart.try_write(&[0]) == 1 {}
        while !rig.model.dma_requests().tx {
            rig.chip.advance(us(1));
        }
        assert_eq!(uart.tx_dma().burst, 64 - rig.model.tx_fifo().len());
        uart.acknowledge_dma();
        assert_eq!(rig.chip.counts().writes("UART0.DMASA"), 1);
    }
}

#[test]
fn the_scratch_register_keeps_its_byte_through_changes_and_tests() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.set_scratch(0xC5);
    assert_eq!(rig.peek(SCR), 0xC5);
    uart.apply_config(&mut rig.clocks, FAST_EVEN).unwrap();
    uart.self_test().unwrap();
    assert_eq!(uart.scratch(), 0xC5);
}

#[test]
fn the_identity_is_that_of_the_manual() {
    let mut rig = Rig::<Uart1>::from_reset();
    let uart = rig.open(FAST);
    let identity = uart.identity();
    assert_eq!(
        (
            &identity.version,
            identity.peripheral_id,
            identity.parameters
        ),
        (b"308*", 0x4457_0110, 0)
    );
    rig.chip
        .set_options(Options::default().with_encoded_parameters(true));
    assert_eq!(uart.identity().parameters >> 16, 32 / 16);
}

#[test]
fn without_fifos_a_reset_of_the_input_reads_the_buffer_register_too() {
    for fifo in [true, false] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.open(FAST.with_fifo(fifo));
        uart.reset_rx_fifo();
        assert_eq!(rig.chip.counts().reads("UART1.RBR"), u64::from(!fifo));
    }
}

#[test]
fn an_asserted_rts_has_no_edge_while_the_port_is_reprogrammed() {
    fn check<U: TestPort>(way: Way) {
        let mut rig = Rig::<U>::new(Start::BootLoader);
        let mut uart = rig.drive(way, FAST, 8);
        uart.set_rts(true);
        let probe = rig.chip.probe(U::MODEL.rts());
        let on_pll = Config::new().with_baudrate(921_600);
        let automatic = FAST.with_flow_control(FlowControl::RtsCts);
        for config in [FAST_EVEN, on_pll, FAST.with_fifo(false)] {
            uart.apply_config(&mut rig.clocks, config).unwrap();
            uart.reset().unwrap();
        }
        uart.apply_config(&mut rig.clocks, automatic).unwrap();
        assert_eq!((probe.edges(), rig.far.rts()), (vec![], true));
        uart.set_rts(false);
        assert!(!rig.far.rts(), "the pad is the UART's again");
    }
    for way in WAYS {
        on_every_port!(check, way);
    }
}

#[test]
fn testing_or_adopting_a_port_leaves_rts_steady_too() {
    for asserted in [true, false] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.open(FAST);
        uart.set_rts(asserted);
        let probe = rig.chip.probe(Uart1::MODEL.rts());
        uart.self_test().unwrap();
        drop(uart.fifo_access().unwrap());
        let (uart, wiring) = uart.free();
        let _uart = Uart::adopt(uart, wiring, &rig.clocks).unwrap();
        assert_eq!((probe.edges(), rig.far.rts()), (vec![], asserted));
    }
}
