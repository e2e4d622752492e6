//! Telling where the line paused for long enough to end a burst.
//!
//! A byte has no time stamp. The driver learns when the newest one came from an interrupt, from
//! polling, or from the hardware's time-out, which fires four frames after a byte last entered or
//! left a FIFO that is not empty. From then on the counter times the rest of the pause.

use super::{Hardware, LEVEL_WRAP, Sink};
use crate::pac::uart0::srt::RcvrTrigger;
use crate::time::Instant;
use crate::uart::{Event, RxTrigger};

/// The length of the hardware's time-out.
pub const TIMEOUT_FRAMES: u64 = 4;

/// What is known about the arrival of the newest byte in the FIFO.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Age {
    /// It has just come.
    Fresh,
    /// It came as long ago as the time-out lasts.
    TimedOut,
    /// It came at some time since the last look.
    Unknown,
}

/// The timing of the burst that is being received.
pub struct Silence {
    /// A byte that has not been timed yet came after this.
    watched: Instant,
    /// When bytes last left the FIFO, which restarts the hardware's time-out.
    taken: Instant,
    /// When the burst ends, unless another byte comes first.
    pub ends: Option<Instant>,
}

impl Silence {
    pub const NONE: Self = Self {
        watched: Instant::ZERO,
        taken: Instant::ZERO,
        ends: None,
    };

    pub(super) fn note_empty(&mut self, now: Instant) {
        self.watched = now;
    }
}

impl Hardware<'_> {
    /// Times the burst anew, since bytes whose newest has the given `age` were taken at `now`.
    pub(super) fn note_taken(&mut self, now: Instant, age: Age) {
        let ends = self.end_of_burst(now, age);
        let silence = &mut self.state.silence;
        (silence.taken, silence.ends) = (now, Some(ends));
        if age == Age::Fresh {
            silence.watched = now;
        }
    }

    fn end_of_burst(&self, now: Instant, age: Age) -> Instant {
        let setup = &self.state.setup;
        let (frame, gap) = (setup.exact_frame_ticks(), setup.burst_gap_ticks());
        let timeout = TIMEOUT_FRAMES * frame;
        let Silence { watched, taken, .. } = self.state.silence;
        match age {
            Age::Fresh => now.add_ticks(gap),
            // It has ended already, whatever has come since.
            Age::TimedOut if gap <= timeout => Instant::ZERO,
            // No byte came after the last were taken, and taking them delayed the time-out.
            Age::TimedOut if taken == watched && now < taken.add_ticks(timeout + frame) => {
                taken.add_ticks(gap)
            }
            Age::TimedOut => now.add_ticks(gap - timeout),
            // Taking the bytes has spoilt the hardware's timing. Senders seldom pause inside a
            // burst, so a pause counts from its earliest possible start, once it is sure to be one.
            Age::Unknown => {
                let earliest = watched.max(now.sub_ticks(timeout));
                let is_a_pause = now.add_ticks(gap.min(frame + frame / 4));
                earliest.add_ticks(gap).max(is_a_pause)
            }
        }
    }

    /// Whether the burst ended before the bytes that are in the FIFO now, the newest of which has
    /// the given `age`. Once its time is up, this answers only once.
    pub fn burst_has_ended(&mut self, age: Age) -> bool {
        let Some(ends) = self.state.silence.ends else {
            return false;
        };
        let now = Instant::now();
        if now < ends {
            return false;
        }
        self.state.silence.ends = None;
        let level = if self.state.deaf { 0 } else { self.rx_level() };
        // A look may come late. Bytes that follow each other closely show when the first one came.
        let frames_since_first = (level as u64).saturating_sub(1)
            + match age {
                Age::Fresh => 0,
                Age::Unknown => 1,
                Age::TimedOut => TIMEOUT_FRAMES,
            };
        let frame = self.state.setup.exact_frame_ticks();
        level == 0 || now.sub_ticks(frames_since_first * frame) >= ends
    }

    /// As [`deliver`](Self::deliver), for just the bytes that the time-out speaks of: the next burst
    /// may begin while they are being read.
    pub fn deliver_timed_out(&mut self, sink: &mut impl Sink) -> bool {
        let mut level = self.rx_level();
        loop {
            let has_room = self.deliver(sink, level, Age::TimedOut);
            if !has_room || self.depth() <= LEVEL_WRAP {
                return has_room;
            }
            level = self.rx_level();
            if level < LEVEL_WRAP {
                return true;
            }
            level = LEVEL_WRAP;
        }
    }

    /// For a polling reader who finds bytes waiting: if the hardware can still time them, the
    /// moment by which they count as timed out unless another has come.
    pub fn timeout_is_due_by(&mut self) -> Option<Instant> {
        let (now, setup) = (Instant::now(), self.state.setup);
        let timeout = TIMEOUT_FRAMES * setup.exact_frame_ticks();
        let silence = &self.state.silence;
        let is_spoilt = silence.taken > silence.watched && now < silence.taken.add_ticks(timeout);
        if is_spoilt || !self.has_fifo() || self.state.deaf || !self.state.backlog.is_empty() {
            None
        } else if setup.burst_gap_ticks() < timeout {
            Some(self.end_of_burst(now, Age::Unknown))
        } else {
            Some(now.add_ticks(timeout))
        }
    }

    /// Whether the time-out has fired; `None` if the FIFO is too full to tell.
    ///
    /// Only IIR shows it, and only while it is enabled and the FIFO is below its trigger level.
    pub fn poll_timeout(&mut self) -> Option<bool> {
        let setup = self.state.setup;
        // With the TX interrupt enabled, reading IIR could clear it.
        self.registers.ier().write(|w| {
            w.receive_data_available_int_en().set_bit();
            w.prog_thre_int_en().bit(setup.line.programmable_thre)
        });
        let mut event = self.pending_event();
        if event == Some(Event::RxData) && !setup.has_automatic_rts() {
            self.set_rx_trigger(RxTrigger::AlmostFull);
            event = self.pending_event();
            self.set_rx_trigger(setup.line.rx_trigger);
        }
        self.write_interrupt_enables();
        (event != Some(Event::RxData)).then_some(event == Some(Event::RxTimeout))
    }

    pub fn set_rx_trigger(&mut self, trigger: RxTrigger) {
        let trigger = match trigger {
            RxTrigger::One => RcvrTrigger::OneByte,
            RxTrigger::Quarter => RcvrTrigger::QuarterFull,
            RxTrigger::Half => RcvrTrigger::HalfFull,
            RxTrigger::AlmostFull => RcvrTrigger::TwoLessThanFull,
        };
        self.registers
            .srt()
            .write(|w| w.shadow_rcvr_trigger().variant(trigger));
    }
}
