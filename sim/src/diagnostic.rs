//! How the model explains a driver's mistakes.

use std::any::Any;
use std::fmt;
use std::mem::discriminant;
use std::time::Duration;

use crate::register::Register;
use crate::time::{self, Picos};

/// The kind of a [`Diagnostic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mistake {
    /// A write-masked register was written without the mask of a bit it meant to change.
    MissingWriteMask,
    /// A block was accessed while its bus clock was gated. It reads as zero and ignores writes.
    BusClockGated,
    /// A block was accessed while held in reset. It reads as zero and ignores writes.
    HeldInReset,
    /// A UART needed a pin that the GRF gives to something else.
    UnroutedPin,
    /// LCR or the divisor ignored a write because the UART was busy, and the driver neither read
    /// the register back nor wrote it again.
    WrittenWhileBusy,
    /// A byte was written less than eight UART clock cycles after a new divisor.
    DivisorNotSettled,
    /// A byte was written to a full FIFO or holding register.
    FifoFull,
    /// A UART's clock changed or stopped while it was sending a frame.
    ClockChangedInFrame,
    /// A PLL or a fractional divider was used with settings that the manual rules out.
    ClockOutOfRange,
    /// A PLL's settings changed while it was in normal mode.
    PllChangedOutsideSlowMode,
    /// A PLL was put in normal mode before it had locked.
    PllUsedBeforeLock,
    /// A modelled block has no register at this offset. It reads as zero and ignores writes.
    NoSuchRegister,
    /// An access had no effect: the register is read-only, or needs another width or mode.
    IgnoredAccess,
    /// The access needs something that the model lacks. Fatal.
    NotModelled,
    /// The address is not a multiple of the access's width. Fatal.
    Unaligned,
    /// The driver polls, and nothing can end its wait. Fatal.
    Spinning,
    /// An interrupt is taken again and again, and its cause stays. Fatal.
    InterruptStorm,
    /// The processor waits for an interrupt that nothing can raise. Fatal.
    EndlessSleep,
    /// A block that the model lacks was accessed, and reads as idle hardware. It is reported once.
    IdleBlock,
    /// A device was used in a way that its documentation forbids, and no other kind fits.
    BrokenRule,
    /// A thread of the DMA controller faulted, for instance on a misaligned address.
    DmaFault,
    /// A DMA program waits for single requests, or does not acknowledge a burst.
    DmaRequestType,
    /// DMA used a program or a buffer that was not cleaned from the cache, or wrote to a cache
    /// line that holds other data. The model sees this only in a driver that runs on the host.
    CacheNotMaintained,
}

/// A mistake as a device or a board part reports it: a value, usually of an enum of its own, that
/// is put into words only when someone takes the [`Diagnostic`].
pub trait Finding: Any {
    /// Its kind.
    fn mistake(&self) -> Mistake;

    /// What happened, as a clause without a full stop.
    fn problem(&self) -> String;

    /// What to do about it, as an order without a full stop.
    fn remedy(&self) -> String;

    /// Whether it only adds to the count of an earlier finding at the same register. By default,
    /// it does if both are the same variant.
    fn repeats(&self, earlier: &Self) -> bool
    where
        Self: Sized,
    {
        discriminant(self) == discriminant(earlier)
    }
}

/// A mistake, with its register, its time and its remedy.
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// What kind of mistake it is.
    pub mistake: Mistake,
    /// When it first happened.
    pub time: Duration,
    /// The register concerned, if there is one.
    pub register: Option<Register>,
    /// What happened.
    pub problem: String,
    /// What to do about it.
    pub remedy: String,
    /// How often this kind of mistake happened at this register before it was taken.
    pub count: u64,
}

impl Diagnostic {
    #[cold]
    pub(crate) fn new(now: Picos, register: Option<Register>, finding: &dyn Finding) -> Self {
        Self {
            mistake: finding.mistake(),
            time: time::duration(now),
            register,
            problem: finding.problem(),
            remedy: finding.remedy(),
            count: 1,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {:?}", self.time)?;
        if let Some(register) = self.register {
            write!(f, ", {register}")?;
        }
        write!(f, ": {}", self.problem)?;
        if self.count > 1 {
            write!(f, " ({} times)", self.count)?;
        }
        write!(f, ". Remedy: {}.", self.remedy)
    }
}

/// The same sentence as `Display`, so that `unwrap` and `assert_eq!` are readable.
impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {self}", self.mistake)
    }
}

impl std::error::Error for Diagnostic {}
