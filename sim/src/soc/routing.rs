//! From a signal to its pin, through the GRF's muxes.

use crate::devices::grf::registers::{Reg, SOC_CON1, UOC1_CON4};
use crate::devices::grf::{Grf, Mux};
use crate::fabric::Fabric;
use crate::pads::Drive;
use crate::placement::Signal;
use crate::rk3128::{self, GRF};
use crate::socket::{Detour, Diversion, Route, Unrouted};

/// Connects every signal as the GRF says, and wakes the devices whose routes have changed.
pub(super) fn reroute(grf: &Grf, fabric: &mut Fabric) {
    let Fabric {
        sockets,
        pads,
        scheduler,
        log,
        ..
    } = fabric;
    pads.set_pulled(grf.pulled_pins());
    *pads.chip() = Drive::default();
    for socket in sockets {
        let routes = || {
            socket
                .placement
                .signals
                .iter()
                .map(|signal| route(grf, signal))
        };
        if !routes().eq(socket.routes.iter().copied()) {
            socket.routes = routes().collect();
            socket.listen_to_pads(pads);
            scheduler.wake(socket.actor);
            log.withdraw(|finding: &Unrouted, _| {
                let routed = Route {
                    pin: finding.detour.pin,
                    detour: None,
                };
                finding.block == socket.placement.name && socket.routes.contains(&routed)
            });
        }
        socket.drive_pads(u32::MAX, pads);
    }
    pads.resolve(scheduler);
}

fn route(grf: &Grf, signal: &Signal) -> Route {
    let selected = if signal.places[1].is_some() {
        grf.pin_set()
    } else {
        0
    };
    let is_muxed = |&set: &usize| {
        let place = signal.places.get(set).copied().flatten();
        place.is_some_and(|(pin, function)| grf.function(pin) == function)
    };
    // A driver that has muxed the pins of one set means that set.
    let set = ([selected, 0, 1, 2].into_iter().find(is_muxed))
        .or(signal
            .places
            .get(selected)
            .copied()
            .flatten()
            .map(|_| selected))
        .unwrap_or(0);
    let (pin, needed) = signal.places[set].expect("every signal has a first place");

    let actual = grf.function(pin);
    let detour = if grf.is_bypassed(pin) && signal.name.starts_with("uart") {
        let fields = UOC1_CON4::bypasssel0::SET + UOC1_CON4::bypassdmen0::SET;
        Some((Diversion::Usb, Reg::UOC1_CON4, fields.mask() << 16))
    } else if set != selected {
        let field = SOC_CON1::spi_iomux_sel.val(set as u32);
        Some((
            Diversion::OtherPinSet,
            Reg::SOC_CON1,
            field.mask() << 16 | field.value,
        ))
    } else {
        let mux = Mux::of(pin).filter(|_| actual != needed);
        mux.map(|mux| {
            (
                Diversion::Function { actual, needed },
                mux.reg,
                mux.selecting(needed),
            )
        })
    };
    let detour = detour.map(|(diversion, reg, value)| Detour {
        pin,
        diversion,
        register: rk3128::register(GRF, reg as usize),
        value,
    });
    Route { pin, detour }
}
