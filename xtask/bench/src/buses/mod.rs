//! The HAL's bus drivers beside Linux's, on the same model.

mod i2c;
mod job;
mod linux;
mod meter;
mod spi;

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use rk3128_emulator::{Cpu, Ending, Handover, Program, Stop};
use rk3128_sim::{Chip, Start};

use self::job::{Bus, Job};
use self::linux::Linux;
use self::meter::Usage;
use crate::report::{Figure, Target};

/// In the order in which `bench_buses` uses them.
const BUSES: [Bus; 2] = [i2c::BUS, spi::BUS];
/// Between two jobs: an EEPROM's write cycle.
const REST: Duration = Duration::from_millis(5);

/// `load` gives an ARM program by its name.
pub fn figures(load: impl Fn(&str) -> Result<Program>) -> Result<Vec<Figure>> {
    let (ours, linux) = (ours(load("bench_buses")?)?, linux()?);
    let jobs = BUSES.iter().flat_map(|bus| bus.jobs).enumerate();
    let rows = jobs.flat_map(|(at, job)| rows(job, ours[at], linux.as_ref().map(|all| all[at])));
    Ok(rows.collect())
}

/// The worse of the blocking and the async driver, for each job.
fn ours(program: Program) -> Result<Vec<Usage>> {
    let chip = Chip::new(Start::BootLoader);
    let checkpoint = program.function("checkpoint").context("no checkpoint")?;
    let mut cpu = Cpu::new(chip.clone(), program, Handover::BootLoader)?;
    cpu.add_breakpoint(checkpoint.start);
    let mut run_to = |expected: Stop| {
        let stop = cpu.run_until(chip.now() + Duration::from_secs(1));
        ensure!(stop == expected, "bench_buses stopped: {stop:?}");
        Ok(())
    };
    let mut worst = Vec::new();
    for bus in &BUSES {
        (bus.attach_device)(&chip);
        let mut usages = Vec::new();
        for job in bus.jobs.iter().chain(bus.jobs) {
            run_to(Stop::Paused)?;
            usages.push(bus.measure(job, &chip, || run_to(Stop::Paused))?);
            chip.advance(REST);
        }
        let (blocking, asynchronous) = usages.split_at(bus.jobs.len());
        worst.extend(blocking.iter().zip(asynchronous).map(|(a, &b)| a.worse(b)));
    }
    run_to(Stop::Ended(Ending::Success))?;
    Ok(worst)
}

/// `None` on a host that cannot fetch Linux.
fn linux() -> Result<Option<Vec<Usage>>> {
    let modules = BUSES.map(|bus| bus.modules).concat();
    let Some(mut linux) = Linux::boot(&modules, &BUSES.map(|bus| bus.overlay).concat())? else {
        return Ok(None);
    };
    let (chip, mut usages) = (linux.chip.clone(), Vec::new());
    for bus in &BUSES {
        (bus.attach_device)(&chip);
        linux.run(&format!("modprobe -a {}", bus.modules.join(" ")))?;
        for job in bus.jobs {
            usages.push(bus.measure(job, &chip, || linux.run(job.linux).map(drop))?);
        }
    }
    Ok(Some(usages))
}

/// Linux's figures are the targets.
fn rows(job: &Job, ours: Usage, linux: Option<Usage>) -> [Figure; 2] {
    let Job { key, title, .. } = job;
    let row = |name, measure, target: fn(f64) -> Target, ours, linux: Option<f64>| Figure {
        key: format!("{key}_{name}").leak(),
        measure: format!("{title}: {measure}").leak(),
        target: linux.map_or(Target::None, target),
        peers: &["linux"],
        values: [ours].into_iter().chain(linux).collect(),
        is_binding: true,
    };
    [
        row(
            "accesses_per_byte",
            "accesses per byte",
            Target::AtMost,
            ours.accesses_per_byte,
            linux.map(|usage| usage.accesses_per_byte),
        ),
        row(
            "clocking_percent",
            "bus clocking, %",
            Target::AtLeast,
            ours.percent_clocking,
            linux.map(|usage| usage.percent_clocking),
        ),
    ]
}
