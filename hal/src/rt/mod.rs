//! Start-up, the end of a program, and reports of panics and CPU exceptions.
//!
//! A program needs the [`entry`] attribute, and one of two linker scripts:
//!
//! | linker argument | place | started by | MMU and data cache |
//! |---|---|---|---|
//! | `-Trk3128.x` | DRAM, 16 MiB from 0x6080_0000 | U-Boot's `go`, `bootelf` or `bootm` | on |
//! | `-Trk3128-sram.x` | SRAM, 6 KiB from 0x1008_0800 | the boot ROM | off |
//!
//! ```no_run
//! #![no_std]
//! #![no_main]
//!
//! use rk3128_hal::println;
//! use rk3128_hal::rt::{ExitCode, entry, exit};
//!
//! #[entry]
//! fn main() -> ! {
//!     println!("Hello");
//!     exit(ExitCode::Success)
//! }
//! ```
//!
//! `main` runs on core 0 in System mode, with the architected counter running and IRQs unmasked,
//! though none comes before it is [bound](crate::interrupt::Gic::bind). Other cores are parked,
//! unless the feature `multicore` starts them.
//!
//! In DRAM, every address maps to itself: 0x1000_0000 to 0x2FFF_FFFF (peripherals and SRAM) as
//! Device memory, 0x6000_0000 to 0xDFFF_FFFF as cached memory. Anything else aborts, and so does
//! the MiB below the stack. In SRAM there is no room for such a map, so unaligned accesses abort
//! and atomic read-modify-write operations cannot be trusted; the HAL uses neither.
//!
//! For `armv7a-none-eabi` the FPU stays off. For `armv7a-none-eabihf` start-up turns it on, with
//! NEON, and its registers are saved around each interrupt and exception handler.
//!
//! A program without [`entry`] starts at the symbol `main`, which the crate `defmt-test` defines.
//!
//! A CPU exception prints its place and the fault registers on the [`console`], then ends the
//! program. With the feature `panic-handler`, a panic prints its place and message likewise.
//!
//! A handler marked with [`exception`] takes the place of such a report. One for an abort or an
//! undefined instruction must name its argument `addr`; one for `SupervisorCall` needs `aarch32-rt`
//! 0.5 as a dependency; one for `Irq` must call [`dispatch`](crate::interrupt::dispatch), or no
//! bound handler runs.

#[cfg(target_os = "none")]
mod fault;
#[cfg(target_os = "none")]
mod start;
#[cfg(target_os = "none")]
mod verdict;

#[cfg(target_os = "none")]
pub use aarch32_rt::{entry, exception};
// With these, a program can be checked and documented on the host.
#[cfg(not(target_os = "none"))]
pub use aarch32_rt_macros::{entry, exception};

#[cfg(target_os = "none")]
use self::verdict::halt;
use crate::console;

/// How a program went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ExitCode {
    /// The emulator and the board runner exit with 0.
    Success = 0,
    /// The emulator and the board runner exit with 1.
    Failure = 1,
}

/// Ends the program, once all that was printed on the console has left the pin.
///
/// On a board the core sleeps for good, with interrupts masked. The emulator and the board runner
/// exit, and on the host so does the process. No destructor runs: flush or drop a UART driver first.
#[cfg_attr(target_os = "none", instruction_set(arm::t32))]
pub fn exit(code: ExitCode) -> ! {
    #[cfg(multicore)]
    crate::cores::stop_others();
    console::finish();
    halt(code as u32)
}

#[cfg(not(target_os = "none"))]
fn halt(status: u32) -> ! {
    std::process::exit(status.cast_signed())
}
