//! The two ways to make a core jump to our start-up code.

use core::arch::asm;
use core::sync::atomic::{AtomicBool, Ordering};
use core::time::Duration;

use aarch32_cpu::asm::{dsb, sev};

use super::error::StartError;
use crate::clock::{self, Reset};
use crate::cpu::Core;
use crate::time::Delay;

/// Who has the other cores when the program starts. Nothing that a program can read tells which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Startup {
    /// They wait in the boot ROM, as after mainline U-Boot. Its mailbox is the first 16 bytes of SRAM.
    BootRom,
    /// A trusted OS starts them on request. Without one, that request crashes the calling core.
    Psci,
}

/// The boot ROM jumps to `ENTRY` once `FLAG` holds `GO`, on every core that waits in it.
const FLAG: *mut u32 = 0x1008_0004 as _;
const ENTRY: *mut u32 = 0x1008_0008 as _;
const GO: u32 = 0xDEAD_BEAF;

/// Our start-up code lets only the core with this number go on. SRAM is not cached, so a core can
/// read it before its own caches are on.
pub(crate) const WANTED: u32 = 0x1008_000C;

const CPU_ON: u32 = 0x8400_0003;

unsafe extern "C" {
    /// ARM code, for a core with its MMU off.
    fn _rk3128_core_from_rom();
    fn _rk3128_core_from_psci();
}

/// A core has been asked to come up. Dropping this closes the mailbox.
pub(super) struct Call(Startup);

/// `running` is the set of cores that have come up already.
pub(super) fn call(core: Core, startup: Startup, running: u8) -> Result<Call, StartError> {
    match startup {
        Startup::BootRom => call_from_rom(core, running),
        Startup::Psci => call_by_psci(core)?,
    }
    Ok(Call(startup))
}

fn call_from_rom(core: Core, running: u8) {
    static ARE_HELD: AtomicBool = AtomicBool::new(false);
    let reset =
        |core: Core| [[Reset::Core0, Reset::Core1, Reset::Core2, Reset::Core3][core.index()]];
    // SAFETY: the word belongs to the mailbox. An earlier program may have left it set.
    unsafe { FLAG.write_volatile(0) };
    // As in Linux, all are put in reset once, while they are quiet. A core left waiting would read
    // the mailbox at each `sev`, and must not be reset in the middle of that.
    if !ARE_HELD.swap(true, Ordering::Relaxed) {
        Delay::new().delay(Duration::from_micros(10));
        let idle = Core::ALL
            .into_iter()
            .skip(1)
            .filter(|core| running & core.bit() == 0);
        idle.for_each(|core| clock::write_resets(&reset(core), true));
        Delay::new().delay(Duration::from_micros(10));
    }
    dsb();
    clock::write_resets(&reset(core), false);
    // Linux gives it this long to reach `wfe`.
    Delay::new().delay(Duration::from_millis(1));
    // SAFETY: these words belong to the mailbox. They are Device memory, so they arrive in order.
    unsafe {
        (WANTED as *mut u32).write_volatile(core.index() as u32);
        ENTRY.write_volatile(_rk3128_core_from_rom as *const () as u32);
        FLAG.write_volatile(GO);
    }
}

fn call_by_psci(core: Core) -> Result<(), StartError> {
    let outcome: i32;
    dsb();
    // SAFETY: the call changes only r0 to r3 here, and the entry is code for a core that starts.
    unsafe {
        asm!(
            ".arch_extension sec",
            "smc #0",
            inlateout("r0") CPU_ON => outcome,
            inlateout("r1") core.affinity() => _,
            inlateout("r2") _rk3128_core_from_psci as *const () => _,
            inlateout("r3") 0 => _,
            options(nostack),
        );
    }
    match outcome {
        0 => Ok(()),
        code => Err(StartError::Refused(code)),
    }
}

impl Call {
    /// Wakes the core, which may not have been waiting yet the last time.
    pub(super) fn repeat(&self) {
        dsb();
        sev();
        Delay::new().delay(Duration::from_micros(10));
    }
}

impl Drop for Call {
    fn drop(&mut self) {
        if self.0 == Startup::BootRom {
            // SRAM outlasts a reset, after which the cores must not jump to a program that is gone.
            // SAFETY: the word belongs to the mailbox.
            unsafe { FLAG.write_volatile(0) };
        }
    }
}
