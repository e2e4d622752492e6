//! `peek` and `poke`.

use core::fmt::{self, Write};
use core::ops::Range;
use core::ptr;

use embedded_cli::arguments::{FromArgument, FromArgumentError};

/// What start-up maps: peripherals with the SRAM, and DRAM.
const MAPPED: [Range<u32>; 2] = [0x1000_0000..0x3000_0000, 0x6000_0000..0xE000_0000];

/// A number typed in hex, with or without `0x`.
pub struct Hex(pub u32);

impl<'a> FromArgument<'a> for Hex {
    fn from_arg(value: &'a str) -> Result<Self, FromArgumentError<'a>> {
        let digits = value
            .strip_prefix("0x")
            .or(value.strip_prefix("0X"))
            .unwrap_or(value);
        let expected = "a 32-bit number in hex";
        u32::from_str_radix(digits, 16)
            .map(Self)
            .map_err(|_| FromArgumentError { value, expected })
    }
}

pub fn peek(out: &mut dyn Write, start: u32, count: u16) -> fmt::Result {
    if let Err(reason) = check(start, count) {
        return write!(out, "error: {reason}");
    }
    for address in (start..).step_by(4).take(count.into()) {
        // SAFETY: the address is aligned and mapped. What reading it does is the user's business.
        let value = unsafe { word(address).read_volatile() };
        writeln!(out, "{address:#010x}: {value:#010x}")?;
    }
    Ok(())
}

/// Does not read the word back, since reading some registers changes them.
pub fn poke(out: &mut dyn Write, address: u32, value: u32) -> fmt::Result {
    if let Err(reason) = check(address, 1) {
        return write!(out, "error: {reason}");
    }
    // SAFETY: the address is aligned and mapped. The user answers for what lives there.
    unsafe { word(address).write_volatile(value) };
    Ok(())
}

fn check(start: u32, count: u16) -> Result<(), &'static str> {
    let end = start.saturating_add(u32::from(count) * 4);
    if !start.is_multiple_of(4) {
        Err("the address is not a multiple of 4")
    } else if !MAPPED
        .iter()
        .any(|range| range.contains(&start) && end <= range.end)
    {
        Err("only 0x10000000 to 0x2fffffff and 0x60000000 to 0xdfffffff are mapped")
    } else {
        Ok(())
    }
}

fn word(address: u32) -> *mut u32 {
    ptr::with_exposed_provenance_mut(address as usize)
}
