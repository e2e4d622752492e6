//! What the hardware does by itself: a START, up to 32 bytes, or a STOP.
//!
//! Each is a future. A blocking call polls the same future in place.

use core::future::poll_fn;
use core::task::{Poll, Waker};
use core::time::Duration;

use super::Error;
use super::config::Timing;
use super::port::Port;
use crate::cpu;
use crate::pac::i2c0::con::Mode;
use crate::time::{Delay, Instant, alarm};

/// The most bytes that one count moves.
pub(super) const LOAD: usize = 32;
/// The most bytes that the hardware writes between an address and a repeated START of its own.
pub(super) const PREFIX: usize = 3;

/// Where the bus will be once the command under way has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Idle,
    /// The master holds SCL low.
    Held,
    /// It has also acknowledged a byte, so the device is driving the next.
    DeviceSends,
    Stopping,
}

#[derive(Clone, Copy, Debug)]
struct Command {
    /// When to look at the hardware next, if no interrupt will tell.
    look: Instant,
    /// When it ends, unless a device stretches the clock.
    due: Instant,
    deadline: Instant,
    on_nack: Error,
}

#[derive(Debug)]
pub(super) struct Master {
    pub port: Port,
    pub timing: Timing,
    /// Whether the interrupt handler is bound.
    pub is_bound: bool,
    state: State,
    command: Option<Command>,
}

impl Master {
    /// The hardware must have been reset.
    pub fn new(port: Port, timing: Timing) -> Self {
        let mut master = Self {
            port,
            timing,
            is_bound: false,
            state: State::Idle,
            command: None,
        };
        master.set_timing(timing);
        master
    }

    pub fn set_timing(&mut self, timing: Timing) {
        self.timing = timing;
        self.port.registers().clkdiv().write(|w| {
            w.clkdivl().set(timing.low_divider);
            w.clkdivh().set(timing.high_divider)
        });
    }

    pub fn is_idle(&self) -> bool {
        self.state == State::Idle
    }

    /// Sends a START and an address by itself, so that its NACK differs from one of data.
    pub async fn address(&mut self, address: &[u8]) -> Result<(), Error> {
        self.start(Mode::Transmit, false);
        self.send(address, self.timing.start(), Error::AddressNack);
        self.wait().await
    }

