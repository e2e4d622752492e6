//! A plan as text and as JSON.

use std::fmt;

use rk3128_hal::clock::{Parent, Plan, Source};
use rk3128_hal::uart::Port;
use serde_json::{Value, json};

use crate::stores::stores;

pub struct Report {
    pub port: Port,
    pub requested: u32,
    pub plan: Plan,
}

impl Report {
    /// Parts that the plan does not use are `null`.
    pub fn to_json(&self) -> Value {
        let source = self.plan.source();
        let (divider, numerator, denominator) = match source {
            Source::Crystal => (None, None, None),
            Source::Integer { divider, .. } => (Some(divider), None, None),
            Source::Fractional {
                divider,
                numerator,
                denominator,
                ..
            } => (Some(divider), Some(numerator), Some(denominator)),
        };
        let registers: Vec<_> = stores(self.port, &self.plan)
            .into_iter()
            .map(|store| json!({"name": store.register, "address": store.address, "value": store.value}))
            .collect();
        json!({
            "uart": self.port.index(),
            "requested": self.requested,
            "source": match source.parent() {
                None => "crystal",
                Some(Parent::Cpll) => "cpll",
                Some(Parent::Gpll) => "gpll",
                Some(Parent::GpllDiv2) => "gpll_div2",
                Some(Parent::Usb480m) => "usb480m",
            },
            "divider": divider,
            "numerator": numerator,
            "denominator": denominator,
            "divisor": self.plan.divisor(),
            "actual": self.actual(),
            "error_ppm": self.error_ppm(),
            "registers": registers,
        })
    }

    fn actual(&self) -> f64 {
        let (bits, seconds) = self.plan.exact_baudrate();
        bits as f64 / seconds as f64
    }

    /// Subtracts before it rounds, so that tiny errors keep their digits.
    fn error_ppm(&self) -> f64 {
        let (bits, seconds) = self.plan.exact_baudrate();
        let wanted = i128::from(self.requested) * i128::from(seconds);
        (i128::from(bits) - wanted) as f64 * 1e6 / wanted as f64
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let source = self.plan.source();
        writeln!(f, "UART{} at {} baud", self.port.index(), self.requested)?;
        writeln!(f, "  clock    {source} = {} Hz", source.hz())?;
        writeln!(f, "  divisor  {}", self.plan.divisor())?;
        writeln!(
            f,
            "  actual   {:.3} baud ({:+.3} ppm)\n",
            self.actual(),
            self.error_ppm()
        )?;
        stores(self.port, &self.plan).iter().try_for_each(|store| {
            let (register, address, value) = (&store.register, store.address, store.value);
            writeln!(
                f,
                "  {register:<16}  {address:#010x} = {value:#010x}  {}",
                store.purpose
            )
        })
    }
}
