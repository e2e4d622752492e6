//! Which handler serves each interrupt.

use core::cell::Cell;
use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use arm_gic::IntId;
use critical_section::Mutex;
use rk3128_pac::Interrupt;

use super::registers::{self, LINES, OWN_GROUP, disable, driver};
use crate::cpu::{self, chip_static};

type Handlers = [Cell<Option<fn()>>; LINES];

chip_static!(fn handlers() -> &'static Mutex<Handlers> = Mutex::new([const { Cell::new(None) }; LINES]));
chip_static!(fn taken() -> &'static AtomicBool = AtomicBool::new(false));
chip_static!(fn dispatching() -> &'static [AtomicBool; cpu::CORES] = [const { AtomicBool::new(false) }; _]);

/// The interrupt controller.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Gic;

impl Gic {
    /// Sets the controller up with every interrupt disabled, whatever a boot loader left.
    ///
    /// Returns `None` after the first call. On the host, where no start-up code has run, it also
    /// unmasks the simulated processor's IRQs.
    pub fn take() -> Option<Self> {
        // No `swap`, which cannot be trusted with the MMU off.
        let was_taken = cpu::critical(|_| {
            let was_taken = is_taken();
            taken().store(true, Relaxed);
            was_taken
        });
        if was_taken {
            return None;
        }
        let mut gic = driver();
        gic.enable_all_interrupts(false);
        registers::deactivate(LINES);
        cpu::set_irq_vector(dispatch);
        gic.setup();
        // `setup` enables group 1 alone, which a secure program never gets as an IRQ.
        gic.enable_group0(true);
        #[cfg(multicore)]
        super::between_cores::listen();
        Some(Self)
    }

    /// Has `handler` called whenever `interrupt` is raised, in place of any earlier handler.
    ///
    /// All interrupts are levels: the handler must clear the cause, or it is called again at once.
    /// A level takes time to fall, so the handler must also bear a call without a cause.
    ///
    /// # Errors
    ///
    /// If the controller does not let the program enable the interrupt, because secure firmware
    /// has kept it for itself.
    pub fn bind(&mut self, interrupt: Interrupt, handler: fn()) -> Result<(), BindError> {
        let id = id_of(interrupt)?;
        // Its configuration may only change while an interrupt is disabled.
        self.unbind(interrupt);
        cpu::critical(|cs| handlers().borrow(cs)[interrupt as usize].set(Some(handler)));
        registers::enable(id).map_err(|_| {
            self.unbind(interrupt);
            BindError(interrupt)
        })
    }

    /// Has `core` take a peripheral's interrupt. Call this after binding it: each `bind`, as in each
    /// [`InterruptInput::new`](crate::gpio::InterruptInput::new), chooses the calling core.
    ///
    /// An interrupt for a core that has not been started waits until it is.
    ///
    /// # Errors
    ///
    /// If the interrupt is not a peripheral's: each core has its own timers' interrupts.
    #[cfg(multicore)]
    pub fn set_core(
        &mut self,
        interrupt: Interrupt,
        core: cpu::Core,
    ) -> Result<(), PrivateInterrupt> {
        let id = id_of(interrupt).ok().filter(|id| id.is_spi());
        registers::set_targets(id.ok_or(PrivateInterrupt)?, core.bit());
        Ok(())
    }

    /// Disables `interrupt`. Its handler is not called again.
    ///
    /// With several cores, a call that another core has begun still runs to its end, and each core
    /// disables its own copy of a private interrupt when that next comes.
    pub fn unbind(&mut self, interrupt: Interrupt) {
        if let Ok(id) = id_of(interrupt) {
            disable(id);
            cpu::critical(|cs| handlers().borrow(cs)[interrupt as usize].set(None));
        }
    }
}

/// Whether [`Gic::take`] has been called. In a program that never does, this is a constant.
#[inline(always)]
pub(crate) fn is_taken() -> bool {
    taken().load(Relaxed)
}

/// Whether the caller runs inside a handler that [`dispatch`] has called.
pub(crate) fn is_in_handler() -> bool {
    dispatching()[cpu::core_index()].load(Relaxed)
}

/// Binds a handler of the HAL's to an interrupt of the core, unless the program has bound one of
/// its own. Returns whether `handler` serves it.
pub(crate) fn claim(interrupt: Interrupt, handler: fn()) -> bool {
    is_taken()
        && cpu::critical(|cs| match handlers().borrow(cs)[interrupt as usize].get() {
            Some(bound) => core::ptr::fn_addr_eq(bound, handler) && reaches_this_core(interrupt),
            None => Gic.bind(interrupt, handler).is_ok(),
        })
}

/// Enables this core's copy of a private interrupt that another core has bound.
#[cfg(multicore)]
fn reaches_this_core(interrupt: Interrupt) -> bool {
    id_of(interrupt).is_ok_and(|id| {
        id.is_spi() || registers::is_enabled_here(id) || registers::enable(id).is_ok()
    })
}

#[cfg(not(multicore))]
fn reaches_this_core(_: Interrupt) -> bool {
    true
}

/// Lets one of cores 1 to 3 take interrupts.
#[cfg(multicore)]
pub(crate) fn set_up_core() {
    registers::open_cpu_interface();
    super::between_cores::listen();
}

fn call(handler: impl FnOnce()) {
    let dispatching = &dispatching()[cpu::core_index()];
    dispatching.store(true, Relaxed);
    handler();
    dispatching.store(false, Relaxed);
    // A driver on another core may sleep until this handler has run.
    #[cfg(multicore)]
    super::between_cores::wake();
}

/// Acknowledges the most urgent pending interrupt, if there is one, and calls its handler.
///
/// The start-up code of the `rt` feature calls this on each IRQ, and so does the host.
pub fn dispatch() {
    driver().handle_interrupt(OWN_GROUP, |id| {
        let line = u32::from(id) as usize;
        // A software interrupt has its sender's number above its own.
        #[cfg(multicore)]
        if line & 0x3FF < 16 {
            if let Some((handler, sender)) = super::between_cores::receive(id.into()) {
                call(|| handler(sender));
            }
            return;
        }
        if line < LINES {
            let handler = cpu::critical(|cs| {
                let handler = handlers().borrow(cs)[line].get();
                // Nothing would clear its cause. Inside the lock, this cannot undo a new `bind`.
                if handler.is_none() {
                    disable(id);
                }
                handler
            });
            if let Some(handler) = handler {
                call(handler);
            }
        }
        // The store that cleared the cause must not be overtaken by the end of the interrupt.
        cpu::finish_stores();
    });
    cpu::clear_exclusive();
}

/// Each core has its own copy of this interrupt, so it cannot be sent to another.
#[cfg(multicore)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct PrivateInterrupt;

#[cfg(multicore)]
impl fmt::Display for PrivateInterrupt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the interrupt is private to each core")
    }
}

#[cfg(multicore)]
impl core::error::Error for PrivateInterrupt {}

/// The controller does not let the program enable this interrupt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BindError(Interrupt);

impl fmt::Display for BindError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let interrupt = self.0;
        write!(f, "cannot enable {interrupt:?}: secure firmware keeps it")
    }
}

impl core::error::Error for BindError {}

#[cfg(feature = "defmt")]
impl defmt::Format for BindError {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "BindError({=u16})", self.0 as u16);
    }
}

fn id_of(interrupt: Interrupt) -> Result<IntId, BindError> {
    let id = IntId::try_from(interrupt as u32).ok();
    id.filter(|_| (interrupt as usize) < LINES)
        .ok_or(BindError(interrupt))
}
