//! Runs drivers on the host, against a model of the chip.
//!
//! With the `host` feature, and on any target that has an operating system, every register access
//! goes to the [`Machine`] attached to the calling thread. Each thread has its own, so tests run
//! in parallel. `rk3128-sim` provides a machine; so can a few lines of your own.
//!
//! This module also stands in for the processor: it keeps the IRQ mask and the IRQ vector, and
//! takes a pending interrupt just before or after any access. It stands in for the data cache too:
//! see [`bus_address`].
//!
//! Every function here but [`attach`] and [`is_attached`] panics if no machine is attached to
//! the calling thread.

mod cache;
mod machine;

use core::any::{Any, TypeId};
use core::cell::{Cell, RefCell};
use std::boxed::Box;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::vec::Vec;

pub use machine::{Machine, TimerRegister, Width};

/// Interrupts in a row, with no progress in the program, that count as a storm.
const STORM: u32 = 1_000_000;

struct Processor {
    machine: Box<dyn Machine>,
    irq_masked: Cell<bool>,
    irq_vector: Cell<Option<fn()>>,
    places: RefCell<cache::Places>,
    locals: RefCell<BTreeMap<TypeId, &'static dyn Any>>,
}

impl Processor {
    fn take_interrupts(&self) {
        let mut in_a_row = 0;
        // A handler that ran during unwinding could turn one failed test into an abort.
        while !self.irq_masked.get() && !std::thread::panicking() && self.machine.irq_pending() {
            let handler = self
                .irq_vector
                .get()
                .expect("an IRQ is pending and unmasked, but `set_irq_vector` was never called");
            in_a_row += 1;
            assert!(
                in_a_row <= STORM,
                "interrupt storm: the IRQ line is still high after {STORM} calls of the handler"
            );
            self.irq_masked.set(true);
            handler();
            self.irq_masked.set(false);
        }
    }
}

std::thread_local! {
    static ATTACHED: RefCell<Vec<Rc<Processor>>> = const { RefCell::new(Vec::new()) };
}

fn processor() -> Rc<Processor> {
    ATTACHED
        .with_borrow(|attached| attached.last().cloned())
        .expect("no machine is attached to this thread: keep the result of `attach` in a variable")
}

fn interruptible<T>(instruction: impl FnOnce(&dyn Machine) -> T) -> T {
    let processor = processor();
    processor.take_interrupts();
    let result = instruction(&*processor.machine);
    processor.take_interrupts();
    result
}

/// Keeps a machine attached to this thread until it is dropped.
#[must_use = "the machine is detached when this is dropped"]
pub struct Attachment(Rc<Processor>);

impl core::fmt::Debug for Attachment {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Attachment").finish_non_exhaustive()
    }
}

impl Drop for Attachment {
    fn drop(&mut self) {
        // Fails only while the thread ends, when the list is gone already.
        let _ = ATTACHED.try_with(|attached| {
            attached
                .borrow_mut()
                .retain(|other| !Rc::ptr_eq(other, &self.0));
        });
    }
}

/// Sends this thread's register accesses to `machine`.
///
/// The processor starts with IRQs masked, and `Peripherals::take` succeeds once per attachment.
/// While several attachments are alive on one thread, the newest is in use.
pub fn attach(machine: impl Machine + 'static) -> Attachment {
    let processor = Rc::new(Processor {
        machine: Box::new(machine),
        irq_masked: Cell::new(true),
        irq_vector: Cell::new(None),
        places: RefCell::default(),
        locals: RefCell::default(),
    });
    ATTACHED.with_borrow_mut(|attached| attached.push(Rc::clone(&processor)));
    Attachment(processor)
}

/// Whether a machine is attached to this thread.
pub fn is_attached() -> bool {
    ATTACHED.try_with(|attached| !attached.borrow().is_empty()) == Ok(true)
}

/// Reads from a physical address.
pub fn read(address: u32, width: Width) -> u32 {
    interruptible(|machine| machine.read(address, width))
}

/// Writes to a physical address.
pub fn write(address: u32, width: Width, value: u32) {
    interruptible(|machine| machine.write(address, width, value));
}

/// Reads the architected counter, `CNTPCT`.
pub fn counter() -> u64 {
    interruptible(|machine| machine.counter())
}

/// Reads a register of the architected timer.
pub fn read_timer(register: TimerRegister) -> u64 {
    interruptible(|machine| machine.read_timer(register))
}

/// Writes a register of the architected timer.
pub fn write_timer(register: TimerRegister, value: u64) {
    interruptible(|machine| machine.write_timer(register, value));
}

/// Executes `wfi`, then takes the interrupt unless IRQs are masked.
pub fn wait_for_interrupt() {
    interruptible(|machine| machine.wait_for_interrupt());
}

/// The address at which a bus master finds `bytes`, somewhere from 0x7000_0000 up.
///
/// The memory there is a second copy. It gets the program's writes only through [`clean`], and the
/// program gets a master's writes only through [`invalidate`]. A driver that forgets either fails,
/// as it would on the chip.
pub fn bus_address(bytes: &[u8]) -> u32 {
    let Processor {
        machine, places, ..
    } = &*processor();
    let address = places.borrow_mut().place_of(bytes, &**machine);
    machine.lend_memory(address, bytes);
    address
}

/// Copies `bytes` to their place in the machine's memory.
pub fn clean(bytes: &[u8]) {
    let Processor {
        machine, places, ..
    } = &*processor();
    places.borrow_mut().clean(bytes, &**machine);
}

/// Copies `bytes` back from their place in the machine's memory.
pub fn invalidate(bytes: &mut [u8]) {
    let Processor {
        machine, places, ..
    } = &*processor();
    let address = places.borrow_mut().place_of(bytes, &**machine);
    machine.invalidate(address, bytes);
}

/// Sets the processor's I bit and returns its old state. Unmasking takes a pending IRQ.
///
/// # Panics
///
/// Wherever an IRQ is taken: if no vector is set, or if the handler never lowers the line.
pub fn set_irq_masked(masked: bool) -> bool {
    let processor = processor();
    // Masking is an instruction too, and an interrupt may come just before it.
    processor.take_interrupts();
    let was_masked = processor.irq_masked.replace(masked);
    processor.take_interrupts();
    was_masked
}

/// Sets the function that the processor calls, with IRQs masked, to take an IRQ.
pub fn set_irq_vector(handler: fn()) {
    processor().irq_vector.set(Some(handler));
}

/// Stands in for a `static`: one value per type and attachment, made by `init` on first use.
///
/// Like a `static`, the value is never dropped.
pub fn local<T: Any + Sync>(init: fn() -> T) -> &'static T {
    let processor = processor();
    let key = TypeId::of::<T>();
    let known = processor.locals.borrow().get(&key).copied();
    let value = known.unwrap_or_else(|| {
        // The map is not borrowed here, as `init` may use other locals.
        let fresh: &'static T = Box::leak(Box::new(init()));
        *processor.locals.borrow_mut().entry(key).or_insert(fresh)
    });
    value.downcast_ref().expect("locals are keyed by type")
}
