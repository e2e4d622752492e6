//! Added to a copy of the starter: an interrupt handler spoils every register of the FPU that a
//! function may, while `main` holds values in them.
#![no_std]
#![no_main]

use core::arch::asm;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rk3128_hal::clock::Clocks;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Interrupt, Peripherals, Uart1};
use rk3128_hal::println;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, Event, Uart, Wiring};

const FLAGS: u32 = 0xA000_0000;

static HANDLED: AtomicBool = AtomicBool::new(false);

fn spoil() {
    // SAFETY: `main` does not use the port again.
    unsafe { Uart1::steal() }.ier().reset();
    // SAFETY: it changes only registers that a called function may change.
    unsafe {
        asm!(
            "vldm r0, {{d0-d7}}",
            "vldm r0, {{d16-d31}}",
            "vcmp.f64 d0, d0",
            in("r0") &[0_u64; 16],
            clobber_abi("C"),
        );
    }
    HANDLED.store(true, Relaxed);
}

#[entry]
fn main() -> ! {
    starter::set_up();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let mut uart = Uart::new(dp.uart1, Wiring::none(), &mut clocks, Config::default()).unwrap();
    let before: [u64; 24] = core::array::from_fn(|n| n as u64 + 1);
    let (mut after, mut flags) = ([0_u64; 24], FLAGS);

    // SAFETY: it only masks IRQs.
    unsafe { asm!("cpsid i") };
    Gic::take().unwrap().bind(Interrupt::UART1, spoil).unwrap();
    uart.listen(Event::TxEmpty);
    // SAFETY: it stays inside the two arrays, and no critical section is open.
    unsafe {
        asm!(
            "vldm r0!, {{d0-d7}}",
            "vldm r0, {{d16-d31}}",
            "vmsr fpscr, r2",
            "wfi",
            "cpsie i",
            "isb",
            "vmrs r2, fpscr",
            "vstm r1!, {{d0-d7}}",
            "vstm r1, {{d16-d31}}",
            in("r0") &before,
            in("r1") &mut after,
            inout("r2") flags,
            clobber_abi("C"),
        );
    }
    assert!(HANDLED.load(Relaxed));
    assert_eq!((after, flags), (before, FLAGS));
    println!("intact");
    exit(ExitCode::Success)
}
