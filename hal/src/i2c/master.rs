//! What the hardware does by itself: a START, up to 32 bytes, or a STOP.
//!
//! A method starts each, and one future waits for its end. A blocking call polls that in place.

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
const LOAD: usize = 32;
/// The most bytes that the hardware writes between an address and a repeated START of its own.
pub(super) const PREFIX: usize = 3;

/// The bytes of one count, as the hardware holds them.
pub(super) struct Load {
    words: [[u8; 4]; LOAD / 4],
    count: usize,
}

impl Load {
    /// Takes as many as fit.
    pub fn of(bytes: impl Iterator<Item = u8>) -> Self {
        let (mut words, mut count) = ([[0; 4]; _], 0);
        for (place, byte) in words.as_flattened_mut().iter_mut().zip(bytes) {
            (*place, count) = (byte, count + 1);
        }
        Self { words, count }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.words.as_flattened()[..self.count]
    }
}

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
    pub fn address(&mut self, address: &Load) {
        self.start(Mode::Transmit, false);
        self.send(address, self.timing.start(), Error::AddressNack);
    }

    pub fn write(&mut self, load: &Load) {
        self.send(load, Duration::ZERO, Error::DataNack);
    }

    /// Sends a START, the address and `prefix`, a repeated START and the address, and receives.
    /// Without a prefix only the second address goes out.
    ///
    /// `left` is how many bytes the message still needs, of which this gets up to a [`LOAD`].
    pub fn begin_read(&mut self, address: u8, prefix: &Load, on_nack: Error, left: usize) {
        let (registers, timing, length) = (self.port.registers(), self.timing, prefix.count);
        let mut lead = timing.start() + timing.bytes(1);
        if length > 0 {
            lead = lead * 2 + timing.low + timing.bytes(length);
        }
        let first = address | u8::from(length == 0);
        registers
            .mrxaddr()
            .write(|w| w.saddr().set(first.into()).addlvld().set_bit());
        registers.mrxraddr().write(|w| {
            w.sraddr().set(u32::from_le_bytes(prefix.words[0]));
            w.sraddlvld().bit(length > 0);
            w.sraddmvld().bit(length > 1);
            w.sraddhvld().bit(length > 2)
        });
        self.start(Mode::RegisterRead, left <= LOAD);
        self.receive(left, lead, on_nack);
    }

    pub fn continue_read(&mut self, left: usize) {
        self.control(Mode::Receive, left <= LOAD, false);
        self.receive(left, Duration::ZERO, Error::Nack);
    }

    /// What the last read has got, given the same `left`.
    pub fn received(&self, left: usize) -> Load {
        let (mut words, count) = ([[0; 4]; _], left.min(LOAD));
        let registers = self.port.registers().rxdata_iter();
        for (word, register) in words[..count.div_ceil(4)].iter_mut().zip(registers) {
            *word = register.read().rxdata().bits().to_le_bytes();
        }
        Load { words, count }
    }

    /// Brings the bus from any state to rest.
    pub async fn finish(&mut self) -> Result<(), Error> {
        if self.wait().await == Err(Error::TimedOut) {
            return Err(Error::TimedOut);
        }
        if self.state == State::DeviceSends {
            self.continue_read(1);
            self.wait().await?;
        }
        if self.state == State::Held {
            self.port.forget_events();
            let con = self.port.registers().con();
            con.write(|w| w.i2c_en().set_bit().stop().set_bit());
            let (now, time) = (Instant::now(), self.timing.bit());
            self.expect(State::Stopping, now, Duration::ZERO, time, Error::Nack);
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

    fn send(&mut self, load: &Load, lead: Duration, on_nack: Error) {
        let (registers, count) = (self.port.registers(), load.count);
        let words = load.words[..count.div_ceil(4)].iter();
        for (&word, register) in words.zip(registers.txdata_iter()) {
            register.write(|w| w.txdata().set(u32::from_le_bytes(word)));
        }
        self.port.forget_events();
        registers.mtxcnt().write(|w| w.mtxcnt().set(count as u8));
        let (now, time) = (Instant::now(), lead + self.timing.bytes(count));
        self.expect(State::Held, now, Duration::ZERO, time, on_nack);
    }

    fn receive(&mut self, left: usize, lead: Duration, on_nack: Error) {
        let (count, state) = match left {
            ..=LOAD => (left, State::Held),
            _ => (LOAD, State::DeviceSends),
        };
        self.port.forget_events();
        let mrxcnt = self.port.registers().mrxcnt();
        mrxcnt.write(|w| w.mrxcnt().set(count as u8));
        let (now, time) = (Instant::now(), lead + self.timing.bytes(count));
        self.expect(state, now, lead, time, on_nack);
    }

    /// Notes a command that takes `time`. Its `lead`, if it has one, may end it with a NACK.
    fn expect(
        &mut self,
        state: State,
        now: Instant,
        lead: Duration,
        time: Duration,
        on_nack: Error,
    ) {
        let due = now + time;
        self.state = state;
        self.command = Some(Command {
            look: if lead.is_zero() { due } else { now + lead },
            due,
            deadline: due + time + self.timing.timeout,
            on_nack,
        });
    }

    /// Waits for the end of the command under way, if there is one.
    pub fn wait(&mut self) -> impl Future<Output = Result<(), Error>> {
        poll_fn(|context| self.step(context.waker()))
    }

    fn step(&mut self, waker: &Waker) -> Poll<Result<(), Error>> {
        let Some(command) = &mut self.command else {
            return Poll::Ready(Ok(()));
        };
        // The time comes first, so that a long interrupt cannot cause a false time-out.
        let now = Instant::now();
        let is_late = now >= command.deadline;
        let sleeps = self.is_bound && !cpu::irq_is_masked();
        let looks = is_late || !sleeps && now >= command.look;
        if looks {
            self.port.collect();
        } else if !sleeps {
            waker.wake_by_ref();
            return Poll::Pending;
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
                Err(Error::TimedOut)
            }
            _ if sleeps => {
                alarm::wake_at(command.deadline, waker);
                return Poll::Pending;
            }
            _ => {
                if looks {
                    let pause = (self.timing.high / 2).max((now - command.due) / 16);
                    command.look = command.due.max(now + pause);
                }
                waker.wake_by_ref();
                return Poll::Pending;
            }
        };
        self.command = None;
        Poll::Ready(outcome)
    }
}
