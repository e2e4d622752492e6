//! The signs that tell a driver that waits from one that hangs.

use crate::register::RegisterId;
use crate::time::{NEVER, Picos};

const RECENT_READS: usize = 16;

pub(crate) struct Activity {
    /// Accesses in a row during which nothing happened.
    pub idle_accesses: u64,
    /// Accesses under traffic that never ends.
    pub endless_accesses: u64,
    /// Interrupts in a row that brought no progress.
    pub interrupts: u32,
    /// When the driver first read the counter in its present wait.
    pub wait_start: Picos,
    /// All the reads that have changed a device.
    pub changing_reads: u64,
    recent_reads: [RegisterId; RECENT_READS],
    reads: usize,
}

impl Activity {
    pub fn new() -> Self {
        Self {
            idle_accesses: 0,
            endless_accesses: 0,
            interrupts: 0,
            wait_start: NEVER,
            changing_reads: 0,
            recent_reads: [RegisterId { slot: 0, index: 0 }; RECENT_READS],
            reads: 0,
        }
    }

    /// Something happened that may lead to what the driver waits for.
    pub fn stir(&mut self) {
        self.idle_accesses = 0;
    }

    /// A byte moved, a pin or a clock changed, or the test stepped in.
    pub fn progress(&mut self) {
        self.stir();
        self.restart_wait();
        self.interrupts = 0;
    }

    pub fn restart_wait(&mut self) {
        self.wait_start = NEVER;
    }

    pub fn note_read(&mut self, register: RegisterId) {
        self.recent_reads[self.reads % RECENT_READS] = register;
        self.reads = self.reads.wrapping_add(1);
    }

    pub fn forget_reads(&mut self) {
        self.reads = 0;
    }

    pub fn recent_reads(&self) -> &[RegisterId] {
        &self.recent_reads[..self.reads.min(RECENT_READS)]
    }
}
