//! The default handlers of exceptions and panics.
//!
//! Exception reports are part of every program, so they are Thumb code and do without `core::fmt`.

use core::arch::asm;

use super::verdict::halt;
use crate::console::Writer;
use crate::cpu;

const STATUS_EXCEPTION: u32 = 3;

/// Counts a report as begun, and returns how many were before it. IRQs must be masked.
#[inline(always)]
fn begin_report() -> u32 {
    static mut BEGUN: u8 = 0;
    #[cfg(multicore)]
    crate::cores::stop_others();
    let earlier: u32;
    // An atomic's `fetch_add` cannot be trusted with the MMU off, and its `load` and `store` are
    // ARM code, which is not inlined here.
    // SAFETY: nothing else touches the byte, and with IRQs masked only a fault can come between.
    unsafe {
        asm!(
            "ldrb {earlier}, [{begun}]",
            "adds {next}, {earlier}, #1",
            "strb {next}, [{begun}]",
            begun = in(reg) &raw mut BEGUN,
            earlier = out(reg) earlier,
            next = out(reg) _,
            options(nostack),
        );
    }
    earlier
}

/// The console, on a new line that names the core if there are several.
#[inline(always)]
fn rescue() -> Writer {
    let console = Writer::rescue();
    #[cfg(multicore)]
    for byte in [
        b'c',
        b'o',
        b'r',
        b'e',
        b' ',
        b'0' + cpu::core_index() as u8,
        b':',
        b' ',
    ] {
        console.byte(byte);
    }
    console
}

/// A report that fails in turn is reported too, but not for ever.
const MAX_REPORTS: u32 = 2;

#[cfg(feature = "panic-handler")]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    use core::fmt::Write;
    const STATUS_PANIC: u32 = 2;

    cpu::mask_irq();
    let earlier = begin_report();
    if earlier < MAX_REPORTS {
        let mut console = rescue();
        let _ = console.write_str("panicked");
        if let Some(place) = info.location() {
            let _ = write!(console, " at {place}");
        }
        // The second time, it may be a formatter that panics whenever it is called.
        if earlier == 0 || info.message().as_str().is_some() {
            let _ = write!(console, ":\n{}", info.message());
        }
        if super::verdict::has_runner() {
            let _ = console.write_str("\ncallers:");
            print_callers(&console);
        }
        console.finish();
    }
    halt(STATUS_PANIC)
}

/// Prints the return addresses on the stack, which the board runner turns into a backtrace.
///
/// In ARM code r11 points at two words: the caller's r11, and the return address.
#[cfg(feature = "panic-handler")]
#[inline(always)]
fn print_callers(console: &Writer) {
    const DEEPEST: usize = 32;
    unsafe extern "C" {
        static _stacks_low_end: u8;
        static _stacks_high_end: u8;
    }
    let stacks = &raw const _stacks_low_end as u32..&raw const _stacks_high_end as u32 - 4;
    #[cfg(multicore)]
    let stacks = own_stacks().map_or(stacks, |own| own.start..own.end - 4);
    let is_record = |frame: u32| stacks.contains(&frame) && frame.is_multiple_of(4);
    let mut frame: u32;
    // SAFETY: it only copies a register.
    unsafe { asm!("mov {}, r11", out(reg) frame, options(nomem, nostack, preserves_flags)) };
    for _ in 0..DEEPEST {
        if !is_record(frame) {
            return;
        }
        // SAFETY: both words are aligned and inside the stacks.
        let [outer, address] = unsafe { (frame as *const [u32; 2]).read_volatile() };
        // The record of `main` holds whatever the loader left in r11.
        if outer <= frame || !is_record(outer) {
            return;
        }
        console.byte(b' ');
        print_hex(console, address);
        frame = outer;
    }
}

/// `None` on core 0, whose stacks the linker places.
#[cfg(multicore)]
fn own_stacks() -> Option<core::ops::Range<u32>> {
    crate::cores::stacks::of(cpu::Core::current())
}

