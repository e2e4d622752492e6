//! From the CRU to a block: its clocks, its gates and its reset.

use std::iter::successors;
use std::sync::LazyLock;

use crate::devices::cru::Cru;
use crate::devices::cru::rates::{ClockId, Reading, Readings};
use crate::devices::cru::registers::Reg;
use crate::placement::Placement;
use crate::rk3128::{self, CRU};
use crate::socket::{Supply, Switch};

fn id(name: &str) -> ClockId {
    ClockId::named(name).expect("clock names are checked on attaching")
}

/// Where a block is connected to the CRU.
pub(super) struct Feed {
    bus_clock: Option<ClockId>,
    clock: Option<ClockId>,
    reset: Option<u8>,
}

impl Feed {
    pub fn new(placement: &Placement) -> Self {
        let bus_clock = placement.bus_clock.map(id);
        let clock = placement.clock.map(id).or(bus_clock);
        Self {
            bus_clock,
            clock,
            reset: placement.reset,
        }
    }

    /// The first closed gate between the registers and a master.
    fn closed_bus_gate(&self, readings: &Readings) -> Option<(Reg, u8)> {
        static BUSES: LazyLock<[ClockId; 3]> =
            LazyLock::new(|| ["aclk_cpu_src", "clk_peri_src", "aclk_peri"].map(id));
        let [cpu_source, peri_source, bridge] = *BUSES;
        let gate = |clock| readings.get(clock).closed_gate;
        successors(self.bus_clock, |&clock| readings.get(clock).parent)
            // The CRU hangs on the CPU bus's source too. The model keeps both in reach without it.
            .take_while(|&clock| clock != cpu_source)
            // The way to the slower peripheral buses leads through the fastest.
            .find_map(|clock| gate(clock).or(gate(bridge).filter(|_| clock == peri_source)))
    }

    pub fn supply(&self, cru: &Cru, readings: &Readings) -> Supply {
        let [bus, clock] = [self.bus_clock, self.clock].map(|id| id.map(|id| readings.get(id)));
        let closed_gate = self.closed_bus_gate(readings);
        let reset = self.reset.and_then(|number| cru.asserted_reset(number));
        let broken_rule = clock.and_then(|clock| clock.broken_rule);

        let rate = |reading: Option<&Reading>| {
            let running = reading.filter(|reading| reading.clock.running);
            running.map_or(0.0, |reading| reading.clock.hertz)
        };
        let register = |reg: Reg| rk3128::register(CRU, reg as usize);
        let switch = |(reg, bit)| Switch {
            register: register(reg),
            bit,
        };
        Supply {
            hertz: rate(clock),
            bus_hertz: rate(bus),
            closed_bus_gate: closed_gate.map(switch),
            asserted_reset: reset.map(switch),
            broken_rule: broken_rule.map(|(reg, rule)| (register(reg), rule)),
        }
    }
}
