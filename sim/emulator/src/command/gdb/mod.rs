//! Serves GDB's remote protocol on the loopback interface.

mod debuggee;
mod frame;

use std::collections::VecDeque;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use gdbstub::common::Signal;
use gdbstub::stub::state_machine::GdbStubStateMachine as Stub;
use gdbstub::stub::{DisconnectReason, GdbStub};
use rk3128_report::signals;

use self::debuggee::Debuggee;
use super::host::Incoming;
use super::session::Session;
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
    let mut target = Debuggee::new(session);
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
                let reason = target.signal(Signal::SIGINT);
                stub.interrupt_handled(&mut target, Some(reason))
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
