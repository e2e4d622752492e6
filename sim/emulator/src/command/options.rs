//! The command line.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Parser;
use rk3128_emulator::{Handover, Policy};
use rk3128_sim::{AnalogInput, DataBits, Line, Parity, Port, Start, StopBits};

/// Runs an ARM program on a model of the RK3128, with a UART on stdin and stdout.
///
/// It ends when the program does, or when input has ended and the program is idle. Ctrl-C quits.
#[derive(Parser)]
#[command(name = "rk3128-emulator", version, args_override_self = true, after_help = STATUSES)]
pub struct Options {
    /// An ELF file built for armv7a-none-eabi, a raw image, or a Linux zImage
    pub program: PathBuf,
    /// Take the program as a raw image, which is loaded and entered at this address
    #[arg(long, value_name = "ADDRESS", value_parser = address)]
    pub load_address: Option<u32>,
    /// Also put a file in memory, as in hello.bin@0x60800000; may be given more than once
    #[arg(long, value_name = "FILE@ADDRESS", value_parser = placed_file)]
    pub load: Vec<(PathBuf, u32)>,
    /// Start the program as a Linux kernel with this device tree, by default after a boot loader
    #[arg(long, value_name = "FILE")]
    pub dtb: Option<PathBuf>,
    /// The kernel's initramfs
    #[arg(long, value_name = "FILE", requires = "dtb")]
    pub initrd: Option<PathBuf>,
    /// The kernel's command line [default: that of the device tree]
    #[arg(
        long,
        value_name = "TEXT",
        requires = "dtb",
        allow_hyphen_values = true
    )]
    pub append: Option<String>,
    /// The UART to connect: 0, 1 or 2
    #[arg(long, value_name = "N", default_value = "2", value_parser = port)]
    pub uart: Port,
    /// Fix the terminal's rate and format, as in 115200 or 9600,7E2 [default: follow the UART to any
    /// standard rate]
    #[arg(long, value_name = "RATE[,FORMAT]", value_parser = line)]
    pub baud: Option<Line>,
    /// Start as U-Boot leaves the chip (PLLs, console, MMU and data cache on), not from reset
    #[arg(long)]
    after_boot_loader: bool,
    /// Like --after-boot-loader, but enter the program in Hyp mode
    #[arg(long)]
    hyp: bool,
    /// Start as Rockchip's own U-Boot leaves the chip: other PLL rates, the counter stopped
    #[arg(long, overrides_with_all = ["after_boot_loader", "hyp", "after_first_stage"])]
    after_rockchip_loader: bool,
    /// Start as Rockchip's first stage leaves the chip for U-Boot: DRAM and the counter running
    #[arg(long, overrides_with_all = ["after_boot_loader", "hyp"])]
    after_first_stage: bool,
    /// Let blocks that the model lacks read as zero and ignore writes, with one warning each
    #[arg(long)]
    pub idle_blocks: bool,
    /// Send each line of piped input after the program has printed this, and end at the last prompt
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    prompt: Option<String>,
    /// Take the program as an operating system, whose aborts are no failure [default with --dtb]
    #[arg(long)]
    os: bool,
    /// Answer PSCI calls through smc, as a trusted OS would
    #[arg(long)]
    pub trusted_os: bool,
    /// Vary the order in which the cores run; a seed always gives the same run
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// Apply a voltage to ADC input 0, 1 or 2, as in 1=1.65; may be given more than once
    #[arg(long, value_name = "INPUT=VOLTS", value_parser = voltage)]
    pub adc: Vec<(AnalogInput, f64)>,
    /// Print every register access on stderr
    #[arg(long)]
    pub trace: bool,
    /// Record the pins of the UARTs, I2C, SPI and PWM in a VCD file
    #[arg(long, value_name = "FILE")]
    pub vcd: Option<PathBuf>,
    /// Fail after this much simulated time, as in 2s, 1.5ms or 300us
    #[arg(long, value_name = "TIME", value_parser = time)]
    pub time_limit: Option<Duration>,
    /// Connect the UART to a new pseudo-terminal, named on stderr, for picocom or pyserial
    #[arg(long)]
    pub pty: bool,
    /// Wait for GDB on this loopback port; 0 picks a free one
    #[arg(long, value_name = "PORT")]
    pub gdb: Option<u16>,
}

const STATUSES: &str = "\
Exit status:
    0  the program ended, or is idle for good
    1  it reported failure
    2  it could not be run
    3  CPU exception or unmapped access
    4  it polls a register that can never change
    5  an operating system reset the chip, or a program did so 17 times
  101  it panicked
  124  the time limit was reached
128+n  signal n ended the run
A status given to C's exit or to semihosting is passed on.";

