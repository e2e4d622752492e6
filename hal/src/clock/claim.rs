//! What a driver holds while it runs a peripheral.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::{ClockError, Clocks, User, gates, rate, set_driven, tree};
use crate::chip::{Block, Peripheral};

/// A peripheral whose clocks run and whose resets are released. It dereferences to the PAC's type.
///
/// While it lives, [`Clocks`] refuses whatever would stop the peripheral, reset it, or change the
/// rate that times its work. Dropping it ends that, and leaves the gates open.
///
/// ```no_run
/// use rk3128_hal::clock::{Claim, ClockError, Clocks};
/// use rk3128_hal::pac::Saradc;
///
/// struct Adc(Claim<Saradc>);
///
/// impl Adc {
///     fn new(saradc: Saradc, clocks: &mut Clocks) -> Result<Self, ClockError> {
///         let mut adc = clocks.claim(saradc);
///         adc.set_rate(clocks, 1_000_000)?;
///         adc.reset()?;
///         adc.dly_pu_soc().reset();
///         Ok(Self(adc))
///     }
/// }
/// ```
pub struct Claim<P: Peripheral> {
    peripheral: P,
    _driven: Driven<P>,
}

struct Driven<P: Peripheral>(PhantomData<P>);

impl<P: Peripheral> Drop for Driven<P> {
    fn drop(&mut self) {
        set_driven(P::BLOCK, false);
    }
}

impl Clocks {
    /// Makes a peripheral ready for its driver.
    ///
    /// This opens the peripheral's [gates](crate::chip::Block::gates), those of their parents and
    /// those of the bus that leads to it, and releases the resets of both. It changes no rate and
    /// no register of the peripheral. The PMU's power domains, which are on after reset, are left
    /// as they are.
    pub fn claim<P: Peripheral>(&mut self, peripheral: P) -> Claim<P> {
        self.open(P::BLOCK);
        set_driven(P::BLOCK, true);
        Claim {
            peripheral,
            _driven: Driven(PhantomData),
        }
    }

    /// Opens what `block` needs, for a driver that keeps track of its use by itself.
    pub(crate) fn open(&mut self, block: Block) {
        for needs in User::Driver(block).needs() {
            needs.gates.iter().copied().for_each(gates::enable);
            gates::write_resets(needs.resets, false);
        }
    }
}

impl<P: Peripheral> Claim<P> {
    /// The rate of the peripheral's [clock](crate::chip::Block::clock), to the nearest hertz; 0 if
    /// its PLL is stopped or it comes from a pin.
    pub fn rate(&self) -> u32 {
        tree::rate(P::BLOCK.clock())
    }

    /// Sets that clock as [`Clocks::set_rate`] does, and returns its rate. The peripheral should be
    /// idle.
    ///
    /// A peripheral that runs from its bus's clock, as I2C, PWM and the watchdog do, has nothing
    /// to set.
    ///
    /// # Errors
    /// As for [`Clocks::set_rate`].
    pub fn set_rate(&mut self, clocks: &mut Clocks, hz: u32) -> Result<u32, ClockError> {
        rate::set(clocks, P::BLOCK.clock(), hz, Some(P::BLOCK))
    }

    /// Pulses the peripheral's resets, which returns its registers to their reset values.
    ///
    /// # Errors
    /// [`ClockError::ResetInUse`] for the GRF, TIMER5 and the console's UART, which others need too.
    pub fn reset(&mut self) -> Result<(), ClockError> {
        gates::pulse(P::BLOCK.resets(), Some(P::BLOCK))
    }

    /// Gives the peripheral back as it is. [`Clocks::disable`] can then close its gates.
    pub fn free(self) -> P {
        self.peripheral
    }
}

impl<P: Peripheral> Deref for Claim<P> {
    type Target = P;

    fn deref(&self) -> &P {
        &self.peripheral
    }
}

impl<P: Peripheral> fmt::Debug for Claim<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Claim").field(&P::BLOCK).finish()
    }
}
