//! The traits of `embedded-hal` and `embedded-hal-async`.

use embedded_hal::i2c::{ErrorKind, ErrorType, NoAcknowledgeSource, Operation};

use super::{Address, Async, Error, I2c, Instance};

impl embedded_hal::i2c::Error for Error {
    fn kind(&self) -> ErrorKind {
        match self {
            Self::AddressNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::DataNack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data),
            Self::Nack => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Unknown),
            Self::SclLow | Self::SdaLow => ErrorKind::Bus,
            Self::TimedOut | Self::EmptyRead | Self::AddressOutOfRange => ErrorKind::Other,
        }
    }
}

impl<I: Instance, M> ErrorType for I2c<I, M> {
    type Error = Error;
}

macro_rules! address_modes {
    ($($bits:ty: $Variant:ident;)*) => {$(
        impl<I: Instance> embedded_hal::i2c::I2c<$bits> for I2c<I> {
            fn transaction(
                &mut self,
                address: $bits,
                operations: &mut [Operation<'_>],
            ) -> Result<(), Error> {
                self.transaction(Address::$Variant(address), operations)
            }
        }

        impl<I: Instance> embedded_hal_async::i2c::I2c<$bits> for I2c<I, Async> {
            async fn transaction(
                &mut self,
                address: $bits,
                operations: &mut [Operation<'_>],
            ) -> Result<(), Error> {
                self.transaction(Address::$Variant(address), operations).await
            }
        }
    )*};
}

address_modes! {
    u8: SevenBit;
    u16: TenBit;
}
