//! What the documentation of `embedded-io`, `embedded-io-async` and `embedded-hal-nb` promises.
//!
//! Each trait has one generic check, and each type runs it in each of its modes.

use std::fmt::Debug;
use std::time::Duration;

use embedded_hal_nb::{nb, serial};
use embedded_io::{BufRead, ErrorType, Read, ReadReady, Write, WriteReady};
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{Config, Error, FlowControl, Rs485};
use rk3128_sim::ModemLine;

use crate::modes::block_on;
use crate::rig::*;
use crate::rs485::direction_pin;

type Bench = Rig<Uart1>;

/// So slow that waiting for a frame stands out from any number of register accesses.
const SLOW: Config = FAST
    .with_baudrate(60_000)
    .with_flow_control(FlowControl::Cts);
const FRAME: Duration = us(167);

/// Lets the checks of the blocking traits drive their async twins, whose contracts are the same.
struct Awaited<T>(T);

impl<T: ErrorType> ErrorType for Awaited<T> {
    type Error = T::Error;
}

impl<T: embedded_io_async::Read> Read for Awaited<T> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, T::Error> {
        block_on(self.0.read(buffer))
    }
}

impl<T: embedded_io_async::BufRead> BufRead for Awaited<T> {
    fn fill_buf(&mut self) -> Result<&[u8], T::Error> {
        block_on(self.0.fill_buf())
    }

    fn consume(&mut self, count: usize) {
        self.0.consume(count);
    }
}

impl<T: embedded_io_async::Write> Write for Awaited<T> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, T::Error> {
        block_on(self.0.write(bytes))
    }

    fn flush(&mut self) -> Result<(), T::Error> {
        block_on(self.0.flush())
    }
}

impl<T: ReadReady> ReadReady for Awaited<T> {
    fn read_ready(&mut self) -> Result<bool, T::Error> {
        self.0.read_ready()
    }
}

impl<T: WriteReady> WriteReady for Awaited<T> {
    fn write_ready(&mut self) -> Result<bool, T::Error> {
        self.0.write_ready()
    }
}

#[track_caller]
fn at_once<T, E: Debug>(rig: &Bench, call: impl FnOnce() -> Result<T, E>) -> T {
    let start = rig.chip.now();
    let outcome = call().unwrap();
    assert!(rig.chip.now() - start < FRAME / 10, "the call waited");
    outcome
}

/// Lets one byte arrive, too recently for any time-out.
fn arrive(rig: &Bench, byte: u8) {
    rig.far.send(&[byte]);
    rig.work(FRAME);
}

fn reads<T: Read + ReadReady>(rig: &Bench, port: &mut T) {
    let mut buffer = [0; 8];
    assert_eq!(at_once(rig, || port.read(&mut [])), 0);
    assert!(!at_once(rig, || port.read_ready()));
    for asks_first in [false, true] {
        arrive(rig, b'a');
        assert!(!asks_first || at_once(rig, || port.read_ready()));
        assert_eq!(at_once(rig, || port.read(&mut buffer)), 1);
    }
    // No end of file while nothing has come.
    rig.far.pause(20 * FRAME).send(b"b");
    assert_eq!((port.read(&mut buffer).unwrap(), buffer[0]), (1, b'b'));
    rig.far.send(b"cd").pause(20 * FRAME).send(b"e");
    port.read_exact(&mut buffer[..3]).unwrap();
    assert_eq!(&buffer[..3], b"cde");
    // An error counts as ready too.
    rig.far.send_break(2 * FRAME);
    rig.work(3 * FRAME);
    assert!(port.read_ready().unwrap());
    assert!(at_once(rig, || Ok::<_, ()>(port.read(&mut buffer))).is_err());
}

fn lends<T: BufRead + ReadReady>(rig: &Bench, port: &mut T) {
    for asks_first in [false, true] {
        arrive(rig, b'a');
        assert!(!asks_first || port.read_ready().unwrap());
        assert_eq!(at_once(rig, || port.fill_buf()), b"a");
        port.consume(0);
        assert_eq!(at_once(rig, || port.fill_buf()), b"a");
        port.consume(1);
    }
    rig.far.pause(20 * FRAME).send(b"b");
    assert_eq!(port.fill_buf().unwrap(), b"b");
    assert_eq!(at_once(rig, || port.read(&mut [0; 8])), 1);
}

fn release_cts_later(rig: &Bench) {
    let far = rig.far.clone();
    let release = move |_: &_| _ = far.set_modem_line(ModemLine::Cts, true);
    rig.chip.after(5 * FRAME, release);
}

