//! The self-test finds what is broken, and the FIFO access mode plays the line.

use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{ConfigError, Error, FlowControl, SelfTestError};
use rk3128_sim::{Direction, ModemLine, Options, Port};

use crate::modes::Driver;
use crate::rig::offset::*;
use crate::rig::*;

#[test]
fn a_sound_port_passes_and_keeps_its_settings_and_input() {
    fn check<U: TestPort>(options: Options) {
        let mut rig = Rig::<U>::from_reset();
        rig.chip.set_options(options);
        let config = FAST.with_flow_control(FlowControl::RtsCts);
        let mut uart = rig.open(config);
        let before = uart.config();
        rig.model.preload_rx(b"unread");
        uart.write_all(b"unsent").unwrap();
        assert_eq!(uart.self_test(), Ok(()));
        assert_eq!(
            (uart.config(), rig.peek(MCR), rig.peek(FAR)),
            (before, 0x22, 0)
        );
        assert_eq!(
            (rig.heard(), uart.take_stream(64)),
            (b"unsent".to_vec(), good(b"unread"))
        );
    }
    for options in Options::variants() {
        on_every_port!(check, options);
    }
}

#[test]
fn each_broken_part_is_named() {
    let base = Port::Uart1.base();
    // After each write to the first register, the second one is set wrongly.
    for (after, broken, value, expected, words) in [
        (SCR, SCR, 0x55, SelfTestError::Scratch, "scratch"),
        (MCR, MCR, 0x16, SelfTestError::ModemLines, "modem"),
        (HTX, FCR, 0x00, SelfTestError::FifoDepth, "TX FIFO"),
        (0x00, SRR, 0x04, SelfTestError::FifoDepth, "TX FIFO"),
        (HTX, LCR, 0x02, SelfTestError::Loopback, "come back"),
        (0x78, SRR, 0x04, SelfTestError::FifoAccess, "access mode"),
        (0x78, SRR, 0x02, SelfTestError::FifoAccess, "access mode"),
    ] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.open(FAST);
        let chip = rig.chip.clone();
        rig.chip.trace(move |access| {
            if access.address == base + after && access.direction == Direction::Write {
                chip.poke(base + broken, value);
            }
        });
        let outcome = uart.self_test();
        rig.chip.stop_trace();
        assert_eq!(outcome, Err(expected));
        assert!(expected.to_string().contains(words));
    }
}

#[test]
fn a_stuck_transmitter_fails_the_test_and_keeps_its_bytes() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.halt_tx(true);
    uart.write_all(b"kept").unwrap();
    let error = uart.self_test().unwrap_err();
    assert_eq!(error, SelfTestError::Config(ConfigError::TxStuck));
    assert!(error.to_string().contains("does not empty"));
    uart.halt_tx(false);
    drop(uart);
    assert_eq!(rig.heard(), b"kept");
}

#[test]
fn the_fifo_access_mode_stands_in_for_the_line() {
    for (config, depth) in [(FAST, 32), (FAST.with_fifo(false), 1)] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.open(config);
        let mut fifos = uart.fifo_access().unwrap();
        assert_eq!(format!("{fifos:?}"), "FifoAccess(UART1)");
        assert_eq!(fifos.try_write(&pattern(40)), depth);
        assert_eq!(
            std::iter::from_fn(|| fifos.pop_tx())
                .take(40)
                .collect::<Vec<_>>(),
            pattern(depth)
        );

        let mut buffer = [0; 40];
        assert!(fifos.push_rx_parity_error(1));
        assert_eq!(fifos.try_read(&mut buffer), Err(Error::Parity));
        assert!(fifos.push_rx_framing_error(1));
        assert_eq!(fifos.try_read(&mut buffer), Err(Error::Framing));
        assert_eq!(
            pattern(40)
                .into_iter()
                .filter(|&byte| fifos.push_rx(byte))
                .count(),
            depth
        );
        assert!(!fifos.push_rx_parity_error(1) && !fifos.push_rx_framing_error(1));
        assert_eq!(fifos.try_read(&mut buffer), Ok(depth));
        assert_eq!(buffer[..depth], pattern(depth));

        fifos.push_rx(9);
        fifos.try_write(b"x");
        drop(fifos);
        uart.write_all(b"real").unwrap();
        uart.flush().unwrap();
        assert_eq!(
            (rig.heard(), uart.take_stream(8)),
            (b"real".to_vec(), vec![])
        );
    }
}

#[test]
fn a_change_of_cts_outlives_the_self_test() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    let was_asserted = uart.modem_status().cts;
    rig.far.set_modem_line(ModemLine::Cts, !was_asserted);
    uart.self_test().unwrap();
    let status = uart.modem_status();
    assert_eq!((status.cts_changed, status.dsr_changed), (true, false));
}

#[test]
fn the_self_test_runs_with_parity_so_that_a_parity_error_can_show() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    let writes = rig.record_writes();
    uart.self_test().unwrap();
    let formats = writes
        .take()
        .into_iter()
        .filter(|write| write.offset == LCR);
    let formats: Vec<_> = formats.map(|write| write.value).collect();
    assert_eq!(formats, [0x80, 0x1B, 0x80, 0x03]);
}
