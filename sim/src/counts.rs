//! How many accesses and interrupts a driver has cost.

use std::collections::BTreeMap;
use std::fmt;

use crate::access::Direction;
use crate::placement::Placement;
use crate::register::{Register, RegisterId};

/// Accesses by register and interrupts by ID, from [`Chip::counts`](crate::Chip::counts).
///
/// A `name` is a block (`"UART2"`) or a register (`"UART2.LSR"`). It prints as a table.
#[derive(Clone, PartialEq, Eq)]
pub struct Counts {
    /// Reads and writes, by block and register.
    accesses: Vec<Vec<(Register, [u64; 2])>>,
    interrupts: BTreeMap<u16, u64>,
}

impl Counts {
    pub(crate) fn new() -> Self {
        Self {
            accesses: Vec::new(),
            interrupts: BTreeMap::new(),
        }
    }

    pub(crate) fn add_block(&mut self, placement: &Placement) {
        let rows = placement.all_registers().map(|register| (register, [0; 2]));
        self.accesses.push(rows.collect());
    }

    pub(crate) fn clear(&mut self) {
        let rows = self.accesses.iter_mut().flatten();
        rows.for_each(|(_, counts)| *counts = [0; 2]);
        self.interrupts.clear();
    }

    pub(crate) fn count_access(&mut self, id: RegisterId, direction: Direction) {
        self.accesses[usize::from(id.slot)][usize::from(id.index)].1[direction as usize] += 1;
    }

    pub(crate) fn count_interrupt(&mut self, id: u16) {
        *self.interrupts.entry(id).or_default() += 1;
    }

    /// Reads of a block or register.
    ///
    /// # Panics
    /// If the model has nothing called `name`.
    #[track_caller]
    pub fn reads(&self, name: &str) -> u64 {
        self.sum(name)[0]
    }

    /// Writes to a block or register.
    ///
    /// # Panics
    /// If the model has nothing called `name`.
    #[track_caller]
    pub fn writes(&self, name: &str) -> u64 {
        self.sum(name)[1]
    }

    /// Reads and writes of a block or register.
    ///
    /// # Panics
    /// If the model has nothing called `name`.
    #[track_caller]
    pub fn accesses(&self, name: &str) -> u64 {
        self.sum(name).iter().sum()
    }

    /// Reads and writes of all registers.
    pub fn total(&self) -> u64 {
        self.rows().flat_map(|(_, counts)| counts).sum()
    }

    /// How often the processor acknowledged this interrupt ID at the GIC.
    pub fn interrupts(&self, id: u16) -> u64 {
        self.interrupts.get(&id).copied().unwrap_or(0)
    }

    fn rows(&self) -> impl Iterator<Item = (Register, [u64; 2])> {
        self.accesses.iter().flatten().copied()
    }

    #[track_caller]
    fn sum(&self, name: &str) -> [u64; 2] {
        let named = name.split_once('.');
        let sum = self
            .rows()
            .filter(|&(register, _)| {
                Some((register.block(), register.name())) == named || register.block() == name
            })
            .map(|(_, counts)| counts)
            .reduce(|a, b| [a[0] + b[0], a[1] + b[1]]);
        let Some(sum) = sum else {
            panic!(
                "the model has no `{name}`: name a block like UART2 or a register like UART2.LSR"
            )
        };
        sum
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (register, [reads, writes]) in self.rows().filter(|(_, counts)| *counts != [0; 2]) {
            writeln!(
                f,
                "{:<24}{reads:>10} reads{writes:>10} writes",
                register.to_string()
            )?;
        }
        for (id, count) in &self.interrupts {
            writeln!(f, "interrupt {id:<14}{count:>10} taken")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