fn writes<T: Write>(rig: &Bench, port: &mut T) {
    assert_eq!(at_once(rig, || port.write(&[])), 0);
    rig.far.set_modem_line(ModemLine::Cts, false);
    let bytes = pattern(60);
    let mut count = at_once(rig, || port.write(&bytes));
    assert!(count > 0);
    assert_eq!(at_once(rig, || port.write(&[])), 0);
    release_cts_later(rig);
    while count < bytes.len() {
        let more = port.write(&bytes[count..]).unwrap();
        assert!(more > 0, "only an empty slice may give 0");
        count += more;
    }
    port.flush().unwrap();
    assert_eq!(rig.heard(), bytes);
}

fn is_ready_to_write<T: Write + WriteReady>(rig: &Bench, port: &mut T) {
    rig.far.set_modem_line(ModemLine::Cts, false);
    let mut count = 0;
    while at_once(rig, || port.write_ready()) {
        count += at_once(rig, || port.write(&[7; 50]));
    }
    assert!(count >= 32);
    release_cts_later(rig);
    port.flush().unwrap();
    assert_eq!(rig.heard(), vec![7; count]);
}

/// A read of nothing returns at once, even while bytes are being sent.
fn reads_while_sending<T: Read + Write>(rig: &Bench, port: &mut T) {
    port.write_all(b"busy").unwrap();
    assert_eq!(at_once(rig, || port.read(&mut [])), 0);
    port.flush().unwrap();
    assert_eq!(rig.heard(), b"busy");
}

fn reads_words<T: serial::Read<Error = Error>>(rig: &Bench, port: &mut T) {
    let mut read = || at_once(rig, || Ok::<_, ()>(port.read()));
    assert_eq!(read(), Err(nb::Error::WouldBlock));
    arrive(rig, b'a');
    assert_eq!([read(), read()], [Ok(b'a'), Err(nb::Error::WouldBlock)]);
}

/// `WouldBlock` says that trying again can succeed.
fn writes_words<T: serial::Write<Error = Error>>(
    rig: &Bench,
    port: &mut T,
    halt: fn(&mut T, bool),
) {
    for byte in pattern(45) {
        nb::block!(at_once(rig, || Ok::<_, ()>(port.write(byte)))).unwrap();
        rig.work(us(1));
        if byte == 1 {
            assert_eq!(port.flush(), Err(nb::Error::WouldBlock));
        }
        rig.work(FRAME / 2);
    }
    nb::block!(port.flush()).unwrap();
    assert_eq!(rig.heard(), pattern(45));

    halt(port, true);
    let refusal = std::iter::repeat_with(|| port.write(0)).find(Result::is_err);
    let halted = Err(nb::Error::Other(Error::TxHalted));
    assert_eq!((refusal, port.flush()), (Some(halted), halted));
    halt(port, false);
    nb::block!(port.flush()).unwrap();
    rig.heard();
}

/// `$wrap` gives a port the blocking traits.
macro_rules! contracts {
    ($($test:ident: $open:ident($($ring:literal)?), $wrap:path $(, $lends:ident)?;)*) => {$(
        #[test]
        fn $test() {
            for trigger in RX_TRIGGERS {
                let mut rig = Bench::from_reset();
                let mut uart = rig.$open(SLOW.with_rx_trigger(trigger) $(, $ring)?);
                rig.far.follow_port();
                rig.chip.set_bus_cost(us(1) / 4);
                let rig = &rig;
                reads_words(rig, &mut uart);
                writes_words(rig, &mut uart, |uart, halted| uart.halt_tx(halted));
                let whole = &mut $wrap(&mut uart);
                reads(rig, whole);
                $($lends(rig, whole);)?
                writes(rig, whole);
                is_ready_to_write(rig, whole);
                reads_while_sending(rig, whole);

                let mut bus = Rs485::new(uart, direction_pin());
                let on_bus = &mut $wrap(&mut bus);
                reads(rig, on_bus);
                writes(rig, on_bus);
                reads_while_sending(rig, on_bus);

                let (uart, pin) = bus.free();
                let (mut tx, mut rx) = uart.split();
                reads_words(rig, &mut rx);
                writes_words(rig, &mut tx, |tx, halted| tx.halt_tx(halted));
                reads(rig, &mut $wrap(&mut rx));
                $($lends(rig, &mut $wrap(&mut rx));)?
                writes(rig, &mut $wrap(&mut tx));
                is_ready_to_write(rig, &mut $wrap(&mut tx));
                writes(rig, &mut $wrap(Rs485::new(tx, pin)));
            }
        }
    )*};
}

contracts! {
    blocking_ports_keep_every_contract: open(), std::convert::identity;
    buffered_ports_keep_every_contract: buffered(8), std::convert::identity, lends;
    async_ports_keep_every_contract: asynchronous(8), Awaited, lends;
    dma_ports_keep_every_contract: dma(64), std::convert::identity, lends;
    async_dma_ports_keep_every_contract: dma_async(64), Awaited, lends;
}
