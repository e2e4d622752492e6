//! A device's address, and its bytes on the bus.

use super::Error;

/// A device's address, without the read bit. A plain `u8` is a 7-bit address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// 0 to 0x7f.
    SevenBit(u8),
    /// 0 to 0x3ff.
    TenBit(u16),
}

impl From<u8> for Address {
    fn from(address: u8) -> Self {
        Self::SevenBit(address)
    }
}

/// An address as it goes out for a write.
#[derive(Clone, Copy)]
pub(super) struct Header {
    /// Bit 0 is the read bit.
    pub first: u8,
    /// The low byte of a 10-bit address. A read after a repeated START leaves it out.
    pub second: Option<u8>,
}

impl Address {
    pub(super) fn header(self) -> Result<Header, Error> {
        let (first, second) = match self {
            Self::SevenBit(address @ ..=0x7f) => (address << 1, None),
            Self::TenBit(address @ ..=0x3ff) => {
                let [high, low] = address.to_be_bytes();
                (0b1111_0000 | high << 1, Some(low))
            }
            _ => return Err(Error::AddressOutOfRange),
        };
        Ok(Header { first, second })
    }
}
