//! Splitting, joining, releasing, and moving between modes.

use rk3128_hal::gpio::{Gpio1B1, Pin};
use rk3128_hal::pac::{Interrupt, Uart1};
use rk3128_hal::uart::{
    Buffer, ConfigError, Error, Event, FlowControl, Port, Signal, Uart, UartRx, UartTx, Wiring,
};
use rk3128_sim::{ModemLine, Start};

use crate::modes::{Driver, block_on, in_every_way, without_dma};
use crate::rig::*;

#[test]
fn the_receiving_half_works_after_the_sending_half_is_dropped() {
    let mut rig = Rig::<Uart1>::new(Start::BootLoader);
    rig.far.follow_port();
    let on_pll = rk3128_hal::uart::Config::new().with_baudrate(921_600);
    let (mut tx, mut rx) = rig.buffered(on_pll, 64).split();
    tx.write_all(b"last words").unwrap();
    drop(tx);
    assert_eq!(rig.heard(), b"last words");
    rig.far.send(b"still here");
    assert_eq!(rx.read(&mut [0; 16]), Ok(10));
}

#[test]
fn the_sending_half_works_after_the_receiving_half_is_dropped() {
    let mut rig = Rig::<Uart1>::from_reset();
    let (mut tx, rx) = rig.asynchronous(FAST, 16).split();
    block_on(tx.write_all(&pattern(40))).unwrap();
    drop(rx);
    rig.far.send(&pattern(100));
    block_on(tx.write_all(&pattern(100))).unwrap();
    block_on(tx.flush()).unwrap();
    assert_eq!(rig.heard(), [pattern(40), pattern(100)].concat());
    assert_eq!(rig.model.ier(), 0);
}

#[test]
fn a_dropped_half_takes_its_interrupts_with_it() {
    for tx_first in [false, true] {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.open(FAST);
        let events = [
            Event::RxData,
            Event::TxEmpty,
            Event::LineStatus,
            Event::ModemStatus,
        ];
        events.into_iter().for_each(|event| uart.listen(event));
        let (tx, rx) = uart.split();
        let (mut tx, mut rx) = (Some(tx), Some(rx));
        if tx_first {
            tx = None
        } else {
            rx = None
        }
        assert_eq!(rig.model.ier(), if tx_first { 0b1101 } else { 0b1010 });
        drop((tx, rx));
        assert_eq!(rig.model.ier(), 0);
    }
}

#[test]
fn a_port_on_the_crystal_stays_able_to_print_after_it_is_dropped() {
    without_dma(FAST, 8, |rig, uart| {
        drop(uart);
        assert_eq!(
            (rig.model.baud_rate(), rig.model.ier()),
            (f64::from(BAUD), 0)
        );
    });
}

#[test]
fn bytes_of_a_stuck_port_still_leave_after_it_is_dropped() {
    let config = rk3128_hal::uart::Config::new().with_baudrate(921_600);
    let mut rig = Rig::<Uart1>::new(Start::BootLoader);
    let mut uart = rig.buffered(config.with_flow_control(FlowControl::Cts), 100);
    rig.far.follow_port().set_modem_line(ModemLine::Cts, false);
    uart.write_all(&pattern(100)).unwrap();
    let uart = uart.into_blocking().unwrap_err();
    drop(uart);
    rig.far.set_modem_line(ModemLine::Cts, true);
    rig.work(us(2_000));
    assert_eq!(rig.heard(), pattern(100));
}

#[test]
fn a_freed_port_gives_back_its_pins_and_opens_again() {
    let mut rig = Rig::<Uart1>::from_reset();
    let (uart, wiring) = rig.parts(&[Signal::Rts]);
    let (tx, rx) = Uart::new(uart, wiring, &mut rig.clocks, FAST)
        .unwrap()
        .split();
    assert_eq!(format!("{tx:?} {rx:?}"), "UartTx(UART1) UartRx(UART1)");
    let (uart, mut wiring) = Uart::join(tx, rx).free();
    assert!(wiring.take(Signal::Rts).is_none());
    assert_eq!(
        wiring.take(Signal::Cts).unwrap().id().to_string(),
        "GPIO1_B0"
    );
    let tx_pin = Gpio1B1::try_from(wiring.take(Signal::Tx).unwrap()).unwrap();
    assert!(wiring.take(Signal::Tx).is_none());

    let mut tx = UartTx::new(uart, Wiring::tx_only(tx_pin), &mut rig.clocks, FAST_EVEN).unwrap();
    tx.apply_config(&mut rig.clocks, FAST).unwrap();
    tx.write_all(b"again").unwrap();
    let (_, mut wiring) = tx.free().unwrap();
    assert_eq!(rig.heard(), b"again");
    assert!(wiring.take(Signal::Rx).is_none());
}

