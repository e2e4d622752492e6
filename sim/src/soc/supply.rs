//! From the CRU to a block: its clocks, its gates and its reset.

use crate::devices::cru::Cru;
use crate::devices::cru::rates::Reading;
use crate::devices::cru::registers::Reg;
use crate::placement::Placement;
use crate::rk3128::{self, CRU};
use crate::socket::{Supply, Switch};

pub(super) fn supply(cru: &Cru, placement: &Placement) -> Supply {
    let read = |name| {
        cru.clock(name)
            .expect("clock names are checked on attaching")
    };
    let bus = placement.bus_clock.map(read);
    let clock = placement.clock.map(read).or(bus);
    // The way to the slower peripheral buses leads through the fastest.
    let bridge = bus
        .filter(|bus| matches!(bus.clock.parent, Some("pclk_peri" | "hclk_peri")))
        .map(|_| read("aclk_peri"));
    // The CRU hangs on the CPU bus's source too. The model keeps both in reach without it.
    let way = std::iter::successors(bus, |bus| bus.clock.parent.map(read))
        .take_while(|bus| bus.clock.name != "aclk_cpu_src");
    let closed_gate = way.chain(bridge).find_map(|bus| bus.closed_gate);

    let rate = |reading: Option<Reading>| {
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
        asserted_reset: placement
            .reset
            .and_then(|number| cru.asserted_reset(number))
            .map(switch),
        broken_rule: (clock.and_then(|clock| clock.broken_rule))
            .map(|(reg, rule)| (register(reg), rule)),
    }
}
