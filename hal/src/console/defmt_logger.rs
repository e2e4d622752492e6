//! The global logger of `defmt`.
//!
//! Each frame follows the bytes 0xFF and 0x00, which no text holds, so both can share the console.

use core::cell::UnsafeCell;

use critical_section::RestoreState;
use defmt::Encoder;

use super::{queue_bytes, send_queued};

const START: [u8; 2] = [0xFF, 0x00];

struct State {
    encoder: Encoder,
    /// How to end the critical section of the frame that is being written.
    section: Option<RestoreState>,
}

struct Shared(UnsafeCell<State>);

// SAFETY: it is reached only inside a critical section.
unsafe impl Sync for Shared {}

static STATE: Shared = Shared(UnsafeCell::new(State {
    encoder: Encoder::new(),
    section: None,
}));

/// # Safety
///
/// The caller is inside a critical section, and `action` does not log.
unsafe fn with_state<R>(action: impl FnOnce(&mut State) -> R) -> R {
    // SAFETY: by the caller's promise, nothing else can reach the state meanwhile.
    action(unsafe { &mut *STATE.0.get() })
}

#[defmt::global_logger]
struct Logger;

// SAFETY: a frame is written inside one critical section, and a nested `acquire` panics.
unsafe impl defmt::Logger for Logger {
    fn acquire() {
        // SAFETY: `release` ends this section, and `defmt` pairs the two calls.
        let section = unsafe { critical_section::acquire() };
        // SAFETY: the section has just begun.
        unsafe {
            with_state(|state| {
                let outer = state.section.replace(section);
                assert!(outer.is_none(), "a defmt message inside another");
                queue_bytes(&START);
                state.encoder.start_frame(queue_bytes);
            });
        }
    }

    unsafe fn write(bytes: &[u8]) {
        // SAFETY: `defmt` calls this between `acquire` and `release`.
        unsafe { with_state(|state| state.encoder.write(bytes, queue_bytes)) };
    }

    unsafe fn flush() {
        super::flush();
    }

    unsafe fn release() {
        // SAFETY: the section of `acquire` lasts until it is released here.
        unsafe {
            let section = with_state(|state| {
                state.encoder.end_frame(queue_bytes);
                state.section.take()
            });
            if let Some(section) = section {
                critical_section::release(section);
            }
        }
        // The wait for the line comes after the section, so that interrupts are served.
        send_queued();
    }
}
