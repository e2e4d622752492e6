//! `clocks` and `baud`.

use core::fmt::{self, Write};

use rk3128_hal::clock::{Clock, Clocks, Parents, Pll, Tolerance};
use rk3128_hal::uart::{Config, Port};

use crate::terminal::Terminal;

pub fn show(out: &mut dyn Write, clocks: &Clocks) -> fmt::Result {
    for pll in Pll::ALL {
        writeln!(
            out,
            "{pll:<12}{:>11} Hz  {}",
            clocks.pll_rate(pll),
            clocks.pll_mode(pll)
        )?;
        show_children(out, clocks, Some(pll))?;
    }
    writeln!(out, "no PLL")?;
    show_children(out, clocks, None)
}

fn show_children(out: &mut dyn Write, clocks: &Clocks, pll: Option<Pll>) -> fmt::Result {
    for &clock in Clock::ALL
        .iter()
        .filter(|&&clock| clocks.pll_of(clock) == pll)
    {
        write!(out, "  {clock:<10}{:>11} Hz", clocks.rate(clock))?;
        if let Clock::Uart(port) = clock
            && let Some(source) = clocks.uart_source(port)
        {
            write!(out, "  {source}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Answers at the old rate; the next prompt comes at the new one.
pub fn set_baudrate(
    out: &mut dyn Write,
    terminal: &Terminal,
    clocks: &mut Clocks,
    rate: u32,
) -> fmt::Result {
    let plan = match clocks.plan(Port::Uart2, rate, Tolerance::default(), Parents::default()) {
        Ok(plan) => plan,
        Err(error) => return write!(out, "error: {error}"),
    };
    writeln!(
        out,
        "switching to {} baud from {}",
        plan.baudrate(),
        plan.source()
    )?;
    match terminal.reconfigure(clocks, Config::default().with_plan(plan)) {
        Ok(()) => Ok(()),
        Err(error) => write!(out, "error: {error}"),
    }
}
