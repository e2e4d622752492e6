//! Prints from `main` while a timer's handler logs.
#![no_std]
#![no_main]

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rk3128_hal::interrupt::{self, Gic};
use rk3128_hal::pac::{Interrupt, Peripherals, Timer0};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::{console, println};

const LINES: u32 = 20;

static TICKS: AtomicU32 = AtomicU32::new(0);

#[entry]
fn main() -> ! {
    let timer = Peripherals::take().unwrap().timer0;
    console::init_logger(log::LevelFilter::Info).unwrap();
    Gic::take().unwrap().bind(Interrupt::TIMER0, tick).unwrap();
    // Every 3 ms: more than a line of the handler takes, and less than one of `main`.
    timer.load_count0().write(|w| w.count().set(72_000));
    timer
        .control()
        .write(|w| w.int_enable().set_bit().enable().set_bit());

    for line in 0..LINES {
        println!("main says {line:02}, at such length that a tick comes in the middle of it");
    }
    interrupt::sleep_until(|| TICKS.load(Relaxed) == 2 * LINES);
    exit(ExitCode::Success)
}

fn tick() {
    // SAFETY: `main` is done with the timer once it runs.
    let timer = unsafe { Timer0::steal() };
    timer.int_status().write(|w| w.pending().clear_bit_by_one());
    let tick = TICKS.fetch_add(1, Relaxed);
    if tick + 1 == 2 * LINES {
        timer.control().reset();
    }
    log::info!("tick {tick:02}");
    log::debug!("below the level");
}
