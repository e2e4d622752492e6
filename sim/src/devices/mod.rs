//! One module for each kind of block. None names another.

pub(crate) mod cru;
pub(crate) mod dmac;
pub(crate) mod gic;
pub(crate) mod gpio;
pub(crate) mod grf;
pub(crate) mod i2c;
pub(crate) mod pmu;
pub(crate) mod pwm;
pub(crate) mod saradc;
pub(crate) mod spi;
pub(crate) mod timer;
pub(crate) mod uart;
pub(crate) mod watchdog;
