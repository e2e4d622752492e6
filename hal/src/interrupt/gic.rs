//! The interrupt controller, a GICv2, on top of `arm-gic`.
//!
//! A program may run in the secure state (from the boot ROM, or mainline U-Boot) or in the
//! non-secure state (under a trusted OS), and cannot ask which. Everything here works in both: a
//! secure program uses group 0 and a non-secure one group 1, and each finds its own group behind
//! the same bits and registers.

use core::cell::Cell;
use core::fmt;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use arm_gic::gicv2::GicV2;
use arm_gic::gicv2::registers::{Gicc, Gicd};
use arm_gic::{IntId, InterruptGroup, Trigger, UniqueMmioPointer};
use critical_section::Mutex;
use rk3128_pac::Interrupt;
use safe_mmio::fields::ReadPureWrite;

use crate::cpu::{self, chip_static};

pub(super) const DISTRIBUTOR: u32 = 0x1013_9000;
pub(crate) const CPU_INTERFACE: u32 = 0x1013_A000;

/// GICC_APR0 and GICC_NSAPR0. The non-secure state cannot reach the second, and need not.
const ACTIVE_PRIORITIES: [usize; 2] = [0xD0, 0xE0];

/// More than the highest interrupt ID of the chip.
const LINES: usize = 160;

/// The middle of the range that is left to the non-secure state.
const PRIORITY: u8 = 0xA0;

/// To `arm-gic`, the group behind the unaliased registers: in either state, the program's own.
const OWN_GROUP: InterruptGroup = InterruptGroup::Group0;

type Handlers = [Cell<Option<fn()>>; LINES];

chip_static!(fn handlers() -> &'static Mutex<Handlers> = Mutex::new([const { Cell::new(None) }; LINES]));
chip_static!(fn taken() -> &'static AtomicBool = AtomicBool::new(false));
chip_static!(fn dispatching() -> &'static AtomicBool = AtomicBool::new(false));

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
        let (distributor, cpu_interface) = blocks();
        for word in 0..LINES / 32 {
            // SAFETY: a field of the distributor, which `driver` does not touch meanwhile.
            unsafe { register(&raw mut (*distributor).icactiver[word]) }.write(u32::MAX);
        }
        // A handler that never ended would keep the running priority raised for good.
        for offset in ACTIVE_PRIORITIES {
            // SAFETY: a register of the CPU interface, which `arm-gic` leaves out.
            unsafe { register(cpu_interface.byte_add(offset).cast::<ReadPureWrite<u32>>()) }
                .write(0);
        }
        cpu::set_irq_vector(dispatch);
        gic.setup();
        // `setup` enables group 1 alone, which a secure program never gets as an IRQ.
        gic.enable_group0(true);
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
        let line = interrupt as usize;
        let id = id_of(interrupt)?;
        let mut gic = driver();
        // Its configuration may only change while an interrupt is disabled.
        self.unbind(interrupt);
        // Interrupts share the group's register, and a handler may `claim` one.
        cpu::critical(|cs| {
            handlers().borrow(cs)[line].set(Some(handler));
            gic.set_group(id, OWN_GROUP);
        });
        let (distributor, _) = blocks();
        // `arm-gic` sets no target, and its priority setter zeroes three neighbours.
        // SAFETY: both arrays hold a byte for each interrupt, and allow byte accesses.
        unsafe {
            let priorities = (&raw mut (*distributor).ipriorityr).cast::<ReadPureWrite<u8>>();
            let targets = (&raw mut (*distributor).itargetsr).cast::<ReadPureWrite<u8>>();
            register(priorities.add(line)).write(PRIORITY);
            if id.is_spi() {
                // The target of a private interrupt reads as the core that asks.
                let this_core = register(targets).read();
                register(targets.add(line)).write(this_core);
                gic.set_trigger(id, Trigger::Level);
            }
        }
        gic.enable_interrupt(id, true).map_err(|_| {
            self.unbind(interrupt);
            BindError(interrupt)
        })
    }

    /// Disables `interrupt`. Its handler is not called again.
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
    dispatching().load(Relaxed)
}

/// Binds a handler of the HAL's to an interrupt of the core, unless the program has bound one of
/// its own. Returns whether `handler` serves it.
pub(crate) fn claim(interrupt: Interrupt, handler: fn()) -> bool {
    is_taken()
        && cpu::critical(|cs| match handlers().borrow(cs)[interrupt as usize].get() {
            Some(bound) => core::ptr::fn_addr_eq(bound, handler),
            None => Gic.bind(interrupt, handler).is_ok(),
        })
}

/// Acknowledges the most urgent pending interrupt, if there is one, and calls its handler.
///
/// The start-up code of the `rt` feature calls this on each IRQ, and so does the host.
pub fn dispatch() {
    driver().handle_interrupt(OWN_GROUP, |id| {
        let line = u32::from(id) as usize;
        if line < LINES {
            match cpu::critical(|cs| handlers().borrow(cs)[line].get()) {
                Some(handler) => {
                    dispatching().store(true, Relaxed);
                    handler();
                    dispatching().store(false, Relaxed);
                }
                // Nothing would clear its cause.
                None => disable(id),
            }
        }
        // The store that cleared the cause must not be overtaken by the end of the interrupt.
        cpu::finish_stores();
    });
    cpu::clear_exclusive();
}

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

fn disable(id: IntId) {
    // Only enabling can fail.
    let _ = driver().enable_interrupt(id, false);
}

fn driver() -> GicV2<'static> {
    let (distributor, cpu_interface) = blocks();
    // SAFETY: these are the controller's registers. A driver in `dispatch` may overlap with one
    // in `Gic`, but neither holds state or references, and what a handler changes `Gic` never
    // reads and writes back outside a critical section.
    unsafe { GicV2::new(distributor, cpu_interface) }
}

#[cfg(target_os = "none")]
fn blocks() -> (*mut Gicd, *mut Gicc) {
    (DISTRIBUTOR as *mut Gicd, CPU_INTERFACE as *mut Gicc)
}

#[cfg(not(target_os = "none"))]
fn blocks() -> (*mut Gicd, *mut Gicc) {
    super::host::blocks()
}

/// # Safety
///
/// `pointer` is a register inside [`blocks`].
unsafe fn register<T>(pointer: *mut T) -> UniqueMmioPointer<'static, T> {
    // SAFETY: by the caller's promise, it is not null and points at a register.
    unsafe { UniqueMmioPointer::new(NonNull::new_unchecked(pointer)) }
}
