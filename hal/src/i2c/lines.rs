//! Seeing that the bus is stuck, and freeing it. The master can do neither, so the GPIO bank does.

use super::Error;
use super::config::Timing;
use crate::gpio::{self, AnyPin, OpenDrain, Pull, SignalPin};
use crate::time::{Delay, Instant};

/// A device lets go of SDA at the latest after its ACK and the eight bits of a byte.
const RECOVERY_CLOCKS: u8 = 9;

#[derive(Debug)]
pub(super) struct Lines {
    scl: SignalPin,
    sda: SignalPin,
}

impl Lines {
    pub fn connect(mut scl: SignalPin, mut sda: SignalPin) -> Self {
        // If both lines are low, SDA must rise first, or the bus would see a STOP.
        for pin in [&mut sda, &mut scl] {
            // The resistors of I2C2's pads pull down, against the board's.
            let _ = pin.set_pull(Pull::Up).or_else(|_| pin.set_pull(Pull::None));
            drop(OpenDrain::new(pin));
        }
        Self { scl, sda }
    }

    pub fn free(self) -> (AnyPin, AnyPin) {
        (self.scl.free(), self.sda.free())
    }

    /// The master must be off. It would take a low SDA for an ACK of every byte.
    pub fn check(&mut self, timing: &Timing) -> Result<(), Error> {
        if gpio::are_high(&self.scl, &self.sda) {
            return Ok(());
        }
        // The manual does not promise that a bank can read a pin of another function.
        let (scl, sda) = (OpenDrain::new(&mut self.scl), OpenDrain::new(&mut self.sda));
        Delay::new().delay(timing.bit());
        match (scl.is_high(), sda.is_high()) {
            (false, _) => Err(Error::SclLow),
            (_, false) => Err(Error::SdaLow),
            _ => Ok(()),
        }
    }

    /// The master must be off.
    pub fn recover(&mut self, timing: &Timing) -> Result<(), Error> {
        let mut scl = OpenDrain::new(&mut self.scl);
        let mut sda = OpenDrain::new(&mut self.sda);
        let pause = || Delay::new().delay(timing.low.max(timing.high));
        for clocks in 0..=RECOVERY_CLOCKS {
            if clocks > 0 {
                scl.set_low(true);
                pause();
                scl.set_low(false);
            }
            let deadline = Instant::now() + timing.bit() + timing.timeout;
            while !scl.is_high() && !deadline.has_passed() {}
            pause();
            if !scl.is_high() {
                return Err(Error::SclLow);
            }
            if sda.is_high() {
                // One more clock could bring the device's next zero, so SCL stays high. The START
                // makes the device give up its message, and the STOP frees the bus.
                for is_low in [true, false].into_iter().filter(|_| clocks > 0) {
                    sda.set_low(is_low);
                    pause();
                }
                return Ok(());
            }
        }
        Err(Error::SdaLow)
    }
}
