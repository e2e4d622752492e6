//! Does one thing that an emulator could get wrong. A test picks which by writing its name into a
//! copy of the ELF file, over [`CASE`].
#![no_std]
#![no_main]

mod uart;

use core::arch::{asm, global_asm};
use core::hint::{black_box, spin_loop};
use core::mem::MaybeUninit;
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use aarch32_rt::{entry, irq};
use panic_halt as _;

static CASE: [u8; 24] = *b"<the name of the case>  ";

const APLL_CON1: u32 = 0x2000_0004;
const TIMER5_CONTROL: u32 = 0x2004_40B0;
const GICD: u32 = 0x1013_9000;
const GICC: u32 = 0x1013_A000;

#[entry]
fn main() -> ! {
    let case = black_box(&CASE).trim_ascii();
    match case {
        b"unrouted" => uart::start(13),
        b"wrong divisor" => set_up(11),
        b"slow" => set_up(156),
        b"no divisor" => set_up(0),
        b"gated" => {
            uart::gate_bus_clock();
            set_up(13);
        }
        _ => set_up(13),
    }
    uart::send(b"start\n");
    run(case);
    uart::send(b"end\n");
    loop {
        spin_loop();
    }
}

fn set_up(divisor: u32) {
    uart::route();
    uart::start(divisor);
}

fn run(case: &[u8]) {
    match case {
        b"panic" => panic!(),
        // SAFETY: the exception never returns.
        b"undefined" => unsafe { asm!("udf #0") },
        // SAFETY: the jump never returns.
        b"wild jump" => unsafe { asm!("bx {}", in(reg) 0x4000_0000) },
        // SAFETY: the load reads inside `CASE`, or aborts.
        b"misaligned" => unsafe {
            asm!("ldr {0}, [{0}]", inout(reg) CASE.as_ptr().addr() | 1 => _);
        },
        b"unmapped read" => _ = read(0x4000_0000),
        b"unmapped write" => write(0x2F00_0000, 1),
        b"missing register" => write(uart::DATA + 0xC0, 1),
        b"stuck" => while read(APLL_CON1) != 0 {},
        b"busy" => pause(u32::MAX),
        b"exclusive" => _ = TICKS.fetch_add(1, Relaxed),
        b"junk" => assert_ne!(read((&raw const UNINITIALISED).addr() as u32), 0),
        // SAFETY: the function follows the calling convention and reads just the two words.
        b"thumb" => assert_eq!(unsafe { sum_of_odd(&[3, 4], 1_000) }, 3_000),
        b"delay" => delay_a_second(),
        b"ticks" => sleep_for_ticks(1_000),
        b"late echo" => late_echo(),
        b"semihosting" => {
            semihosting::println!("to stdout: {}", black_box(3128));
            semihosting::eprintln!("to stderr");
            semihosting::process::exit(42);
        }
        _ => {}
    }
}

#[unsafe(link_section = ".uninit")]
static mut UNINITIALISED: MaybeUninit<u32> = MaybeUninit::uninit();

// Loads inside IT blocks, across many of the emulator's pauses.
global_asm!(
    ".section .text.sum_of_odd, \"ax\"
    .thumb
    .global sum_of_odd
    .thumb_func
    sum_of_odd:
        movs r2, #0
        lsls r1, r1, #1
    1:  tst r1, #1
        itte ne
        ldrne r3, [r0]
        addne r2, r2, r3
        ldreq r3, [r0, #4]
        subs r1, r1, #1
        bne 1b
        mov r0, r2
        bx lr
    .arm"
);

unsafe extern "C" {
    /// Adds the first word to itself `times` times, by way of every odd number below twice that.
    fn sum_of_odd(words: &[u32; 2], times: u32) -> u32;
}

/// Sets the port up again long after the start and after every line, and answers each byte twice.
fn late_echo() -> ! {
    pause(1_000_000);
    loop {
        uart::flush();
        uart::start(13);
        let mut byte = 0;
        while byte != b'\n' {
            byte = uart::receive();
            uart::send(&[byte, byte]);
        }
    }
}

fn delay_a_second() {
    let count = || {
        let (low, high): (u32, u32);
        // SAFETY: reading CNTVCT changes nothing.
        unsafe { asm!("mrrc p15, 1, {}, {}, c14", out(reg) low, out(reg) high) };
        u64::from(high) << 32 | u64::from(low)
    };
    write(TIMER5_CONTROL, 1);
    let end = count() + 24_000_000;
    while count() < end {}
}

static TICKS: AtomicU32 = AtomicU32::new(0);

/// Counts milliseconds by the virtual timer's interrupt, asleep in `wfe`.
fn sleep_for_ticks(ticks: u32) {
    write(TIMER5_CONTROL, 1);
    write(GICD + 0x100, 1 << 27);
    write(GICD, 1);
    write(GICC + 0x04, 0xFF);
    write(GICC, 1);
    set_timer(true);
    // SAFETY: no critical section is open.
    unsafe { asm!("cpsie i") };
    while TICKS.load(Relaxed) < ticks {
        // SAFETY: it only waits.
        unsafe { asm!("wfe") };
    }
    set_timer(false);
}

fn set_timer(enable: bool) {
    // SAFETY: nothing else uses CNTV_TVAL and CNTV_CTL.
    unsafe {
        asm!("mcr p15, 0, {}, c14, c3, 0", in(reg) 24_000);
        asm!("mcr p15, 0, {}, c14, c3, 1", in(reg) u32::from(enable));
    }
}

#[irq]
fn tick() {
    let id = read(GICC + 0x0C);
    set_timer(true);
    TICKS.store(TICKS.load(Relaxed) + 1, Relaxed);
    write(GICC + 0x10, id);
}

fn pause(laps: u32) {
    (0..laps).for_each(|lap| _ = black_box(lap));
}

fn read(address: u32) -> u32 {
    // SAFETY: callers name a register, a word of their own, or nothing on purpose.
    unsafe { (address as *const u32).read_volatile() }
}

fn write(address: u32, value: u32) {
    // SAFETY: callers name a register, or nothing on purpose.
    unsafe { (address as *mut u32).write_volatile(value) }
}
