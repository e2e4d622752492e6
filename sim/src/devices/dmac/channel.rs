//! The state of a channel.

use std::collections::VecDeque;

use super::decode::{Burst, Request};
use super::findings::{DmaFinding, Fault, Thread, Trouble};
use super::registers::{self, BUS_WIDTH};
use crate::context::Context;
use crate::time::{NEVER, Picos};

pub(super) const LONGEST_BURST: usize = 16 * BUS_WIDTH;

/// A burst of writes that is on its way.
pub(super) struct Store {
    pub due: Picos,
    pub acknowledges: Option<u8>,
    pub address: u32,
    pub burst: Burst,
    pub bytes: [u8; LONGEST_BURST],
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum State {
    #[default]
    Stopped,
    Executing,
    AwaitsEvent(u8),
    AtBarrier,
    AwaitsRequest(u8),
    /// It waits for a kind of request that never comes.
    AwaitsSingleRequest(u8),
    Killing,
    Completing,
    Faulting(Fault),
}

/// What follows an instruction.
pub(super) enum Next {
    Go,
    /// The next instruction waits for this many cycles.
    After(u32),
    /// The same instruction is tried again after this many cycles.
    Retry(u32),
}

#[derive(Default)]
pub(super) struct Channel {
    pub number: u8,
    pub state: State,
    pub is_non_secure: bool,
    pub pc: u32,
    /// SAR and DAR.
    pub addresses: [u32; 2],
    pub control: u32,
    pub counters: [u8; 2],
    /// This channel's part of the data buffer.
    pub loaded: VecDeque<u8>,
    /// Writes that are on their way.
    pub stores: VecDeque<Store>,
    /// Since when it has waited for room in the data buffer.
    pub starved_since: Option<Picos>,
    /// The request line that its program last waited for.
    pub line: Option<u8>,
    /// A request that it has taken and not yet acknowledged.
    pub serving: Option<u8>,
    /// Whether it loops for ever without waiting for anything.
    pub is_endless: bool,
    pub request: Request,
    pub lets_peripheral_choose: bool,
    pub ready_at: Picos,
}

impl Channel {
    pub fn start(&mut self, address: u32, is_non_secure: bool, time: Picos) {
        (self.state, self.pc, self.ready_at) = (State::Executing, address, time);
        self.is_non_secure = is_non_secure;
    }

    /// Leaves the program. Writes that are on their way still arrive.
    pub fn finish(&mut self, state: State) {
        self.state = state;
        self.loaded.clear();
        self.line = None;
        (self.serving, self.starved_since, self.is_endless) = (None, None, false);
    }

    pub fn fault(&self) -> Option<Fault> {
        match self.state {
            State::Faulting(fault) => Some(fault),
            _ => None,
        }
    }

    /// The value of CSR.
    pub fn status(&self) -> u32 {
        let (code, number) = match self.state {
            State::Stopped => (0, 0),
            State::Executing => (1, 0),
            State::AwaitsEvent(event) => (4, event),
            State::AtBarrier => (5, 0),
            State::AwaitsRequest(line) | State::AwaitsSingleRequest(line) => (7, line),
            State::Killing => (8, 0),
            State::Completing => (9, 0),
            State::Faulting(_) => (14 + u32::from(self.stores.is_empty()), 0),
        };
        u32::from(self.is_non_secure) << 21
            | u32::from(self.lets_peripheral_choose) << 15
            | u32::from(self.request == Request::Burst) << 14
            | u32::from(number) << 4
            | code
    }

    pub fn next_event(&self) -> Picos {
        let store = self.stores.front().map_or(NEVER, |store| store.due);
        match self.state {
            State::Executing => store.min(self.ready_at),
            _ => store,
        }
    }

    pub fn finding(&self, trouble: Trouble) -> DmaFinding {
        let Self { number, pc, .. } = *self;
        DmaFinding(Thread::Channel { number, pc }, trouble)
    }

    #[cold]
    pub fn report(&self, trouble: Trouble, context: &mut Context) {
        let register = registers::index(registers::CSR + 8 * u32::from(self.number));
        context.report(register, self.finding(trouble));
    }
}
