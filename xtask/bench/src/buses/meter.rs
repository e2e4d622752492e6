//! What one transfer costs the processor, and how busy it keeps its bus.

use anyhow::{Result, ensure};
use rk3128_sim::{Chip, Level, Pin, Probe};

#[derive(Clone, Copy)]
pub struct Usage {
    pub accesses_per_byte: f64,
    pub percent_clocking: f64,
}

impl Usage {
    /// The worse of each figure.
    pub fn worse(self, other: Self) -> Self {
        Self {
            accesses_per_byte: self.accesses_per_byte.max(other.accesses_per_byte),
            percent_clocking: self.percent_clocking.min(other.percent_clocking),
        }
    }
}

pub struct Meter {
    chip: Chip,
    clock: Probe,
}

impl Meter {
    pub fn start(chip: &Chip, clock: Pin) -> Self {
        chip.reset_counts();
        Self {
            chip: chip.clone(),
            clock: chip.probe(clock),
        }
    }

    /// Counts the accesses to `blocks`, for a transfer of `bytes` that takes `clocks` on the bus.
    pub fn finish(self, blocks: &[&str], bytes: usize, clocks: usize) -> Result<Usage> {
        let counts = self.chip.counts();
        let accesses: u64 = blocks.iter().map(|block| counts.accesses(block)).sum();

        let edges = self.clock.edges();
        let rises = edges.iter().filter(|edge| edge.level == Level::High);
        let rises: Vec<f64> = rises.map(|edge| edge.time.as_secs_f64()).collect();
        // A repeated START and a STOP each add a rise.
        ensure!(
            (clocks..=clocks + 2).contains(&rises.len()),
            "the bus had {} clocks, not {clocks}",
            rises.len()
        );
        let mut gaps: Vec<f64> = rises.windows(2).map(|pair| pair[1] - pair[0]).collect();
        gaps.sort_by(f64::total_cmp);
        // Edges are timed to the nanosecond, so the period is the mean of the gaps without a pause.
        let median = gaps[gaps.len() / 2];
        gaps.retain(|gap| (gap - median).abs() < 1.5e-9);
        let period = gaps.iter().sum::<f64>() / gaps.len() as f64;
        let span = rises[rises.len() - 1] - rises[0] + period;
        Ok(Usage {
            accesses_per_byte: accesses as f64 / bytes as f64,
            percent_clocking: 100.0 * clocks as f64 * period / span,
        })
    }
}
