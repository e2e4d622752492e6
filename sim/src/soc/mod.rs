//! The chip's state, and the loop that moves it from event to event.

mod bus;
pub(crate) mod cru;
mod gic;
mod gpio;
mod grf;
mod loader;
mod log;
pub(crate) mod map;
pub(crate) mod pads;
pub(crate) mod remote;
pub(crate) mod serial;
mod timer;
pub(crate) mod uart;
mod watchdog;
mod wiring;

use self::cru::Cru;
use self::gic::Gic;
use self::grf::Grf;
use self::log::{Log, diagnostic};
use self::map::Unit;
use self::pads::Pads;
use self::timer::{Timer, Timers};
use self::watchdog::Watchdog;
use self::wiring::{Board, Channel};
use crate::core_timer::Comparators;
use crate::time::{self, END, NEVER, Picos};
use crate::{CoreTimer, Counts, Diagnostic, Mistake, Options, Port, Register};

const DEFAULT_BUS_COST: Picos = 100_000;

pub(crate) struct Soc {
    pub now: Picos,
    /// The earliest event of any block.
    next: Picos,
    /// The earliest event of the timers and the PLLs, which seldom changes.
    next_slow: Picos,
    /// When the test's next closure is due.
    pub alarm: Picos,
    pub bus_cost: Picos,
    pub interrupt_latency: Picos,
    /// Since when the GIC has been signalling.
    signalling_since: Picos,
    channels: [Channel; 3],
    pub cru: Cru,
    pub grf: Grf,
    gpio: [gpio::Bank; 4],
    pub timers: Timers,
    pub comparators: [Comparators; 4],
    pub gic: Gic,
    board: Board,
    pub pads: Pads,
    pub log: Log,
    pub counts: Counts,
    pub watchdog: Watchdog,
}

impl Soc {
    pub fn new() -> Self {
        let mut soc = Self {
            now: 0,
            next: NEVER,
            next_slow: NEVER,
            alarm: NEVER,
            bus_cost: DEFAULT_BUS_COST,
            interrupt_latency: 0,
            signalling_since: NEVER,
            channels: Port::ALL.map(Channel::new),
            cru: Cru::new(),
            grf: Grf::new(),
            gpio: Default::default(),
            timers: Timers::default(),
            comparators: Default::default(),
            gic: Gic::new(),
            board: Board::default(),
            pads: Pads::default(),
            log: Log::default(),
            counts: Counts::new(),
            watchdog: Watchdog::new(),
        };
        soc.route_pins();
        soc.follow_cru(None);
        soc.settle_all();
        soc
    }

    pub fn channel(&self, port: Port) -> &Channel {
        &self.channels[port.index()]
    }

    pub fn channel_mut(&mut self, port: Port) -> &mut Channel {
        &mut self.channels[port.index()]
    }

