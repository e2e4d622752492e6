//! Serves GDB's remote protocol on the loopback interface.

use std::collections::VecDeque;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use gdbstub::arch::{Arch, Registers};
use gdbstub::common::Signal;
use gdbstub::stub::state_machine::GdbStubStateMachine as Stub;
use gdbstub::stub::{DisconnectReason, GdbStub, SingleThreadStopReason as StopReason};
use gdbstub::target::ext::base::BaseOps;
use gdbstub::target::ext::base::singlethread::{
    SingleThreadBase, SingleThreadResume, SingleThreadResumeOps, SingleThreadSingleStep,
    SingleThreadSingleStepOps,
};
use gdbstub::target::ext::breakpoints::{
    Breakpoints, BreakpointsOps, SwBreakpoint, SwBreakpointOps,
};
use gdbstub::target::{Target, TargetError, TargetResult};
use rk3128_emulator::CoreRegisters;

use super::host::Incoming;
use super::session::{Progress, Session};
use super::signals;
use super::verdict::Verdict;

pub fn listen(port: u16) -> Result<TcpListener> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .with_context(|| format!("cannot listen for GDB on port {port}"))?;
    eprintln!("waiting for GDB: target remote {}", listener.local_addr()?);
    Ok(listener)
}

/// Holds the program at its first instruction and lets one debugger drive it.
pub fn serve(listener: TcpListener, session: &mut Session) -> Result<Verdict> {
    let Some(stream) = accept(listener)? else {
        return session.run();
    };
    let mut incoming = Incoming::new(stream.try_clone()?);
    let mut bytes = VecDeque::new();
    let mut target = Debuggee {
        session,
        stepping: false,
    };
    let mut verdict = None;
    let failed = |error| anyhow!("the connection to GDB failed: {error}");
    let stub = GdbStub::new(stream).run_state_machine(&mut target);
    let mut stub = stub.map_err(failed)?;
    loop {
        bytes.extend(incoming.take().unwrap_or_default());
        if let Some(status) = signals::received() {
            return Ok(Verdict::Signalled(status));
        }
        let hung_up = bytes.is_empty() && incoming.has_ended();
        stub = match stub {
            Stub::Disconnected(stub) if stub.get_reason() == DisconnectReason::Kill => {
                return Ok(verdict.unwrap_or(Verdict::Killed));
            }
            Stub::Disconnected(_) => break,
            _ if hung_up => break,
            Stub::CtrlCInterrupt(stub) => {
                stub.interrupt_handled(&mut target, Some(StopReason::Signal(Signal::SIGINT)))
            }
            Stub::Idle(stub) => match bytes.pop_front() {
                Some(byte) => stub.incoming_data(&mut target, byte),
                None => {
                    thread::park();
                    Ok(stub.into())
                }
            },
            Stub::Running(stub) => match bytes.pop_front() {
                Some(byte) => stub.incoming_data(&mut target, byte),
                None => match target.advance(&mut verdict)? {
                    Some(reason) => stub.report_stop(&mut target, reason),
                    None => Ok(stub.into()),
                },
            },
        }
        .map_err(failed)?;
    }
    verdict.map_or_else(|| session.run(), Ok)
}

/// `None` if a signal comes first.
fn accept(listener: TcpListener) -> Result<Option<TcpStream>> {
    let main = thread::current();
    let waiting = thread::spawn(move || {
        let client = listener.accept();
        main.unpark();
        client
    });
    while !waiting.is_finished() {
        if signals::received().is_some() {
            return Ok(None);
        }
        // The thread is not quite finished when it wakes this one.
        thread::park_timeout(Duration::from_millis(100));
    }
    let client = waiting.join().map_err(|_| anyhow!("accepting failed"))?;
    Ok(Some(client.context("cannot accept GDB's connection")?.0))
}

struct Debuggee<'a> {
    session: &'a mut Session,
    stepping: bool,
}

