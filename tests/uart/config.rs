//! Each setting reaches its bits, and what the chip cannot do is refused.

use rk3128_hal::clock::{Parent, Parents, Plan, PllError, Source, Tolerance};
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{
    Config, ConfigError, DataBits, DmaMode, Error, FlowControl, Parity, RxTrigger, Signal,
    StopBits, TxTrigger, Uart, Wiring,
};
use rk3128_sim::{self as sim, Flow, Line, Port, Start};

use crate::modes::{Driver, in_every_way, without_dma};
use crate::rig::offset::*;
use crate::rig::*;

#[test]
fn every_frame_format_crosses_the_wire_both_ways() {
    let widths = [
        (DataBits::Five, sim::DataBits::Five, 0),
        (DataBits::Six, sim::DataBits::Six, 1),
        (DataBits::Seven, sim::DataBits::Seven, 2),
        (DataBits::Eight, sim::DataBits::Eight, 3),
    ];
    let parities = [
        (Parity::None, sim::Parity::None, 0x00),
        (Parity::Odd, sim::Parity::Odd, 0x08),
        (Parity::Even, sim::Parity::Even, 0x18),
    ];
    let stops = [
        (StopBits::One, 0),
        (StopBits::OneAndHalf, 4),
        (StopBits::Two, 4),
    ];
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    for (data_bits, far_bits, length) in widths {
        for (parity, far_parity, parity_bits) in parities {
            for (stop_bits, stop) in stops {
                let config = FAST
                    .with_data_bits(data_bits)
                    .with_parity(parity)
                    .with_stop_bits(stop_bits);
                let outcome = uart.apply_config(&mut rig.clocks, config);
                if stop_bits
                    == if length == 0 {
                        StopBits::Two
                    } else {
                        StopBits::OneAndHalf
                    }
                {
                    assert_eq!(outcome, Err(ConfigError::StopBits));
                    continue;
                }
                assert_eq!(
                    (outcome, rig.peek(LCR)),
                    (Ok(()), length | parity_bits | stop)
                );
                let now = uart.config();
                assert_eq!(
                    (now.data_bits(), now.parity(), now.stop_bits()),
                    (data_bits, parity, stop_bits)
                );

                let expected = [0xFF, 0xA6].map(|byte: u8| byte & (0xFF >> (3 - length)));
                rig.far
                    .set_line(LINE.with_data_bits(far_bits).with_parity(far_parity))
                    .send(&expected);
                uart.write_all(&[0xFF, 0xA6]).unwrap();
                rig.work_until_quiet();
                assert_eq!(
                    (rig.heard(), uart.take_stream(8)),
                    (expected.to_vec(), good(&expected))
                );
            }
        }
    }
}

#[test]
fn each_option_reaches_its_bits_of_fcr_ier_and_mcr() {
    for (config, fcr, ier, mcr) in [
        (FAST, 0x81, 0x00, 0x00),
        (
            FAST.with_fifo(false).with_rx_trigger(RxTrigger::One),
            0x00,
            0x00,
            0x00,
        ),
        (FAST.with_rx_trigger(RxTrigger::Quarter), 0x41, 0x00, 0x00),
        (
            FAST.with_rx_trigger(RxTrigger::AlmostFull),
            0xC1,
            0x00,
            0x00,
        ),
        (FAST.with_tx_trigger(TxTrigger::Empty), 0x81, 0x80, 0x00),
        (FAST.with_tx_trigger(TxTrigger::Two), 0x91, 0x80, 0x00),
        (FAST.with_tx_trigger(TxTrigger::Quarter), 0xA1, 0x80, 0x00),
        (FAST.with_tx_trigger(TxTrigger::Half), 0xB1, 0x80, 0x00),
        (FAST.with_dma_mode(DmaMode::Burst), 0x89, 0x00, 0x00),
        (FAST.with_flow_control(FlowControl::Cts), 0x81, 0x00, 0x20),
        (
            FAST.with_flow_control(FlowControl::RtsCts),
            0x81,
            0x00,
            0x22,
        ),
        (FAST.with_loopback(true), 0x81, 0x00, 0x10),
        (FAST.with_irda(true), 0x81, 0x00, 0x40),
    ] {
        let mut rig = Rig::<Uart1>::from_reset();
        let uart = rig.open(config);
        assert_eq!(
            (rig.model.fcr(), rig.model.ier(), rig.peek(MCR)),
            (fcr, ier, mcr),
            "{config:?}"
        );
        assert_eq!(uart.config().with_baudrate(BAUD), config);
        assert_eq!(
            uart.config().flow_control() != FlowControl::None,
            mcr & 0x20 != 0
        );
    }
}

