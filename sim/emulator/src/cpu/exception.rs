//! Takes exceptions, which Unicorn raises but never delivers.

use std::fmt;

use unicorn_engine::{RegisterARM, Unicorn};

use super::registers::{Cp15, LR, Mode, PC, Registers, cpsr, sctlr};

/// DFSR's status for a misaligned access, and its flag for a write.
pub const ALIGNMENT_FAULT: u32 = 0b00001;
pub const WRITE_FAULT: u32 = 1 << 11;
const DEBUG_EVENT: u32 = 0b00010;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Exception {
    Undefined,
    SupervisorCall,
    PrefetchAbort {
        status: u32,
        address: u32,
    },
    DataAbort {
        status: u32,
        address: u32,
    },
    Irq,
    /// `hvc`, `smc` or a trap: there is no firmware to answer.
    FirmwareCall,
}

impl Exception {
    /// From the number that QEMU, inside Unicorn, gives it.
    pub fn raised<D>(number: u32, uc: &mut Unicorn<D>) -> Self {
        match number {
            2 => Self::SupervisorCall,
            3 => {
                let (status, address) = uc.abort_details();
                Self::PrefetchAbort { status, address }
            }
            4 => {
                let (status, address) = uc.abort_details();
                Self::DataAbort { status, address }
            }
            7 => Self::PrefetchAbort {
                status: DEBUG_EVENT,
                address: uc.r(PC),
            },
            _ => Self::FirmwareCall,
        }
    }

    /// Enters the handler as the core would, or returns `None` and changes nothing if the
    /// exception is not one for the PL1 vectors.
    pub fn enter<D>(self, uc: &mut Unicorn<D>) -> Option<()> {
        let (pc, before) = (uc.r(PC), uc.cpsr());
        let width = if before & cpsr::THUMB == 0 { 4 } else { 2 };
        let (mode, vector, link, masks) = match self {
            _ if uc.is_in(Mode::Hyp) => return None,
            Self::FirmwareCall => return None,
            Self::Undefined => (Mode::Undefined, 0x04, width, 0),
            Self::SupervisorCall => (Mode::Supervisor, 0x08, 0, 0),
            Self::PrefetchAbort { status, address } => {
                uc.set_cp15(Cp15::IFSR, status);
                uc.set_cp15(Cp15::IFAR, address);
                (Mode::Abort, 0x0C, 4, cpsr::ABORT_MASKED)
            }
            Self::DataAbort { status, address } => {
                uc.set_cp15(Cp15::DFSR, status);
                uc.set_cp15(Cp15::DFAR, address);
                (Mode::Abort, 0x10, 8, cpsr::ABORT_MASKED)
            }
            Self::Irq => (Mode::Irq, 0x18, 4, cpsr::ABORT_MASKED),
        };
        let thumb = uc.cp15(Cp15::SCTLR) & sctlr::THUMB_EXCEPTIONS != 0;
        let kept = before & !(cpsr::MODE | cpsr::THUMB | cpsr::IF_THEN);
        uc.set_cpsr(kept | mode as u32 | cpsr::IRQ_MASKED | masks);
        uc.set(RegisterARM::SPSR, before);
        uc.set_r(LR, pc.wrapping_add(link));
        uc.set_r(PC, vector_base(uc).wrapping_add(vector) | u32::from(thumb));
        Some(())
    }
}

pub fn vector_base<D>(uc: &Unicorn<D>) -> u32 {
    if uc.cp15(Cp15::SCTLR) & sctlr::HIGH_VECTORS == 0 {
        uc.cp15(Cp15::VBAR)
    } else {
        0xFFFF_0000
    }
}

/// The meaning of a short-descriptor fault status.
fn cause(status: u32) -> &'static str {
    match status & 0x60F {
        ALIGNMENT_FAULT => "misaligned; with the MMU off every access must be aligned",
        DEBUG_EVENT => "bkpt",
        0b00101 | 0b00111 => "not in the page table",
        0b01001 | 0b01011 => "forbidden by its domain",
        0b01101 | 0b01111 => "forbidden by the page table",
        _ => "see the status",
    }
}

impl fmt::Display for Exception {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Undefined => f.write_str("undefined instruction"),
            Self::SupervisorCall => f.write_str("supervisor call"),
            Self::PrefetchAbort { status, address } => write!(
                f,
                "prefetch abort on {address:#010x} (IFSR {status:#x}: {})",
                cause(status)
            ),
            Self::DataAbort { status, address } => write!(
                f,
                "data abort on {address:#010x} (DFSR {status:#x}: {})",
                cause(status)
            ),
            Self::Irq => f.write_str("IRQ"),
            Self::FirmwareCall => f.write_str("call to a hypervisor or secure monitor"),
        }
    }
}