#[test]
fn a_one_way_port_needs_its_data_pin() {
    let Board {
        chip,
        mut clocks,
        uarts,
        pins,
        attachment: _attached,
    } = Board::new(Start::Reset);
    let failure =
        UartTx::new(uarts.1, Wiring::rx_only(pins.gpio1_b2), &mut clocks, FAST).unwrap_err();
    assert_eq!(failure.to_string(), "the wiring has no TX pin");
    let mut rx = UartRx::new(failure.uart, failure.wiring, &mut clocks, FAST).unwrap();
    chip.far_end(rk3128_sim::Port::Uart1)
        .set_line(LINE)
        .send(b"R");
    assert_eq!(rx.read(&mut [0; 4]), Ok(1));

    let failure =
        UartRx::new(uarts.2, Wiring::tx_only(pins.gpio1_c2), &mut clocks, FAST).unwrap_err();
    assert_eq!(failure.to_string(), "the wiring has no RX pin");
}

#[test]
fn one_half_cannot_change_or_free_the_port_under_the_other() {
    let mut rig = Rig::<Uart1>::from_reset();
    let (mut tx, rx) = rig.open(FAST).split();
    assert_eq!(
        tx.apply_config(&mut rig.clocks, FAST_EVEN),
        Err(ConfigError::OtherHalfInUse)
    );
    let mut rx = rx.free().map(|_| ()).unwrap_err();
    drop(tx);
    assert_eq!(rx.apply_config(&mut rig.clocks, FAST_EVEN), Ok(()));
    assert!(rx.free().is_ok());
}

#[test]
fn changing_modes_keeps_the_stream_and_returns_the_buffers() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    rig.far.send(b"a").send_break(us(20)).send(b"b");
    rig.work_until_quiet();
    assert_eq!(uart.read(&mut [0; 8]), Ok(1));

    let binding = uart.bind(rig.gic()).unwrap();
    let (tx, rx) = (Box::leak(Box::new([0; 50])), Box::leak(Box::new([0; 3])));
    let mut uart = uart.into_buffered(binding, tx, rx);
    assert!(uart.read_ready());
    rig.far.send(b"cd").send_break(us(20)).send(b"ef");
    rig.work_until_quiet();
    uart.apply_config(&mut rig.clocks, FAST).unwrap();
    uart.write_all(&pattern(80)).unwrap();

    let (mut uart, tx, rx) = uart.into_blocking().unwrap();
    assert_eq!((rig.heard(), rig.model.ier()), (pattern(80), 0));
    assert_eq!(
        (format!("{tx:?}"), rx.into_inner().len()),
        ("Buffer(50 bytes)".into(), 3)
    );
    let gap = || vec![Err(Error::Break)];
    assert_eq!(
        uart.take_stream(8),
        [gap(), good(b"bcd"), gap(), good(b"ef")].concat()
    );
    assert!(Buffer::new(&mut []).is_none());
}

#[test]
fn one_half_can_poll_while_the_other_uses_interrupts() {
    let mut rig = Rig::<Uart1>::from_reset();
    let (mut tx, rx) = rig.open(FAST).split();
    let binding = rx.bind(rig.gic()).unwrap();
    let mut rx = rx.into_buffered(binding, buffer(128));
    rig.far.send(&pattern(100));
    tx.write_all(&pattern(140)).unwrap();
    tx.flush().unwrap();
    let mut buffer = [0; 128];
    assert_eq!(rx.read(&mut buffer), Ok(100));
    assert_eq!(
        (buffer[..100].to_vec(), rig.heard()),
        (pattern(100), pattern(140))
    );
}

#[test]
fn a_reset_discards_all_bytes_and_keeps_the_settings() {
    in_every_way(FAST_EVEN, 64, |rig, mut uart| {
        rig.far.set_line(LINE_EVEN).send(b"unread");
        rig.work_until_quiet();
        uart.halt_tx(true);
        uart.try_write(&pattern(60));
        uart.reset().unwrap();
        rig.far.send(b"in");
        uart.write_all(b"out").unwrap();
        uart.flush().unwrap();
        rig.work_until_quiet();
        assert_eq!(
            (rig.heard(), uart.take_stream(8)),
            (b"out".to_vec(), good(b"in"))
        );
    });
}

#[test]
fn ports_know_their_interrupts_and_fifos() {
    let facts = Port::ALL.map(|port| (port.to_string(), port.interrupt(), port.fifo_depth()));
    let expected = [
        ("UART0", Interrupt::UART0, 64),
        ("UART1", Interrupt::UART1, 32),
        ("UART2", Interrupt::UART2, 32),
    ];
    assert_eq!(
        facts,
        expected.map(|(name, interrupt, depth)| (name.to_string(), interrupt, depth))
    );
}

#[test]
fn a_stuck_blocking_port_is_left_with_its_interrupts_off() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    uart.halt_tx(true);
    uart.write_all(b"stuck").unwrap();
    drop(uart);
    assert_eq!((rig.model.ier(), rig.model.tx_fifo().len()), (0, 5));
}
