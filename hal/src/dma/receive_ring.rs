//! A stream of bytes from a peripheral, into a ring that the channel fills without the core.
//!
//! At each request the channel stores one [`Sample`]: the time, the status register and the byte.
//! Nothing stays behind in the peripheral's FIFO, and errors and pauses keep their exact places
//! however late the core looks.

use super::channel::Channel;
use super::controller::{self, Work, lock, soon};
use super::endpoint::Endpoint;
use super::error::Error;
use super::ring_program::Plan;
use super::samples::{PADDING, RingMemory, Sample};
use crate::pac::Timer5;
use crate::pac::dmac::csr::ChannelState;
use crate::time::Instant;
use crate::{bus, cache};

const SAMPLE: usize = size_of::<Sample>();

/// The event by which the reader hands a half back.
#[derive(Debug)]
struct Credit(u8);

impl Drop for Credit {
    fn drop(&mut self) {
        lock(|controller| controller.return_event(self.0));
    }
}

/// Where a channel was when it was stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It had taken nothing from the peripheral that is not in the ring.
    Clean,
    /// It may have taken a byte or its status, and not stored it.
    InSample,
}

/// Receives without pause until it is full. No method waits for data.
#[derive(Debug)]
pub struct ReceiveRing {
    /// Dropped before the channel, which keeps the controller open for it.
    credit: Credit,
    channel: Channel,
    memory: RingMemory,
    from: Endpoint,
    status: u32,
    /// The ring's address on the bus.
    base: u32,
    /// The place of the oldest unread sample.
    start: usize,
    /// The unread samples at the last look.
    len: usize,
}

fn timer() -> Timer5 {
    // SAFETY: only the count is read, which changes nothing.
    unsafe { Timer5::steal() }
}

impl ReceiveRing {
    /// Starts receiving. `from` asks for each single byte, and `status` is the address of another
    /// register of its peripheral. `on_event` is called from the interrupt, outside every lock,
    /// after [`signal_next`](Self::signal_next) and after a fault.
    ///
    /// # Errors
    /// The endpoint is invalid, or the controller has no event left. The parts come back.
    ///
    /// # Safety
    /// The caller owns the register at `status` for as long as the ring runs.
    pub unsafe fn start(
        mut channel: Channel,
        memory: RingMemory,
        from: Endpoint,
        status: u32,
        on_event: fn(),
    ) -> Result<Self, (Error, Channel, RingMemory)> {
        channel.abort();
        let credit = match from
            .check()
            .and_then(|()| lock(|controller| controller.take_event()))
        {
            Ok(event) => Credit(event),
            Err(error) => return Err((error, channel, memory)),
        };
        // SAFETY: no channel uses the memory yet.
        let bytes = unsafe { &*memory.bytes(0, memory.capacity()) };
        cache::clean(bytes);
        let base = cache::bus_address(bytes);
        // The first reading starts the timer, and a loader may have gated its registers.
        let _ = Instant::now();
        bus::open_counter();
        let mut ring = Self {
            credit,
            channel,
            memory,
            from,
            status,
            base,
            start: 0,
            len: 0,
        };
        match ring.resume() {
            Ok(()) => ring.channel.set_listener(Some(on_event)),
            Err(error) => {
                let (channel, memory) = ring.free();
                return Err((error, channel, memory));
            }
        }
        Ok(ring)
    }

    /// Receives again after [`stop`](Self::stop) or a fault. What is unread stays so.
    ///
    /// # Errors
    /// The channel could not be started.
    pub fn resume(&mut self) -> Result<(), Error> {
        if self.channel.outcome().is_none() {
            return Ok(());
        }
        let outcome = self.restart();
        // Where a channel faults before it has begun, DAR means nothing.
        if outcome.is_err() {
            self.take_fault_position();
        }
        outcome
    }

