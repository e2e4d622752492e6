//! A page written to an EEPROM and 1 KiB read from it, at 400 kHz.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use rk3128_emulator::{Cpu, Ending, Handover, Program, Stop};
use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cTarget};
use rk3128_sim::{Chip, Start};

use super::linux::Linux;
use super::meter::{Comparison, Meter, Usage};

pub const MODULES: &[&str] = &["i2c-rk3x", "i2c-dev"];
pub const OVERLAY: &str = r#"&{/i2c@20072000} { status = "okay"; clock-frequency = <400000>; };"#;

const BUS: I2cBus = I2cBus::I2c0;
const WRITE_CYCLE: Duration = Duration::from_millis(5);

struct Job {
    key: &'static str,
    title: &'static str,
    /// Those of the page, or those read.
    bytes: usize,
    /// The device's and the page's address bytes.
    overhead: usize,
    linux: &'static str,
}

/// In the order in which `bench_i2c` does them.
const JOBS: [Job; 2] = [
    Job {
        key: "i2c_write",
        title: "I2C, 64 bytes written",
        bytes: 64,
        overhead: 3,
        linux: "i2ctransfer -y 0 w66@0x50 0 0 $(seq 0 63) && usleep 5000",
    },
    Job {
        key: "i2c_read",
        title: "I2C, 1 KiB read",
        bytes: 1024,
        overhead: 4,
        linux: "i2ctransfer -y 0 w2@0x50 0 0 r1024 | grep -q '0x3e 0x3f 0xff'",
    },
];

impl Job {
    fn measure(
        &self,
        chip: &Chip,
        blocks: &[&str],
        work: impl FnOnce() -> Result<()>,
    ) -> Result<Usage> {
        let meter = Meter::start(chip, BUS.scl());
        work()?;
        meter.finish(blocks, self.bytes, 9 * (self.bytes + self.overhead))
    }
}

pub fn compare(program: &Program, mut linux: Option<&mut Linux>) -> Result<Vec<Comparison>> {
    if let Some(linux) = &mut linux {
        attach_eeprom(&linux.chip);
        linux.run(&format!("modprobe -a {}", MODULES.join(" ")))?;
    }
    let compare = |(job, ours): (&Job, Usage)| {
        let theirs = linux.as_mut().map(|linux| {
            job.measure(&linux.chip.clone(), &["I2C0"], || {
                linux.run(job.linux).map(drop)
            })
        });
        Ok(Comparison {
            key: job.key,
            job: job.title,
            ours,
            linux: theirs.transpose()?,
        })
    };
    JOBS.iter().zip(ours(program)?).map(compare).collect()
}

/// The worse of the blocking and the async driver, for each job.
fn ours(program: &Program) -> Result<[Usage; 2]> {
    let chip = Chip::new(Start::BootLoader);
    attach_eeprom(&chip);
    let mut cpu = Cpu::new(chip.clone(), program.clone(), Handover::BootLoader)?;
    cpu.add_breakpoint(
        program
            .function("checkpoint")
            .context("no checkpoint")?
            .start,
    );
    let mut run_to = |expected: Stop| {
        let stop = cpu.run_until(chip.now() + Duration::from_secs(1));
        ensure!(stop == expected, "bench_i2c stopped: {stop:?}");
        Ok(())
    };
    let mut usages = Vec::new();
    for job in JOBS.iter().chain(&JOBS) {
        run_to(Stop::Paused)?;
        // The driver reads the lines' levels from the GPIO bank.
        usages.push(job.measure(&chip, &["I2C0", "GPIO0", "GRF"], || run_to(Stop::Paused))?);
        chip.advance(WRITE_CYCLE);
    }
    run_to(Stop::Ended(Ending::Success))?;
    Ok([0, 1].map(|job| usages[job].worse(usages[job + JOBS.len()])))
}

fn attach_eeprom(chip: &Chip) {
    let eeprom = Eeprom::new(EepromKind::C256);
    chip.attach_part(I2cTarget::new(BUS, I2cAddress::SevenBit(0x50), eeprom));
}
