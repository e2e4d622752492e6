//! The register map, and the values that describe how the controller was built.

use crate::options::DmaBuild;
use crate::register::Spec;

pub(super) const DSR: u32 = 0x000;
pub(super) const INTEN: u32 = 0x020;
pub(super) const EVENT_RIS: u32 = 0x024;
pub(super) const INTMIS: u32 = 0x028;
pub(super) const INTCLR: u32 = 0x02c;
pub(super) const FSRD: u32 = 0x030;
pub(super) const FSRC: u32 = 0x034;
pub(super) const FTRD: u32 = 0x038;
/// One word for each channel.
pub(super) const FTR: u32 = 0x040;
/// CSR and CPC, for each channel in turn.
pub(super) const CSR: u32 = 0x100;
/// SAR, DAR, CCR, LC0 and LC1, in 32 bytes for each channel.
pub(super) const SAR: u32 = 0x400;
pub(super) const DBGSTATUS: u32 = 0xd00;
pub(super) const DBGCMD: u32 = 0xd04;
pub(super) const DBGINST0: u32 = 0xd08;
pub(super) const DBGINST1: u32 = 0xd0c;
pub(super) const CR0: u32 = 0xe00;
pub(super) const CR3: u32 = 0xe0c;
pub(super) const CR4: u32 = 0xe10;
pub(super) const CRD: u32 = 0xe14;
pub(super) const WD: u32 = 0xe80;

const fn status(name: &'static str, offset: u32, value: u32) -> Spec {
    Spec::new(name, offset).read_only().with_reset_value(value)
}

macro_rules! specs {
    ($($n:literal)*) => {
        &[
            status("DSR", DSR, 0),
            status("DPC", 0x004, 0),
            Spec::new("INTEN", INTEN),
            status("EVENT_RIS", EVENT_RIS, 0),
            status("INTMIS", INTMIS, 0),
            Spec::new("INTCLR", INTCLR),
            status("FSRD", FSRD, 0),
            status("FSRC", FSRC, 0),
            status("FTRD", FTRD, 0),
            $(
                status(concat!("FTR", $n), FTR + 4 * $n, 0),
                status(concat!("CSR", $n), CSR + 8 * $n, 0),
                status(concat!("CPC", $n), CSR + 8 * $n + 4, 0),
                status(concat!("SAR", $n), SAR + 0x20 * $n, 0),
                status(concat!("DAR", $n), SAR + 0x20 * $n + 0x04, 0),
                status(concat!("CCR", $n), SAR + 0x20 * $n + 0x08, 0),
                status(concat!("LC0_", $n), SAR + 0x20 * $n + 0x0c, 0),
                status(concat!("LC1_", $n), SAR + 0x20 * $n + 0x10, 0),
            )*
            status("DBGSTATUS", DBGSTATUS, 0),
            Spec::new("DBGCMD", DBGCMD),
            Spec::new("DBGINST0", DBGINST0),
            Spec::new("DBGINST1", DBGINST1),
            status("CR0", CR0, TABULATED.cr0()),
            status("CR1", 0xe04, 0x57),
            status("CR2", 0xe08, 0),
            status("CR3", CR3, TABULATED.non_secure_events),
            status("CR4", CR4, TABULATED.non_secure_requests),
            status("CRD", CRD, TABULATED.crd()),
            Spec::new("WD", WD).with_writable_bits(1),
            // The manual has no IDs. Linux reports these for the PL330 of Rockchip's other chips.
            status("PERIPH_ID0", 0xfe0, 0x30),
            status("PERIPH_ID1", 0xfe4, 0x13),
            status("PERIPH_ID2", 0xfe8, 0x24),
            status("PERIPH_ID3", 0xfec, 0x00),
            status("PCELL_ID0", 0xff0, 0x0d),
            status("PCELL_ID1", 0xff4, 0xf0),
            status("PCELL_ID2", 0xff8, 0x05),
            status("PCELL_ID3", 0xffc, 0xb1),
        ]
    };
}

pub(crate) const SPECS: &[Spec] = specs!(0 1 2 3 4 5 6 7);

/// The index of the register at `offset`.
pub(super) fn index(offset: u32) -> usize {
    let found = SPECS.iter().position(|spec| spec.offset == offset);
    found.expect("the offset is one of this file's")
}

/// The bytes in a line of the data buffer, which is as wide as the bus.
pub(super) const BUS_WIDTH: usize = 8;

/// The choices made when the controller was built, and its tie-off signals.
#[derive(Clone, Copy)]
pub(super) struct Build {
    pub channels: u8,
    pub events: u8,
    pub requests: u8,
    pub buffer_lines: usize,
    pub is_manager_non_secure: bool,
    pub non_secure_events: u32,
    pub non_secure_requests: u32,
}

/// The reset values in section 8.4.2.
const TABULATED: Build = Build {
    channels: 6,
    events: 3,
    requests: 8,
    buffer_lines: 33,
    is_manager_non_secure: false,
    non_secure_events: 0,
    non_secure_requests: 0x6,
};

/// Sections 8.1 and 8.6. They give no number of events; Rockchip's other chips have two a channel.
const DESCRIBED: Build = Build {
    channels: 8,
    events: 16,
    requests: 16,
    buffer_lines: 32,
    is_manager_non_secure: false,
    non_secure_events: 0xf,
    non_secure_requests: 0xffff,
};

impl Build {
    pub fn of(build: DmaBuild) -> Self {
        match build {
            DmaBuild::Described => DESCRIBED,
            DmaBuild::Tabulated => TABULATED,
            DmaBuild::NonSecure => Self {
                is_manager_non_secure: true,
                ..DESCRIBED
            },
        }
    }

    pub const fn cr0(&self) -> u32 {
        (self.events as u32 - 1) << 17
            | (self.requests as u32 - 1) << 12
            | (self.channels as u32 - 1) << 4
            | (self.is_manager_non_secure as u32) << 2
            | 1
    }

    pub const fn crd(&self) -> u32 {
        (self.buffer_lines as u32 - 1) << 20 | 0x9_4733
    }

    pub fn event_mask(&self) -> u32 {
        (1 << self.events) - 1
    }
}
