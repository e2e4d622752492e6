//! Turns the RX FIFO and the line status into one stream of bytes and errors, in order.

use heapless::Deque;

use super::status::Lsr;
use super::{Age, FifoReader, Hardware, LEVEL_WRAP, fifo_reader, registers};
use crate::time::Instant;
use crate::uart::{Error, Port};

/// One place in the stream.
pub type Received = Result<u8, Error>;

/// Where the stream goes.
pub trait Sink {
    /// How many more bytes it would take.
    fn room(&self) -> usize;
    /// Takes `item` if it can.
    fn offer(&mut self, item: Received) -> bool;
    /// Takes `count` bytes from `next`, which is at most its room.
    fn fill(&mut self, count: usize, next: impl FnMut() -> u8);
}

/// The part of the stream that has left the FIFO and not yet reached the reader.
pub struct Backlog(Deque<Received, { Self::CAPACITY }>);

impl Backlog {
    /// The deepest FIFO, and some overruns among its bytes.
    const CAPACITY: usize = Port::Uart0.fifo_depth() + 8;

    pub const fn new() -> Self {
        Self(Deque::new())
    }

    /// Appends `item`. Without room, the stream ends in an overrun instead.
    pub fn push(&mut self, item: Received) {
        const OVERRUN: Received = Err(Error::Overrun);
        let last_place = self.0.len() + 1 >= Self::CAPACITY;
        let item = if last_place { OVERRUN } else { item };
        if item != OVERRUN || self.0.back() != Some(&OVERRUN) {
            // A full backlog ends in an overrun, so there is room here.
            let _ = self.0.push_back(item);
        }
    }

    pub fn pop(&mut self) -> Option<Received> {
        self.0.pop_front()
    }

    pub fn is_full(&self) -> bool {
        self.0.is_full()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Hands over what `sink` takes, and returns whether that was all.
    fn hand_over(&mut self, sink: &mut impl Sink) -> bool {
        while self.0.front().is_some_and(|&item| sink.offer(item)) {
            self.0.pop_front();
        }
        self.0.is_empty()
    }
}

/// Where the FIFO's items go. It takes them all.
trait Outlet {
    fn put(&mut self, item: Received);

    /// Takes a run of good bytes, which is the common case and worth a loop of its own.
    fn put_bytes(&mut self, count: usize, mut next: impl FnMut() -> u8) {
        (0..count).for_each(|_| self.put(Ok(next())));
    }
}

impl<F: FnMut(Received)> Outlet for F {
    fn put(&mut self, item: Received) {
        self(item);
    }
}

/// Feeds a sink, and keeps what that refuses.
struct Delivery<'a, S> {
    sink: &'a mut S,
    backlog: &'a mut Backlog,
    count: usize,
}

impl<S: Sink> Outlet for Delivery<'_, S> {
    fn put(&mut self, item: Received) {
        self.count += 1;
        if !(self.backlog.is_empty() && self.sink.offer(item)) {
            self.backlog.push(item);
        }
    }

    /// A fetch begins with an empty backlog, and is limited to the sink's room.
    fn put_bytes(&mut self, count: usize, next: impl FnMut() -> u8) {
        self.count += count;
        self.sink.fill(count, next);
    }
}

/// What LSR has shown about the bytes that are still in the FIFO.
pub struct Marks {
    /// The errors of the next byte.
    head: Lsr,
    /// Bit n: bytes were lost after the one that is n places behind the next.
    gaps: u64,
    /// Without a FIFO: the next byte overwrote another.
    overwritten: bool,
}

impl Marks {
    pub const NONE: Self = Self {
        head: Lsr::CLEAR,
        gaps: 0,
        overwritten: false,
    };

    /// Every reading of LSR comes through here, whoever wanted it, so that no error is swallowed.
    ///
    /// `full` is the level that the FIFO has now if it was full at an overrun; 0 without a FIFO.
    fn read_status(&mut self, port: Port, full: usize) -> Lsr {
        let status = Lsr::read(registers(port));
        if status.overrun() {
            match full.checked_sub(1) {
                // A FIFO keeps its bytes and drops the new one.
                Some(last) => self.gaps |= 1 << last,
                None => {
                    self.overwritten = true;
                    self.head = Lsr::CLEAR;
                }
            }
        }
        if status.data_ready() {
            self.head.add(status);
        }
        status
    }

    /// Takes the next byte out of the hardware; an error takes the place of a bad one.
    fn pop(&mut self, port: Port) -> Received {
        let byte = registers(port).rbr().read().bits() as u8;
        let status = core::mem::replace(&mut self.head, Lsr::CLEAR);
        status.fault().map_or(Ok(byte), Err)
    }