#[test]
fn what_the_chip_cannot_do_is_refused_before_a_register_changes() {
    let rts_cts = FAST.with_flow_control(FlowControl::RtsCts);
    let cts = FAST.with_flow_control(FlowControl::Cts);
    let missing = |signal| Some(ConfigError::MissingPin(signal));
    let cases: [(Config, &[Signal], _, &str); 9] = [
        (
            FAST.with_stop_bits(StopBits::OneAndHalf),
            &[],
            Some(ConfigError::StopBits),
            "stop bits",
        ),
        (
            cts.with_fifo(false),
            &[],
            Some(ConfigError::NeedsFifo),
            "FIFOs",
        ),
        (
            FAST.with_tx_trigger(TxTrigger::Two).with_fifo(false),
            &[],
            Some(ConfigError::NeedsFifo),
            "FIFOs",
        ),
        (
            cts.with_irda(true),
            &[],
            Some(ConfigError::FlowControlWithIrda),
            "IrDA",
        ),
        (cts, &[Signal::Cts], missing(Signal::Cts), "no CTS pin"),
        (rts_cts, &[Signal::Rts], missing(Signal::Rts), "no RTS pin"),
        (cts, &[Signal::Rts], None, ""),
        (rts_cts, &[Signal::Tx, Signal::Cts], None, ""),
        (rts_cts, &[Signal::Rx, Signal::Rts], None, ""),
    ];
    for (config, without, expected, words) in cases {
        let mut rig = Rig::<Uart1>::from_reset();
        let (uart, wiring) = rig.parts(without);
        rig.chip.reset_counts();
        let outcome = Uart::new(uart, wiring, &mut rig.clocks, config);
        assert_eq!(
            outcome.as_ref().err().map(|failure| failure.error),
            expected
        );
        if let Err(failure) = outcome {
            assert_eq!(rig.chip.counts().total(), 0);
            assert!(failure.to_string().contains(words), "{failure}");
            assert_eq!(format!("{failure:?}"), format!("{:?}", expected.unwrap()));
            assert_eq!(Some(ConfigError::from(failure)), expected);
        }
    }
}

#[test]
fn a_rate_missed_by_three_percent_is_refused_unless_tolerated() {
    let config = FAST.with_baudrate(1_545_000);
    assert_eq!(config.baudrate(), 1_545_000);
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    let error = uart.apply_config(&mut rig.clocks, config).unwrap_err();
    assert!(matches!(error, ConfigError::Baudrate(_)));
    assert!(
        error.to_string().replace(',', "").contains("1500000"),
        "{error}"
    );
    uart.apply_config(
        &mut rig.clocks,
        config.with_tolerance(Tolerance::from_percent(3)),
    )
    .unwrap();
    assert_eq!(uart.config().baudrate(), 1_500_000);
}

#[test]
fn a_hand_made_plan_runs_only_on_the_pll_it_was_made_for() {
    let source = Source::Integer {
        parent: Parent::Cpll,
        pll_hz: 384_000_000,
        divider: 6,
    };
    let config = FAST.with_plan(Plan::new(source, 1).unwrap());
    assert_eq!(config.baudrate(), 4_000_000);
    let mut rig = Rig::<Uart1>::new(Start::BootLoader);
    let failure = rig.try_open(config).unwrap_err();
    assert!(matches!(failure.error, ConfigError::Plan(_)));
    assert!(failure.to_string().contains("CPLL"), "{failure}");

    rig.clocks.set_cpll(384_000_000).unwrap();
    let uart = Uart::new(failure.uart, failure.wiring, &mut rig.clocks, config).unwrap();
    assert_eq!(rig.model.baud_rate(), 4e6);
    assert!(matches!(
        rig.clocks.set_cpll(400_000_000),
        Err(PllError::InUse(_))
    ));
    drop(uart);
    assert_eq!(rig.clocks.set_cpll(400_000_000), Ok(400_000_000));
    assert_eq!(rig.model.divisor(), 0);
}

