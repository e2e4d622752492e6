//! Carries out GDB's requests. Each core that has been started is a thread.

use std::convert::Infallible;

use anyhow::Result;
use gdbstub::common::{Signal, Tid};
use gdbstub::stub::MultiThreadStopReason as StopReason;
use gdbstub::target::ext::base::BaseOps;
use gdbstub::target::ext::base::multithread::{
    MultiThreadBase, MultiThreadResume, MultiThreadResumeOps, MultiThreadSchedulerLocking,
    MultiThreadSchedulerLockingOps, MultiThreadSingleStep, MultiThreadSingleStepOps,
};
use gdbstub::target::ext::breakpoints::{
    Breakpoints, BreakpointsOps, HwBreakpoint, HwBreakpointOps, HwWatchpoint, HwWatchpointOps,
    SwBreakpoint, SwBreakpointOps, WatchKind,
};
use gdbstub::target::ext::thread_extra_info::{ThreadExtraInfo, ThreadExtraInfoOps};
use gdbstub::target::{Target, TargetError, TargetResult};
use rk3128_emulator::{Cpu, Watch, Watchpoint};
use rk3128_sim::Core;

use super::frame::{CortexA7, Frame};
use crate::session::{Progress, Session};
use crate::verdict::Verdict;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Breakpoint {
    Software(u32),
    Hardware(u32),
}

impl Breakpoint {
    fn address(self) -> u32 {
        let (Self::Software(address) | Self::Hardware(address)) = self;
        address
    }
}

pub struct Debuggee<'a> {
    session: &'a mut Session,
    stepping: Option<Core>,
    breakpoints: Vec<Breakpoint>,
}

impl<'a> Debuggee<'a> {
    pub fn new(session: &'a mut Session) -> Self {
        Self {
            session,
            stepping: None,
            breakpoints: Vec::new(),
        }
    }

    /// A program that ends badly first stops, so that it can be looked at, and then exits.
    pub fn advance(&mut self, ended: &mut Option<Verdict>) -> Result<Option<StopReason<u32>>> {
        if let Some(verdict) = ended {
            return Ok(Some(StopReason::Exited(verdict.status())));
        }
        if let Some(core) = self.stepping {
            self.session.cpu.select_core(core);
        }
        Ok(match self.session.advance(self.stepping.is_some())? {
            Progress::Running => None,
            Progress::Paused => Some(self.reason_for_pause()),
            Progress::Over(verdict) => Some(match ended.insert(verdict).status() {
                0 => StopReason::Exited(0),
                _ => self.signal(Signal::SIGABRT),
            }),
        })
    }

    /// A signal to the current core's thread.
    pub fn signal(&self, signal: Signal) -> StopReason<u32> {
        let tid = thread_of(self.session.cpu.core());
        StopReason::SignalWithThread { tid, signal }
    }

    fn reason_for_pause(&self) -> StopReason<u32> {
        let cpu = &self.session.cpu;
        let (tid, pc) = (thread_of(cpu.core()), cpu.registers().r[15]);
        if let Some((watchpoint, addr)) = cpu.watchpoint_hit() {
            let kind = match watchpoint.watch {
                Watch::Reads => WatchKind::Read,
                Watch::Writes => WatchKind::Write,
                Watch::Both => WatchKind::ReadWrite,
            };
            StopReason::Watch { tid, kind, addr }
        } else if self.stepping == Some(cpu.core()) {
            self.signal(Signal::SIGTRAP)
        } else if self.breakpoints.contains(&Breakpoint::Hardware(pc)) {
            StopReason::HwBreak(tid)
        } else {
            StopReason::SwBreak(tid)
        }
    }

    /// The processor, with the thread's core selected.
    fn cpu_of(&mut self, tid: Tid) -> TargetResult<&mut Cpu, Self> {
        let cpu = &mut self.session.cpu;
        let core = cpu.cores().find(|&core| thread_of(core) == tid);
        cpu.select_core(core.ok_or(TargetError::NonFatal)?);
        Ok(cpu)
    }

    fn add(&mut self, breakpoint: Breakpoint) -> TargetResult<bool, Self> {
        self.breakpoints.push(breakpoint);
        self.session.cpu.add_breakpoint(breakpoint.address());
        Ok(true)
    }

    fn remove(&mut self, breakpoint: Breakpoint) -> TargetResult<bool, Self> {
        self.breakpoints.retain(|&other| other != breakpoint);
        let address = breakpoint.address();
        if self.breakpoints.iter().all(|b| b.address() != address) {
            self.session.cpu.remove_breakpoint(address);
        }
        Ok(true)
    }
}

/// Threads are numbered from 1.
fn thread_of(core: Core) -> Tid {
    Tid::MIN.saturating_add(core.index())
}

fn watchpoint(address: u32, length: u32, kind: WatchKind) -> Watchpoint {
    let watch = match kind {
        WatchKind::Read => Watch::Reads,
        WatchKind::Write => Watch::Writes,
        WatchKind::ReadWrite => Watch::Both,
    };
    Watchpoint {
        address,
        length,
        watch,
    }
}

