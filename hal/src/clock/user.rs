//! Who depends on which clocks and resets.

use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::tree::path;
use super::{Clock, Reset};
use crate::chip::block::Bus;
use crate::chip::{Block, Port};
use crate::cpu::chip_static;

/// Something that a change to a clock or a reset would break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum User {
    /// The cores, with their cache, the SRAM, the boot ROM where idle cores wait, and the bus to the
    /// CRU itself.
    Cores,
    /// The DRAM.
    Dram,
    /// The architected counter behind [`time`](crate::time), with the peripheral buses that lead
    /// to it.
    Time,
    /// The GRF, which holds every pin's function.
    Pins,
    /// The console, once it has printed on this port or been moved to it.
    Console(Port),
    /// A peripheral's driver: one of this crate's, or whoever holds a [`Claim`](super::Claim).
    Driver(Block),
}

impl fmt::Display for User {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cores => f.write_str("the cores"),
            Self::Dram => f.write_str("the DRAM"),
            Self::Time => f.write_str("the time base"),
            Self::Pins => f.write_str("the pins"),
            Self::Console(port) => write!(f, "the console on {port}"),
            Self::Driver(block) => write!(f, "the driver of {block}"),
        }
    }
}

// One flag each, so that a change is a single store and needs no lock.
chip_static!(fn driven() -> &'static [AtomicBool; Block::ALL.len()] = [const { AtomicBool::new(false) }; _]);
chip_static!(fn consoles() -> &'static [AtomicBool; Port::ALL.len()] = [const { AtomicBool::new(false) }; _]);

/// Notes that a driver runs `block`, or no longer does.
#[inline]
pub(crate) fn set_driven(block: Block, is_driven: bool) {
    driven()[block as usize].store(is_driven, Relaxed);
}

/// Notes that the console prints on `port`, and on no other.
#[inline]
pub(crate) fn set_console(port: Port) {
    for other in Port::ALL {
        consoles()[other.index()].store(other == port, Relaxed);
    }
}

const CORES: Bus = {
    use {Clock::*, Reset as R};
    Bus {
        gates: &[
            Cores,
            Armcore,
            ClkL2c,
            AclkStrcSys,
            AclkInitmem,
            HclkRom,
            PclkCpu,
        ],
        resets: &[
            R::Core0,
            R::Core1,
            R::Core2,
            R::Core3,
            R::Core0Po,
            R::Core1Po,
            R::Core2Po,
            R::Core3Po,
            R::AclkCore,
            R::L2c,
            R::StrcSysA,
            R::CpusysH,
            R::Ahb2apbsysH,
            R::Intmem,
            R::Rom,
        ],
    }
};

const DRAM: Bus = Bus {
    gates: &[Clock::Dram, Clock::ClkDdrphy, Clock::PclkDdrupctl],
    resets: &[
        Reset::Ddrmsch,
        Reset::Ddrctrl,
        Reset::DdrctrlP,
        Reset::Ddrphy,
        Reset::DdrphyP,
    ],
};

/// What the PLL behind [`Clock::Usb480mPhy`] runs from, as in Linux's `rk3128.dtsi`.
const USB_PHY: Bus = Bus {
    gates: &[Clock::SclkOtgphy0],
    resets: &[Reset::Usbpor],
};

impl User {
    /// Those that are there now, the most vital first. The driver of `except` is left out.
    pub(super) fn present(except: Option<Block>) -> impl Iterator<Item = Self> {
        let drivers = (Block::ALL.iter().copied())
            .filter(move |&block| Some(block) != except && driven()[block as usize].load(Relaxed));
        let consoles =
            (Port::ALL.into_iter()).filter(|port| consoles()[port.index()].load(Relaxed));
        [Self::Cores, Self::Dram]
            .into_iter()
            .chain(drivers.map(Self::Driver))
            .chain(consoles.map(Self::Console))
            .chain([Self::Time, Self::Pins])
    }

    const fn block(self) -> Result<Block, Bus> {
        match self {
            Self::Cores => Err(CORES),
            Self::Dram => Err(DRAM),
            Self::Time => Ok(Block::Timer5),
            Self::Pins => Ok(Block::Grf),
            Self::Console(port) => Ok(port.block()),
            Self::Driver(block) => Ok(block),
        }
    }

    /// The clocks that must run and the resets that must stay released, the shared ones first.
    pub(super) fn needs(self) -> impl Iterator<Item = Bus> {
        let (shared, own) = match self.block() {
            Ok(block) => {
                let (gates, resets) = (block.gates(), block.resets());
                (block.facts().buses, Bus { gates, resets })
            }
            Err(own) => (&[][..], own),
        };
        shared.iter().copied().chain([own])
    }

    /// What it [needs](Self::needs), and the USB PHY while one of those clocks comes from there.
    pub(super) fn depends_on(self) -> impl Iterator<Item = Bus> {
        let is_on_usb = (self.needs().flat_map(|needs| needs.gates))
            .any(|&needed| path(needed).any(|above| above == Clock::Usb480mPhy));
        self.needs().chain(is_on_usb.then_some(USB_PHY))
    }

    /// The clock whose rate must not move.
    pub(super) fn timed_by(self) -> Option<Clock> {
        match self.block() {
            Ok(block) => block.facts().is_timed.then(|| block.clock()),
            Err(_) => (self == Self::Dram).then_some(Clock::Dram),
        }
    }

    /// Whether stopping `clock`, or closing its gate, would stop a clock that this user needs.
    pub(super) fn runs_from(self, clock: Clock) -> bool {
        let gate = clock.node().gate;
        self.depends_on()
            .flat_map(|needs| needs.gates)
            .flat_map(|&needed| path(needed))
            .any(|above| above == clock || gate.is_some() && above.node().gate == gate)
    }
}
