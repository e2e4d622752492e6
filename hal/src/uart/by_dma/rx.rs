//! From the FIFO into a ring of samples, by DMA, and when to wake for them.
//!
//! The channel takes each byte as it comes, with its status and its time. So the core need not be
//! there when something happens. On a quiet line it sleeps until the next byte. During a burst it
//! sleeps on its alarm, for longer as the burst goes on.

use core::cell::UnsafeCell;

use critical_section::Mutex;

use super::data_register;
use super::stream::{Reading, Stream, Timing};
use crate::cpu;
use crate::dma::{self, Channel, Halt, ReceiveRing, RingMemory, Sample};
use crate::time::{self, Instant, TICKS_PER_SECOND};
use crate::uart::hardware::{self, FifoReader, Hardware, PerPort, TIMEOUT_FRAMES, registers};
use crate::uart::step::Step;
use crate::uart::wakers::{self, Half};
use crate::uart::{Error, Port, RxTrigger};

/// The longest sleep during a burst, unless the idle time is longer: 4 ms.
const LONGEST_NAP_TICKS: u64 = TICKS_PER_SECOND as u64 / 250;

/// Time for the channel to take the few bytes above the highest trigger level: 5 µs.
const SETTLE_TICKS: u64 = TICKS_PER_SECOND as u64 / 200_000;

/// The bytes that `fill_buf` lends at once. In the ring they do not lie side by side.
const WINDOW: usize = 64;

/// When the newest byte came.
#[derive(Clone, Copy)]
enum Newest {
    At(Instant),
    /// Working the time out costs a bus access, which a reader who never waits can save.
    Sample(Sample),
}

struct Receiver {
    ring: Option<ReceiveRing>,
    /// The ring's unread samples at the last look.
    unread: usize,
    looked_at: Instant,
    stream: Stream,
    newest: Newest,
    /// When the present burst began, as far as the reader has seen.
    burst_began: Option<Instant>,
    /// The cause of the last fault.
    fault: Option<dma::Error>,
    /// Until when a read may begin by sleeping, because another has only just returned.
    respite: Option<Instant>,
    /// How many bytes of the window are lent.
    lent: usize,
}

impl Receiver {
    const CLOSED: Self = Self {
        ring: None,
        unread: 0,
        looked_at: Instant::ZERO,
        stream: Stream::new(),
        newest: Newest::At(Instant::ZERO),
        burst_began: None,
        fault: None,
        respite: None,
        lent: 0,
    };

    /// If the channel does not start, the next look says so.
    fn restart_channel(&mut self) {
        if let Some(ring) = &mut self.ring {
            let _ = ring.resume();
            self.unread = ring.unread().count();
        }
    }
}

/// A port's hardware and its receiver, with interrupts masked.
struct Engine<'a, 'b> {
    hardware: &'a mut Hardware<'b>,
    receiver: &'a mut Receiver,
}

cpu::chip_static! {
    fn receivers() -> &'static PerPort<Receiver> = [const { Mutex::new(UnsafeCell::new(Receiver::CLOSED)) }; 3];
}

// Apart from the receivers, which the port's other half reaches while a window is lent.
cpu::chip_static! {
    fn windows() -> &'static PerPort<[u8; WINDOW]> = [const { Mutex::new(UnsafeCell::new([0; WINDOW])) }; 3];
}

/// Runs `section` alone with the port, under the rule of [`hardware::lock`].
fn lock<R>(port: Port, section: impl FnOnce(&mut Engine<'_, '_>) -> R) -> R {
    cpu::critical(|token| {
        // SAFETY: the critical section keeps other contexts out, and sections do not nest.
        let receiver = unsafe { &mut *receivers()[port.index()].borrow(token).get() };
        hardware::lock(port, |hardware| section(&mut Engine { hardware, receiver }))
    })
}

impl Engine<'_, '_> {
    fn reader(&self) -> FifoReader {
        hardware::fifo_reader(self.hardware.port)
    }

    /// Looks how far the channel has come, and returns whether there is anything new.
    fn look(&mut self) -> Result<bool, Error> {
        let is_running = self.reader() == FifoReader::Dma;
        let receiver = &mut *self.receiver;
        receiver.looked_at = Instant::now();
        let Some(ring) = receiver.ring.as_mut().filter(|_| is_running) else {
            return Ok(false);
        };
        match ring.look() {
            Ok(unread) => Ok(self.note_unread(unread)),
            Err(fault) => {
                receiver.fault = Some(fault);
                receiver.restart_channel();
                Err(Error::DmaFault)
            }
        }
    }

