//! Telling a driver that waits from one that hangs, and saying why it does.

use std::cmp::Reverse;
use std::fmt;

use crate::devices::gic::cpu_interface::OTHER_GROUP;
use crate::devices::gic::state::Acknowledgement;
use crate::diagnostic::{Diagnostic, Finding, Mistake};
use crate::obstacle::{Obstacle, Wait};
use crate::register::{Register, RegisterId};
use crate::rk3128::{self, GIC_INTERFACE};
use crate::soc::Soc;
use crate::time::{self, NEVER, Picos, SECOND};

/// A driver that only chases endless traffic gets this many times the spin limit.
const ENDLESS_FACTOR: u64 = 10;
/// Interrupts in a row that move no byte.
const STORM: u32 = 10_000;
/// Longer than `u32::MAX` milliseconds.
const LONGEST_WAIT: Picos = 60 * 24 * 3600 * SECOND;
/// A read of the counter takes this fraction of the wait so far.
const STRETCH: u64 = 1024;

/// Counts an access. `read` is the register, if it read one.
#[inline]
pub(crate) fn check_access(soc: &mut Soc, read: Option<RegisterId>) -> Result<(), Diagnostic> {
    let activity = &mut soc.fabric.activity;
    if let Some(register) = read {
        activity.note_read(register);
    }
    activity.idle_accesses += 1;
    activity.endless_accesses += u64::from(soc.fabric.scheduler.has_endless_traffic());

    if activity.endless_accesses / ENDLESS_FACTOR > soc.spin_limit {
        let accesses = std::mem::take(&mut activity.endless_accesses);
        return Err(spinning(soc, Length::UnderEndlessTraffic(accesses)));
    }
    if activity.idle_accesses > soc.spin_limit {
        activity.idle_accesses = 0;
        if !soc.has_finite_events() {
            return Err(spinning(soc, Length::Hopeless(soc.spin_limit)));
        }
    }
    Ok(())
}

pub(crate) fn end_of_counter_read(soc: &mut Soc) -> Picos {
    let (now, activity) = (soc.now(), &mut soc.fabric.activity);
    let plain = time::later(now, soc.bus_cost.max(1));
    if activity.wait_start == NEVER {
        // What it read before this wait is not what it waits for.
        activity.forget_reads();
    }
    activity.wait_start = activity.wait_start.min(now);
    let stretched = time::later(plain, (now - activity.wait_start) / STRETCH);
    if soc.counter().is_running() {
        stretched.min(soc.next_event()).max(plain)
    } else {
        plain
    }
}

pub(crate) fn check_counter_read(soc: &mut Soc) -> Result<(), Diagnostic> {
    let waited = soc.now().saturating_sub(soc.fabric.activity.wait_start);
    if waited > LONGEST_WAIT || soc.now() >= time::END {
        let diagnostic = spinning(soc, Length::Months);
        soc.fabric.activity.restart_wait();
        return Err(diagnostic);
    }
    check_access(soc, None)
}

pub(crate) fn check_interrupt(soc: &mut Soc, taken: Acknowledgement) -> Result<(), Diagnostic> {
    let (Acknowledgement { reg, id }, activity) = (taken, &mut soc.fabric.activity);
    activity.interrupts += 1;
    if activity.interrupts < STORM {
        return Ok(());
    }
    activity.interrupts = 0;
    let advice = soc
        .fabric
        .sockets
        .iter()
        .enumerate()
        .find_map(|(slot, socket)| {
            let device = soc
                .bus
                .any_device(slot)
                .filter(|_| socket.placement.interrupts.contains(&id))?;
            let (index, remedy) = device.interrupt_remedy()?;
            Some((socket.placement.register(index), remedy))
        });
    let (register, remedy) = advice.unwrap_or((
        rk3128::register(GIC_INTERFACE, reg as usize),
        match id {
            OTHER_GROUP.. => "acknowledge group 0 through IAR, and group 1 through AIAR",
            _ => "clear its cause in the handler, or disable it",
        },
    ));
    Err(Diagnostic::new(
        soc.now(),
        Some(register),
        &Hang::Storm { id, remedy },
    ))
}

