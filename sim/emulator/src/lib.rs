//! Runs ARM programs on the RK3128 model, on Unicorn's Cortex-A7.
//!
//! Most people want the command `rk3128-emulator`; see its `--help`. This library is for tests and
//! measurements that need the [`Chip`](rk3128_sim::Chip) while a whole program runs. It links
//! Unicorn, which is under the GPL, version 2: use it from tests and tools, never from a library.
//!
//! ```no_run
//! use std::time::Duration;
//!
//! use rk3128_emulator::{Cpu, Ending, Handover, Program, Stop};
//! use rk3128_sim::{Chip, Port, Start};
//!
//! let program = Program::parse(&std::fs::read("target/firmware/hello.elf")?)?;
//! let chip = Chip::new(Start::Reset);
//! let mut cpu = Cpu::new(chip.clone(), program, Handover::Reset)?;
//!
//! assert_eq!(cpu.run_until(Duration::from_secs(1)), Stop::Ended(Ending::Success));
//! chip.advance_until_idle();
//! assert!(chip.far_end(Port::Uart2).take_bytes().starts_with(b"Hello"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod boot;
mod calls;
mod cpu;
mod machine;
mod memory;
mod verdict;

pub use boot::{Handover, LoadError, Program};
pub use calls::Stream;
pub use cpu::{CoreRegisters, FloatRegisters, Inaccessible, Watch, Watchpoint};
pub use machine::Cpu;
pub use verdict::{Ending, Policy, Stop};