    pub fn set_options(&mut self, options: Options) {
        self.cru.broken_pll = options.broken_pll;
        for channel in &mut self.channels {
            channel.uart.options = options;
        }
    }

    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.log.confirm(|_| true);
        self.log.take_certain()
    }

    /// When the IRQ line rises, or rose.
    fn irq_time(&self) -> Picos {
        self.signalling_since.saturating_add(self.interrupt_latency)
    }

    pub fn irq_pending(&self) -> bool {
        self.irq_time() <= self.now
    }

    pub fn next_event(&self) -> Picos {
        let irq = if self.irq_pending() {
            NEVER
        } else {
            self.irq_time()
        };
        within_time(self.next.min(self.alarm).min(irq))
    }

    /// Whether anything is scheduled apart from traffic that never ends.
    pub fn has_finite_events(&self) -> bool {
        within_time(self.next_slow.min(self.alarm)) != NEVER
            || !self.irq_pending() && within_time(self.irq_time()) != NEVER
            || self.channels.iter().any(Channel::has_finite_event)
    }

    pub fn run_to(&mut self, end: Picos) {
        while self.next <= end {
            self.now = self.next;
            self.fire();
        }
        self.now = self.now.max(end);
    }

    fn fire(&mut self) {
        let now = self.now;
        for port in Port::ALL {
            let channel = &mut self.channels[port.index()];
            if channel.next <= now {
                if channel.has_finite_event() {
                    self.watchdog.activity();
                }
                channel.uart.step(now);
                channel.remote.step(now);
                self.settle(port);
            }
        }
        if self.next_slow <= now {
            for timer in &mut self.timers.0 {
                timer.step(now);
            }
            self.watchdog.progress();
            self.follow_timers();
        }
        self.reschedule();
    }

    /// Lets a change anywhere spread everywhere.
    pub fn settle_all(&mut self) {
        // Every output first, so that no pin shows a mix of old and new.
        Port::ALL
            .into_iter()
            .for_each(|port| self.drive_signals(port));
        Port::ALL.into_iter().for_each(|port| self.settle(port));
        self.follow_gpio_interrupts();
        self.follow_timers();
        self.reschedule();
    }

    fn reschedule(&mut self) {
        self.next = self
            .channels
            .iter()
            .fold(self.next_slow, |next, channel| next.min(channel.next));
        self.signalling_since = if self.gic.is_signalling() {
            self.signalling_since.min(self.now)
        } else {
            NEVER
        };
    }

    fn follow_timers(&mut self) {
        for (timer, id) in self.timers.0.iter().zip(timer::INTERRUPTS) {
            self.gic.set_input(id, timer.interrupt);
        }
        let (counter, core0) = (self.timers.counter(self.now), self.comparators[0]);
        for timer in CoreTimer::ALL {
            self.gic
                .set_input(timer.interrupt(), core0.is_interrupting(timer, counter));
        }
        let ticks = core0.ticks_to_next(counter);
        let compare = ticks
            .filter(|_| self.timers.is_counter_running())
            .map_or(NEVER, |ticks| {
                time::crystal_span((time::crystal_cycles(self.now) + ticks).into())
            });
        self.next_slow = compare
            .min(self.timers.next())
            .min(self.cru.next_lock(self.now));
    }

    /// Hands the CRU's clocks and resets to the blocks. `culprit` is the register a driver wrote.
    fn follow_cru(&mut self, culprit: Option<Register>) {
        let now = self.now;
        for (port, channel) in Port::ALL.into_iter().zip(&mut self.channels) {
            let unit = Unit::Uart(port);
            if self.cru.asserted_reset(unit).is_some() {
                channel.uart.reset();
            }
            // The FIFOs run on the bus clock, so the port needs both.
            let clock = self.cru.uart_clock(port);
            let new = if self.cru.closed_bus_gate(unit).is_some() {
                0.0
            } else {
                clock.hertz
            };
            let old = channel.uart.clock_hertz();
            if culprit.is_some() && channel.uart.is_sending() && old != 0.0 && new != old {
                self.log.report(diagnostic(
                    now,
                    Mistake::ClockChangedInFrame,
                    culprit,
                    format!(
                        "{port}'s clock went from {old} Hz to {new} Hz in the middle of a frame"
                    ),
                    format!("wait for {port}.LSR.trans_empty before touching its clocks"),
                ));
            }
            channel.uart.set_clock(now, new);
            channel.clock_fault = clock.fault;
        }
        for (n, timer) in self.timers.0.iter_mut().enumerate() {
            if self.cru.asserted_reset(Unit::Timer(n)).is_some() {
                *timer = Timer::default();
            }
            timer.set_gated(now, !self.cru.is_timer_clocked(n));
        }
        for (n, bank) in self.gpio.iter_mut().enumerate() {
            if self.cru.asserted_reset(Unit::Gpio(n)).is_some() {
                *bank = gpio::Bank::default();
            }
        }
        if self.cru.asserted_reset(Unit::Grf).is_some() {
            self.grf = Grf::new();
            self.route_pins();
        }
        self.follow_gpio_outputs();
    }
}

fn within_time(time: Picos) -> Picos {
    if time > END { NEVER } else { time }
}