pub(crate) fn endless_sleep(soc: &mut Soc) -> Diagnostic {
    let obstacles = obstacles(soc, Wait::Sleeping);
    Diagnostic::new(soc.now(), None, &Hang::Sleep { obstacles })
}

pub(crate) fn obstacles(soc: &mut Soc, wait: Wait) -> Vec<Obstacle> {
    let mut obstacles = Vec::new();
    for slot in 0..soc.fabric.sockets.len() {
        let found = soc.bus.call(&mut soc.fabric, slot, |device, context| {
            device.obstacles(wait, context)
        });
        obstacles.extend(found.into_iter().flatten());
    }
    obstacles.extend(soc.parts.iter().flat_map(|part| part.obstacles()));
    obstacles
}

#[cold]
fn spinning(soc: &mut Soc, length: Length) -> Diagnostic {
    let reads = soc.fabric.activity.recent_reads().iter();
    let reads = Vec::from_iter(reads.map(|&id| soc.fabric.register(id)));
    let mut polled = reads.clone();
    polled.sort_by_key(|&register| {
        (
            Reverse(reads.iter().filter(|&&r| r == register).count()),
            register,
        )
    });
    polled.dedup();

    let polls_counter = soc.fabric.activity.wait_start != NEVER || polled.is_empty();
    let mut obstacles = obstacles(soc, Wait::Polling);
    if polls_counter && !soc.counter().is_running() {
        obstacles.push(Obstacle::other(CounterStopped));
    }
    let register = polled.first().copied();
    Diagnostic::new(
        soc.now(),
        register,
        &Hang::Spin {
            polled,
            polls_counter,
            length,
            obstacles,
        },
    )
}

struct CounterStopped;

impl fmt::Display for CounterStopped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the counter stands still until TIMER5 is enabled")
    }
}

/// How long a driver has polled, in accesses where there is a number.
enum Length {
    Hopeless(u64),
    UnderEndlessTraffic(u64),
    Months,
}

enum Hang {
    Spin {
        polled: Vec<Register>,
        polls_counter: bool,
        length: Length,
        obstacles: Vec<Obstacle>,
    },
    Storm {
        id: u16,
        remedy: &'static str,
    },
    Sleep {
        obstacles: Vec<Obstacle>,
    },
}

impl Finding for Hang {
    fn mistake(&self) -> Mistake {
        match self {
            Self::Spin { .. } => Mistake::Spinning,
            Self::Storm { .. } => Mistake::InterruptStorm,
            Self::Sleep { .. } => Mistake::EndlessSleep,
        }
    }

    fn problem(&self) -> String {
        match self {
            Self::Spin {
                polled,
                polls_counter,
                length,
                ..
            } => {
                let mut names = Vec::from_iter(polled.iter().map(Register::to_string));
                names.extend(polls_counter.then(|| "the counter".into()));
                let length = match length {
                    Length::Hopeless(n) => format!("{n} accesses, and nothing can end the wait"),
                    Length::UnderEndlessTraffic(n) => {
                        format!("{n} accesses under traffic that never ends")
                    }
                    Length::Months => "months of simulated time".into(),
                };
                format!("the driver has polled {} for {length}", names.join(" and "))
            }
            Self::Storm { id, .. } => {
                format!("interrupt {id} was taken {STORM} times in a row, and nothing changed")
            }
            Self::Sleep { .. } => {
                "the processor waits for an interrupt, and nothing can raise one".into()
            }
        }
    }

    fn remedy(&self) -> String {
        let (remedy, obstacles) = match self {
            Self::Spin { obstacles, .. } => (
                "bound the wait, or have the test send what it waits for",
                &obstacles[..],
            ),
            Self::Storm { remedy, .. } => (*remedy, &[][..]),
            Self::Sleep { obstacles } => (
                "enable an interrupt, and schedule its cause, before sleeping",
                &obstacles[..],
            ),
        };
        if obstacles.is_empty() {
            return remedy.into();
        }
        let obstacles = Vec::from_iter(obstacles.iter().map(Obstacle::to_string));
        format!("{remedy}; note that {}", obstacles.join("; "))
    }
}
