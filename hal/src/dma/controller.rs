//! The controller's registers, and what all channels share.

use core::cell::RefCell;
use core::task::Waker;
use core::time::Duration;

use critical_section::Mutex;

use super::error::{Error, Fault};
use super::instruction::Instruction;
use crate::chip::Block;
use crate::clock::Claim;
use crate::cpu::{self, chip_static};
use crate::interrupt;
use crate::pac::Dmac;
use crate::pac::dmac::{RegisterBlock, csr::ChannelState};
use crate::time::Instant;

pub(super) const CHANNELS: usize = 8;

/// A command or a burst takes microseconds at the slowest clock.
const PATIENCE: Duration = Duration::from_millis(10);

/// What a channel does, as far as the driver knows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Work {
    /// It has stopped, with this outcome.
    Over(Result<(), Error>),
    /// It runs a program that signals once, just before its end.
    Transfer,
    /// It runs a program that signals again and again.
    Stream,
}

pub(super) struct Slot {
    pub event: u8,
    pub work: Work,
    /// DAR at a fault, if all that was written before it has arrived.
    pub faulted_at: Option<u32>,
    pub waker: Option<Waker>,
    pub on_event: Option<fn()>,
}

pub(super) struct Controller {
    /// Kept here, so that the clock runs for as long as any channel may.
    claim: Claim<Dmac>,
    pub is_non_secure: bool,
    /// The request lines that the driver may use, one bit each.
    requests: u32,
    channels: usize,
    free_events: u32,
    /// A copy of INTEN.
    interrupts: u32,
    /// The channels that have an owner.
    slots: [Option<Slot>; CHANNELS],
}

chip_static!(fn controller() -> &'static Mutex<RefCell<Option<Controller>>> = Mutex::new(RefCell::new(None)));

/// Runs `section` alone with the controller. Sections do not nest.
pub(super) fn lock<R>(section: impl FnOnce(&mut Controller) -> R) -> R {
    try_lock(section).expect("a `Dma` or a channel exists only while the controller is open")
}

fn try_lock<R>(section: impl FnOnce(&mut Controller) -> R) -> Option<R> {
    cpu::critical(|cs| controller().borrow_ref_mut(cs).as_mut().map(section))
}

fn lowest_bits(count_less_one: u8) -> u32 {
    u32::MAX >> (31 - count_less_one)
}

/// Whether `condition` comes true in time. The clock is read only if it is false at first.
pub(super) fn soon(mut condition: impl FnMut() -> bool) -> bool {
    condition() || {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let is_late = deadline.has_passed();
            let holds = condition();
            if holds || is_late {
                break holds;
            }
        }
    }
}

pub(super) fn open(mut claim: Claim<Dmac>) -> Result<(), Error> {
    // A boot loader may have left a channel running.
    claim.reset().or(Err(Error::NotResponding))?;
    let build = claim.cr0().read();
    let is_non_secure = build.mgr_ns_at_rst().bit();
    let mut events = lowest_bits(build.num_events().bits());
    let mut requests =
        lowest_bits(build.num_periph_req().bits()) * u32::from(build.periph_req().bit());
    if is_non_secure {
        events &= claim.cr3().read().bits();
        requests &= claim.cr4().read().bits();
    }
    let mut opened = Controller {
        claim,
        is_non_secure,
        requests,
        channels: usize::from(build.num_channels().bits()) + 1,
        free_events: events,
        interrupts: 0,
        slots: [const { None }; CHANNELS],
    };
    // The handler may be bound from an earlier use, and could not yet clear this event.
    cpu::masked(|| opened.check_obedience())?;
    cpu::critical(|cs| controller().replace(cs, Some(opened)));
    Ok(())
}

/// There is no result while a channel has an owner.
pub(super) fn close() -> Option<Claim<Dmac>> {
    let is_unused = |open: &mut Controller| open.slots.iter().all(Option::is_none);
    let closed = cpu::critical(|cs| controller().borrow_ref_mut(cs).take_if(is_unused))?;
    Some(closed.claim)
}

/// Binds the interrupts if it can, and says whether they are the driver's.
pub(super) fn has_interrupts() -> bool {
    let mut lines = Block::Dmac.interrupts().iter();
    lines.all(|&line| interrupt::claim(line, on_interrupt))
}

/// Serves both lines, as Linux does: the manual does not say which is which. It is not inlined, so
/// that it has one address for `claim` to know it by.
#[inline(never)]
fn on_interrupt() {
    let mut concerned = try_lock(Controller::serve).unwrap_or(0);
    while concerned != 0 {
        let channel = concerned.trailing_zeros() as usize;
        concerned &= concerned - 1;
        let listeners = try_lock(|controller| {
            let slot = controller.slots[channel].as_mut()?;
            Some((slot.waker.take(), slot.on_event))
        });
        let (waker, on_event) = listeners.flatten().unwrap_or_default();
        if let Some(on_event) = on_event {
            on_event();
        }
        if let Some(waker) = waker {
            waker.wake();
        }
    }
}

