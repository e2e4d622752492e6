//! The default handlers of exceptions and panics.
//!
//! Exception reports are part of every program, so they do without `core::fmt`.

use core::arch::asm;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

use aarch32_cpu::register::{Cpsr, Dfar, Dfsr, Ifar, Ifsr, SysRegRead};

use super::halt;
use crate::console::Writer;
use crate::cpu;

const STATUS_EXCEPTION: u32 = 3;

/// Counts a report as begun, and returns how many were before it. IRQs must be masked.
fn begin_report() -> u8 {
    static BEGUN: AtomicU8 = AtomicU8::new(0);
    // Not `fetch_add`, which cannot be trusted with the MMU off.
    let earlier = BEGUN.load(Relaxed);
    BEGUN.store(earlier + 1, Relaxed);
    earlier
}

/// A report that fails in turn is reported too, but not for ever.
const MAX_REPORTS: u8 = 2;

#[cfg(feature = "panic-handler")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    use core::fmt::Write;
    const STATUS_PANIC: u32 = 2;

    cpu::mask_irq();
    let earlier = begin_report();
    if earlier < MAX_REPORTS {
        let mut console = Writer::rescue();
        let _ = console.write_str("\npanicked");
        if let Some(place) = info.location() {
            let _ = write!(console, " at {place}");
        }
        // The second time, it may be a formatter that panics whenever it is called.
        if earlier == 0 || info.message().as_str().is_some() {
            let _ = write!(console, ":\n{}", info.message());
        }
        console.byte(b'\n');
        console.flush();
    }
    halt(STATUS_PANIC)
}

#[unsafe(no_mangle)]
extern "C" fn _rk3128_irq() {
    match cpu::critical(|cs| cpu::IRQ_VECTOR.borrow(cs).get()) {
        Some(dispatch) => dispatch(),
        None => report(b"\nIRQ before Gic::take\n", &[]),
    }
}

/// The text of a report. Each `%` stands for a value of [`report_exception`].
macro_rules! template {
    ($what:literal $(, $fault_registers:literal)?) => {
        &concat!("\n", $what, " at %\nLR=% SP=% CPSR=%", $($fault_registers,)? "\n").as_bytes()
    };
}

#[unsafe(no_mangle)]
extern "C" fn _rk3128_undefined(pc: u32) -> ! {
    report_exception(pc, 0, 0, const { template!("undefined instruction") })
}

#[unsafe(no_mangle)]
extern "C" fn _rk3128_supervisor_call() -> ! {
    unsafe extern "C" {
        static _svc_stack_high_end: u32;
    }
    let top = (&raw const _svc_stack_high_end).expose_provenance();
    // SAFETY: the trampoline began by storing the return address and SPSR at the top of this stack.
    let [next, cpsr] = unsafe { core::ptr::with_exposed_provenance::<[u32; 2]>(top - 8).read() };
    let in_thumb = Cpsr::new_with_raw_value(cpsr).t();
    let pc = next - if in_thumb { 2 } else { 4 };
    report_exception(pc, 0, 0, const { template!("supervisor call") })
}

#[unsafe(no_mangle)]
extern "C" fn _rk3128_prefetch_abort(pc: u32) -> ! {
    let text = const { template!("prefetch abort", " IFSR=% IFAR=%") };
    report_exception(pc, Ifsr::read_raw(), Ifar::read_raw(), text)
}

#[unsafe(no_mangle)]
extern "C" fn _rk3128_data_abort(pc: u32) -> ! {
    let text = const { template!("data abort", " DFSR=% DFAR=%") };
    report_exception(pc, Dfsr::read_raw(), Dfar::read_raw(), text)
}

#[inline(never)]
fn report_exception(pc: u32, status: u32, address: u32, template: &&[u8]) -> ! {
    let (lr, sp, cpsr);
    // SAFETY: every caller runs in an exception mode, which may read its SPSR and the registers
    // that the program uses in System mode.
    unsafe {
        asm!(
            ".arch_extension virt",
            "mrs {}, lr_usr",
            "mrs {}, sp_usr",
            "mrs {}, spsr",
            out(reg) lr,
            out(reg) sp,
            out(reg) cpsr,
            options(nomem, nostack, preserves_flags),
        );
    }
    report(template, &[pc, lr, sp, cpsr, status, address])
}

#[inline(never)]
fn report(template: &[u8], mut values: &[u32]) -> ! {
    if begin_report() < MAX_REPORTS {
        let console = Writer::rescue();
        for &byte in template {
            if let (b'%', [value, rest @ ..]) = (byte, values) {
                values = rest;
                console.byte(b'0');
                console.byte(b'x');
                for digit in (0..8).rev() {
                    console.byte(b"0123456789abcdef"[(value >> (4 * digit)) as usize & 0xF]);
                }
            } else {
                console.byte(byte);
            }
        }
        console.flush();
    }
    halt(STATUS_EXCEPTION)
}