impl Debuggee<'_> {
    /// A program that ends badly first stops, so that it can be looked at, and then exits.
    fn advance(&mut self, ended: &mut Option<Verdict>) -> Result<Option<StopReason<u32>>> {
        if let Some(verdict) = ended {
            return Ok(Some(StopReason::Exited(verdict.status())));
        }
        Ok(match self.session.advance(self.stepping)? {
            Progress::Running => None,
            Progress::Paused if self.stepping => Some(StopReason::DoneStep),
            Progress::Paused => Some(StopReason::SwBreak(())),
            Progress::Over(verdict) => Some(match ended.insert(verdict).status() {
                0 => StopReason::Exited(0),
                _ => StopReason::Signal(Signal::SIGABRT),
            }),
        })
    }
}

impl Target for Debuggee<'_> {
    type Arch = CortexA7;
    type Error = std::convert::Infallible;

    fn base_ops(&mut self) -> BaseOps<'_, CortexA7, Self::Error> {
        BaseOps::SingleThread(self)
    }

    fn support_breakpoints(&mut self) -> Option<BreakpointsOps<'_, Self>> {
        Some(self)
    }
}

impl SingleThreadBase for Debuggee<'_> {
    fn read_registers(&mut self, registers: &mut Frame) -> TargetResult<(), Self> {
        registers.0 = self.session.cpu.registers();
        Ok(())
    }

    fn write_registers(&mut self, registers: &Frame) -> TargetResult<(), Self> {
        self.session.cpu.set_registers(&registers.0);
        Ok(())
    }

    fn read_addrs(&mut self, address: u32, data: &mut [u8]) -> TargetResult<usize, Self> {
        let read = self.session.cpu.read_memory(address, data);
        read.map(|()| data.len()).or(Err(TargetError::NonFatal))
    }

    fn write_addrs(&mut self, address: u32, data: &[u8]) -> TargetResult<(), Self> {
        let written = self.session.cpu.write_memory(address, data);
        written.or(Err(TargetError::NonFatal))
    }

    fn support_resume(&mut self) -> Option<SingleThreadResumeOps<'_, Self>> {
        Some(self)
    }
}

impl SingleThreadResume for Debuggee<'_> {
    fn resume(&mut self, _: Option<Signal>) -> Result<(), Self::Error> {
        self.stepping = false;
        Ok(())
    }

    fn support_single_step(&mut self) -> Option<SingleThreadSingleStepOps<'_, Self>> {
        Some(self)
    }
}

impl SingleThreadSingleStep for Debuggee<'_> {
    fn step(&mut self, _: Option<Signal>) -> Result<(), Self::Error> {
        self.stepping = true;
        Ok(())
    }
}

impl Breakpoints for Debuggee<'_> {
    fn support_sw_breakpoint(&mut self) -> Option<SwBreakpointOps<'_, Self>> {
        Some(self)
    }
}

impl SwBreakpoint for Debuggee<'_> {
    fn add_sw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.session.cpu.add_breakpoint(address);
        Ok(true)
    }

    fn remove_sw_breakpoint(&mut self, address: u32, _: usize) -> TargetResult<bool, Self> {
        self.session.cpu.remove_breakpoint(address);
        Ok(true)
    }
}

enum CortexA7 {}

impl Arch for CortexA7 {
    type Usize = u32;
    type Registers = Frame;
    type BreakpointKind = usize;
    type RegId = ();

    fn target_description_xml() -> Option<&'static str> {
        Some(include_str!("target.xml"))
    }
}

/// The registers in the order of `target.xml`.
#[derive(Debug, Default, Clone, PartialEq)]
struct Frame(CoreRegisters);

impl Registers for Frame {
    type ProgramCounter = u32;

    fn pc(&self) -> u32 {
        self.0.r[15]
    }

    fn gdb_serialize(&self, write: impl FnMut(Option<u8>)) {
        let words = self.0.r.into_iter().chain([self.0.cpsr]);
        words.flat_map(u32::to_le_bytes).map(Some).for_each(write);
    }

    fn gdb_deserialize(&mut self, bytes: &[u8]) -> Result<(), ()> {
        let words: [[u8; 4]; 17] = bytes.as_chunks().0.try_into().or(Err(()))?;
        let [r @ .., cpsr] = words.map(u32::from_le_bytes);
        (self.0.r, self.0.cpsr) = (r, cpsr);
        Ok(())
    }
}