/// Owners.
impl Controller {
    pub fn take_event(&mut self) -> Result<u8, Error> {
        let event = self.free_events.trailing_zeros();
        self.free_events ^= 1u32.checked_shl(event).ok_or(Error::NoEvent)?;
        Ok(event as u8)
    }

    pub fn return_event(&mut self, event: u8) {
        self.set_interrupts(self.interrupts & !(1 << event));
        self.free_events |= 1 << event;
    }

    pub fn take_channel(&mut self) -> Result<usize, Error> {
        let free = self.slots[..self.channels].iter().position(Option::is_none);
        let channel = free.ok_or(Error::NoChannel)?;
        self.slots[channel] = Some(Slot {
            event: self.take_event()?,
            work: Work::Over(Ok(())),
            faulted_at: None,
            waker: None,
            on_event: None,
        });
        Ok(channel)
    }

    /// The slot may hold a waker, which the caller drops outside the lock.
    pub fn return_channel(&mut self, channel: usize) -> Option<Slot> {
        self.abort(channel);
        let slot = self.slots[channel].take()?;
        self.return_event(slot.event);
        Some(slot)
    }

    pub fn slot(&mut self, channel: usize) -> &mut Slot {
        self.slots[channel]
            .as_mut()
            .expect("a channel has a slot while it has an owner")
    }

    pub fn check_request(&self, line: u8) -> Result<(), Error> {
        match self.requests.checked_shr(line.into()) {
            Some(bits) if bits & 1 == 1 => Ok(()),
            _ => Err(Error::NoRequestLine(line)),
        }
    }
}

/// Channels.
impl Controller {
    pub fn registers(&self) -> &RegisterBlock {
        &self.claim
    }

    pub fn state(&self, channel: usize) -> Option<ChannelState> {
        self.claim.csr(channel).read().status().variant()
    }

    fn stops_soon(&self, channel: usize) -> bool {
        soon(|| self.state(channel) == Some(ChannelState::Stopped))
    }

    /// # Safety
    ///
    /// The channel is stopped. The program at `address`, and all that it reaches, may be used by
    /// the controller until the channel's work is over.
    pub unsafe fn start(&mut self, channel: usize, address: u32, work: Work) -> Result<(), Error> {
        let slot = self.slot(channel);
        slot.work = work;
        let event = slot.event;
        if work == Work::Transfer {
            self.listen(event);
        } else {
            self.set_interrupts(self.interrupts & !(1 << event));
        }
        let go = Instruction::Go {
            channel: channel as u8,
            non_secure: self.is_non_secure,
            address,
        };
        // SAFETY: the caller vouches for the program.
        unsafe { self.command(None, go) }
    }

    /// Makes the event's next signal an interrupt, and forgets an earlier one.
    pub fn listen(&mut self, event: u8) {
        self.set_interrupts(self.interrupts | 1 << event);
        self.claim.intclr().write(|w| w.events().set(1 << event));
    }

    /// Forgets a signal that no thread has waited for. INTCLR reaches only interrupts.
    pub fn forget(&mut self, event: u8) {
        self.listen(event);
        self.set_interrupts(self.interrupts & !(1 << event));
    }

    /// Brings the channel's [`Work`] up to date, and returns it.
    pub fn check(&mut self, channel: usize) -> Work {
        if !matches!(self.slot(channel).work, Work::Over(_)) {
            match self.state(channel) {
                // A manager that has faulted starts no channel.
                Some(ChannelState::Stopped) if self.claim.fsrd().read().bits() != 0 => self.reset(),
                Some(ChannelState::Stopped) => self.slot(channel).work = Work::Over(Ok(())),
                Some(ChannelState::Faulting | ChannelState::FaultingCompleting) => {
                    self.end_fault(channel)
                }
                _ => {}
            }
        }
        self.slot(channel).work
    }

    /// Once this returns, the channel touches no memory.
    pub fn abort(&mut self, channel: usize) {
        if !matches!(self.check(channel), Work::Over(_)) {
            self.kill(channel, Error::Aborted);
        }
    }

    pub fn send_event(&mut self, event: u8) -> Result<(), Error> {
        // SAFETY: an event starts no program.
        unsafe { self.command(None, Instruction::SendEvent(event)) }
    }

