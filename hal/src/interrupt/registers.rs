//! The interrupt controller, a GICv2, on top of `arm-gic`.
//!
//! A program may run in the secure state (from the boot ROM, or mainline U-Boot) or in the
//! non-secure state (under a trusted OS), and cannot ask which. Everything here works in both: a
//! secure program uses group 0 and a non-secure one group 1, and each finds its own group behind
//! the same bits and registers.

use core::ptr::NonNull;

use arm_gic::gicv2::GicV2;
use arm_gic::gicv2::registers::{Gicc, Gicd};
use arm_gic::{IntId, InterruptGroup, Trigger, UniqueMmioPointer};
use safe_mmio::fields::ReadPureWrite;

use crate::cpu;

/// GICC_APR0 and GICC_NSAPR0. The non-secure state cannot reach the second, and need not.
const ACTIVE_PRIORITIES: [usize; 2] = [0xD0, 0xE0];

/// More than the highest interrupt ID of the chip.
pub(super) const LINES: usize = 160;

/// The middle of the range that is left to the non-secure state.
const PRIORITY: u8 = 0xA0;

/// To `arm-gic`, the group behind the unaliased registers: in either state, the program's own.
pub(super) const OWN_GROUP: InterruptGroup = InterruptGroup::Group0;

/// Ends whatever is active among the first `lines` interrupts, for this core.
pub(super) fn deactivate(lines: usize) {
    let (distributor, cpu_interface) = blocks();
    for word in 0..lines / 32 {
        // SAFETY: a field of the distributor, which `driver` does not touch meanwhile.
        unsafe { register(&raw mut (*distributor).icactiver[word]) }.write(u32::MAX);
    }
    // A handler that never ended would keep the running priority raised for good.
    for offset in ACTIVE_PRIORITIES {
        // SAFETY: a register of the CPU interface, which `arm-gic` leaves out.
        unsafe { register(cpu_interface.byte_add(offset).cast::<ReadPureWrite<u32>>()) }.write(0);
    }
}

/// Sets an interrupt up for this core, and enables it.
pub(super) fn enable(id: IntId) -> Result<(), arm_gic::gicv2::Error> {
    let line = u32::from(id) as usize;
    let mut gic = driver();
    // Interrupts share some of these registers, and a handler or another core may claim one.
    cpu::critical(|_| {
        gic.set_group(id, OWN_GROUP);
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
        gic.enable_interrupt(id, true)
    })
}

/// Sends a peripheral's interrupt to this set of cores.
#[cfg(multicore)]
pub(super) fn set_targets(id: IntId, cores: u8) {
    let (distributor, _) = blocks();
    // SAFETY: the array holds a byte for each interrupt, and allows byte accesses.
    unsafe {
        let targets = (&raw mut (*distributor).itargetsr).cast::<ReadPureWrite<u8>>();
        register(targets.add(u32::from(id) as usize)).write(cores);
    }
}

/// Whether this core has enabled its own copy of a private interrupt.
#[cfg(multicore)]
pub(super) fn is_enabled_here(id: IntId) -> bool {
    let (distributor, _) = blocks();
    // SAFETY: a field of the distributor, and a single load from it.
    unsafe { register(&raw mut (*distributor).isenabler[0]) }.read() >> u32::from(id) & 1 == 1
}

/// Does for one of cores 1 to 3 what `Gic::take` does for the part that each core has of its own.
#[cfg(multicore)]
pub(super) fn open_cpu_interface() {
    const PRIVATE_LINES: usize = 32;
    let (distributor, _) = blocks();
    // SAFETY: a field of the distributor, of which each core has its own copy.
    unsafe { register(&raw mut (*distributor).icenabler[0]) }.write(u32::MAX);
    deactivate(PRIVATE_LINES);
    driver().set_priority_mask(u8::MAX);
}

pub(super) fn disable(id: IntId) {
    // Only enabling can fail.
    let _ = driver().enable_interrupt(id, false);
}

pub(super) fn driver() -> GicV2<'static> {
    let (distributor, cpu_interface) = blocks();
    // SAFETY: these are the controller's registers. A driver in `dispatch` may overlap with one
    // in `Gic`, but neither holds state or references, and what a handler changes `Gic` never
    // reads and writes back outside a critical section.
    unsafe { GicV2::new(distributor, cpu_interface) }
}

#[cfg(target_os = "none")]
pub(super) fn blocks() -> (*mut Gicd, *mut Gicc) {
    use super::addresses::{CPU_INTERFACE, DISTRIBUTOR};
    (DISTRIBUTOR as *mut Gicd, CPU_INTERFACE as *mut Gicc)
}

#[cfg(not(target_os = "none"))]
pub(super) fn blocks() -> (*mut Gicd, *mut Gicc) {
    super::host::blocks()
}

/// # Safety
///
/// `pointer` is a register inside [`blocks`].
pub(super) unsafe fn register<T>(pointer: *mut T) -> UniqueMmioPointer<'static, T> {
    // SAFETY: by the caller's promise, it is not null and points at a register.
    unsafe { UniqueMmioPointer::new(NonNull::new_unchecked(pointer)) }
}