impl Options {
    pub fn start(&self) -> (Start, Handover) {
        match (self.hyp, self.after_boot_loader) {
            (true, _) => (Start::BootLoader, Handover::Hyp),
            (_, true) => (Start::BootLoader, Handover::BootLoader),
            _ if self.after_rockchip_loader => (Start::RockchipLoader, Handover::RockchipLoader),
            _ if self.after_first_stage => (Start::FirstStage, Handover::FirstStage),
            _ if self.dtb.is_some() => (Start::BootLoader, Handover::BootLoader),
            _ => (Start::Reset, Handover::Reset),
        }
    }

    pub fn policy(&self) -> Policy {
        if self.os || self.dtb.is_some() {
            Policy::OperatingSystem
        } else {
            Policy::BareMetal
        }
    }

    /// The prompt that input waits for. Keys that someone types never wait.
    pub fn prompt(&self) -> Option<&str> {
        let is_piped = !self.pty && !io::stdin().is_terminal();
        let prompt = self.prompt.as_deref();
        prompt.filter(|text| is_piped && !text.is_empty())
    }

    /// The files that are read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        let files = [Some(&self.program), self.dtb.as_ref(), self.initrd.as_ref()];
        let loaded = self.load.iter().map(|(path, _)| path);
        files
            .into_iter()
            .flatten()
            .chain(loaded)
            .map(PathBuf::as_path)
    }
}

fn address(text: &str) -> Result<u32, &'static str> {
    let digits = text.strip_prefix("0x").or(text.strip_prefix("0X"));
    let digits = digits.unwrap_or(text).replace('_', "");
    u32::from_str_radix(&digits, 16).or(Err("an address is 32 bits in hexadecimal: 0x60000000"))
}

fn placed_file(text: &str) -> Result<(PathBuf, u32), &'static str> {
    let parts = text.rsplit_once('@');
    let (path, place) = parts.ok_or("the file needs an address: hello.bin@0x60800000")?;
    Ok((path.into(), address(place)?))
}

fn port(text: &str) -> Result<Port, &'static str> {
    let index = text.parse::<usize>().ok();
    let port = index.and_then(|index| Port::ALL.get(index).copied());
    port.ok_or("the chip has UARTs 0, 1 and 2")
}

fn voltage(text: &str) -> Result<(AnalogInput, f64), &'static str> {
    let (input, volts) = match text.split_once('=') {
        Some(("0", volts)) => (AnalogInput::Adc0, volts),
        Some(("1", volts)) => (AnalogInput::Adc1, volts),
        Some(("2", volts)) => (AnalogInput::Adc2, volts),
        _ => return Err("name input 0, 1 or 2, and its voltage: 1=1.65"),
    };
    let volts = volts
        .parse()
        .ok()
        .filter(|volts| (0.0..=3.3).contains(volts));
    Ok((input, volts.ok_or("a voltage is a number from 0 to 3.3")?))
}

fn line(text: &str) -> Result<Line, &'static str> {
    const FORMAT: &str = "a format is 5 to 8 data bits, N, E or O, and 1, 1.5 or 2 stop bits: 8N1";
    let (rate, format) = text.split_once(',').unwrap_or((text, "8N1"));
    let rate = rate
        .parse()
        .ok()
        .filter(|rate| (1..=100_000_000).contains(rate));
    let rate = rate.ok_or("a rate is a whole number from 1 to 100000000")?;
    let format = format.to_ascii_uppercase();
    let [data, parity, stop @ ..] = format.as_bytes() else {
        return Err(FORMAT);
    };
    let data = match data {
        b'5' => DataBits::Five,
        b'6' => DataBits::Six,
        b'7' => DataBits::Seven,
        b'8' => DataBits::Eight,
        _ => return Err(FORMAT),
    };
    let parity = match parity {
        b'N' => Parity::None,
        b'E' => Parity::Even,
        b'O' => Parity::Odd,
        _ => return Err(FORMAT),
    };
    let stop = match stop {
        b"1" => StopBits::One,
        b"1.5" => StopBits::OneAndAHalf,
        b"2" => StopBits::Two,
        _ => return Err(FORMAT),
    };
    let line = Line::new(rate).with_data_bits(data);
    Ok(line.with_parity(parity).with_stop_bits(stop))
}

fn time(text: &str) -> Result<Duration, &'static str> {
    const TIME: &str = "a time is a positive number and one of s, ms and us; the default is s";
    let number = text.trim_end_matches(char::is_alphabetic);
    let per_second = match &text[number.len()..] {
        "" | "s" => 1.0,
        "ms" => 1e3,
        "us" | "µs" => 1e6,
        _ => return Err(TIME),
    };
    let seconds = number.parse::<f64>().or(Err(TIME))? / per_second;
    let time = Duration::try_from_secs_f64(seconds).ok();
    time.filter(|time| !time.is_zero()).ok_or(TIME)
}
