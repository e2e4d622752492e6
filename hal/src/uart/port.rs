//! The three ports, as types.

pub use crate::chip::Port;
use crate::pac::{Uart0, Uart1, Uart2};

/// A UART of the PAC: [`Uart0`], [`Uart1`] or [`Uart2`].
pub trait Instance: sealed::Steal + Send + 'static {
    /// Which port this is.
    const PORT: Port;
}

mod sealed {
    pub trait Steal {
        /// # Safety
        ///
        /// The caller consumed this peripheral, and nothing uses it any more.
        unsafe fn give_back() -> Self;
    }
}

macro_rules! instances {
    ($($name:ident),*) => {$(
        impl Instance for $name {
            const PORT: Port = Port::$name;
        }

        impl sealed::Steal for $name {
            unsafe fn give_back() -> Self {
                // SAFETY: the caller stands in for the one value that it consumed.
                unsafe { Self::steal() }
            }
        }
    )*};
}
instances!(Uart0, Uart1, Uart2);
