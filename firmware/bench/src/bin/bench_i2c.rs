//! The I2C jobs of `cargo xtask bench`: a page written to the EEPROM, and 1 KiB read from it.
//!
//! The host stops the program at each `checkpoint`, before and after each job.
#![no_std]
#![no_main]

use core::arch::global_asm;
use core::pin::pin;
use core::sync::atomic::{AtomicBool, Ordering};
use core::task::{Context, Poll, RawWaker, RawWakerVTable, Waker};

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::i2c::{Config, I2c};
use rk3128_hal::interrupt::{self, Gic};
use rk3128_hal::pac::Peripherals;
use rk3128_hal::rt::{ExitCode, entry, exit};

const EEPROM: u8 = 0x50;

global_asm!(
    ".global checkpoint",
    ".type checkpoint, %function",
    "checkpoint: bx lr"
);

unsafe extern "C" {
    safe fn checkpoint();
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let config = Config::new().with_frequency(400_000);
    let mut i2c = I2c::new(dp.i2c0, pins.gpio0_a0, pins.gpio0_a1, &mut clocks, config).unwrap();

    // Two address bytes, and then 0 to 63.
    let page: [u8; 66] = core::array::from_fn(|at| at.saturating_sub(2) as u8);
    let mut reads = [[0; 1024]; 2];
    job(|| i2c.write(EEPROM, &page)).unwrap();
    job(|| i2c.write_read(EEPROM, &[0, 0], &mut reads[0])).unwrap();

    let mut i2c = i2c.into_async();
    i2c.bind(&mut Gic::take().unwrap()).unwrap();
    job(|| block_on(i2c.write(EEPROM, &page))).unwrap();
    job(|| block_on(i2c.write_read(EEPROM, &[0, 0], &mut reads[1]))).unwrap();

    assert!(reads.iter().all(|read| read.starts_with(&page[2..])));
    exit(ExitCode::Success)
}

fn job<T>(work: impl FnOnce() -> T) -> T {
    checkpoint();
    let outcome = work();
    checkpoint();
    outcome
}

/// Sleeps until the future is woken.
fn block_on<T>(future: impl Future<Output = T>) -> T {
    static IS_WOKEN: AtomicBool = AtomicBool::new(false);
    static TABLE: RawWakerVTable =
        RawWakerVTable::new(|data| RawWaker::new(data, &TABLE), wake, wake, |_| {});
    fn wake(_: *const ()) {
        IS_WOKEN.store(true, Ordering::Relaxed);
    }

    // SAFETY: the table's functions ignore the pointer, and can be called from anywhere.
    let waker = unsafe { Waker::new(core::ptr::null(), &TABLE) };
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
            return output;
        }
        interrupt::sleep_until(|| IS_WOKEN.swap(false, Ordering::Relaxed));
    }
}