    fn end_fault(&mut self, channel: usize) {
        soon(|| self.state(channel) != Some(ChannelState::FaultingCompleting));
        let fault = Fault::from_register(&self.claim.ftr(channel).read());
        let position = self.claim.dar(channel).read().bits();
        if let Some(slot) = &mut self.slots[channel] {
            slot.faulted_at = (fault != Fault::Write).then_some(position);
        }
        self.kill(channel, Error::Fault(fault));
    }

    fn kill(&mut self, channel: usize, reason: Error) {
        // SAFETY: it starts no program.
        let is_obeyed = unsafe { self.command(Some(channel), Instruction::Kill) }.is_ok();
        if is_obeyed && !self.stops_soon(channel) {
            self.reset();
        }
        if let Some(slot) = &mut self.slots[channel] {
            slot.work = Work::Over(Err(reason));
        }
    }

    /// Clears the causes of an interrupt, and returns the channels concerned, one bit each.
    fn serve(&mut self) -> u32 {
        let signalled = self.claim.intmis().read().bits();
        if signalled == 0 {
            return self.serve_faults();
        }
        self.claim.intclr().write(|w| w.events().set(signalled));
        let mut concerned = 0;
        for channel in 0..self.channels {
            let Some(Slot { event, work, .. }) = self.slots[channel] else {
                continue;
            };
            if signalled >> event & 1 == 1 {
                concerned |= 1 << channel;
                match work {
                    // The signal comes before DMAEND, and no other will.
                    Work::Transfer => _ = soon(|| self.check(channel) != Work::Transfer),
                    Work::Stream => self.set_interrupts(self.interrupts & !(1 << event)),
                    Work::Over(_) => {}
                }
            }
        }
        concerned
    }

    fn serve_faults(&mut self) -> u32 {
        let faulting = self.claim.fsrc().read().bits() & lowest_bits(self.channels as u8 - 1);
        for channel in (0..self.channels).filter(|channel| faulting >> channel & 1 == 1) {
            self.end_fault(channel);
        }
        if faulting == 0 && self.claim.fsrd().read().bits() != 0 {
            self.reset();
        }
        faulting
    }
}

/// Commands.
impl Controller {
    fn set_interrupts(&mut self, events: u32) {
        if core::mem::replace(&mut self.interrupts, events) != events {
            self.claim.inten().write(|w| w.events().set(events));
        }
    }

    /// A secure manager ignores a non-secure program, whose transfers would then seem complete.
    fn check_obedience(&mut self) -> Result<(), Error> {
        let event = self.take_event()?;
        self.send_event(event)?;
        let is_obeyed = soon(|| self.claim.event_ris().read().bits() >> event & 1 == 1);
        self.forget(event);
        self.return_event(event);
        is_obeyed.then_some(()).ok_or(Error::NotResponding)
    }

    /// Has the manager, or else `channel`, execute an instruction.
    ///
    /// # Safety
    ///
    /// As for [`start`](Self::start), if it is `DMAGO`.
    unsafe fn command(
        &mut self,
        channel: Option<usize>,
        instruction: Instruction,
    ) -> Result<(), Error> {
        // SAFETY: the caller's promise is the same.
        let outcome = unsafe { self.try_command(channel, instruction) };
        outcome.inspect_err(|_| self.reset())
    }

    /// # Safety
    ///
    /// As for [`command`](Self::command).
    unsafe fn try_command(
        &self,
        channel: Option<usize>,
        instruction: Instruction,
    ) -> Result<(), Error> {
        let ([opcode, operand, word @ ..], _) = instruction.encode()?;
        self.claim.dbginst0().write(|w| {
            w.channel_thread().bit(channel.is_some());
            w.channel().set(channel.unwrap_or(0) as u8);
            // SAFETY: the caller vouches for the instruction.
            unsafe { w.byte0().bits(opcode).byte1().bits(operand) }
        });
        // SAFETY: likewise.
        self.claim
            .dbginst1()
            .write(|w| unsafe { w.bits(u32::from_le_bytes(word)) });
        self.claim.dbgcmd().write(|w| w.command().execute());
        // Until it is done, a channel that was started still reads as stopped.
        let is_done = soon(|| self.claim.dbgstatus().read().busy().bit_is_clear());
        is_done.then_some(()).ok_or(Error::NotResponding)
    }

    /// The last resort for stopping a channel. It stops them all, and tells their owners.
    #[cold]
    fn reset(&mut self) {
        // Only the resets of blocks that others share are refused.
        let _ = self.claim.reset();
        self.interrupts = 0;
        for channel in 0..self.channels {
            if let Some(slot) = &mut self.slots[channel]
                && !matches!(slot.work, Work::Over(_))
            {
                slot.work = Work::Over(Err(Error::NotResponding));
                let event = slot.event;
                self.listen(event);
                // SAFETY: an event starts no program.
                let _ = unsafe { self.try_command(None, Instruction::SendEvent(event)) };
            }
        }
    }
}
