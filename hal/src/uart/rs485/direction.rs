//! Taking and releasing the bus.

use core::convert::Infallible;
use core::time::Duration;

use embedded_hal::digital::OutputPin;

use crate::cpu;
use crate::time::Instant;
use crate::uart::hardware::FifoReader;
use crate::uart::step::Step;
use crate::uart::wait;
use crate::uart::{Blocking, Port, buffered, hardware};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Phase {
    Released,
    /// The bus is ours, and the first start bit may go out at this time.
    Taken(Instant),
    /// The last stop bit has left, and the bus may be released at this time.
    Sent(Instant),
}

#[derive(Debug)]
pub(super) struct Direction<P: OutputPin<Error = Infallible>> {
    /// `None` only after it has been given back.
    pin: Option<P>,
    port: Port,
    phase: Phase,
    discards_echo: bool,
    pub delay_before: Duration,
    pub delay_after: Duration,
}

/// When a delay that begins now is over. No partial tick counts as a whole one.
fn end_of(delay: Duration) -> Instant {
    (Instant::now() + delay).add_ticks((!delay.is_zero()).into())
}

/// Hands the RX FIFO to the core or back, if a DMA channel reads it.
fn give_fifo_to(port: Port, reader: FifoReader) {
    hardware::rx_channel_switch().call((port, reader));
}

fn deafen(port: Port) {
    give_fifo_to(port, FifoReader::Core);
    buffered::deafen(port);
}

impl<P: OutputPin<Error = Infallible>> Direction<P> {
    pub fn new(pin: P, port: Port) -> Self {
        let mut this = Self {
            pin: Some(pin),
            port,
            phase: Phase::Released,
            discards_echo: false,
            delay_before: Duration::ZERO,
            delay_after: Duration::ZERO,
        };
        this.set_pin(false);
        this
    }

    fn set_pin(&mut self, high: bool) {
        if let Some(pin) = &mut self.pin {
            let Ok(()) = pin.set_state(high.into());
        }
    }

    pub fn is_driving(&self) -> bool {
        self.phase != Phase::Released
    }

    pub fn set_discard_echo(&mut self, discard: bool) {
        self.discards_echo = discard;
        if !discard {
            hardware::lock(self.port, |hardware| hardware.hear());
            give_fifo_to(self.port, FifoReader::Dma);
        } else if self.is_driving() {
            deafen(self.port);
        }
    }

    /// Takes the bus, and is done once a start bit may follow.
    pub fn take_step(&mut self) -> Step<()> {
        let ready = match self.phase {
            Phase::Released => {
                if self.discards_echo {
                    deafen(self.port);
                }
                self.set_pin(true);
                // The first byte goes to another block, and must not overtake this.
                cpu::finish_stores();
                end_of(self.delay_before)
            }
            Phase::Taken(ready) => ready,
            Phase::Sent(_) => Instant::ZERO,
        };
        self.phase = Phase::Taken(ready);
        if Instant::now() < ready {
            Step::Until(ready)
        } else {
            Step::Done(Ok(()))
        }
    }

    /// Releases the bus. The transmitter must be idle.
    pub fn release_step(&mut self) -> Step<()> {
        let due = match self.phase {
            Phase::Released => return Step::Done(Ok(())),
            Phase::Taken(_) => end_of(self.delay_after),
            Phase::Sent(due) => due,
        };
        self.phase = Phase::Sent(due);
        let now = Instant::now();
        if now < due {
            return Step::Until(due);
        }
        // An interrupt between the receiver and the pin would let noise in.
        cpu::masked(|| {
            let is_quiet = hardware::lock(self.port, |hardware| {
                // A frame cannot be cut short, and its end would pass for the reply's first byte.
                let limit = due.add_ticks(hardware.state.setup.frame_ticks());
                let is_quiet = now > limit || !hardware.is_ignoring_a_frame();
                if is_quiet {
                    hardware.hear();
                }
                is_quiet
            });
            if !is_quiet {
                return Step::Spin;
            }
            self.set_pin(false);
            self.phase = Phase::Released;
            give_fifo_to(self.port, FifoReader::Dma);
            Step::Done(Ok(()))
        })
    }

    fn release(&mut self) {
        let _ = wait::in_place::<Blocking, _>(self.port, || self.release_step());
    }

    pub fn into_pin(mut self) -> P {
        self.release();
        self.pin.take().expect("the pin is given back only here")
    }
}

impl<P: OutputPin<Error = Infallible>> Drop for Direction<P> {
    fn drop(&mut self) {
        self.release();
    }
}
