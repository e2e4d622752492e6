//! Prints the state in which `main` finds the processor.
#![no_std]
#![no_main]

use core::arch::asm;
use core::hint::black_box;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rk3128_hal::println;
use rk3128_hal::rt::{ExitCode, entry, exception, exit};

static DATA: AtomicU32 = AtomicU32::new(3128);
static ZEROED: [AtomicU32; 100] = [const { AtomicU32::new(0) }; 100];

macro_rules! read {
    ($instruction:literal) => {{
        let value: u32;
        // SAFETY: reading a system register has no effect.
        unsafe { asm!($instruction, out(reg) value) };
        value
    }};
}

#[entry]
fn main() -> ! {
    println!("CPSR {:x}", read!("mrs {}, cpsr"));
    println!("SCTLR {:x}", read!("mrc p15, 0, {}, c1, c0, 0"));
    println!("VBAR {:x}", read!("mrc p15, 0, {}, c12, c0, 0"));
    println!("TTBCR {:x}", read!("mrc p15, 0, {}, c2, c0, 2"));
    let table = (read!("mrc p15, 0, {}, c2, c0, 0") & !0x3FFF) as *const u32;
    for mebibyte in [
        0x000, 0x100, 0x101, 0x200, 0x300, 0x600, 0x608, 0xDFF, 0xE00,
    ] {
        // SAFETY: the table has an entry for each of the 4,096 MiB.
        println!("{mebibyte:03x} {:x}", unsafe { table.add(mebibyte).read() });
    }

    black_box(&DATA).fetch_add(1, Relaxed);
    println!("data {:x}", DATA.load(Relaxed));
    let bss = black_box(&ZEROED)
        .iter()
        .fold(0, |all, word| all | word.load(Relaxed));
    println!("bss {bss:x}");

    let words = [0x4433_2211_u32, 0x8877_6655];
    let unaligned: u32;
    // SAFETY: it reads bytes 1 to 4 of `words`.
    unsafe { asm!("ldr {}, [{}, #1]", out(reg) unaligned, in(reg) &words) };
    println!("unaligned {unaligned:x}");

    let mut probe = 0x600D_u32;
    // SAFETY: the load aborts, and the handler below skips it.
    unsafe { asm!("ldr {}, [{}]", inout(reg) probe, in(reg) 0) };
    println!("skipped {probe:x}");
    exit(ExitCode::Success)
}

#[exception(DataAbort)]
unsafe fn skip_the_access(addr: usize) -> usize {
    addr + 4
}