    fn restart(&mut self) -> Result<(), Error> {
        self.take_fault_position();
        self.forget_request()?;
        // The program begins with the first half, so the unread samples move to the ring's end.
        let (capacity, end) = (self.capacity(), self.start + self.len);
        if self.len > 0 {
            // SAFETY: the channel has stopped, and the ring is borrowed mutably.
            unsafe {
                (*self.memory.part(0, capacity)).rotate_left(end % capacity);
                cache::clean(&*self.memory.bytes(0, capacity));
            }
        }
        self.start = (capacity - self.len) % capacity;
        let must_wait = self.len > capacity / 2;
        self.len -= usize::from(must_wait);
        lock(|controller| {
            controller.forget(self.credit.0);
            match self.len {
                0 => controller.send_event(self.credit.0),
                _ => Ok(()),
            }
        })?;
        self.launch(must_wait)
    }

    /// The controller may remember a request whose byte the core has taken since. Serving that could
    /// pop a byte that comes just after its status was read. A true request is made again.
    fn forget_request(&mut self) -> Result<(), Error> {
        let plan = self.plan(false);
        // SAFETY: the program reads the timer, and writes to the padding of a sample.
        unsafe {
            self.channel
                .start(|program, setting| plan.write_idle_service(program, setting))?
        };
        let number = self.channel.number();
        let is_waiting = || {
            lock(|controller| controller.state(number)) == Some(ChannelState::WaitingForPeripheral)
        };
        // A channel passes through that state even if the request is there.
        soon(|| self.channel.is_done() || is_waiting() && is_waiting());
        self.channel.abort();
        self.failure()
    }

    /// Why the channel has stopped, unless the ring stopped it.
    fn failure(&self) -> Result<(), Error> {
        match self.channel.outcome() {
            Some(Err(error)) if error != Error::Aborted => Err(error),
            _ => Ok(()),
        }
    }

    fn plan(&self, must_wait: bool) -> Plan {
        Plan {
            from: self.from,
            status: self.status,
            clock: timer().current_value0().address(),
            base: self.base,
            capacity: self.capacity(),
            credit: self.credit.0,
            must_wait,
        }
    }

    fn launch(&mut self, must_wait: bool) -> Result<(), Error> {
        let plan = self.plan(must_wait);
        let mut valid_from = 0;
        // SAFETY: the program reads three registers, and writes to the free part of the ring's
        // memory, which is not given back before the channel has stopped.
        let address = unsafe {
            self.channel.launch(Work::Stream, |program, setting| {
                valid_from = plan.write(program, setting)
            })?
        };
        let number = self.channel.number();
        let place = || lock(|controller| controller.registers().cpc(number).read().bits());
        let has_begun = soon(|| place() >= address + valid_from);
        self.channel.outcome().transpose()?;
        if !has_begun {
            self.channel.abort();
            return Err(Error::NotResponding);
        }
        Ok(())
    }

    /// How many samples it holds at most. It always has room for half as many.
    pub fn capacity(&self) -> usize {
        self.memory.capacity()
    }

    /// Looks how far the channel has come, and returns the number of unread samples.
    ///
    /// # Errors
    /// The channel has faulted or was stopped, and all that came before has been consumed.
    pub fn look(&mut self) -> Result<usize, Error> {
        let number = self.channel.number();
        let position = lock(|controller| {
            let is_running = controller.slot(number).work == Work::Stream;
            is_running.then(|| controller.registers().dar(number).read().bits())
        });
        if let Some(position) = position {
            self.accept(self.arrived(position));
        }
        if self.len == 0
            && let Some(Err(error)) = self.channel.outcome()
        {
            self.accept_up_to_fault();
            return (self.len > 0).then_some(self.len).ok_or(error);
        }
        Ok(self.len)
    }

    fn take_fault_position(&mut self) -> Option<u32> {
        lock(|controller| controller.slot(self.channel.number()).faulted_at.take())
    }

    fn accept_up_to_fault(&mut self) {
        if let Some(position) = self.take_fault_position() {
            self.accept(self.arrived(position));
        }
    }

    /// The samples that were unread at the last look, from the oldest.
    pub fn unread(&self) -> impl DoubleEndedIterator<Item = Sample> + Clone {
        let [first, second] = self.parts(self.start, self.len).map(|(start, len)| {
            // SAFETY: the channel does not write to unread samples, and `consume` needs `&mut self`.
            unsafe { &*self.memory.part(start, len) }
        });
        first.iter().chain(second).copied()
    }