    /// Moves on by one byte, and returns whether bytes were lost after it.
    fn pass(&mut self) -> bool {
        let gap = self.gaps & 1 != 0;
        self.gaps >>= 1;
        gap
    }

    /// Takes up to `limit` bytes out of the FIFO, and returns whether it saw the FIFO's end.
    ///
    /// The level is read before the status, so the status speaks for every byte counted, and a
    /// FIFO without errors costs two accesses more than its bytes.
    fn fetch_from_fifo(&mut self, port: Port, limit: usize, outlet: &mut impl Outlet) -> bool {
        let depth = port.fifo_depth();
        let read_level = || registers(port).rfl().read().bits() as usize;
        let mut level = read_level();
        let status = self.read_status(port, depth);
        if !status.data_ready() {
            return true;
        }
        // Either a first byte has come since, or the level has wrapped. Half of a deep FIFO is the
        // default trigger, so it must not take the slow way, which would also delay the time-out.
        if level == 0
            && depth > LEVEL_WRAP
            && read_level() == 0
            && !registers(port).usr().read().receive_fifo_full().bit()
        {
            level = LEVEL_WRAP;
        }
        // A FIFO that is all but full can overrun between the status and a pop. Looking
        // again right after each pop tells this from a later overrun, whose gap lies further on.
        let crowded = [0, LEVEL_WRAP - 1, depth - 1, depth].contains(&level);
        let has_error = status.error_in_fifo() || self.head.fault().is_some();
        let count = if has_error {
            1
        } else {
            level.min(limit).max(1)
        };
        if !crowded && !has_error && self.gaps == 0 {
            let data = registers(port).rbr();
            self.head = Lsr::CLEAR;
            outlet.put_bytes(count, || data.read().bits() as u8);
        } else {
            for _ in 0..count {
                outlet.put(self.pop(port));
                if self.pass() {
                    outlet.put(Err(Error::Overrun));
                }
                if crowded {
                    self.read_status(port, depth - 1);
                }
            }
        }
        let level_is_exact = depth == LEVEL_WRAP || level >= LEVEL_WRAP;
        level_is_exact && count == level
    }

    /// Takes the byte out of the buffer register, if there is one.
    fn fetch_from_register(&mut self, port: Port, outlet: &mut impl Outlet) {
        if !self.read_status(port, 0).data_ready() {
            return;
        }
        let overwritten = core::mem::take(&mut self.overwritten);
        let item = self.pop(port);
        // If the byte was overwritten after its status was read, nothing is known about the one
        // that was popped, so it counts as lost too.
        let raced = self.read_status(port, 0).overrun();
        self.overwritten = false;
        if overwritten || raced {
            outlet.put(Err(Error::Overrun));
        }
        if !raced {
            outlet.put(item);
        }
    }

    fn fetch(&mut self, port: Port, fifo: bool, limit: usize, outlet: &mut impl Outlet) -> bool {
        if fifo {
            self.fetch_from_fifo(port, limit, outlet)
        } else {
            self.fetch_from_register(port, outlet);
            true
        }
    }
}

/// The caller's slice. It takes bytes up to the first error, and that error only if it is first.
pub struct SliceSink<'a> {
    buffer: &'a mut [u8],
    pub outcome: Result<usize, Error>,
}

impl<'a> SliceSink<'a> {
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            buffer,
            outcome: Ok(0),
        }
    }
}

impl Sink for SliceSink<'_> {
    fn room(&self) -> usize {
        self.outcome.map_or(0, |count| self.buffer.len() - count)
    }

    fn offer(&mut self, item: Received) -> bool {
        let Ok(count) = self.outcome else {
            return false;
        };
        self.outcome = match (item, self.buffer.get_mut(count)) {
            (Ok(byte), Some(place)) => {
                *place = byte;
                Ok(count + 1)
            }
            (Err(error), Some(_)) if count == 0 => Err(error),
            _ => return false,
        };
        true
    }

    fn fill(&mut self, count: usize, mut next: impl FnMut() -> u8) {
        if let Ok(len) = &mut self.outcome
            && let Some(places) = self.buffer.get_mut(*len..*len + count)
        {
            places.iter_mut().for_each(|place| *place = next());
            *len += count;
        }
    }
}