    pub async fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.send(bytes, Duration::ZERO, Error::DataNack);
        self.wait().await
    }

    /// Sends a START, the address and `prefix`, a repeated START and the address, and receives.
    /// Without a prefix only the second address goes out.
    pub async fn begin_read(
        &mut self,
        address: u8,
        prefix: &[u8],
        on_nack: Error,
        count: usize,
        is_last: bool,
    ) -> Result<(), Error> {
        let (registers, timing) = (self.port.registers(), self.timing);
        let first = address | u8::from(prefix.is_empty());
        registers
            .mrxaddr()
            .write(|w| w.saddr().set(first.into()).addlvld().set_bit());
        registers.mrxraddr().write(|w| {
            w.sraddr().set(word(prefix));
            w.sraddlvld().bit(!prefix.is_empty());
            w.sraddmvld().bit(prefix.len() > 1);
            w.sraddhvld().bit(prefix.len() > 2)
        });
        self.start(Mode::RegisterRead, is_last);
        let mut lead = timing.start() + timing.bytes(1);
        if !prefix.is_empty() {
            lead = lead * 2 + timing.low + timing.bytes(prefix.len());
        }
        self.receive(count, is_last, lead, on_nack);
        self.wait().await
    }

    pub async fn continue_read(&mut self, count: usize, is_last: bool) -> Result<(), Error> {
        self.control(Mode::Receive, is_last, false);
        self.receive(count, is_last, Duration::ZERO, Error::Nack);
        self.wait().await
    }

    /// The bytes of the last read. Each word is fetched when it is reached.
    pub fn received(&self) -> impl Iterator<Item = u8> {
        let words = self.port.registers().rxdata_iter();
        words.flat_map(|word| word.read().rxdata().bits().to_le_bytes())
    }

    /// Brings the bus from any state to rest.
    pub async fn finish(&mut self) -> Result<(), Error> {
        if self.wait().await == Err(Error::Timeout) {
            return Err(Error::Timeout);
        }
        if self.state == State::DeviceSends {
            self.continue_read(1, true).await?;
        }
        if self.state == State::Held {
            self.port.forget_events();
            let con = self.port.registers().con();
            con.write(|w| w.i2c_en().set_bit().stop().set_bit());
            self.expect(
                State::Stopping,
                Duration::ZERO,
                self.timing.bit(),
                Error::Nack,
            );
            self.wait().await?;
        }
        if self.state == State::Stopping {
            self.turn_off();
            // The bus must stay free for as long as SCL stays low.
            Delay::new().delay(self.timing.low);
        }
        Ok(())
    }

    /// The hardware makes a START only on a bus that it does not hold. Turning it off lets SCL rise
    /// while SDA is high, so devices see a repeated START. Linux and U-Boot do the same.
    fn start(&mut self, mode: Mode, is_last: bool) {
        if self.state != State::Idle {
            Delay::new().delay(self.timing.low);
            self.turn_off();
        }
        self.control(mode, is_last, true);
    }

    fn control(&self, mode: Mode, is_last: bool, starts: bool) {
        self.port.registers().con().write(|w| {
            w.i2c_en().set_bit().i2c_mode().variant(mode);
            w.start().bit(starts).ack().bit(is_last).act2nak().halt()
        });
    }

    fn turn_off(&mut self) {
        self.port.registers().con().reset();
        self.state = State::Idle;
    }

    fn send(&mut self, bytes: &[u8], lead: Duration, on_nack: Error) {
        let registers = self.port.registers();
        for (register, four) in registers.txdata_iter().zip(bytes.chunks(4)) {
            register.write(|w| w.txdata().set(word(four)));
        }
        self.port.forget_events();
        let count = bytes.len() as u8;
        registers.mtxcnt().write(|w| w.mtxcnt().set(count));
        let time = lead + self.timing.bytes(bytes.len());
        self.expect(State::Held, Duration::ZERO, time, on_nack);
    }

    fn receive(&mut self, count: usize, is_last: bool, lead: Duration, on_nack: Error) {
        self.port.forget_events();
        let mrxcnt = self.port.registers().mrxcnt();
        mrxcnt.write(|w| w.mrxcnt().set(count as u8));
        let state = if is_last {
            State::Held
        } else {
            State::DeviceSends
        };
        self.expect(state, lead, lead + self.timing.bytes(count), on_nack);
    }

    /// Notes a command that takes `time`. Its `lead`, if it has one, may end it with a NACK.
    fn expect(&mut self, state: State, lead: Duration, time: Duration, on_nack: Error) {
        let now = Instant::now();
        let due = now + time;
        self.state = state;
        self.command = Some(Command {
            look: if lead.is_zero() { due } else { now + lead },
            due,
            deadline: due + time + self.timing.timeout,
            on_nack,
        });
    }

    async fn wait(&mut self) -> Result<(), Error> {
        poll_fn(|context| self.step(context.waker())).await
    }

    fn step(&mut self, waker: &Waker) -> Poll<Result<(), Error>> {
        let Some(command) = &mut self.command else {
            return Poll::Ready(Ok(()));
        };
        // The time comes first, so that a long interrupt cannot cause a false time-out.
        let now = Instant::now();
        let is_late = now >= command.deadline;
        let sleeps = self.is_bound && !cpu::irq_is_masked();
        if is_late || !sleeps && now >= command.look {
            self.port.collect();
            let pause = (self.timing.high / 2).max((now - command.due) / 16);
            command.look = command.due.max(now + pause);
        }

        let events = self.port.events(sleeps.then_some(waker));
        let outcome = match self.state {
            State::Stopping if events.stop => Ok(()),
            State::Held | State::DeviceSends if events.nack => {
                self.state = State::Held;
                Err(command.on_nack)
            }
            State::Held | State::DeviceSends if events.bytes => Ok(()),
            _ if is_late => {
                self.turn_off();
                // A flag may have come since the last look, and the next command must not find it.
                self.port.collect();
                Err(Error::Timeout)
            }
            _ if sleeps => {
                alarm::wake_at(command.deadline, waker);
                return Poll::Pending;
            }
            _ => {
                waker.wake_by_ref();
                return Poll::Pending;
            }
        };
        self.command = None;
        Poll::Ready(outcome)
    }
}

/// Up to four bytes, the first lowest.
fn word(bytes: &[u8]) -> u32 {
    let bytes = bytes.iter().rev();
    bytes.fold(0, |word, &byte| word << 8 | u32::from(byte))
}
