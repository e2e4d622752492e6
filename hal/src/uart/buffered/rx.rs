//! From the FIFO into the RX ring, with the places where the line paused.

use super::inbox::Inbox;
use super::ring::Buffer;
use super::{Engine, lock};
use crate::time::Instant;
use crate::time::alarm::{self, Client};
use crate::uart::hardware::{Age, Backlog, Hardware};
use crate::uart::wakers::{self, Half};
use crate::uart::{Error, Event, Port};

pub(super) struct Receiver {
    inbox: Option<Inbox>,
    /// The time that the port's alarm is set for.
    alarm: Option<Instant>,
    /// The size of the buffer that waits for a whole burst, if that is what the reader last did.
    burst_capacity: Option<usize>,
    /// Until when a read may begin by sleeping, because another has only just returned.
    respite: Option<Instant>,
    /// The level of the FIFO at which the handler is called.
    trigger_level: usize,
}

impl Receiver {
    pub const CLOSED: Self = Self {
        inbox: None,
        alarm: None,
        burst_capacity: None,
        respite: None,
        trigger_level: 0,
    };
}

/// What `read_until_idle` can do at this moment.
pub enum Burst {
    Finished(Result<usize, Error>),
    /// An interrupt will tell when there is more to know.
    Awaited,
    /// Only the counter can tell, and its interrupt is not the HAL's.
    Timed,
}

/// Runs `section` on behalf of someone other than the reader, and wakes the reader if need be.
fn for_reader(port: Port, section: impl FnOnce(&mut Engine<'_, '_>)) {
    let is_worth_waking = lock(port, |engine| {
        section(engine);
        engine.update_alarm();
        engine.is_worth_waking()
    });
    if is_worth_waking {
        wakers::wake(port, Half::Rx);
    }
}

fn on_alarm(port: Port) {
    for_reader(port, |engine| {
        engine.queues.rx.alarm = None;
        engine.look_for_pause(engine.age_at_a_look());
    });
}

/// Ends the burst with what has arrived, and throws away what comes after it.
pub fn deafen(port: Port) {
    for_reader(port, |engine| {
        engine.hardware.deafen();
        if engine.queues.rx.inbox.is_some() {
            engine.receive(Age::Fresh);
            engine.hardware.state.silence.ends = Some(Instant::ZERO);
            engine.look_for_pause(Age::Fresh);
        }
    });
}

impl Engine<'_, '_> {
    pub fn open_rx(&mut self, buffer: Buffer) {
        self.queues.rx.inbox = Some(Inbox::new(buffer));
        self.resume_rx();
    }

    /// Begins to listen on a port that has just been programmed. Input that was set aside raises
    /// no interrupt, so it is fetched here.
    pub fn resume_rx(&mut self) {
        if self.queues.rx.inbox.is_some() {
            let setup = self.hardware.state.setup;
            let trigger = setup.handlers_rx_trigger();
            if trigger != setup.line.rx_trigger {
                self.hardware.set_rx_trigger(trigger);
            }
            self.queues.rx.trigger_level = trigger.level(self.hardware.port.fifo_depth());
            self.receive(Age::Unknown);
            self.update_alarm();
        }
    }

    /// Whatever the ring still holds moves to the front of the backlog.
    pub fn close_rx(&mut self) -> Option<Buffer> {
        self.hardware.listen(Event::RxData, false);
        let inbox = self.queues.rx.inbox.take()?;
        self.update_alarm();
        let trigger = self.hardware.state.setup.line.rx_trigger;
        self.hardware.set_rx_trigger(trigger);
        let backlog = &mut self.hardware.state.backlog;
        let mut newer = core::mem::replace(backlog, Backlog::new());
        let buffer = inbox.close(|item| backlog.push(item));
        core::iter::from_fn(|| newer.pop()).for_each(|item| backlog.push(item));
        Some(buffer)
    }

