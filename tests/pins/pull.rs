//! Pull resistors.

use rk3128_hal::gpio::{Pin, Pull};

use crate::bench::Bench;
use crate::expected::pads;

#[test]
fn every_pull_switches_with_one_store_where_u_boot_puts_it() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        let (address, bit) = pad.pull_disable();
        let own = if pad.pulls_up { Pull::Up } else { Pull::Down };
        let mut pin = pad.owned();
        assert_eq!(pin.pull(), own, "{} after reset", pad.name());
        for (pull, value) in [(Pull::None, 0x1_0001), (own, 0x1_0000)] {
            assert_eq!(
                bench.stores(|| pin.set_pull(pull).unwrap()),
                [(address, value << bit)]
            );
            assert_eq!(pin.pull(), pull, "{}", pad.name());
        }
    }
}

#[test]
fn a_pull_against_the_pads_resistor_is_an_error_and_no_store() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        let (other, way) = if pad.pulls_up {
            (Pull::Down, "up")
        } else {
            (Pull::Up, "down")
        };
        let stores = bench.stores(|| {
            let error = pad.owned().set_pull(other).unwrap_err();
            assert_eq!(
                error.to_string(),
                format!("{} can only pull {way}", pad.name())
            );
        });
        assert_eq!(stores, []);
    }
}
