//! Filling the TX FIFO, and waiting for it to empty.

use super::{Hardware, LEVEL_WRAP, lock, note_cores_output};
use crate::time::{Instant, Stopwatch, TICKS_PER_SECOND};
use crate::uart::Port;

/// How long a transmitter may make no progress before it counts as stuck. A boot loader's rate
/// cannot be read while it sends, so this covers a frame at 50 baud.
const PATIENCE_TICKS: u32 = TICKS_PER_SECOND / 4;

/// How far the transmitter is from idle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TxProgress {
    /// The last stop bit has left.
    Idle,
    /// Bytes are left, and no interrupt will tell when they have gone.
    Finishing,
    /// Bytes are left, and the TX interrupt will come before they have gone.
    Sending,
}

impl Hardware<'_> {
    /// Puts as many of `bytes` into the FIFO as fit, and returns how many.
    pub fn write(&mut self, bytes: &[u8]) -> usize {
        let mut count = 0;
        while let Some(rest @ [_, ..]) = bytes.get(count..) {
            let (room, exact) = self.room();
            count += self.push(rest, room);
            if exact {
                break;
            }
        }
        count
    }

    /// As [`write`](Self::write), but a whole FIFO's worth waits for an empty FIFO, so that one
    /// status read serves it. The shift register keeps the line busy meanwhile.
    pub fn write_burst(&mut self, bytes: &[u8]) -> usize {
        if bytes.len() < self.depth() || !self.has_fifo() {
            self.write(bytes)
        } else if self.registers.usr().read().trans_fifo_empty().bit() {
            self.push(bytes, self.depth())
        } else {
            0
        }
    }

    pub fn has_room(&mut self) -> bool {
        self.room().0 > 0
    }

    /// Places that are surely free, and whether they are all there are.
    pub fn room(&mut self) -> (usize, bool) {
        if !self.has_fifo() {
            return (self.line_status().holding_empty().into(), true);
        }
        let status = self.registers.usr().read();
        if status.trans_fifo_empty().bit() {
            (self.depth(), true)
        } else if status.trans_fifo_not_full().bit() {
            // Not full, so there is room up to the next multiple of the wrap at least.
            let level = self.registers.tfl().read().bits() as usize;
            (LEVEL_WRAP - level % LEVEL_WRAP, self.depth() == LEVEL_WRAP)
        } else {
            (0, true)
        }
    }

    fn push(&mut self, bytes: &[u8], room: usize) -> usize {
        note_cores_output(self.port);
        for &byte in bytes.iter().take(room) {
            self.registers.thr().write(|w| w.data_output().set(byte));
        }
        bytes.len().min(room)
    }

    pub fn tx_progress(&mut self) -> TxProgress {
        let status = self.line_status();
        if status.transmitter_empty() {
            TxProgress::Idle
        } else if status.holding_empty() || self.state.setup.line.programmable_thre {
            TxProgress::Finishing
        } else {
            TxProgress::Sending
        }
    }

    /// The bytes in the TX FIFO.
    pub fn tx_level(&mut self) -> usize {
        if !self.has_fifo() {
            return (!self.line_status().holding_empty()).into();
        }
        // The level only falls, so a FIFO that holds something after it read 0 has wrapped.
        let level = self.registers.tfl().read().bits() as usize;
        let status = self.registers.usr().read();
        match level {
            _ if status.trans_fifo_not_full().bit_is_clear() => self.depth(),
            0 if status.trans_fifo_empty().bit_is_clear() => LEVEL_WRAP,
            _ => level,
        }
    }

    /// A time at which more than a frame is still to be sent, if there is one. That frame is for
    /// the latency of the interrupt that ends a sleep.
    pub fn busy_until(&mut self) -> Option<Instant> {
        let now = Instant::now();
        let frames = self.tx_level().saturating_sub(1) as u64;
        (frames > 0).then(|| now.add_ticks(frames * self.state.setup.exact_frame_ticks()))
    }

    /// Takes on the settings of [`Line::for_dma`](crate::uart::config::Line::for_dma).
    pub fn prepare_for_dma(&mut self) {
        let line = &mut self.state.setup.line;
        if !line.programmable_thre {
            self.registers
                .stet()
                .write(|w| w.shadow_tx_empty_trigger().half_full());
        }
        *line = line.for_dma();
        self.registers.sdmam().reset();
        self.write_interrupt_enables();
    }

    pub fn reset_tx_fifo(&mut self) {
        self.registers
            .srr()
            .write(|w| w.xmit_fifo_reset().set_bit());
    }

    /// Pulls the line low if the transmitter is idle, and returns whether it was. SBCR is used
    /// since a write to LCR fails while bytes arrive.
    pub fn begin_break(&mut self) -> bool {
        let is_idle = self.line_status().transmitter_empty();
        if is_idle {
            self.state.breaking = true;
            self.registers
                .sbcr()
                .write(|w| w.shadow_break_ctrl().set_bit());
        }
        is_idle
    }

    /// Lets the line rise if it holds a break, and returns how many ticks it must stay high.
    pub fn end_break(&mut self) -> Option<u64> {
        let setup = &self.state.setup;
        self.state.breaking.then(|| {
            self.registers.sbcr().reset();
            // A receiver must see the line high before it looks for the next start bit.
            let mark = setup.pauses.mark_after_break.max(2 * setup.bit_ticks());
            // The rise has yet to cross into the serial clock's domain, in a fraction of a bit.
            mark.saturating_add(setup.bit_ticks() / 4)
        })
    }

    pub fn set_halted(&mut self, halted: bool) {
        self.state.halted = halted && self.has_fifo();
        self.registers.htx().write(|w| w.halt_tx_en().bit(halted));
    }
}

/// The transmitter holds bytes, and sends none.
pub struct Stuck;

/// Waits until the last stop bit has left, for as long as bytes keep leaving.
///
/// `refill` feeds the FIFO from a ring buffer, and returns how many bytes that still holds.
pub fn drain(port: Port, mut refill: impl FnMut() -> usize) -> Result<(), Stuck> {
    let mut last_seen = None;
    let mut since_progress = Stopwatch::start();
    loop {
        // Taken first, so that a long interrupt after the status is not mistaken for a stall.
        let waited = since_progress.ticks();
        let queued = refill();
        let (idle, level, frame_ticks) = lock(port, |hardware| {
            let idle = hardware.line_status().transmitter_empty();
            let level = hardware.registers.tfl().read().bits();
            (idle, level, hardware.state.setup.frame_ticks())
        });
        if idle && queued == 0 {
            return Ok(());
        }
        if last_seen.replace((queued, level)) != Some((queued, level)) {
            since_progress = Stopwatch::start();
        } else if waited > PATIENCE_TICKS + 2 * frame_ticks as u32 {
            return Err(Stuck);
        }
    }
}