    fn note_unread(&mut self, unread: usize) -> bool {
        let receiver = &mut *self.receiver;
        let is_new = core::mem::replace(&mut receiver.unread, unread) < unread;
        let newest = receiver
            .ring
            .as_ref()
            .and_then(|ring| ring.unread().next_back());
        if let Some(sample) = newest.filter(|_| is_new) {
            receiver.newest = Newest::Sample(sample);
        }
        is_new
    }

    fn reading(&self, buffer: &mut [u8], burst_gap_ticks: Option<u64>) -> Reading {
        let timing = Timing {
            fifo_depth: self.hardware.depth(),
            frame_ticks: self.hardware.state.setup.exact_frame_ticks(),
            burst_gap_ticks,
        };
        let Receiver { ring, stream, .. } = &*self.receiver;
        match ring {
            Some(ring) => stream.read(ring.unread(), &timing, buffer),
            None => stream.read(core::iter::empty(), &timing, buffer),
        }
    }

    /// As [`reading`](Self::reading), with a look at the channel if nothing is known to be there.
    fn fresh_reading(&mut self, buffer: &mut [u8]) -> Result<Reading, Error> {
        let reading = self.reading(buffer, None);
        if reading.outcome != Ok(0) {
            return Ok(reading);
        }
        self.take(&reading)?;
        let is_new = self.look()?;
        Ok(if is_new {
            self.reading(buffer, None)
        } else {
            self.reading(&mut [], None)
        })
    }

    fn take(&mut self, reading: &Reading) -> Result<usize, Error> {
        let receiver = &mut *self.receiver;
        let count = receiver.stream.take(reading);
        receiver.unread -= count;
        receiver.lent = 0;
        if let Some(ring) = &mut receiver.ring {
            ring.consume(count);
        }
        reading.outcome
    }

    fn newest_arrival(&mut self) -> Instant {
        let receiver = &mut *self.receiver;
        let newest = match (receiver.newest, &receiver.ring) {
            (Newest::At(time), _) => time,
            (Newest::Sample(sample), ring) => {
                let age = ring.as_ref().map_or(0, |ring| ring.age(sample));
                Instant::now().sub_ticks(age.into())
            }
        };
        receiver.newest = Newest::At(newest);
        newest
    }

    /// How many more samples may gather before the reader must take some. The channel stops if
    /// half of the ring is unread, and a sixth is left for the latency of the reader's wake.
    fn headroom(&self) -> usize {
        let capacity = self.receiver.ring.as_ref().map_or(0, ReceiveRing::capacity);
        (capacity / 3).saturating_sub(self.receiver.unread)
    }

    /// How to wait for more input, of which the reader can use `wanted` bytes. The line counts as
    /// quiet from `gap_ticks` after the newest byte.
    fn await_input<T>(&mut self, wanted: usize, gap_ticks: u64) -> Step<T> {
        let (newest, looked_at) = (self.newest_arrival(), self.receiver.looked_at);
        let ends = newest.add_ticks(gap_ticks);
        if looked_at < ends {
            let began = *self.receiver.burst_began.get_or_insert(newest);
            let length = newest.ticks().saturating_sub(began.ticks());
            let worth_a_look = ends.max(looked_at.add_ticks((length / 4).min(LONGEST_NAP_TICKS)));
            let frames = wanted.min(self.headroom()).max(1) as u64;
            let frame = self.hardware.state.setup.exact_frame_ticks();
            let next = worth_a_look.min(looked_at.add_ticks(frames * frame));
            return match next.has_passed() {
                true => Step::Spin,
                false => Step::Until(next),
            };
        }
        self.receiver.burst_began = None;
        if self.reader() == FifoReader::Core {
            // Giving the FIFO back wakes the reader.
            return Step::Sleep;
        }
        let ring = self.receiver.ring.as_mut();
        let will_signal = ring.is_some_and(ReceiveRing::signal_next);
        match self.look() {
            Ok(false) if will_signal => Step::Sleep,
            Ok(_) => Step::Spin,
            Err(error) => Step::Done(Err(error)),
        }
    }

