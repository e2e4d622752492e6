//! Software interrupts from one core to another.

use core::cell::Cell;
use core::sync::atomic::{Ordering, fence};

use arm_gic::IntId;
use critical_section::Mutex;

use super::registers::{self, blocks, register};
use crate::cpu::{self, Core};

/// A trusted OS keeps numbers 8 to 15 for itself.
#[derive(Clone, Copy)]
enum Purpose {
    /// Ends a `wfi`, and nothing else.
    Wake = 0,
    /// The program's own.
    Message = 1,
}

type Handler = Option<fn(Core)>;

static HANDLERS: Mutex<[Cell<Handler>; 4]> = Mutex::new([const { Cell::new(None) }; 4]);

/// Lets this core receive them. Each core has its own copy of their settings.
pub(crate) fn listen() {
    for purpose in [Purpose::Wake, Purpose::Message] {
        // A Cortex-A7's are always enabled.
        let _ = registers::enable(IntId::sgi(purpose as u32));
    }
}

fn send(purpose: Purpose, cores: u8) {
    // What the receiver is to find must be there first.
    cpu::finish_stores();
    let (distributor, _) = blocks();
    // `arm-gic` always asks for group 1, which a secure program's interrupts are not in.
    // SAFETY: a field of the distributor, and a single store to it.
    unsafe { register(&raw mut (*distributor).sgir) }
        .write(u32::from(cores) << 16 | purpose as u32);
}

/// Makes each core that sleeps in [`sleep_until`](crate::interrupt::sleep_until) check again.
///
/// Call it after changing what another core waits for. An interrupt handler need not: the end of
/// every handler does this.
pub fn wake() {
    if let sleepers @ 1.. = cpu::announce() {
        send(Purpose::Wake, sleepers);
    }
}

/// Interrupts `core`, which then calls its [handler](set_handler). It sees all that the caller has
/// stored so far. Several interrupts from one sender may arrive as one.
pub fn interrupt(core: Core) {
    send(Purpose::Message, core.bit());
}

/// Has `core` call `handler`, with the sender, whenever a core [interrupts](interrupt) it.
pub fn set_handler(core: Core, handler: Option<fn(Core)>) {
    cpu::critical(|cs| HANDLERS.borrow(cs)[core.index()].set(handler));
}

/// Sends every other core to the lock, which the caller has seized.
pub(crate) fn stop_others() {
    send(Purpose::Wake, 0b1111 & !Core::current().bit());
}

/// The handler to call for an acknowledged interrupt, with its sender. `None` for a mere wake-up.
pub(super) fn receive(acknowledged: u32) -> Option<(fn(Core), Core)> {
    // Nothing that the sender stored may be read ahead of the acknowledgement.
    fence(Ordering::Acquire);
    let is_message = acknowledged & 0xF == Purpose::Message as u32;
    // At the end of the program, the lock is where this core stops.
    if !is_message && !cpu::is_seized() {
        return None;
    }
    let handler = cpu::critical(|cs| HANDLERS.borrow(cs)[Core::current().index()].get());
    Some((handler?, Core::ALL[(acknowledged >> 10) as usize & 3]))
}
