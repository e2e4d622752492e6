//! The UARTs' serial clocks: parent, gate, divider, gate, fraction, mux.

use super::parent::USB_HZ;
use super::pll_state::{pll_mode, pll_rate};
use super::{
    BaudError, CRYSTAL_HZ, Clocks, Parent, ParentRates, Parents, Plan, PlanError, PllMode, Source,
    Tolerance, registers,
};
use crate::bus;
use crate::chip::Port;
use crate::pac::cru::clksel13_con::{Uart0PllSel, Uart12PllSel};
use crate::pac::cru::uart_clksel_con::ClkSel;

impl Clocks {
    /// The best plan for `baudrate` on `port` with the clocks as they are. It changes nothing.
    ///
    /// Of the parents in `allowed`, it uses those that are wired to the port and whose PLL is
    /// locked and out of slow mode. While UART1 or UART2 runs from a parent, the other of the two
    /// may use only that one. So where several parents make the rate equally well, those two take
    /// the one from which the most of the usual rates up to 4,000,000 baud can be made.
    ///
    /// # Errors
    /// As for [`Plan::solve`]. The error names the other port if its choice is the cause.
    pub fn plan(
        &self,
        port: Port,
        baudrate: u32,
        tolerance: Tolerance,
        allowed: Parents,
    ) -> Result<Plan, BaudError> {
        let rates = Parent::ALL
            .into_iter()
            .filter(|&parent| Parents::of(port).contains(parent) && is_at_speed(parent))
            .fold(ParentRates::NONE, |rates, parent| {
                rates.with(parent, pll_hz(parent))
            })
            .only(allowed);
        let Some(sibling) = sibling(port) else {
            return Plan::solve(baudrate, rates, tolerance);
        };
        let Some(held) = parent_in_use(sibling) else {
            return Plan::solve_shared(baudrate, rates, tolerance);
        };
        let mut outcome = Plan::solve(baudrate, rates.only(Parents::NONE.with(held)), tolerance);
        if let Err(BaudError::Unreachable { held_back, .. }) = &mut outcome
            && let Ok(alone) = Plan::solve(baudrate, rates, tolerance)
        {
            *held_back = alone.source.parent().map(|parent| (sibling, parent));
        }
        outcome
    }

    /// Where a port's serial clock comes from; `None` if a gate or the mux stops it.
    pub fn uart_source(&self, port: Port) -> Option<Source> {
        source(port)
    }

    /// A port's serial clock in hertz, ahead of its divisor; 0 if it stands still.
    pub fn uart_rate(&self, port: Port) -> u32 {
        self.uart_source(port).map_or(0, |source| source.hz())
    }

    /// Whether [`apply`](Self::apply) would give the plan's rate and leave the other ports alone.
    #[inline]
    pub(crate) fn check(&self, port: Port, plan: &Plan) -> Result<(), PlanError> {
        match plan.source {
            Source::Crystal => Ok(()),
            Source::Integer { parent, pll_hz, .. } | Source::Fractional { parent, pll_hz, .. } => {
                check_parent(port, parent, pll_hz)
            }
        }
    }

    /// Sets the serial clock for a plan that passed [`check`](Self::check). The line must be idle.
    #[inline]
    pub(crate) fn apply(&mut self, port: Port, plan: &Plan) {
        match plan.source {
            Source::Crystal => use_crystal(port),
            source if self.uart_source(port) == Some(source) => {}
            Source::Integer {
                parent, divider, ..
            } => use_dividers(port, parent, divider, None),
            Source::Fractional {
                parent,
                divider,
                numerator,
                denominator,
                ..
            } => {
                use_dividers(port, parent, divider, Some((numerator, denominator)));
            }
        }
    }
}

fn source(port: Port) -> Option<Source> {
    let cru = registers();
    let select = cru.uart_clksel_con(port.index()).read();
    let Some(parent) = parent_in_use(port) else {
        return select.clk_sel().is_crystal().then_some(Source::Crystal);
    };
    let (pll_hz, divider) = (pll_hz(parent), select.div_con().bits() + 1);
    if select.clk_sel().is_divider() {
        return Some(Source::Integer {
            parent,
            pll_hz,
            divider,
        });
    }
    let fraction = cru.uart_frac_con(port.index()).read();
    Some(Source::Fractional {
        parent,
        pll_hz,
        divider,
        numerator: fraction.numerator().bits(),
        denominator: fraction.denominator().bits(),
    })
}

/// The plan that a port follows, given its divisor; `None` if it stands still or breaks a rule.
pub(crate) fn plan_in_use(port: Port, divisor: u16) -> Option<Plan> {
    Plan::new(source(port)?, divisor).ok()
}

/// Whether a port's registers are reachable and its serial clock ticks.
pub(crate) fn is_clocked(port: Port) -> bool {
    bus::is_bus_open(port)
        && match parent_in_use(port) {
            Some(parent) => parent.pll().map(pll_mode) != Some(PllMode::Stopped),
            None => registers()
                .uart_clksel_con(port.index())
                .read()
                .clk_sel()
                .is_crystal(),
        }
}

/// Feeds a port from the crystal.
#[inline]
pub(crate) fn use_crystal(port: Port) {
    registers()
        .uart_clksel_con(port.index())
        .write(|w| w.clk_sel().crystal());
}

