//! `i2c scan`, `i2c read`, `i2c write` and `i2c recover`.

use core::fmt::{self, Write};

use embedded_cli::Command;
use heapless::Vec;
use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::{self, AnyPin, PinId};
use rk3128_hal::i2c::{Config, Error, I2c, Instance};
use rk3128_hal::pac;

use crate::memory::Hex;

const MOST_BYTES: usize = 256;

#[derive(Command)]
pub enum Job<'a> {
    /// List the devices that answer
    Scan {
        /// 0 to 3
        bus: u8,
    },
    /// Read from a device
    Read {
        /// 0 to 3
        bus: u8,
        /// The 7-bit address, in hex
        device: Hex,
        /// How many bytes, up to 256
        count: usize,
        /// Bytes to write first, in hex, such as 0140
        register: Option<&'a str>,
    },
    /// Write to a device
    Write {
        /// 0 to 3
        bus: u8,
        /// The 7-bit address, in hex
        device: Hex,
        /// In hex, such as 0140c0ffee
        bytes: &'a str,
    },
    /// Free a bus whose SDA is held low
    Recover {
        /// 0 to 3
        bus: u8,
    },
}

/// A job whose arguments have been checked.
enum Checked {
    Scan,
    Read(u8, Vec<u8, MOST_BYTES>, usize),
    Write(u8, Vec<u8, MOST_BYTES>),
    Recover,
}

/// The master is set up only now, so that until then its registers and pins stay as the boot loader
/// left them.
pub fn serve(out: &mut dyn Write, clocks: &mut Clocks, job: Job) -> fmt::Result {
    let (bus, job) = match check(job) {
        Ok(checked) => checked,
        Err(reason) => return write!(out, "error: {reason}"),
    };
    macro_rules! run_on {
        ($I2c:ident, $Scl:ident, $Sda:ident) => {{
            let scl = gpio::$Scl::try_from(pin(gpio::$Scl::ID)).unwrap();
            let sda = gpio::$Sda::try_from(pin(gpio::$Sda::ID)).unwrap();
            // SAFETY: nothing else in this program uses the masters.
            let master = unsafe { pac::$I2c::steal() };
            match I2c::new(master, scl, sda, clocks, Config::default()) {
                Ok(i2c) => run(out, i2c, job),
                Err(error) => write!(out, "error: {error}"),
            }
        }};
    }
    match bus {
        0 => run_on!(I2c0, Gpio0A0, Gpio0A1),
        1 => run_on!(I2c1, Gpio0A2, Gpio0A3),
        2 => run_on!(I2c2, Gpio2C5, Gpio2C4),
        3 => run_on!(I2c3, Gpio0A6, Gpio0A7),
        _ => write!(out, "error: the buses are 0 to 3, not {bus}"),
    }
}

fn pin(id: PinId) -> AnyPin {
    // SAFETY: only the console's pins have another owner, and no I2C master shares those.
    unsafe { AnyPin::steal(id) }
}

fn check(job: Job) -> Result<(u8, Checked), &'static str> {
    let address = |Hex(device)| match device {
        0..=0x7f => Ok(device as u8),
        _ => Err("a device's address is 0 to 7f: leave the read bit out"),
    };
    Ok(match job {
        Job::Scan { bus } => (bus, Checked::Scan),
        Job::Recover { bus } => (bus, Checked::Recover),
        Job::Write { bus, device, bytes } => (bus, Checked::Write(address(device)?, parse(bytes)?)),
        Job::Read {
            bus,
            device,
            count: count @ 1..=MOST_BYTES,
            register,
        } => {
            let register = register.map_or(Ok(Vec::new()), parse)?;
            (bus, Checked::Read(address(device)?, register, count))
        }
        Job::Read { .. } => return Err("the count is 1 to 256"),
    })
}

fn parse(text: &str) -> Result<Vec<u8, MOST_BYTES>, &'static str> {
    const WRONG: &str = "give each byte as two hex digits, with nothing between them";
    let digits = text.strip_prefix("0x").unwrap_or(text).as_bytes();
    let (pairs @ [_, ..], []) = digits.as_chunks::<2>() else {
        return Err(WRONG);
    };
    let digit = |digit: u8| char::from(digit).to_digit(16).ok_or(WRONG);
    // A line is shorter than `MOST_BYTES`, so they all fit.
    let bytes = pairs.iter();
    bytes
        .map(|&[high, low]| Ok((digit(high)? << 4 | digit(low)?) as u8))
        .collect()
}

fn run(out: &mut dyn Write, mut i2c: I2c<impl Instance>, job: Checked) -> fmt::Result {
    let mut buffer = [0; MOST_BYTES];
    let outcome = match job {
        Checked::Scan => match scan(&mut i2c, &mut buffer) {
            Ok(0) => return write!(out, "no device answers"),
            outcome => outcome,
        },
        Checked::Recover => i2c.recover_bus().map(|()| 0),
        Checked::Write(device, bytes) => i2c.write(device, &bytes).map(|()| 0),
        Checked::Read(device, register, count) => match register[..] {
            [] => i2c.read(device, &mut buffer[..count]),
            _ => i2c.write_read(device, &register, &mut buffer[..count]),
        }
        .map(|()| count),
    };
    match outcome {
        Ok(count) => buffer[..count].chunks(16).try_for_each(|row| {
            for (at, byte) in row.iter().enumerate() {
                write!(out, "{}{byte:02x}", if at == 0 { "" } else { " " })?;
            }
            writeln!(out)
        }),
        Err(error) => write!(out, "error: {error}"),
    }
}

/// Lists the addresses that answer, leaving out those that the I2C specification reserves.
fn scan(i2c: &mut I2c<impl Instance>, found: &mut [u8]) -> Result<usize, Error> {
    let mut count = 0;
    for address in 0x08..=0x77 {
        // As `i2cdetect` does: an empty write can lock or corrupt some EEPROMs.
        let outcome = match address {
            0x30..=0x37 | 0x50..=0x5f => i2c.read(address, &mut [0]),
            _ => i2c.write(address, &[]),
        };
        match outcome {
            Ok(()) => (found[count], count) = (address, count + 1),
            Err(Error::AddressNack) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(count)
}