impl Hardware<'_> {
    pub(super) fn line_status(&mut self) -> Lsr {
        if fifo_reader(self.port) == FifoReader::Dma {
            return self.transmitter_status();
        }
        let full = if self.has_fifo() { self.depth() } else { 0 };
        self.state.marks.read_status(self.port, full)
    }

    /// Moves the stream into `sink`, taking at most `quota` bytes from the hardware, whose newest
    /// has the given `age`. Returns false if it stopped because the sink took no more.
    pub fn deliver(&mut self, sink: &mut impl Sink, mut quota: usize, age: Age) -> bool {
        let (now, fifo) = (Instant::now(), self.has_fifo());
        if self.state.deaf {
            self.ignore_input();
        }
        let mut at_end = self.state.deaf;
        let super::State { marks, backlog, .. } = &mut *self.state;
        let mut has_taken = !backlog.is_empty();
        let has_room = loop {
            let is_handed_over = backlog.hand_over(sink);
            if !is_handed_over || at_end || quota == 0 {
                break is_handed_over;
            }
            if sink.room() == 0 {
                break false;
            }
            let limit = quota.min(sink.room());
            let mut delivery = Delivery {
                sink,
                backlog,
                count: 0,
            };
            at_end = marks.fetch(self.port, fifo, limit, &mut delivery);
            has_taken |= delivery.count > 0;
            quota = quota.saturating_sub(delivery.count);
        };
        if has_taken {
            self.note_taken(now, age);
        }
        if at_end {
            self.state.silence.note_empty(now);
        }
        has_room
    }

    /// Reads what has arrived, up to the next error.
    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let mut sink = SliceSink::new(buffer);
        // One FIFO's worth bounds the time with interrupts masked, however fast more arrives.
        self.deliver(&mut sink, self.depth(), Age::Unknown);
        sink.outcome
    }

    /// Whether a read would find a byte or an error. It leaves the hardware's time-out running.
    pub fn has_input(&mut self) -> bool {
        if !self.state.backlog.is_empty() {
            return true;
        }
        let now = Instant::now();
        let has_input = !self.state.deaf && self.line_status().data_ready();
        if !has_input {
            self.state.silence.note_empty(now);
        }
        has_input
    }

    fn empty_fifo(&mut self, mut emit: impl FnMut(&mut Backlog, Received)) {
        let (fifo, depth) = (self.has_fifo(), self.depth());
        let super::State { marks, backlog, .. } = &mut *self.state;
        for _ in 0..=depth {
            if marks.fetch(self.port, fifo, depth, &mut |item| emit(backlog, item)) {
                break;
            }
        }
    }

    /// Empties the FIFO into the backlog, unless input is being thrown away.
    pub fn set_input_aside(&mut self) {
        if self.state.deaf {
            self.ignore_input();
        } else {
            self.empty_fifo(Backlog::push);
        }
    }

    fn ignore_input(&mut self) {
        let mut was_break = self.state.ignored_break;
        self.empty_fifo(|_, item| was_break = item == Err(Error::Break));
        self.state.ignored_break = was_break;
    }

    /// Keeps what has arrived, and throws away all that comes until [`hear`](Self::hear).
    pub fn deafen(&mut self) {
        self.set_input_aside();
        (self.state.deaf, self.state.ignored_break) = (true, false);
    }

    /// Whether a frame that is to be thrown away is still on its way in. The transmitter must be
    /// idle. A line that stays low after a break keeps the UART busy too, and brings nothing more.
    pub fn is_ignoring_a_frame(&mut self) -> bool {
        self.state.deaf && {
            self.ignore_input();
            !self.state.ignored_break && self.registers.usr().read().uart_busy().bit()
        }
    }

    pub fn hear(&mut self) {
        if core::mem::take(&mut self.state.deaf) {
            self.drop_fifo_input();
        }
    }

    /// Throws away what the FIFO holds.
    pub fn drop_fifo_input(&mut self) {
        self.registers
            .srr()
            .write(|w| w.rcvr_fifo_reset().set_bit());
        if !self.has_fifo() {
            // The reset is not promised to reach the buffer register. Linux reads it too.
            self.registers.rbr().read();
        }
        self.state.marks = Marks::NONE;
        // Flags may outlive the bytes they speak of. This reading is for those alone.
        let status = Lsr::read(self.registers);
        if status.data_ready() {
            self.state.marks.head = status;
        }
    }

    /// The bytes in the RX FIFO.
    pub fn rx_level(&mut self) -> usize {
        if !self.has_fifo() {
            return self.line_status().data_ready().into();
        }
        // The level only rises, so a FIFO that held something before it read 0 has wrapped.
        let status = self.registers.usr().read();
        match self.registers.rfl().read().bits() as usize {
            _ if status.receive_fifo_full().bit() => self.depth(),
            0 if status.receive_fifo_not_empty().bit() => LEVEL_WRAP,
            level => level,
        }
    }
}
