//! `adc`.

use core::fmt::{self, Write};

use rk3128_hal::adc::{self, Adc, Channel};
use rk3128_hal::clock::Clocks;
use rk3128_hal::pac::Saradc;

const REFERENCE_MILLIVOLTS: u16 = 3_300;

/// Reads one input, or all. The converter is set up only now, so that until then `clocks` and
/// `peek` show it as the boot loader left it.
pub fn read(out: &mut dyn Write, clocks: &mut Clocks, input: Option<usize>) -> fmt::Result {
    if let Some(number @ 3..) = input {
        return write!(out, "error: the inputs are 0, 1 and 2, not {number}");
    }
    // SAFETY: nothing else in this program uses the converter.
    let mut adc = Adc::new(unsafe { Saradc::steal() }, clocks);
    let channels = Channel::ALL.iter().enumerate();
    for (number, &channel) in
        channels.filter(|&(number, _)| input.is_none_or(|input| input == number))
    {
        match adc.read(channel) {
            Ok(reading) => {
                let millivolts = adc::millivolts(reading, REFERENCE_MILLIVOLTS);
                writeln!(out, "ADCIN{number}: {reading}, {millivolts} mV")?;
            }
            Err(error) => return write!(out, "error: {error}"),
        }
    }
    Ok(())
}
