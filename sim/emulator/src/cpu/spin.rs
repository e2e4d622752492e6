//! Proves that the program is going round in a circle.
//!
//! A loop that repeats with the same registers at every instruction loads and stores the same
//! values on every lap, so only the outside world can end it. That covers `loop {}`, polling a
//! register and waiting for a flag in RAM, and never a loop that counts.

/// r0 to r15.
pub type Snapshot = [u32; 16];

/// Instructions without a sign of progress before the first look.
const PATIENCE: u32 = 500;
/// Looking is slow, so a program that computes is looked at ever more rarely.
const MOST_PATIENCE: u32 = 200_000;
const LONGEST_LAP: usize = 1024;
/// Instructions that must repeat, at least: enough for any 24 MHz timer to have ticked.
const LEAST_PROOF: usize = 24;

pub struct SpinDetector {
    wait: u32,
    patience: u32,
    lap: Vec<Snapshot>,
    /// Instructions that have matched `lap` since it closed.
    repeated: usize,
}

impl SpinDetector {
    pub fn new() -> Self {
        Self {
            wait: PATIENCE,
            patience: PATIENCE,
            lap: Vec::new(),
            repeated: 0,
        }
    }

    /// The program did something, so whatever it was waiting for has come.
    pub fn note_progress(&mut self) {
        self.restart(PATIENCE);
    }

    /// Counts an instruction, and tells whether [`Self::closes_circle`] wants to see it.
    #[inline]
    pub fn is_looking(&mut self) -> bool {
        self.wait = self.wait.saturating_sub(1);
        self.wait == 0
    }

    /// Whether the next snapshot starts a new look.
    pub fn is_fresh(&self) -> bool {
        self.lap.is_empty()
    }

    pub fn closes_circle(&mut self, now: Snapshot) -> bool {
        if self.lap.get(self.repeated % self.lap.len().max(1)) == Some(&now) {
            self.repeated += 1;
            if self.repeated > self.lap.len().max(LEAST_PROOF) {
                self.restart(PATIENCE);
                return true;
            }
        } else if self.repeated == 0 && self.lap.len() < LONGEST_LAP {
            self.lap.push(now);
        } else {
            self.restart((self.patience * 2).min(MOST_PATIENCE));
        }
        false
    }

    fn restart(&mut self, patience: u32) {
        (self.wait, self.patience, self.repeated) = (patience, patience, 0);
        self.lap.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs a loop of three instructions, whose second has `scratch(lap)` in r0.
    fn is_called_a_spin(scratch: impl Fn(u32) -> u32) -> bool {
        let mut detector = SpinDetector::new();
        (0..1_000_000).any(|step| {
            let mut registers = [0; 16];
            registers[15] = step % 3;
            registers[0] = if step % 3 == 1 { scratch(step / 3) } else { 0 };
            detector.is_looking() && detector.closes_circle(registers)
        })
    }

    #[test]
    fn a_loop_that_changes_nothing_is_a_spin() {
        assert!(is_called_a_spin(|_| 7));
    }

    #[test]
    fn a_count_kept_in_memory_is_progress() {
        assert!(!is_called_a_spin(|lap| lap));
    }
}
