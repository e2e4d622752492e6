//! Five 64-bit timers, one-shot or periodic (manual, chapter 35).
//!
//! ```no_run
//! use core::time::Duration;
//! use rk3128_hal::timer::{Config, Timer};
//! # use rk3128_hal::{clock::Clocks, interrupt::Gic, pac::Peripherals};
//!
//! # fn main() -> Result<(), Box<dyn core::error::Error>> {
//! # let dp = Peripherals::take().unwrap();
//! # let (mut clocks, mut gic) = (Clocks::new(dp.cru), Gic::take().unwrap());
//! let mut timer = Timer::new(dp.timer0, &mut clocks);
//! timer.bind(&mut gic)?;
//! timer.set_handler(Some(|| rk3128_hal::println!("tick")));
//! timer.start(Config::Periodic(Duration::from_millis(500)))?;
//! # Ok(())
//! # }
//! ```
//!
//! To read the time or to spin for a while, [`time`] needs no timer.

mod channel;
mod config;

use core::future::poll_fn;
use core::marker::PhantomData;
use core::task::Poll;
use core::time::Duration;

pub use channel::Instance;
pub use config::{Config, ConfigError};

use crate::clock::{Claim, Clocks};
use crate::cpu;
use crate::interrupt::{BindError, Gic};
use crate::time;

/// One timer. Dropping it stops it.
#[derive(Debug)]
pub struct Timer<T: Instance> {
    // Declared first, so that the timer stops while its clock is still claimed.
    _stop: StopOnDrop<T>,
    claim: Claim<T>,
    /// What it was started with, while it may yet expire.
    running: Option<Config>,
    is_bound: bool,
}

#[derive(Debug)]
struct StopOnDrop<T: Instance>(PhantomData<T>);

impl<T: Instance> Drop for StopOnDrop<T> {
    fn drop(&mut self) {
        T::CHANNEL.stop();
        cpu::critical(|cs| {
            let shared = T::CHANNEL.shared(cs);
            shared.handler.set(None);
            shared.waker.take()
        });
    }
}

impl<T: Instance> Timer<T> {
    /// Opens the timer's clock, and stops it if a boot loader left it running.
    pub fn new(timer: T, clocks: &mut Clocks) -> Self {
        let claim = clocks.claim(timer);
        T::CHANNEL.stop();
        Self {
            _stop: StopOnDrop(PhantomData),
            claim,
            running: None,
            is_bound: false,
        }
    }

    /// Binds the driver's handler to the timer's interrupt. Until then no handler is called, and
    /// [`wait`](Self::wait) polls.
    ///
    /// # Errors
    ///
    /// As [`Gic::bind`].
    pub fn bind(&mut self, gic: &mut Gic) -> Result<(), BindError> {
        gic.bind(T::BLOCK.interrupts()[0], || T::CHANNEL.on_interrupt())?;
        self.is_bound = true;
        Ok(())
    }

    /// Has `handler` called from the interrupt each time the timer expires.
    pub fn set_handler(&mut self, handler: Option<fn()>) {
        cpu::critical(|cs| T::CHANNEL.shared(cs).handler.set(handler));
    }

    /// Starts the timer anew, and forgets earlier expirations.
    ///
    /// Returns the time achieved: whole cycles of the timer's clock, at least two, and never
    /// shorter than asked.
    ///
    /// # Errors
    ///
    /// If the timer cannot count that time. It then goes on as it was.
    pub fn start(&mut self, config: Config) -> Result<Duration, ConfigError> {
        let rate = self.claim.rate();
        let cycles = config.cycles(rate)?;
        T::CHANNEL.stop();
        T::CHANNEL.start(config, cycles);
        self.running = Some(config);
        Ok(time::of_cycles(cycles, rate))
    }

    /// Stops the timer, and forgets earlier expirations.
    pub fn stop(&mut self) {
        T::CHANNEL.stop();
        self.running = None;
    }

    /// The time until it next expires, or zero if it will not.
    pub fn remaining(&self) -> Duration {
        let cycles = self.running.map_or(0, |_| T::CHANNEL.count());
        time::of_cycles(cycles, self.claim.rate())
    }

    /// How often it has expired since this was last asked.
    ///
    /// The hardware remembers one expiry, so a count above 1 needs [`bind`](Self::bind).
    pub fn take_expirations(&mut self) -> u32 {
        let has_interrupt = self.has_interrupt();
        let count = cpu::critical(|cs| {
            let shared = T::CHANNEL.shared(cs);
            // A handler must get its call, so that expiry is left to the interrupt.
            if !(has_interrupt && shared.handler.get().is_some()) {
                T::CHANNEL.collect(cs);
            }
            shared.expirations.take()
        });
        self.running
            .take_if(|config| count > 0 && matches!(config, Config::OneShot(_)));
        count
    }

    /// Sleeps until it has expired, and returns [how often](Self::take_expirations). If it is not
    /// running, this returns 0 at once.
    ///
    /// Dropping the future loses no expiry, and leaves the timer running.
    pub async fn wait(&mut self) -> u32 {
        poll_fn(|context| {
            let waker = context.waker().clone();
            cpu::critical(|cs| T::CHANNEL.shared(cs).waker.replace(Some(waker)));
            let count = self.take_expirations();
            if count > 0 || self.running.is_none() {
                return Poll::Ready(count);
            }
            if !self.has_interrupt() {
                context.waker().wake_by_ref();
            }
            Poll::Pending
        })
        .await
    }

    /// Stops the timer, and gives it back.
    pub fn free(self) -> T {
        drop(self._stop);
        self.claim.free()
    }

    /// With IRQs masked, an expiry must be polled for.
    fn has_interrupt(&self) -> bool {
        self.is_bound && !cpu::irq_is_masked()
    }

    async fn sleep(&mut self, time: Duration) {
        match self.start(Config::OneShot(time)) {
            Ok(_) => _ = self.wait().await,
            // The trait cannot report a missing clock, and a delay must not be short.
            Err(_) => crate::time::Delay::new().delay(time),
        }
    }
}

/// Each delay starts the timer anew, as a one-shot.
impl<T: Instance> embedded_hal_async::delay::DelayNs for Timer<T> {
    async fn delay_ns(&mut self, ns: u32) {
        self.sleep(Duration::from_nanos(ns.into())).await;
    }

    async fn delay_us(&mut self, us: u32) {
        self.sleep(Duration::from_micros(us.into())).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.sleep(Duration::from_millis(ms.into())).await;
    }
}