    /// Moves what the core has taken from the FIFO, and what is still in it, into the stream.
    fn collect_backlog(&mut self) {
        self.hardware.set_input_aside();
        let receiver = &mut *self.receiver;
        while let Some(item) = self.hardware.state.backlog.pop() {
            receiver.stream.set_aside(receiver.unread, item);
            receiver.newest = Newest::At(Instant::now());
        }
    }

    /// Stops the channel, so that the core can read the FIFO and its status.
    fn suspend(&mut self) {
        if let (FifoReader::Dma, Some(ring)) = (self.reader(), &mut self.receiver.ring) {
            // From an empty FIFO, a high trigger keeps the port from asking for many frames.
            let status = self.hardware.registers.usr();
            ring.run_until(|| !status.read().receive_fifo_not_empty().bit());
            self.hardware.set_rx_trigger(RxTrigger::AlmostFull);
            time::delay_ticks(SETTLE_TICKS);
            let outcome = ring.stop();
            let unread = ring.unread().count();
            match outcome {
                Ok(Halt::Clean) => {}
                Ok(Halt::InSample) => self.receiver.stream.set_aside(unread, Err(Error::Overrun)),
                Err(fault) => {
                    self.receiver.fault = Some(fault);
                    self.receiver.stream.set_aside(unread, Err(Error::DmaFault));
                }
            }
            self.note_unread(unread);
            hardware::set_fifo_reader(self.hardware.port, FifoReader::Core);
            let trigger = self.hardware.state.setup.line.rx_trigger;
            self.hardware.set_rx_trigger(trigger);
            self.collect_backlog();
        }
    }

    fn prepare_for_channel(&mut self) {
        self.collect_backlog();
        self.hardware.set_rx_trigger(RxTrigger::One);
        self.hardware.registers.sdmam().reset();
        hardware::set_fifo_reader(self.hardware.port, FifoReader::Dma);
    }

    fn resume(&mut self) {
        if self.reader() == FifoReader::Core && self.receiver.ring.is_some() {
            if self.hardware.state.deaf {
                return self.collect_backlog();
            }
            self.prepare_for_channel();
            self.receiver.restart_channel();
        }
    }
}

pub fn open(
    port: Port,
    channel: Channel,
    memory: RingMemory,
) -> Result<(), (dma::Error, Channel, RingMemory)> {
    let on_event: fn() = match port {
        Port::Uart0 => || wakers::wake(Port::Uart0, Half::Rx),
        Port::Uart1 => || wakers::wake(Port::Uart1, Half::Rx),
        Port::Uart2 => || wakers::wake(Port::Uart2, Half::Rx),
    };
    hardware::rx_channel_switch().set(|(port, reader)| give_fifo_to(port, reader));
    let from = data_register(port, port.block().dma_rx(), 1);
    let status = registers(port).lsr().address();
    lock(port, |engine| {
        *engine.receiver = Receiver::CLOSED;
        engine.hardware.unlisten_rx();
        engine.prepare_for_channel();
        // SAFETY: LSR is this port's, and closing the receiver stops the ring.
        let started = unsafe { ReceiveRing::start(channel, memory, from, status, on_event) };
        let outcome = started.map(|ring| engine.receiver.ring = Some(ring));
        if outcome.is_err() {
            hardware::set_fifo_reader(port, FifoReader::Core);
            let trigger = engine.hardware.state.setup.line.rx_trigger;
            engine.hardware.set_rx_trigger(trigger);
            return_to_backlog(engine);
        } else if engine.hardware.state.deaf {
            engine.suspend();
        }
        outcome
    })
}

/// Whatever is unread moves to the backlog, as far as that has room.
pub fn close(port: Port) -> Option<(Channel, RingMemory)> {
    let ring = lock(port, |engine| {
        engine.suspend();
        return_to_backlog(engine);
        engine.receiver.ring.take()
    });
    ring.map(ReceiveRing::free)
}

fn return_to_backlog(engine: &mut Engine<'_, '_>) {
    let mut byte = [0];
    while !engine.hardware.state.backlog.is_full() {
        let reading = engine.reading(&mut byte, None);
        match engine.take(&reading) {
            Ok(0) => break,
            outcome => engine.hardware.state.backlog.push(outcome.map(|_| byte[0])),
        }
    }
}

