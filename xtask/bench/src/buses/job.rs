//! A bus, and the transfers that the HAL and Linux both make on it.

use anyhow::Result;
use rk3128_sim::{Chip, Pin};

use super::meter::{Meter, Usage};

pub struct Bus {
    /// What Linux needs to drive it.
    pub modules: &'static [&'static str],
    pub overlay: &'static str,
    pub attach_device: fn(&Chip),
    pub clock: fn() -> Pin,
    /// Those whose accesses count.
    pub blocks: &'static [&'static str],
    /// In the order in which `bench_buses` does them.
    pub jobs: &'static [Job],
}

pub struct Job {
    pub key: &'static str,
    pub title: &'static str,
    /// Without commands and addresses.
    pub bytes: usize,
    /// With them.
    pub clocks: usize,
    /// For the shell. It fails if the data is wrong.
    pub linux: &'static str,
}

impl Bus {
    pub fn measure(
        &self,
        job: &Job,
        chip: &Chip,
        work: impl FnOnce() -> Result<()>,
    ) -> Result<Usage> {
        let meter = Meter::start(chip, (self.clock)());
        work()?;
        meter.finish(self.blocks, job.bytes, job.clocks)
    }
}
