//! Whether a device of a user's own fits into the chip.

use std::fmt;

use crate::devices::cru::rates::ClockId;
use crate::devices::gic::state::{FIRST_SHARED, IDS};
use crate::devices::grf::Mux;
use crate::memory::Ram;
use crate::pin::Pin;
use crate::placement::Placement;
use crate::socket::Socket;

/// Why [`Chip::attach_device`](crate::Chip::attach_device) refused a device.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AttachError {
    /// The block is empty, does not begin and end on a word, or passes the end of the addresses.
    BadRange,
    /// This block or memory has some of the addresses.
    Overlaps(&'static str),
    /// Another block has the name.
    NameTaken,
    /// This register does not begin on a word, or does not lie within the block.
    BadRegister(&'static str),
    /// The chip has no clock of this name.
    UnknownClock(&'static str),
    /// This is not a shared interrupt, or is in use.
    BadInterrupt(u16),
    /// The DMA controller has no such request line, or it is in use.
    BadDmaRequest(u8),
    /// This pin's mux field cannot hold the signal's function.
    BadFunction(Pin),
    /// It has more than 32 signals, or more than 32 interrupts.
    TooManyLines,
}

impl fmt::Display for AttachError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadRange => {
                f.write_str("a block takes one or more whole words of the 32-bit address map")
            }
            Self::Overlaps(other) => write!(f, "the block overlaps {other}"),
            Self::NameTaken => f.write_str("another block has that name"),
            Self::BadRegister(name) => {
                write!(f, "register {name} is not on whole words within the block")
            }
            Self::UnknownClock(name) => write!(f, "the chip has no clock called {name}"),
            Self::BadInterrupt(id) => write!(f, "interrupt {id} is not a free one of 32 to 159"),
            Self::BadDmaRequest(line) => {
                write!(f, "DMA request {line} is not a free one of 0 to 15")
            }
            Self::BadFunction(pin) => write!(f, "{pin} has no such function"),
            Self::TooManyLines => f.write_str("a block has at most 32 signals and 32 interrupts"),
        }
    }
}

impl std::error::Error for AttachError {}

pub(crate) fn check(new: &Placement, sockets: &[Socket]) -> Result<(), AttachError> {
    let others = || sockets.iter().map(|socket| &socket.placement);
    let refuse = |error: Option<AttachError>| error.map_or(Ok(()), Err);

    let has_end = new.size > 0 && new.base.checked_add(new.size - 1).is_some();
    refuse(
        (!has_end || !(new.base | new.size).is_multiple_of(4)).then_some(AttachError::BadRange),
    )?;
    let block = others().find(|other| other.contains(new.base) || new.contains(other.base));
    refuse(block.map(|other| AttachError::Overlaps(other.name)))?;
    let in_ram = |ram: Ram| ram.range().contains(&new.base) || new.contains(ram.range().start);
    refuse(
        Ram::ALL
            .into_iter()
            .any(in_ram)
            .then_some(AttachError::Overlaps("RAM")),
    )?;
    refuse(
        others()
            .any(|other| other.name == new.name)
            .then_some(AttachError::NameTaken),
    )?;

    let register = new.registers.iter().find(|spec| {
        let end = u64::from(spec.offset) + 4 * u64::from(spec.words);
        !spec.offset.is_multiple_of(4)
            || !(1..=0x1_0000).contains(&spec.words)
            || end > new.size.into()
    });
    refuse(register.map(|spec| AttachError::BadRegister(spec.name)))?;
    let mut clocks = new.bus_clock.into_iter().chain(new.clock);
    refuse(
        clocks
            .find(|&name| ClockId::named(name).is_none())
            .map(AttachError::UnknownClock),
    )?;

    refuse(
        (new.signals.len().max(new.interrupts.len()) > 32).then_some(AttachError::TooManyLines),
    )?;
    let interrupt = new.interrupts.iter().copied().find(|id| {
        !(FIRST_SHARED..IDS).contains(id) || others().any(|other| other.interrupts.contains(id))
    });
    refuse(interrupt.map(AttachError::BadInterrupt))?;
    let request = new
        .dma_requests
        .iter()
        .copied()
        .find(|line| *line >= 16 || others().any(|other| other.dma_requests.contains(line)));
    refuse(request.map(AttachError::BadDmaRequest))?;
    let mut places = new
        .signals
        .iter()
        .flat_map(|signal| signal.places)
        .flatten();
    let place = places
        .find(|&(pin, function)| u32::from(function) > Mux::of(pin).map_or(0, |mux| mux.mask));
    refuse(place.map(|(pin, _)| AttachError::BadFunction(pin)))
}
