//! What the manual leaves open, and faults a test can build in.

/// How many bits TFL and RFL have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LevelWidth {
    /// Five, as the manual prints them: a level of 32 or 64 reads as 0.
    #[default]
    FiveBits,
    /// Enough for a full FIFO, as in other DesignWare UARTs.
    Full,
}

/// What clears the error bits in LSR: a choice made when a DesignWare UART is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorClearing {
    /// Only reading LSR. The bits outlive the byte that set them.
    #[default]
    LsrRead,
    /// Reading LSR or RBR.
    LsrOrRbrRead,
}

/// How the DMA controller was built. Chapter 8 contradicts itself, so a driver should read CR0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DmaBuild {
    /// As the text says: 8 channels and 16 request lines. It has 16 events and a secure manager.
    #[default]
    Described,
    /// As the reset values of CR0 to CRD say: 6 channels, 8 request lines and 3 events.
    Tabulated,
    /// As described, but the manager is non-secure, and may use only the first 4 events.
    NonSecure,
}

/// One of the four PLLs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pll {
    /// The ARM PLL.
    Apll,
    /// The DDR PLL.
    Dpll,
    /// The codec PLL.
    Cpll,
    /// The general PLL.
    Gpll,
}

impl Pll {
    pub(crate) const ALL: [Self; 4] = [Self::Apll, Self::Dpll, Self::Cpll, Self::Gpll];
}

/// Variants of the chip, for [`Chip::set_options`](crate::Chip::set_options).
///
/// The default is the manual as printed, except for CPR and [`DmaBuild`]. A driver meant for silicon
/// should pass with each of [`Options::variants`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub(crate) level_width: LevelWidth,
    pub(crate) error_clearing: ErrorClearing,
    pub(crate) encoded_parameters: bool,
    pub(crate) broken_pll: Option<Pll>,
    pub(crate) dma_build: DmaBuild,
    pub(crate) latched_dma_requests: bool,
}

impl Options {
    /// Sets the width of TFL and RFL.
    #[must_use]
    pub const fn with_level_width(mut self, width: LevelWidth) -> Self {
        self.level_width = width;
        self
    }

    /// Sets what clears LSR's error bits.
    #[must_use]
    pub const fn with_error_clearing(mut self, clearing: ErrorClearing) -> Self {
        self.error_clearing = clearing;
        self
    }

    /// Makes CPR describe every UART, in DesignWare's encoding. By default only UART0's does and
    /// the others read as zero, which is what a real board's log implies.
    #[must_use]
    pub const fn with_encoded_parameters(mut self, encoded: bool) -> Self {
        self.encoded_parameters = encoded;
        self
    }

    /// Makes a PLL never report lock.
    #[must_use]
    pub const fn with_broken_pll(mut self, pll: Pll) -> Self {
        self.broken_pll = Some(pll);
        self
    }

    /// Sets how the DMA controller was built.
    #[must_use]
    pub const fn with_dma_build(mut self, build: DmaBuild) -> Self {
        self.dma_build = build;
        self
    }

    /// Makes the DMA controller remember a request until it serves it, even if the core has dealt
    /// with its cause meanwhile. A PL330 forgets a request at `DMAFLUSHP`, which is broken here.
    #[must_use]
    pub const fn with_latched_dma_requests(mut self, latched: bool) -> Self {
        self.latched_dma_requests = latched;
        self
    }

    /// The eight combinations of level width, error clearing and CPR.
    pub fn variants() -> impl Iterator<Item = Self> {
        (0..8).map(|n| Self {
            level_width: [LevelWidth::FiveBits, LevelWidth::Full][n & 1],
            error_clearing: [ErrorClearing::LsrRead, ErrorClearing::LsrOrRbrRead][n >> 1 & 1],
            encoded_parameters: n >= 4,
            ..Self::default()
        })
    }
}
