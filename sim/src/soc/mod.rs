//! The table brought to life: the wires between the blocks, and the loop from event to event.

pub(crate) mod admission;
mod cluster;
mod routing;
mod supply;

use std::any::Any;
use std::mem::take;

use self::cluster::Cluster;
use self::supply::Feed;
use crate::board::far_end;
use crate::board::part::{Part, Wires};
use crate::bus::Bus;
use crate::cores::Core;
use crate::device::Device;
use crate::devices::cru::Cru;
use crate::devices::gic::state::Gic;
use crate::devices::grf::Grf;
use crate::devices::pmu::Pmu;
use crate::devices::timer::Timer;
use crate::diagnostic::{Finding, Mistake};
use crate::event::{Event, ResetCause};
use crate::fabric::Fabric;
use crate::options::Pll;
use crate::pin::Port;
use crate::placement::Placement;
use crate::register::Register;
use crate::rk3128::{self, COUNTER, CRU, Content, GIC, GRF, PMU, TABLE};
use crate::scheduler::Actor;
use crate::time::{END, NEVER, Picos};

const DEFAULT_BUS_COST: Picos = 100_000;
const DEFAULT_SPIN_LIMIT: u64 = 2_000_000;
/// Updates at one instant that mean that devices and parts wake each other for ever.
const MOST_UPDATES: u32 = 1_000_000;
/// The blocks that others are wired to, as in [`Fabric::updated`].
const WIRED: u64 = 1 << CRU | 1 << GRF | 1 << PMU | 1 << GIC | 1 << COUNTER;

pub(crate) struct Soc {
    pub fabric: Fabric,
    pub bus: Bus,
    /// By slot on the bus.
    feeds: Vec<Feed>,
    /// The far ends come first, in the order of their ports.
    pub parts: Vec<Box<dyn Part>>,
    pub cluster: Cluster,
    /// When the test's next closure is due.
    pub alarm: Picos,
    pub bus_cost: Picos,
    pub spin_limit: u64,
    pub allows_resets: bool,
}

impl Soc {
    pub fn new() -> Self {
        let mut soc = Self {
            fabric: Fabric::new(),
            bus: Bus::new(),
            feeds: Vec::new(),
            parts: Vec::new(),
            cluster: Cluster::new(),
            alarm: NEVER,
            bus_cost: DEFAULT_BUS_COST,
            spin_limit: DEFAULT_SPIN_LIMIT,
            allows_resets: false,
        };
        for row in TABLE {
            let device = match row.content {
                Content::Device(make) => Some(make()),
                Content::Window => None,
                Content::Absent => {
                    soc.bus.gaps.blocks.push(&row.placement);
                    continue;
                }
            };
            soc.add_block(row.placement, device);
        }
        for port in Port::ALL {
            soc.add_part(Box::new(far_end::State::new(port)));
        }
        soc.wire_up();
        soc.settle();
        soc
    }

    pub fn add_device(&mut self, placement: Placement, device: Box<dyn Device>) -> Actor {
        let slot = self.add_block(placement, Some(device));
        self.wire_up();
        Actor::Device(slot as u16)
    }

    fn add_block(&mut self, placement: Placement, device: Option<Box<dyn Device>>) -> usize {
        self.feeds.push(Feed::new(&placement));
        self.bus.add(&mut self.fabric, placement, device)
    }

    pub fn add_part(&mut self, part: Box<dyn Part>) -> Actor {
        let index = self.parts.len() as u32;
        self.parts.push(part);
        self.fabric.scheduler.wake(Actor::Part(index));
        Actor::Part(index)
    }

    /// A far end, which is updated when the chip next settles.
    pub fn far_end_mut(&mut self, port: Port) -> &mut far_end::State {
        self.fabric.scheduler.wake(Actor::Part(port as u32));
        let part: &mut dyn Any = &mut *self.parts[port.index()];
        part.downcast_mut().expect("the far ends come first")
    }

    /// A device, which is updated when the chip next settles.
    pub fn device_mut<D: Device>(&mut self, slot: usize) -> &mut D {
        self.fabric.scheduler.wake(Actor::Device(slot as u16));
        self.bus.device_mut(slot)
    }

    pub fn wake_devices(&mut self) {
        for socket in &self.fabric.sockets {
            self.fabric.scheduler.wake(socket.actor);
        }
    }

    #[inline]
    pub fn now(&self) -> Picos {
        self.fabric.now()
    }

    /// The timer that feeds the architected counter.
    pub fn counter(&self) -> &Timer {
        self.bus.device(COUNTER)
    }

    #[inline]
    pub fn next_event(&self) -> Picos {
        let next = self.fabric.scheduler.next().min(self.alarm);
        if next > END { NEVER } else { next }
    }

    /// Whether anything is scheduled apart from what never ends.
    pub fn has_finite_events(&self) -> bool {
        self.alarm <= END || self.fabric.scheduler.has_finite_event()
    }

    #[inline]
    pub fn run_to(&mut self, end: Picos) {
        while self.fabric.scheduler.next() <= end {
            if self.fabric.scheduler.step() {
                self.fabric.activity.stir();
            }
            self.settle();
        }
        self.fabric.scheduler.now = self.now().max(end);
    }

