//! The register values of a plan.

use rk3128_hal::clock::{Parent, Plan, Source};
use rk3128_hal::pac::cru::clksel13_con::Uart0PllSel;
use rk3128_hal::pac::cru::uart_clksel_con::ClkSel;
use rk3128_hal::pac::{Cru, Uart0, Uart1, Uart2};
use rk3128_hal::uart::Port;

/// A word to store, its write mask included.
pub struct Store {
    pub register: String,
    pub address: u32,
    pub value: u32,
    pub purpose: &'static str,
}

/// The stores that set up `plan` on `port`, in an order that works.
pub fn stores(port: Port, plan: &Plan) -> Vec<Store> {
    // SAFETY: only addresses are taken; no register is accessed.
    let cru = unsafe { Cru::steal() };
    let index = port.index();
    let mut stores = Vec::new();
    let mut store = |register: &str, address, value, purpose| {
        stores.push(Store {
            register: register.to_owned(),
            address,
            value,
            purpose,
        });
    };

    let (fraction, mux) = match plan.source() {
        Source::Crystal => (None, ClkSel::Crystal),
        Source::Integer { .. } => (None, ClkSel::Divider),
        Source::Fractional {
            numerator,
            denominator,
            ..
        } => (
            Some(u32::from(numerator) << 16 | u32::from(denominator)),
            ClkSel::Fraction,
        ),
    };
    let mut select = masked(8, 2, mux as u32);
    if let Source::Integer {
        parent, divider, ..
    }
    | Source::Fractional {
        parent, divider, ..
    } = plan.source()
    {
        select |= masked(0, 7, u32::from(divider) - 1);
        let (offset, purpose) = match port {
            Port::Uart0 => (12, "parent"),
            Port::Uart1 | Port::Uart2 => (14, "parent, shared by UART1 and UART2"),
        };
        let parent = masked(offset, 2, selector(parent) as u32);
        store(
            "CRU.CLKSEL13_CON",
            cru.clksel13_con().address(),
            parent,
            purpose,
        );
        if let Some(fraction) = fraction {
            let name = format!("CRU.CLKSEL{}_CON", 17 + index);
            store(
                &name,
                cru.uart_frac_con(index).address(),
                fraction,
                "numerator and denominator",
            );
        }
        let gates = masked(8 + 2 * index as u32, 1 + u32::from(fraction.is_some()), 0);
        store(
            "CRU.CLKGATE1_CON",
            cru.clkgate1_con().address(),
            gates,
            "gates open",
        );
    }
    let name = format!("CRU.CLKSEL{}_CON", 13 + index);
    let purpose = if mux == ClkSel::Crystal {
        "source"
    } else {
        "source and divider"
    };
    store(&name, cru.uart_clksel_con(index).address(), select, purpose);

    let base = [Uart0::ADDRESS, Uart1::ADDRESS, Uart2::ADDRESS][index];
    let [low, high] = plan.divisor().to_le_bytes().map(u32::from);
    store(
        &format!("UART{index}.DLL"),
        base,
        low,
        "divisor, with LCR[7] set",
    );
    store(
        &format!("UART{index}.DLH"),
        base + 4,
        high,
        "divisor, with LCR[7] set",
    );
    stores
}

/// UART1 and UART2 number their parents as UART0 does.
fn selector(parent: Parent) -> Uart0PllSel {
    match parent {
        Parent::Cpll => Uart0PllSel::Cpll,
        Parent::Gpll => Uart0PllSel::Gpll,
        Parent::GpllDiv2 => Uart0PllSel::GpllDiv2,
        Parent::Usb480m => Uart0PllSel::Usb480m,
    }
}

fn masked(offset: u32, width: u32, value: u32) -> u32 {
    let mask = (1 << width) - 1;
    (mask << 16 | value) << offset
}
