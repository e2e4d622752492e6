//! `cargo xtask bench`, after xtask has built the ARM programs.

mod board;
mod buses;
mod code;
mod emulator;
mod modes;
#[path = "../../../firmware/bench/src/protocol.rs"]
mod protocol;
mod report;
mod timed;
mod traffic;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::Parser;
use rk3128_emulator::Program;
use xtask_boot::{linux, u_boot};

use protocol::DRIVERS;
use report::{
    Figure, Target,
    Target::{AtLeast, AtMost},
};

/// Measures the HAL beside uart_16550, dw_apb_uart and Linux, as ARM programs on the model.
///
/// It marks each figure that misses its target, and then fails, unless the figure is a time or the
/// solver's cost on odd PLL rates.
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// Print JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Also time cold builds of the PAC and of rk3399-pac, which takes minutes
    #[arg(long)]
    build_times: bool,
}

fn main() -> Result<ExitCode> {
    let options = Options::parse();
    let mut figures = Figures::default();
    figures.count()?;
    figures.time_emulator()?;
    figures.time_builds(options.build_times)?;
    figures.all.extend(buses::figures(load)?);
    let figures = figures.all;
    if options.json {
        println!("{:#}", report::json(&figures));
    } else {
        print!("{}", report::table(&figures));
    }
    let missed = figures
        .iter()
        .any(|figure| figure.is_binding && !figure.is_met());
    Ok(ExitCode::from(u8::from(missed)))
}

#[derive(Default)]
struct Figures {
    all: Vec<Figure>,
    is_binding: bool,
}

impl Figures {
    fn add(&mut self, key: &'static str, measure: &'static str, target: Target, values: &[f64]) {
        eprintln!("measured {key}");
        self.all.push(Figure {
            key,
            measure,
            target,
            peers: report::UART_PEERS,
            values: values.to_vec(),
            is_binding: self.is_binding,
        });
    }

    fn count(&mut self) -> Result<()> {
        self.is_binding = true;
        let program = &load("bench")?;
        let (mut sending, mut in_use, mut receiving) = (Vec::new(), Vec::new(), Vec::new());
        for driver in DRIVERS {
            let sent = traffic::send(program, driver)?;
            sending.push(sent.accesses_per_byte);
            in_use.push(sent.percent_in_use);
            receiving.push(traffic::receive(program, driver)?);
        }
        self.add(
            "accesses_per_byte_sent",
            "accesses per byte sent, waiting excluded",
            AtMost(1.04),
            &sending,
        );
        self.add(
            "accesses_per_byte_received",
            "accesses per byte received, FIFO half full",
            AtMost(1.15),
            &receiving,
        );
        self.add(
            "line_in_use_percent",
            "line in use while sending at 4 Mbaud, %",
            AtLeast(99.9),
            &in_use,
        );
        self.add(
            "interrupts_per_kib_sent",
            "interrupts per KiB sent, at the best trigger",
            AtMost(40.0),
            &[traffic::interrupts_per_kib_sent(program)?],
        );
        self.add(
            "interrupts_per_kib_received",
            "interrupts per KiB received, at the best trigger",
            AtMost(40.0),
            &[traffic::interrupts_per_kib_received(program)?],
        );
        self.add(
            "bytes_lost",
            "bytes lost in 1 MiB each way at 4 Mbaud, 20 µs interrupt latency",
            AtMost(0.0),
            &[traffic::lost_in_duplex(program, Duration::from_micros(20))?],
        );
        self.count_modes(program)?;
        self.add(
            "baud_error_ppm",
            "largest baud error from 300 to 1,500,000 with GPLL at 594 MHz, ppm",
            AtMost(1.0),
            &[code::baud_error_ppm(program)?],
        );
        self.add(
            "hello_bytes",
            "`hello`: bytes of code and data",
            AtMost(4096.0),
            &[load("hello")?.size() as f64],
        );
        let [by_hand, through_pac] = code::field_write_instructions(program)?;
        self.add(
            "field_write_instructions",
            "instructions to write a field through the PAC (target: by hand)",
            AtMost(by_hand),
            &[through_pac],
        );
        self.add(
            "solver_instructions",
            "the baud solver's worst case with PLLs at whole MHz, ARM instructions",
            AtMost(200_000.0),
            &[code::solver_on_whole_megahertz(program)?],
        );
        self.is_binding = false;
        self.add(
            "solver_instructions_any_pll",
            "the same with PLLs at any rate",
            AtMost(200_000.0),
            &[code::solver_on_any_rates(program)?],
        );
        Ok(())
    }

    fn time_emulator(&mut self) -> Result<()> {
        let command = &timed::build_emulator(root())?;
        self.add(
            "emulator_speed",
            "the emulator on `echo`, times real time",
            AtLeast(1.0),
            &[timed::emulator_speed(command, &elf("echo"))?],
        );
        let [ours, qemu] = emulator::computing(root(), command)?;
        self.add(
            "emulator_times_qemu",
            "the emulator's CPU time for plain computing, times QEMU's",
            AtMost(2.5),
            &[ours / qemu],
        );
        self.add(
            "qemu_seconds",
            "QEMU's CPU time for that, s",
            Target::None,
            &[qemu],
        );
        if let Some(seconds) = emulator::boot(command, u_boot::arguments(), u_boot::PROMPT)? {
            let measure = "CPU time to U-Boot's prompt, s";
            self.add("u_boot_seconds", measure, Target::None, &[seconds]);
        }
        let kernel = linux::Files::get(&linux::Additions::default()).map(linux::Files::arguments);
        if let Some(seconds) = emulator::boot(command, kernel, linux::PROMPT)? {
            let measure = "CPU time to Linux's shell, s";
            self.add("linux_seconds", measure, Target::None, &[seconds]);
        }
        Ok(())
    }

    fn time_builds(&mut self, builds: bool) -> Result<()> {
        if !builds {
            eprintln!("skipped the PAC's cold build; --build-times measures it");
            return Ok(());
        }
        let ours = timed::cold_check(root(), r#"rk3128-pac.path = "../..""#)?;
        let theirs = timed::cold_check(root(), r#"rk3399-pac = "=0.1.4""#)?;
        self.add(
            "pac_check_seconds",
            "cold `cargo check` of the PAC, s",
            AtMost(0.75 * theirs.seconds),
            &[ours.seconds],
        );
        self.add(
            "pac_check_megabytes",
            "its peak memory, MB",
            AtMost(1000.0),
            &[ours.megabytes],
        );
        self.add(
            "rk3399_pac_check_seconds",
            "the same of `rk3399-pac`, s",
            Target::None,
            &[theirs.seconds],
        );
        self.add(
            "rk3399_pac_check_megabytes",
            "its peak memory, MB",
            Target::None,
            &[theirs.megabytes],
        );
        Ok(())
    }
}

fn root() -> &'static Path {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2);
    root.expect("this package lies in xtask/")
}

fn elf(name: &str) -> PathBuf {
    root().join(format!("target/firmware/{name}.elf"))
}

fn load(name: &str) -> Result<Program> {
    let bytes = fs::read(elf(name)).with_context(|| format!("{name} has not been built"))?;
    Ok(Program::parse(&bytes)?)
}