#[test]
fn opening_uart1_leaves_the_rate_of_uart2_alone() {
    let Board {
        chip,
        mut clocks,
        uarts,
        attachment: _attached,
        ..
    } = Board::new(Start::BootLoader);
    clocks.set_cpll(384_000_000).unwrap();
    let on_gpll = Config::new().with_parents(Parents::NONE.with(Parent::Gpll));
    let _console = Uart::new(uarts.2, Wiring::none(), &mut clocks, on_gpll).unwrap();
    let before = chip.uart(Port::Uart2).baud_rate();
    // Only CPLL makes this rate exactly, but UART2 holds the shared selector on GPLL.
    let config = Config::new()
        .with_baudrate(4_000_000)
        .with_tolerance(Tolerance::from_percent(5));
    let _other = Uart::new(uarts.1, Wiring::none(), &mut clocks, config).unwrap();
    assert_ne!(chip.uart(Port::Uart1).baud_rate(), 4e6);
    assert_eq!(chip.uart(Port::Uart2).baud_rate(), before);
}

#[test]
fn irda_pulses_cross_the_wire_both_ways() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(Config::new().with_irda(true));
    rig.chip.advance(us(200));
    rig.far
        .set_line(Line::new(115_200).with_infrared(true))
        .send(b"in")
        .take_received();
    uart.write_all(b"out").unwrap();
    rig.chip.advance_until_idle();
    assert_eq!(rig.heard(), b"out");
    assert_eq!(uart.take_stream(8), good(b"in"));
}

#[test]
fn a_change_of_settings_keeps_unread_input_and_its_errors() {
    for (before, after) in [(FAST, FAST.with_fifo(false)), (FAST, FAST_EVEN)] {
        without_dma(before, 4, |rig, mut uart| {
            rig.far
                .send(&pattern(10))
                .send_break(us(20))
                .send(&pattern(21));
            rig.work_until_quiet();
            uart.apply_config(&mut rig.clocks, after).unwrap();
            assert!(uart.read_ready());
            let expected = [
                good(&pattern(10)),
                vec![Err(Error::Break)],
                good(&pattern(21)),
            ];
            assert_eq!(uart.take_stream(64), expected.concat());
        });
    }
}

#[test]
fn a_frame_cut_by_a_change_of_settings_is_announced() {
    without_dma(FAST, 64, |rig, mut uart| {
        rig.far.send(&[1, 2, 0xFF]);
        rig.work(us(15));
        uart.apply_config(&mut rig.clocks, FAST).unwrap();
        assert_eq!(uart.take_stream(8), [Ok(1), Ok(2), Err(Error::Overrun)]);
    });
}

#[test]
fn with_automatic_rts_a_change_of_settings_loses_nothing() {
    let config = FAST.with_flow_control(FlowControl::RtsCts);
    for phase in 0..7 {
        in_every_way(config, 64, |rig, mut uart| {
            rig.far.set_flow(Flow::Rts).send(&pattern(15));
            rig.work(us(15 + phase));
            uart.apply_config(&mut rig.clocks, config).unwrap();
            rig.work_until_quiet();
            assert_eq!(uart.take_stream(64), good(&pattern(15)));
        });
    }
}

#[test]
fn input_kept_over_many_changes_ends_in_one_overrun() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    for bytes in pattern(120).chunks(30) {
        rig.model.preload_rx(bytes);
        uart.apply_config(&mut rig.clocks, FAST).unwrap();
    }
    assert_eq!(
        uart.take_stream(200),
        [good(&pattern(71)), vec![Err(Error::Overrun)]].concat()
    );
}

#[test]
fn applying_the_settings_in_effect_leaves_the_clock_as_it_is() {
    // 115,385 baud, the loader's true rate to the nearest baud, is nearer from GPLL.
    let mut rig = Rig::<rk3128_hal::pac::Uart2>::new(rk3128_sim::Start::BootLoader);
    let mut uart = rig.adopt().unwrap();
    let config = uart.config().with_parity(Parity::Even);
    uart.apply_config(&mut rig.clocks, config).unwrap();
    assert_eq!((rig.model.clock_rate(), rig.model.divisor()), (24e6, 13));
}

#[test]
fn a_change_of_settings_gives_the_far_end_two_frames_to_obey_rts() {
    const SRTS: u32 = 0x8C;
    let config = FAST.with_flow_control(FlowControl::RtsCts);
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(config);
    let writes = rig.record_writes();
    uart.apply_config(&mut rig.clocks, config).unwrap();
    let writes = writes.take();
    assert_eq!([writes[0].offset, writes[1].offset], [SRTS, SRR]);
    assert!(writes[1].time - writes[0].time >= 2 * LINE.frame_time());
}
