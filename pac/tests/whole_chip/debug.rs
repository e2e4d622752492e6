//! Printing a peripheral reads all that is harmless to read, and nothing else.

use std::collections::BTreeSet;
use std::fmt::Debug;

use rk3128_pac::{Peripherals, host};

use crate::bus::Bus;

macro_rules! blocks {
    ($dp:ident: $($name:ident)*) => { [$(&*$dp.$name as &dyn Debug),*] };
}

#[test]
fn debug_loads_exactly_the_registers_that_the_svd_calls_harmless() {
    let config = svd_parser::Config::default()
        .expand(true)
        .expand_properties(true);
    let device = svd_parser::parse_with_config(include_str!("../../../svd/rk3128.svd"), &config);
    let (mut harmless, mut harmful) = (BTreeSet::new(), BTreeSet::new());
    for peripheral in &device.unwrap().peripherals {
        for register in peripheral
            .registers()
            .filter(|r| r.properties.access.unwrap().can_read())
        {
            let address = peripheral.base_address as u32 + register.address_offset;
            let load = (address, register.properties.size.unwrap());
            if register.read_action.is_some() || register.fields().any(|f| f.read_action.is_some())
            {
                harmful.insert(load);
            } else {
                harmless.insert(load);
            }
        }
    }

    let bus = Bus::holding(u32::MAX);
    let _attached = host::attach(bus.clone());
    let dp = Peripherals::take().unwrap();
    let blocks = blocks!(dp:
        cif codec cru dmac gicc gicd gmac gpio0 gpio1 gpio2 gpio3 grf hdmi i2c0 i2c1 i2c2 i2c3
        i2s_8ch i2s_2ch mipic mipiphy pmu pwm rga saradc spdif spi timer0 timer1 timer2 timer3
        timer4 timer5 uart0 uart1 uart2 usbotg wdt
    );
    assert!(format!("{blocks:?}").contains("(not read)"));

    let loads = bus.loads.take();
    let differences: Vec<_> = loads.symmetric_difference(&harmless).collect();
    assert!(
        differences.is_empty(),
        "is a peripheral missing above? {differences:x?}"
    );
    assert!(loads.is_disjoint(&harmful));
    assert_eq!(bus.stores.take(), []);
}
