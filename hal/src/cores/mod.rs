//! Running code on cores 1 to 3.
//!
//! This needs the feature `multicore` in place of `critical-section-single-core`, and a program in
//! DRAM. [`start`] brings a core up, and [`Worker::spawn`] gives it a closure to run. Each core has
//! a stack of 1 MiB with an unmapped MiB below it, the same memory map, and coherent caches.
//!
//! A critical section keeps out all cores, which enter in the order in which they asked. Drivers
//! can move to any core. An interrupt goes to the core that bound it, until
//! [`Gic::set_core`] says otherwise, and a driver that sleeps on another core still wakes.
//!
//! [`exit`](crate::rt::exit), a panic or an exception on any core ends the program on all.

mod error;
mod power;
pub(crate) mod stacks;
mod worker;

use core::sync::atomic::{AtomicU8, Ordering};
use core::time::Duration;

pub use crate::cpu::Core;
pub use crate::interrupt::between_cores::{interrupt, set_handler, wake};
pub use error::StartError;
pub use power::Startup;
pub use worker::Worker;

pub(crate) use power::WANTED;

use crate::cpu;
use crate::interrupt::{Gic, between_cores};
use crate::time::Instant;

/// Linux waits a second for a core to come up.
const PATIENCE: Duration = Duration::from_secs(1);

/// The cores that have come up, and those that [`start`] has handed out.
static RUNNING: AtomicU8 = AtomicU8::new(0);
static HANDED_OUT: AtomicU8 = AtomicU8::new(0);

mod sealed {
    #[diagnostic::on_unimplemented(
        message = "the feature `critical-section-single-core` is on, so no other core may start",
        label = "this would break every critical section",
        note = "use `default-features = false` and `features = [\"multicore\", \"panic-handler\"]`"
    )]
    pub trait KeepsOutAllCores {}

    #[cfg(not(feature = "critical-section-single-core"))]
    impl KeepsOutAllCores for critical_section::CriticalSection<'_> {}
}

/// Brings `core` up. It then sleeps, and serves its interrupts, until it is given work.
///
/// This does not compile while the feature `critical-section-single-core` is on.
///
/// # Errors
///
/// If the core is running already, the firmware refuses, or it does not come up within a second.
pub fn start(core: Core, startup: Startup, _gic: &mut Gic) -> Result<Worker, StartError>
where
    for<'a> critical_section::CriticalSection<'a>: sealed::KeepsOutAllCores,
{
    // The borrow of the one `Gic` keeps other calls out.
    let handed_out = HANDED_OUT.load(Ordering::Relaxed) | Core::Core0.bit();
    if handed_out & core.bit() != 0 {
        return Err(StartError::AlreadyRunning);
    }
    // It may have come up after an earlier call gave up.
    let is_up = || RUNNING.load(Ordering::Acquire) & core.bit() != 0;
    if !is_up() {
        stacks::unmap_guard(core);
        let call = power::call(core, startup, RUNNING.load(Ordering::Relaxed))?;
        let deadline = Instant::now() + PATIENCE;
        while !is_up() {
            if deadline.has_passed() {
                return Err(StartError::NoAnswer);
            }
            call.repeat();
        }
    }
    HANDED_OUT.store(handed_out | core.bit(), Ordering::Relaxed);
    Ok(Worker::new(core))
}

/// Where the start-up code of cores 1 to 3 leads, with IRQs masked.
pub(crate) extern "C" fn main() -> ! {
    // First, since the rest takes the lock, which the caller of `start` may hold.
    RUNNING.fetch_or(Core::current().bit(), Ordering::Release);
    crate::interrupt::set_up_core();
    // SAFETY: no critical section has begun on this core.
    unsafe { cpu::unmask_irq() };
    worker::serve()
}

/// Stops the other cores, so that this one can end the program undisturbed.
pub(crate) fn stop_others() {
    let deadline = Instant::now() + Duration::from_millis(100);
    cpu::seize(|| deadline.has_passed());
    if RUNNING.load(Ordering::Relaxed) != 0 {
        between_cores::stop_others();
    }
}