#[unsafe(no_mangle)]
extern "C" fn _rk3128_irq() {
    // SAFETY: IRQs are masked on entry, and the vector is set once, before the GIC lets any through.
    let masked = unsafe { critical_section::CriticalSection::new() };
    match cpu::IRQ_VECTOR.borrow(masked).get() {
        Some(dispatch) => dispatch(),
        None => report(&[b"IRQ before Gic::take"], &[]),
    }
}

/// Reads a register that every exception mode may read.
macro_rules! read {
    ($instruction:literal) => {{
        let value: u32;
        // SAFETY: it only reads, and these handlers run in an exception mode.
        unsafe {
            asm!(
                ".arch_extension virt",
                $instruction,
                out(reg) value,
                options(nomem, nostack, preserves_flags),
            );
        }
        value
    }};
}

#[unsafe(no_mangle)]
#[instruction_set(arm::t32)]
extern "C" fn _rk3128_undefined(pc: u32) -> ! {
    report_exception(b"undefined instruction", b"", pc, 0, 0)
}

#[unsafe(no_mangle)]
#[instruction_set(arm::t32)]
extern "C" fn _rk3128_supervisor_call() -> ! {
    const THUMB_STATE: u32 = 1 << 5;
    let top = read!("ldr {}, =_svc_stack_high_end");
    #[cfg(multicore)]
    let top = own_stacks().map_or(top, |own| own.end);
    // SAFETY: the trampoline began by storing the return address and SPSR at the top of this stack.
    let [next, cpsr] = unsafe { *((top - 8) as *const [u32; 2]) };
    let length = if cpsr & THUMB_STATE == 0 { 4 } else { 2 };
    report_exception(b"supervisor call", b"", next - length, 0, 0)
}

#[unsafe(no_mangle)]
#[instruction_set(arm::t32)]
extern "C" fn _rk3128_prefetch_abort(pc: u32) -> ! {
    let status = read!("mrc p15, 0, {}, c5, c0, 1");
    let address = read!("mrc p15, 0, {}, c6, c0, 2");
    report_exception(b"prefetch abort", b" IFSR=% IFAR=%", pc, status, address)
}

#[unsafe(no_mangle)]
#[instruction_set(arm::t32)]
extern "C" fn _rk3128_data_abort(pc: u32) -> ! {
    let status = read!("mrc p15, 0, {}, c5, c0, 0");
    let address = read!("mrc p15, 0, {}, c6, c0, 0");
    report_exception(b"data abort", b" DFSR=% DFAR=%", pc, status, address)
}

#[inline(never)]
#[instruction_set(arm::t32)]
fn report_exception(what: &[u8], fault: &[u8], pc: u32, status: u32, address: u32) -> ! {
    let (lr, sp) = (read!("mrs {}, lr_usr"), read!("mrs {}, sp_usr"));
    let values = [pc, lr, sp, read!("mrs {}, spsr"), status, address];
    report(&[what, b" at %\nLR=% SP=% CPSR=%", fault], &values)
}

/// Prints `parts` with each `%` replaced by the next of `values`, and ends the program.
#[inline(never)]
#[instruction_set(arm::t32)]
fn report(mut parts: &[&[u8]], mut values: &[u32]) -> ! {
    if begin_report() < MAX_REPORTS {
        let console = rescue();
        // Patterns, because an iterator is ARM code and would not be inlined here.
        while let &[mut part, ref later @ ..] = parts {
            parts = later;
            while let &[byte, ref rest @ ..] = part {
                part = rest;
                if let (b'%', &[value, ref rest @ ..]) = (byte, values) {
                    values = rest;
                    print_hex(&console, value);
                } else {
                    console.byte(byte);
                }
            }
        }
        console.finish();
    }
    halt(STATUS_EXCEPTION)
}

#[instruction_set(arm::t32)]
fn print_hex(console: &Writer, value: u32) {
    console.byte(b'0');
    console.byte(b'x');
    let mut shift = 32;
    while shift > 0 {
        shift -= 4;
        let digit = (value >> shift) as u8 & 0xF;
        console.byte(digit + if digit < 10 { b'0' } else { b'a' - 10 });
    }
}
