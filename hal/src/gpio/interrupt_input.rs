//! An input that interrupts.

use core::convert::Infallible;
use core::fmt;
use core::future::poll_fn;
use core::task::Poll;
use core::time::Duration;

use embedded_hal::digital::{ErrorType, InputPin, PinState};
use embedded_hal_async::digital::Wait;

use super::registers::Line;
use super::{Input, PinId, Trigger, listeners};
use crate::cpu;
use crate::interrupt::{BindError, Gic};
use crate::time::{Instant, alarm};

/// An input that a task can wait for, or that calls a handler.
///
/// ```no_run
/// use core::time::Duration;
/// use rk3128_hal::gpio::{Input, InterruptInput, Pins, Trigger};
/// use rk3128_hal::interrupt::Gic;
///
/// async fn await_key(pins: Pins, gic: &mut Gic) {
///     let mut key = InterruptInput::new(Input::new(pins.gpio3_d2), gic).unwrap();
///     key.wait_for(Trigger::Low).await;
///     key.wait_until_stable(Duration::from_millis(20)).await;
/// }
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct InterruptInput {
    input: Input,
    listening: Listening,
}

/// Turns the pin's interrupt off when it is dropped.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Listening(PinId);

impl Drop for Listening {
    fn drop(&mut self) {
        listeners::remove(self.0);
    }
}

impl InterruptInput {
    /// Binds this module's handler to the interrupt of the pin's bank, in place of any other.
    ///
    /// # Errors
    ///
    /// As [`Gic::bind`]. The error holds the input.
    pub fn new(input: Input, gic: &mut Gic) -> Result<Self, InterruptError> {
        let pin = input.id();
        if let Err(error) = listeners::bind(pin, gic) {
            return Err(InterruptError { error, input });
        }
        listeners::remove(pin);
        Ok(Self {
            input,
            listening: Listening(pin),
        })
    }

    /// Whether the pin is high.
    pub fn is_high(&self) -> bool {
        self.input.is_high()
    }

    /// Whether the pin is low.
    pub fn is_low(&self) -> bool {
        self.input.is_low()
    }

    /// Sleeps until `trigger`. A level that is there already ends the wait at once, and so does
    /// one that lasts only a moment.
    ///
    /// The wait begins when the future is first polled, and removes any handler. Dropping the
    /// future ends it.
    pub async fn wait_for(&mut self, trigger: Trigger) {
        let wait = self.start(trigger);
        poll_fn(|context| listeners::poll(wait.0, context.waker())).await;
    }

    /// Sleeps until the pin has not changed for `quiet`, and returns its level. This is how to
    /// debounce a key. Like [`wait_for`](Self::wait_for), it removes any handler.
    pub async fn wait_until_stable(&mut self, quiet: Duration) -> PinState {
        loop {
            let wait = self.start(Trigger::AnyEdge);
            let level = self.input.is_high().into();
            let deadline = Instant::now() + quiet;
            let is_stable = poll_fn(|context| {
                let is_over = deadline.has_passed();
                if listeners::poll(wait.0, context.waker()).is_ready() {
                    return Poll::Ready(false);
                }
                if is_over {
                    return Poll::Ready(true);
                }
                alarm::wake_at(deadline.add_ticks(1), context.waker());
                Poll::Pending
            });
            if is_stable.await {
                return level;
            }
        }
    }

    /// Has `handler` called from the interrupt at each `trigger`, with the level that it led to.
    ///
    /// A level calls it again and again while it lasts. With [`Trigger::AnyEdge`] the levels always
    /// alternate, so a pulse that ends before the interrupt is taken gives two calls. The hardware
    /// remembers one edge: further ones that come before then are not counted.
    pub fn set_handler(&mut self, trigger: Trigger, handler: fn(PinState)) {
        listeners::set_handler(self.listening.0, trigger, handler);
    }

    /// Stops calling the handler.
    pub fn remove_handler(&mut self) {
        listeners::remove(self.listening.0);
    }

    /// Turns the bank's filter on or off for this pin. It is off after reset.
    ///
    /// The filter hides pulses shorter than a cycle of the bus clock, some 13 ns, from the
    /// interrupt. That is for glitches: a key needs [`wait_until_stable`](Self::wait_until_stable).
    pub fn set_debounce(&mut self, enabled: bool) {
        cpu::critical(|cs| Line::of(self.listening.0).set_debounce(cs, enabled));
    }

    /// Turns the pin's interrupt off, and gives the input back.
    pub fn free(self) -> Input {
        self.input
    }

    fn start(&mut self, trigger: Trigger) -> Listening {
        listeners::expect(self.listening.0, trigger);
        Listening(self.listening.0)
    }
}

/// An input could not be given its bank's interrupt.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct InterruptError {
    /// The cause.
    pub error: BindError,
    /// The input, handed back.
    pub input: Input,
}

impl fmt::Display for InterruptError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.input.id(), self.error)
    }
}

impl core::error::Error for InterruptError {}

impl ErrorType for InterruptInput {
    type Error = Infallible;
}

impl InputPin for InterruptInput {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.input.is_high())
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.input.is_low())
    }
}

macro_rules! waits {
    ($($name:ident: $trigger:ident),*) => {$(
        async fn $name(&mut self) -> Result<(), Infallible> {
            self.wait_for(Trigger::$trigger).await;
            Ok(())
        }
    )*};
}

impl Wait for InterruptInput {
    waits! {
        wait_for_high: High,
        wait_for_low: Low,
        wait_for_rising_edge: RisingEdge,
        wait_for_falling_edge: FallingEdge,
        wait_for_any_edge: AnyEdge
    }
}