    /// The hardware times a pause only while its FIFO holds a byte, so one is left there. With
    /// automatic RTS that byte would hold the far end off, and the alarm does the timing instead.
    pub(super) fn on_rx_trigger(&mut self) {
        let level = self.queues.rx.trigger_level;
        if level <= 1 || self.hardware.state.setup.has_automatic_rts() {
            return self.receive(Age::Fresh);
        }
        self.fill_inbox(Age::Fresh, |hardware, inbox| {
            let has_room = hardware.deliver(inbox, level - 1, Age::Fresh);
            hardware.state.silence.ends = None;
            has_room
        });
    }

    pub(super) fn on_rx_timeout(&mut self) {
        self.hardware.clear_empty_timeout();
        self.fill_inbox(Age::TimedOut, |hardware, inbox| {
            hardware.deliver_timed_out(inbox)
        });
    }

    /// Empties the FIFO, whose newest byte has the given `age`.
    fn receive(&mut self, age: Age) {
        self.fill_inbox(age, |hardware, inbox| {
            hardware.deliver(inbox, usize::MAX, age)
        });
    }

    /// Lets `deliver` move input into the ring, and listens for more if it says that there is room.
    fn fill_inbox(
        &mut self,
        age: Age,
        deliver: impl FnOnce(&mut Hardware<'_>, &mut Inbox) -> bool,
    ) {
        self.look_for_pause(age);
        let inbox = self.queues.rx.inbox.as_mut();
        let has_room = inbox.is_some_and(|inbox| deliver(self.hardware, inbox));
        self.hardware.listen(Event::RxData, has_room);
        if !has_room {
            // The burst goes on in the FIFO.
            self.hardware.state.silence.ends = None;
        } else if age == Age::TimedOut {
            self.look_for_pause(Age::Unknown);
        }
    }

    /// With an interrupt for each byte, one that is still in the FIFO has only just come.
    fn age_at_a_look(&self) -> Age {
        match self.queues.rx.trigger_level {
            1 => Age::Fresh,
            _ => Age::Unknown,
        }
    }

    fn look_for_pause(&mut self, age: Age) {
        if let Some(inbox) = &mut self.queues.rx.inbox
            && !inbox.is_empty()
            && self.hardware.burst_has_ended(age)
        {
            inbox.mark_pause();
        }
    }

    fn has_unread(&self) -> bool {
        let inbox = self.queues.rx.inbox.as_ref();
        inbox.is_some_and(|inbox| !inbox.is_empty())
    }

    /// When the burst in the ring ends. One that has been read needs no end. With an interrupt for
    /// each byte, the next one tells of the pause before it, so only a reader who waits needs this.
    fn awaited_end(&self) -> Option<Instant> {
        let receiver = &self.queues.rx;
        let is_awaited = receiver.burst_capacity.is_some() || receiver.trigger_level > 1;
        let ends = self.hardware.state.silence.ends;
        ends.filter(|_| is_awaited && self.has_unread())
    }

    pub(super) fn update_alarm(&mut self) {
        let wanted = self.awaited_end();
        if wanted == self.queues.rx.alarm {
            return;
        }
        let (client, ring): (_, fn()) = match self.hardware.port {
            Port::Uart0 => (Client::Uart0, || on_alarm(Port::Uart0)),
            Port::Uart1 => (Client::Uart1, || on_alarm(Port::Uart1)),
            Port::Uart2 => (Client::Uart2, || on_alarm(Port::Uart2)),
        };
        if wanted.is_none() {
            alarm::cancel(client);
        }
        self.queues.rx.alarm = wanted.filter(|&time| alarm::set(client, time, ring));
    }

    fn must_poll(&self) -> bool {
        self.awaited_end() != self.queues.rx.alarm
    }

    /// A reader who waits for a whole burst sleeps through its bytes.
    pub(super) fn is_worth_waking(&self) -> bool {
        let Receiver {
            inbox: Some(inbox),
            burst_capacity: Some(capacity),
            ..
        } = &self.queues.rx
        else {
            return true;
        };
        inbox.finished_burst(*capacity).is_some() || self.must_poll()
    }

    /// Takes from the ring, and lets input flow again if a full ring had stopped it.
    fn with_inbox<R>(&mut self, take: impl FnOnce(&mut Inbox) -> R) -> Option<R> {
        self.queues.rx.burst_capacity = None;
        let taken = take(self.queues.rx.inbox.as_mut()?);
        if !self.hardware.is_listening(Event::RxData) {
            self.receive(Age::Fresh);
        }
        self.update_alarm();
        Some(taken)
    }

    /// Fills an empty ring with the bytes that are too few and too new to have raised an interrupt.
    /// A read follows, which sets the alarm if it leaves any.
    pub fn catch_up(&mut self) {
        if !self.has_unread() {
            self.receive(self.age_at_a_look());
        }
    }

    /// [`catch_up`](Self::catch_up) for a call that can sleep.
    pub fn catch_up_before_sleeping(&mut self) {
        if self
            .queues
            .rx
            .respite
            .take()
            .is_none_or(|end| end.has_passed())
        {
            self.catch_up();
        }
    }

    /// Whether a reader who went to sleep is to sleep on, although bytes have come. It wakes at its
    /// trigger level or after a pause, even where the handler takes each byte only to time it.
    pub fn is_gathering(&mut self) -> bool {
        let setup = &self.hardware.state.setup;
        let level = setup.line.rx_trigger.level(self.hardware.port.fifo_depth());
        if level == self.queues.rx.trigger_level || setup.pauses.idle != 0 || !setup.line.fifo {
            return false;
        }
        self.queues.rx.burst_capacity = Some(level);
        self.look_for_pause(Age::Fresh);
        self.update_alarm();
        self.awaited_end().is_some() && !self.is_worth_waking()
    }

    pub fn clear_rx(&mut self) {
        self.with_inbox(Inbox::clear);
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let outcome = self.with_inbox(|inbox| inbox.read(buffer)).unwrap_or(Ok(0));
        if let Ok(1..) = outcome {
            self.queues.rx.respite = self.hardware.state.setup.end_of_respite();
        }
        outcome
    }

    /// It takes nothing out of the FIFO, which would spoil the timing of a pause.
    pub fn has_input(&mut self) -> bool {
        // The answer is a promise that the next read will not wait.
        self.queues.rx.respite = None;
        self.has_unread() || self.hardware.has_input()
    }

    /// The next bytes in the ring. They stay valid until they are consumed or the ring is closed.
    pub fn peek(&mut self) -> Result<*const [u8], Error> {
        self.with_inbox(|inbox| inbox.peek().map(core::ptr::from_ref))
            .unwrap_or(Ok(&[]))
    }

    pub fn consume(&mut self, count: usize) {
        self.with_inbox(|inbox| inbox.consume(count));
        self.queues.rx.respite = self.hardware.state.setup.end_of_respite();
    }

    /// Nothing leaves the ring until the burst is finished, which makes waiting safe to cancel.
    pub fn read_burst(&mut self, buffer: &mut [u8]) -> Burst {
        self.queues.rx.burst_capacity = Some(buffer.len());
        self.look_for_pause(self.age_at_a_look());
        self.update_alarm();
        let Some(inbox) = self.queues.rx.inbox.as_ref().filter(|_| self.has_unread()) else {
            return Burst::Awaited;
        };
        let len = match inbox.finished_burst(buffer.len()) {
            Some(len) => len,
            None if self.must_poll() => return Burst::Timed,
            None if self.awaited_end().is_some() || self.hardware.has_input() => {
                return Burst::Awaited;
            }
            // It ended while the inbox had no place left for its pause.
            None => buffer.len(),
        };
        Burst::Finished(self.read(&mut buffer[..len]))
    }
}
