//! The types that programs hold. They are empty: a port's state lives in `hardware` and `buffered`,
//! where its interrupt handler can reach it.

mod breaks;
mod burst;
mod control;
mod convert;
mod dma;
mod lifecycle;
mod rx;
mod test_modes;
mod traits;
mod tx;
mod whole;

use core::fmt;
use core::marker::PhantomData;

pub use control::{DmaRequest, Identity};
pub use convert::Binding;
pub use dma::IntoDmaError;
pub use test_modes::{FifoAccess, SelfTestError};

use super::{Blocking, Instance, Mode};

/// A port that sends and receives. See the [module's documentation](super).
///
/// Dropping it waits for the last stop bit, as dropping a [`UartTx`] does.
pub struct Uart<U: Instance, M: Mode = Blocking> {
    tx: UartTx<U, M>,
    rx: UartRx<U, M>,
}

/// The sending half of a port, or a port that only sends.
///
/// Dropping it waits until the last stop bit has left. If the transmitter is
/// [stuck](super::ConfigError::TxStuck), the port is left running, so the bytes can still leave.
pub struct UartTx<U: Instance, M: Mode = Blocking>(PhantomData<(U, M)>);

/// The receiving half of a port, or a port that only receives.
pub struct UartRx<U: Instance, M: Mode = Blocking>(PhantomData<(U, M)>);

macro_rules! describe {
    ($($name:ident),*) => {$(
        impl<U: Instance, M: Mode> fmt::Debug for $name<U, M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, concat!(stringify!($name), "({})"), U::PORT)
            }
        }

        #[cfg(feature = "defmt")]
        impl<U: Instance, M: Mode> defmt::Format for $name<U, M> {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(f, "{=str}({})", stringify!($name), U::PORT);
            }
        }
    )*};
}
describe!(Uart, UartTx, UartRx);