impl Target for Debuggee<'_> {
    type Arch = CortexA7;
    type Error = Infallible;

    fn base_ops(&mut self) -> BaseOps<'_, CortexA7, Infallible> {
        BaseOps::MultiThread(self)
    }

    fn support_breakpoints(&mut self) -> Option<BreakpointsOps<'_, Self>> {
        Some(self)
    }
}

impl MultiThreadBase for Debuggee<'_> {
    fn read_registers(&mut self, frame: &mut Frame, tid: Tid) -> TargetResult<(), Self> {
        let cpu = self.cpu_of(tid)?;
        (frame.core, frame.float) = (cpu.registers(), cpu.float_registers());
        Ok(())
    }

    fn write_registers(&mut self, frame: &Frame, tid: Tid) -> TargetResult<(), Self> {
        let cpu = self.cpu_of(tid)?;
        cpu.set_registers(&frame.core);
        cpu.set_float_registers(&frame.float);
        Ok(())
    }

    fn read_addrs(&mut self, address: u32, data: &mut [u8], tid: Tid) -> TargetResult<usize, Self> {
        let read = self.cpu_of(tid)?.read_memory(address, data);
        read.map(|()| data.len()).or(Err(TargetError::NonFatal))
    }

    fn write_addrs(&mut self, address: u32, data: &[u8], tid: Tid) -> TargetResult<(), Self> {
        let written = self.cpu_of(tid)?.write_memory(address, data);
        written.or(Err(TargetError::NonFatal))
    }

    fn list_active_threads(&mut self, list: &mut dyn FnMut(Tid)) -> Result<(), Infallible> {
        self.session.cpu.cores().map(thread_of).for_each(list);
        Ok(())
    }

    fn support_resume(&mut self) -> Option<MultiThreadResumeOps<'_, Self>> {
        Some(self)
    }

    fn support_thread_extra_info(&mut self) -> Option<ThreadExtraInfoOps<'_, Self>> {
        Some(self)
    }
}

impl ThreadExtraInfo for Debuggee<'_> {
    fn thread_extra_info(&self, tid: Tid, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let name = format!("core {}", tid.get() - 1);
        let length = name.len().min(buffer.len());
        buffer[..length].copy_from_slice(&name.as_bytes()[..length]);
        Ok(length)
    }
}

impl MultiThreadResume for Debuggee<'_> {
    fn resume(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn clear_resume_actions(&mut self) -> Result<(), Infallible> {
        self.stepping = None;
        Ok(())
    }

    fn set_resume_action_continue(&mut self, _: Tid, _: Option<Signal>) -> Result<(), Infallible> {
        Ok(())
    }

    fn support_single_step(&mut self) -> Option<MultiThreadSingleStepOps<'_, Self>> {
        Some(self)
    }

    fn support_scheduler_locking(&mut self) -> Option<MultiThreadSchedulerLockingOps<'_, Self>> {
        Some(self)
    }
}

impl MultiThreadSingleStep for Debuggee<'_> {
    fn set_resume_action_step(&mut self, tid: Tid, _: Option<Signal>) -> Result<(), Infallible> {
        let mut cores = self.session.cpu.cores();
        self.stepping = cores.find(|&core| thread_of(core) == tid);
        Ok(())
    }
}

impl MultiThreadSchedulerLocking for Debuggee<'_> {
    /// A step moves only its own core in any case, and `continue` runs them all.
    fn set_resume_action_scheduler_lock(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

impl Breakpoints for Debuggee<'_> {
    fn support_sw_breakpoint(&mut self) -> Option<SwBreakpointOps<'_, Self>> {
        Some(self)
    }

    fn support_hw_breakpoint(&mut self) -> Option<HwBreakpointOps<'_, Self>> {
        Some(self)
    }

    fn support_hw_watchpoint(&mut self) -> Option<HwWatchpointOps<'_, Self>> {
        Some(self)
    }
}

impl SwBreakpoint for Debuggee<'_> {
    fn add_sw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.add(Breakpoint::Software(address))
    }

    fn remove_sw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.remove(Breakpoint::Software(address))
    }
}

impl HwBreakpoint for Debuggee<'_> {
    fn add_hw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.add(Breakpoint::Hardware(address))
    }

    fn remove_hw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.remove(Breakpoint::Hardware(address))
    }
}

impl HwWatchpoint for Debuggee<'_> {
    fn add_hw_watchpoint(
        &mut self,
        at: u32,
        len: u32,
        kind: WatchKind,
    ) -> TargetResult<bool, Self> {
        self.session.cpu.add_watchpoint(watchpoint(at, len, kind));
        Ok(true)
    }

    fn remove_hw_watchpoint(
        &mut self,
        at: u32,
        len: u32,
        kind: WatchKind,
    ) -> TargetResult<bool, Self> {
        let cpu = &mut self.session.cpu;
        cpu.remove_watchpoint(watchpoint(at, len, kind));
        Ok(true)
    }
}