/// Feeds a port from the crystal and stops its dividers.
pub(crate) fn release(port: Port) {
    use_crystal(port);
    registers().clkgate1_con().write(|w| {
        w.clk_uart_src(port as u8).gated();
        w.clk_uart_frac_src(port as u8).gated()
    });
}

/// The parent's mux may glitch, and the dividers pass through other rates as they are written, so
/// the port waits on the crystal meanwhile.
fn use_dividers(port: Port, parent: Parent, divider: u8, fraction: Option<(u16, u16)>) {
    let cru = registers();
    let select = cru.uart_clksel_con(port.index());
    release(port);
    cru.clksel13_con().write(|w| match (port, parent) {
        (Port::Uart0, Parent::Cpll) => w.uart0_pll_sel().cpll(),
        (Port::Uart0, Parent::Gpll) => w.uart0_pll_sel().gpll(),
        (Port::Uart0, Parent::GpllDiv2) => w.uart0_pll_sel().gpll_div2(),
        (_, Parent::Usb480m) => w.uart0_pll_sel().usb480m(),
        (_, Parent::Cpll) => w.uart12_pll_sel().cpll(),
        (_, Parent::Gpll) => w.uart12_pll_sel().gpll(),
        (_, Parent::GpllDiv2) => w.uart12_pll_sel().gpll_div2(),
    });
    select.write(|w| w.div_con().set(divider - 1));
    cru.clkgate1_con()
        .write(|w| w.clk_uart_src(port as u8).running());
    if let Some((numerator, denominator)) = fraction {
        cru.uart_frac_con(port.index())
            .write(|w| w.numerator().set(numerator).denominator().set(denominator));
        cru.clkgate1_con()
            .write(|w| w.clk_uart_frac_src(port as u8).running());
        select.write(|w| w.clk_sel().fraction());
    } else {
        select.write(|w| w.clk_sel().divider());
    }
}

/// The parent that a port runs from, through open gates.
pub(crate) fn parent_in_use(port: Port) -> Option<Parent> {
    let cru = registers();
    let gates = cru.clkgate1_con().read();
    let divider_runs = gates.clk_uart_src(port as u8).is_running();
    let runs = match cru
        .uart_clksel_con(port.index())
        .read()
        .clk_sel()
        .variant()?
    {
        ClkSel::Crystal => false,
        ClkSel::Divider => divider_runs,
        ClkSel::Fraction => divider_runs && gates.clk_uart_frac_src(port as u8).is_running(),
    };
    runs.then(|| chosen_parent(port))
}

fn chosen_parent(port: Port) -> Parent {
    let select = registers().clksel13_con().read();
    match port {
        Port::Uart0 => match select.uart0_pll_sel().variant() {
            Uart0PllSel::Cpll => Parent::Cpll,
            Uart0PllSel::Gpll => Parent::Gpll,
            Uart0PllSel::GpllDiv2 => Parent::GpllDiv2,
            Uart0PllSel::Usb480m => Parent::Usb480m,
        },
        Port::Uart1 | Port::Uart2 => match select.uart12_pll_sel().variant() {
            Some(Uart12PllSel::Cpll) => Parent::Cpll,
            Some(Uart12PllSel::Gpll) => Parent::Gpll,
            Some(Uart12PllSel::GpllDiv2) => Parent::GpllDiv2,
            // Only Linux knows this value, and means the USB clock by it.
            None => Parent::Usb480m,
        },
    }
}

fn check_parent(port: Port, parent: Parent, planned_hz: u32) -> Result<(), PlanError> {
    may_choose(port, parent)?;
    match pll_hz(parent) {
        actual_hz if actual_hz == planned_hz => Ok(()),
        actual_hz => Err(PlanError::PllRate {
            parent,
            planned_hz,
            actual_hz,
        }),
    }
}

fn may_choose(port: Port, wanted: Parent) -> Result<(), PlanError> {
    if !Parents::of(port).contains(wanted) {
        return Err(PlanError::NotWired(wanted));
    }
    let Some(sibling) = sibling(port) else {
        return Ok(());
    };
    match parent_in_use(sibling) {
        Some(parent) if parent != wanted => Err(PlanError::SharedParent { sibling, parent }),
        _ => Ok(()),
    }
}

/// The port that shares this one's parent.
const fn sibling(port: Port) -> Option<Port> {
    match port {
        Port::Uart0 => None,
        Port::Uart1 => Some(Port::Uart2),
        Port::Uart2 => Some(Port::Uart1),
    }
}

/// Whether a parent gets its PLL's own output rather than the crystal.
fn is_at_speed(parent: Parent) -> bool {
    match parent.pll() {
        Some(pll) => pll_mode(pll).is_at_speed(),
        None => registers().misc_con().read().usb480_src_sel().is_usb_phy(),
    }
}

/// The PLL rate that accounts for a parent's rate.
fn pll_hz(parent: Parent) -> u32 {
    match parent.pll() {
        // Slow mode puts the crystal in after the prescaler.
        Some(pll) if pll_mode(pll) == PllMode::Slow => pll_rate(pll) * parent.prescaler(),
        Some(pll) => pll_rate(pll),
        None if is_at_speed(parent) => USB_HZ,
        None => CRYSTAL_HZ,
    }
}
