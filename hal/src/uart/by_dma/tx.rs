//! From a ring buffer into the FIFO, by DMA.

use core::cell::UnsafeCell;

use critical_section::Mutex;

use super::data_register;
use crate::cpu;
use crate::dma::{self, Buffer, Channel, SendRing};
use crate::time::Instant;
use crate::uart::hardware::{self, Hardware, PerPort, RingJob, TxProgress};
use crate::uart::step::Step;
use crate::uart::wakers::{self, Half};
use crate::uart::{Error, Event, Port};

/// What fits into any port's FIFO at any TX trigger.
const BURST: u8 = 16;

struct Sender {
    ring: Option<SendRing>,
    /// The cause of the last fault.
    fault: Option<dma::Error>,
    /// Whether the program has yet to hear of that fault.
    has_news: bool,
}

impl Sender {
    const CLOSED: Self = Self {
        ring: None,
        fault: None,
        has_news: false,
    };

    fn len(&self) -> usize {
        self.ring.as_ref().map_or(0, SendRing::len)
    }

    fn note<T>(&mut self, port: Port, outcome: Result<T, dma::Error>) -> Option<T> {
        hardware::note_output(port);
        let fail = |&fault: &_| (self.fault, self.has_news) = (Some(fault), true);
        outcome.inspect_err(fail).ok()
    }

    fn serve(&mut self, port: Port) {
        if let Some(ring) = self.ring.as_mut().filter(|ring| !ring.is_empty()) {
            let outcome = ring.serve();
            self.note(port, outcome);
        }
    }

    fn has_interrupt(&self) -> bool {
        self.ring.as_ref().is_some_and(SendRing::has_interrupt)
    }

    /// Does the interrupt's work if there is none, and reports a fault once.
    fn check(&mut self, port: Port) -> Result<(), Error> {
        if !self.has_interrupt() {
            self.serve(port);
        }
        match core::mem::take(&mut self.has_news) {
            true => Err(Error::DmaFault),
            false => Ok(()),
        }
    }

    fn await_channel<T>(&self, hardware: &Hardware<'_>) -> Step<T> {
        match self.has_interrupt() {
            _ if hardware.state.halted => Step::Done(Err(Error::TxHalted)),
            true => Step::Sleep,
            false => Step::Spin,
        }
    }
}

cpu::chip_static! {
    fn senders() -> &'static PerPort<Sender> = [const { Mutex::new(UnsafeCell::new(Sender::CLOSED)) }; 3];
}

/// Runs `section` alone with the port, under the rule of [`hardware::lock`].
fn lock<R>(port: Port, section: impl FnOnce(&mut Sender, &mut Hardware<'_>) -> R) -> R {
    cpu::critical(|token| {
        // SAFETY: the critical section keeps other contexts out, and sections do not nest.
        let sender = unsafe { &mut *senders()[port.index()].borrow(token).get() };
        hardware::lock(port, |hardware| section(sender, hardware))
    })
}

pub fn open(port: Port, channel: Channel, buffer: Buffer) {
    let on_event: fn() = match port {
        Port::Uart0 => || on_event(Port::Uart0),
        Port::Uart1 => || on_event(Port::Uart1),
        Port::Uart2 => || on_event(Port::Uart2),
    };
    let to = data_register(port, port.block().dma_tx(), BURST);
    let ring = Some(SendRing::new(channel, buffer, to, on_event));
    lock(port, |sender, hardware| {
        hardware.listen(Event::TxEmpty, false);
        hardware.prepare_for_dma();
        // A boot loader may have filled the FIFO, too.
        hardware::note_cores_output(port);
        *sender = Sender {
            ring,
            ..Sender::CLOSED
        };
    });
    hardware::lend_ring(port, |(port, job)| match job {
        RingJob::Feed => feed(port),
        RingJob::Discard => close(port).map_or(0, |_| 0),
    });
}

/// Whatever the ring still holds is dropped.
pub fn close(port: Port) -> Option<(Channel, Buffer)> {
    lock(port, |sender, _| sender.ring.take()).map(SendRing::free)
}

fn on_event(port: Port) {
    serve(port);
    wakers::wake(port, Half::Tx);
}

/// Starts the ring's next part, if the last is done.
pub fn serve(port: Port) {
    feed_with(port, |_, _| ());
}

/// Serves the ring, and returns 0 if it is empty. The ring's length changes only at the end of a
/// part, so the FIFO's level is added to show progress.
pub fn feed(port: Port) -> usize {
    feed_with(port, |sender, hardware| match sender.len() {
        0 => 0,
        len => len + hardware.tx_level(),
    })
}

/// Serving a fault withdraws its interrupt, so a task that waits for that is woken from here.
fn feed_with<R>(port: Port, look: impl FnOnce(&Sender, &mut Hardware<'_>) -> R) -> R {
    let (has_news, seen) = lock(port, |sender, hardware| {
        sender.serve(port);
        (sender.has_news, look(sender, hardware))
    });
    if has_news {
        wakers::wake(port, Half::Tx);
    }
    seen
}

/// The controller may remember a request from before the core wrote to the FIFO, and serve it at
/// once. So a burst must fit before the channel starts.
fn may_start(hardware: &mut Hardware<'_>) -> bool {
    let is_unsafe = hardware::take_cores_output(hardware.port) && hardware.room().0 < BURST.into();
    if is_unsafe {
        hardware::note_cores_output(hardware.port);
    }
    !is_unsafe
}

pub fn write(port: Port, bytes: &[u8]) -> Step<usize> {
    lock(port, |sender, hardware| {
        if let Err(error) = sender.check(port) {
            return Step::Done(Err(error));
        }
        if hardware.state.breaking {
            return Step::Done(Err(Error::TxHalted));
        }
        if !may_start(hardware) {
            let frames = u64::from(BURST / 4) * hardware.state.setup.exact_frame_ticks();
            return match hardware.state.halted {
                true => Step::Done(Err(Error::TxHalted)),
                false => Step::Until(Instant::now().add_ticks(frames)),
            };
        }
        let outcome = sender.ring.as_mut().map_or(Ok(0), |ring| ring.push(bytes));
        match sender.note(port, outcome) {
            Some(0) => sender.await_channel(hardware),
            Some(count) => Step::Done(Ok(count)),
            None => Step::Done(sender.check(port).map(|()| 0)),
        }
    })
}

pub fn has_room(port: Port) -> bool {
    lock(port, |sender, hardware| {
        if !sender.has_interrupt() {
            sender.serve(port);
        }
        let has_room = sender.ring.as_ref().is_some_and(|ring| ring.room() > 0);
        sender.has_news || has_room && may_start(hardware)
    })
}

pub fn flush(port: Port) -> Step<()> {
    lock(port, |sender, hardware| {
        if let Err(error) = sender.check(port) {
            Step::Done(Err(error))
        } else if sender.len() > 0 {
            sender.await_channel(hardware)
        } else if hardware.tx_progress() == TxProgress::Idle {
            Step::Done(Ok(()))
        } else if hardware.state.halted {
            Step::Done(Err(Error::TxHalted))
        } else {
            hardware.busy_until().map_or(Step::Spin, Step::Until)
        }
    })
}

/// Keeps a fault for the next call that can report it.
pub fn postpone_fault(port: Port) {
    lock(port, |sender, _| sender.has_news = true);
}

pub fn clear(port: Port) {
    lock(port, |sender, _| sender.ring.as_mut().map(SendRing::clear));
    hardware::note_output(port);
}

pub fn fault(port: Port) -> Option<dma::Error> {
    lock(port, |sender, _| sender.fault)
}
