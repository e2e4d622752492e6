//! embassy's own executor for this core waits in `wfe`. This one sleeps in `wfi`.

use core::ptr;
use core::sync::atomic::{AtomicBool, Ordering};

use embassy_executor::Spawner;
use embassy_executor::raw::Executor;

use crate::cpu::{self, chip_static};
use crate::interrupt;

chip_static!(fn has_work() -> &'static [AtomicBool; cpu::CORES] = [const { AtomicBool::new(false) }; _]);

/// The executor calls this when a task is woken. The context is the number of its core.
// SAFETY: the executor expects this name and signature, and a second definition fails to link.
#[unsafe(export_name = "__pender")]
fn pend(context: *mut ()) {
    if let Some(has_work) = has_work().get(context.addr()) {
        has_work.store(true, Ordering::Release);
    }
    interrupt::wake_other_cores();
}

/// Runs the tasks that `spawn` starts, for ever, and sleeps whenever none has work. Each core
/// can run an executor of its own.
///
/// ```no_run
/// #[embassy_executor::task]
/// async fn greet() {
///     rk3128_hal::println!("Hello from a task");
/// }
///
/// rk3128_hal::embassy::run(|spawner| spawner.spawn(greet().unwrap()));
/// ```
///
/// # Panics
///
/// If it has to sleep while IRQs are masked, as [`interrupt::sleep_until`] does.
#[track_caller]
pub fn run(spawn: impl FnOnce(Spawner)) -> ! {
    let has_work = &has_work()[cpu::core_index()];
    let executor = Executor::new(ptr::without_provenance_mut(cpu::core_index()));
    #[cfg(target_os = "none")]
    // SAFETY: this function never returns, and nothing unwinds on the chip.
    let executor: &'static Executor = unsafe { &*ptr::from_ref(&executor) };
    #[cfg(not(target_os = "none"))]
    let executor: &'static Executor = std::boxed::Box::leak(executor.into());
    spawn(executor.spawner());
    loop {
        has_work.store(false, Ordering::SeqCst);
        // SAFETY: only this loop polls the executor, so no poll is inside another.
        unsafe { executor.poll() };
        interrupt::sleep_until(|| has_work.load(Ordering::Acquire));
    }
}
