//! `clocks` and `baud`.

use core::fmt::{self, Write};
use core::iter::successors;

use rk3128_hal::clock::{Clock, Clocks, Parents, Pll, Tolerance};
use rk3128_hal::uart::Config;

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

/// One line for each clock, by its name in Linux, indented below its parent.
pub fn show_all(out: &mut dyn Write, clocks: &Clocks) -> fmt::Result {
    show_branches(out, clocks, None, 0)
}

fn show_branches(
    out: &mut dyn Write,
    clocks: &Clocks,
    parent: Option<Clock>,
    depth: usize,
) -> fmt::Result {
    for &clock in Clock::TREE {
        let is_child = parent.is_none_or(|parent| clock.parents().contains(&parent));
        if is_child && clocks.parent(clock) == parent {
            show_line(out, clocks, clock, depth)?;
            show_branches(out, clocks, Some(clock), depth + 1)?;
        }
    }
    Ok(())
}

/// A clock and those above it, up to the source, with the gates that stop it.
pub fn show_one(out: &mut dyn Write, clocks: &Clocks, name: &str) -> fmt::Result {
    let Ok(clock) = name.parse() else {
        return write!(
            out,
            "error: no clock is named {name}: `clocks all` lists them"
        );
    };
    for clock in successors(Some(clock), |&clock| clocks.parent(clock)) {
        show_line(out, clocks, clock, 0)?;
        if clocks.is_gate_open(clock) == Some(false) {
            writeln!(out, "  its gate is closed")?;
        }
    }
    Ok(())
}

fn show_line(out: &mut dyn Write, clocks: &Clocks, clock: Clock, depth: usize) -> fmt::Result {
    let (name, hz) = (clock.name(), clocks.rate(clock));
    writeln!(out, "{:depth$}{name} {hz} Hz", "")
}

/// Answers at the old rate; the next prompt comes at the new one.
pub fn set_baudrate(
    out: &mut dyn Write,
    terminal: &Terminal,
    clocks: &mut Clocks,
    rate: u32,
) -> fmt::Result {
    let plan = match clocks.plan(
        terminal.port(),
        rate,
        Tolerance::default(),
        Parents::default(),
    ) {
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