    /// Lets every change spread, until all are at rest at the present time.
    pub fn settle(&mut self) {
        self.fabric.pads.resolve(&mut self.fabric.scheduler);
        for _ in 0..MOST_UPDATES {
            let fabric = &self.fabric;
            if fabric.updated & WIRED != 0 || fabric.reset.is_some() {
                self.follow_wires();
            } else if let Some(actor) = self.fabric.scheduler.take_woken() {
                self.update(actor);
            } else if !self.fabric.interrupt_changes.is_empty() {
                let gic = self.bus.device_mut::<Gic>(GIC);
                for (id, asserted) in self.fabric.interrupt_changes.drain(..) {
                    gic.set_input(Core::Core0, id, asserted);
                }
                self.update(Actor::Device(GIC as u16));
            } else {
                self.fabric.updated = 0;
                return;
            }
        }
        self.fabric.scheduler.abandon_instant();
        self.fabric.log.fail(self.now(), None, SocFinding::Restless);
    }

    fn update(&mut self, actor: Actor) {
        let now = self.now();
        match actor {
            Actor::Device(slot) => self.bus.update(&mut self.fabric, slot.into()),
            Actor::Part(index) => {
                let Fabric {
                    pads,
                    log,
                    scheduler,
                    ..
                } = &mut self.fabric;
                let part = &mut self.parts[index as usize];
                part.update(&mut Wires {
                    now,
                    pads,
                    log,
                    part: index,
                });
                scheduler.schedule(actor, part.next_event(), part.is_endless());
                pads.resolve(scheduler);
            }
            Actor::CoreTimers => {
                let source = *self.counter();
                let next = self
                    .cluster
                    .follow_counter(now, &source, self.bus.device_mut(GIC));
                self.fabric.scheduler.schedule(actor, next, false);
                self.fabric.activity.restart_wait();
                self.bus.update(&mut self.fabric, GIC);
            }
            Actor::InterruptLatency => {
                let next = self.cluster.follow_gic(now, self.bus.device(GIC));
                self.fabric.scheduler.schedule(actor, next, false);
            }
        }
    }

    /// Passes on what has changed in the blocks that others are wired to.
    fn follow_wires(&mut self) {
        if let Some((cause, register)) = self.fabric.reset.take() {
            self.reset(cause, register);
        }
        let updated = take(&mut self.fabric.updated);
        let is_updated = |slot: usize| updated >> slot & 1 == 1;
        if is_updated(CRU) {
            self.follow_cru();
        }
        if is_updated(GRF) {
            routing::reroute(self.bus.device(GRF), &mut self.fabric);
        }
        if is_updated(PMU) {
            let idle = self.bus.device::<Pmu>(PMU).idle_buses();
            self.bus.device_mut::<Grf>(GRF).show_idle_buses(idle);
        }
        if is_updated(COUNTER) {
            self.fabric.scheduler.wake(Actor::CoreTimers);
        }
        if is_updated(GIC) {
            self.update(Actor::InterruptLatency);
        }
    }

    /// Gives every device its clocks and pins, before it is first updated.
    fn wire_up(&mut self) {
        self.follow_cru();
        routing::reroute(self.bus.device(GRF), &mut self.fabric);
        self.wake_devices();
    }

    fn follow_cru(&mut self) {
        let cru = self.bus.device_mut::<Cru>(CRU);
        let changed_by = cru
            .changed
            .take()
            .map(|reg| rk3128::register(CRU, reg as usize));
        let (held, pulsed) = (cru.held_cores(), take(&mut cru.pulsed_core0));
        for cores in [held | u8::from(pulsed), held] {
            if self.cluster.hold(cores, &mut self.fabric.events) {
                self.fabric.scheduler.wake(Actor::CoreTimers);
            }
        }
        let cru = self.bus.device::<Cru>(CRU);
        let readings = cru.clocks();
        let locks = Pll::ALL.map(|pll| cru.is_locked(pll));
        self.bus
            .device_mut::<Grf>(GRF)
            .show_locks(|pll| locks[pll as usize]);

        for slot in 0..self.fabric.sockets.len() {
            let socket = &mut self.fabric.sockets[slot];
            let new = self.feeds[slot].supply(self.bus.device(CRU), &readings);
            let old = std::mem::replace(&mut socket.supply, new);
            if new != old {
                (socket.changed_by, socket.has_reported_clock) = (changed_by, false);
                self.fabric.scheduler.wake(socket.actor);
            }
            if new.asserted_reset.is_some() && old.asserted_reset.is_none() {
                self.bus.reset(&mut self.fabric, slot);
            }
        }
    }

    fn reset(&mut self, cause: ResetCause, register: Register) {
        if !self.allows_resets {
            return self
                .fabric
                .log
                .fail(self.now(), Some(register), SocFinding::Reset(cause));
        }
        let reach = self.bus.device_mut::<Cru>(CRU).begin_global_reset(cause);
        for slot in 0..self.fabric.sockets.len() {
            let is_reached = match slot {
                PMU => reach.includes_pmu,
                _ => reach.is_first || !self.fabric.sockets[slot].placement.survives_second_reset,
            };
            if is_reached {
                self.bus.reset(&mut self.fabric, slot);
            }
        }
        self.cluster.comparators = Default::default();
        self.cluster.held = 0;
        self.wire_up();
        self.fabric.activity.progress();
        self.fabric.events.push(Event::GlobalReset(cause));
    }
}

enum SocFinding {
    Reset(ResetCause),
    Restless,
}

impl Finding for SocFinding {
    fn mistake(&self) -> Mistake {
        match self {
            Self::Reset(_) => Mistake::NotModelled,
            Self::Restless => Mistake::Spinning,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::Reset(ResetCause::Watchdog) => "the watchdog reset the whole chip",
            Self::Reset(_) => "the program reset the whole chip",
            Self::Restless => "devices or board parts keep waking each other, and no time passes",
        }
        .into()
    }

    fn remedy(&self) -> String {
        match self {
            Self::Reset(_) => "call `allow_global_resets` if the test expects that",
            Self::Restless => "give the loop a delay, and have `next_event` lie in the future",
        }
        .into()
    }
}