/// Lends the FIFO to the core, or gives it back to the channel. A port without one is left alone.
pub fn give_fifo_to(port: Port, reader: FifoReader) {
    lock(port, |engine| match reader {
        FifoReader::Core => engine.suspend(),
        FifoReader::Dma => engine.resume(),
    });
    wakers::wake(port, Half::Rx);
}

pub fn read(port: Port, buffer: &mut [u8]) -> Result<usize, Error> {
    lock(port, |engine| {
        let reading = engine.fresh_reading(buffer)?;
        if let Ok(1..) = reading.outcome {
            engine.receiver.respite = engine.hardware.state.setup.end_of_respite();
        }
        engine.take(&reading)
    })
}

/// Whether a read that can sleep is to wait for its next look, rather than begin with one.
pub fn may_nap_first(port: Port) -> bool {
    lock(port, |engine| {
        (engine.receiver.respite.take()).is_some_and(|end| !end.has_passed())
            && engine.receiver.unread == 0
            && engine.reading(&mut [0], None).outcome == Ok(0)
    })
}

pub fn await_input<T>(port: Port) -> Step<T> {
    lock(port, |engine| {
        // A reader who wants no whole burst need not sit out a long idle time.
        let setup = &engine.hardware.state.setup;
        let gap = (TIMEOUT_FRAMES * setup.exact_frame_ticks()).min(setup.burst_gap_ticks());
        engine.await_input(usize::MAX, gap)
    })
}

pub fn has_input(port: Port) -> bool {
    lock(port, |engine| match engine.fresh_reading(&mut [0]) {
        Ok(reading) => reading.outcome != Ok(0),
        Err(fault) => {
            // The read that this promises reports it.
            engine.receiver.stream.set_aside(0, Err(fault));
            true
        }
    })
}

/// The next bytes. They stay valid until the next call of this, or until the port is opened anew.
pub fn peek(port: Port) -> Result<*const [u8], Error> {
    lock(port, |engine| {
        let mut window = [0; WINDOW];
        let reading = engine.fresh_reading(&mut window)?;
        let len = reading.outcome.or_else(|_| engine.take(&reading))?;
        engine.receiver.lent = len;
        let lent = cpu::critical(|token| windows()[port.index()].borrow(token).get());
        // SAFETY: only the port's one reader gets here, and it has given the last window back.
        unsafe { lent.write(window) };
        Ok(core::ptr::slice_from_raw_parts(
            lent.cast_const().cast(),
            len,
        ))
    })
}

pub fn consume(port: Port, count: usize) {
    lock(port, |engine| {
        let (lent, mut passed) = (engine.receiver.lent, [0; WINDOW]);
        let count = count.min(lent);
        let reading = engine.reading(&mut passed[..count], None);
        let _ = engine.take(&reading);
        engine.receiver.lent = lent - count;
        engine.receiver.respite = engine.hardware.state.setup.end_of_respite();
    });
}

/// Nothing leaves the ring until the burst is finished, which makes waiting safe to cancel.
pub fn read_burst(port: Port, buffer: &mut [u8]) -> Step<usize> {
    lock(port, |engine| {
        let gap = engine.hardware.state.setup.burst_gap_ticks();
        let mut reading = engine.reading(buffer, Some(gap));
        if !reading.is_complete {
            match engine.look() {
                Ok(true) => reading = engine.reading(buffer, Some(gap)),
                Ok(false) => {}
                Err(fault) => return Step::Done(Err(fault)),
            }
        }
        let Ok(len) = reading.outcome else {
            return Step::Done(engine.take(&reading));
        };
        if len == 0 {
            let _ = engine.take(&reading);
        } else if len == buffer.len() || engine.headroom() == 0 {
            return Step::Done(engine.take(&reading));
        } else if reading.is_complete
            || engine.newest_arrival().add_ticks(gap) <= engine.receiver.looked_at
        {
            engine.receiver.burst_began = None;
            return Step::Done(engine.take(&reading));
        }
        engine.await_input(buffer.len() - len, gap)
    })
}

/// Throws away all that is unread. The FIFO must be the core's.
pub fn clear(port: Port) {
    lock(port, |engine| {
        let receiver = &mut *engine.receiver;
        if let Some(ring) = &mut receiver.ring {
            ring.consume(receiver.unread);
        }
        (receiver.unread, receiver.lent, receiver.stream) = (0, 0, Stream::new());
    });
}

pub fn fault(port: Port) -> Option<dma::Error> {
    lock(port, |engine| engine.receiver.fault)
}