    /// Drops the oldest `count` unread samples, or all if there are fewer.
    pub fn consume(&mut self, count: usize) {
        let (count, half) = (count.min(self.len), self.capacity() / 2);
        let has_left_half = (self.start & (half - 1)) + count >= half;
        self.start = (self.start + count) & (self.capacity() - 1);
        self.len -= count;
        if has_left_half {
            // A failure ends the channel's work, which the next look reports.
            let _ = lock(|controller| controller.send_event(self.credit.0));
        }
    }

    /// Has `on_event` called once, at the next sample. Look again after this call, as one may have
    /// come just before it. Returns false if there is no interrupt, and the owner must poll.
    pub fn signal_next(&mut self) -> bool {
        let has_interrupts = controller::has_interrupts();
        if has_interrupts {
            lock(|controller| {
                let event = controller.slot(self.channel.number()).event;
                controller.listen(event);
            });
        }
        has_interrupts
    }

    /// The counter's ticks since `sample` came, if they are less than 89 seconds.
    pub fn age(&self, sample: Sample) -> u32 {
        sample.ticks_until(timer().current_value0().read().bits())
    }

    /// Lets the channel work until `is_enough`, or until the ring is full. This waits 10 ms at most.
    pub fn run_until(&self, mut is_enough: impl FnMut() -> bool) {
        use ChannelState::{Faulting, Stopped, WaitingForEvent};
        let state = || lock(|controller| controller.state(self.channel.number()));
        soon(|| is_enough() || matches!(state(), Some(Faulting | Stopped | WaitingForEvent)));
    }

    /// Stops the channel. What it has received stays readable.
    ///
    /// That falls between two samples if the peripheral has stopped asking.
    ///
    /// # Errors
    /// The channel had faulted, so bytes may be missing behind the unread ones.
    pub fn stop(&mut self) -> Result<Halt, Error> {
        let number = self.channel.number();
        let position = lock(|controller| {
            use ChannelState::{WaitingForEvent, WaitingForPeripheral};
            (controller.check(number) == Work::Stream).then(|| {
                soon(|| {
                    matches!(
                        controller.state(number),
                        Some(WaitingForEvent | WaitingForPeripheral)
                    )
                });
                controller.abort(number);
                controller.registers().dar(number).read().bits()
            })
        });
        // After a reset of the controller, DAR has left the ring.
        let span = (self.capacity() * SAMPLE) as u32;
        let mut halt = Halt::Clean;
        if let Some(position) =
            position.filter(|position| position.wrapping_sub(self.base - PADDING as u32) <= span)
        {
            let stored = position as usize % SAMPLE;
            self.accept(self.arrived(position) + usize::from(stored == SAMPLE - PADDING));
            if (1..SAMPLE - PADDING).contains(&stored) {
                halt = Halt::InSample;
            }
        }
        self.accept_up_to_fault();
        self.failure().map(|()| halt)
    }

    /// Stops the channel, and gives the parts back.
    pub fn free(mut self) -> (Channel, RingMemory) {
        self.channel.abort();
        self.channel.set_listener(None);
        (self.channel, self.memory)
    }

    /// The complete samples that are unread when DAR is at `position`.
    fn arrived(&self, position: u32) -> usize {
        let end = position.wrapping_sub(self.base) as usize / SAMPLE;
        end.wrapping_sub(self.start) & (self.capacity() - 1)
    }

    fn accept(&mut self, len: usize) {
        for (start, len) in self.parts(self.start + self.len, len.saturating_sub(self.len)) {
            // SAFETY: these samples are complete, and have not been handed out. The core never
            // writes to the ring, so it has nothing to lose in the lines at either end.
            unsafe { cache::invalidate(self.memory.bytes(start, len)) };
        }
        self.len = self.len.max(len);
    }

    /// Splits a run of samples at the ring's end.
    fn parts(&self, start: usize, len: usize) -> [(usize, usize); 2] {
        let start = start & (self.capacity() - 1);
        let first = len.min(self.capacity() - start);
        [(start, first), (0, len - first)]
    }
}
