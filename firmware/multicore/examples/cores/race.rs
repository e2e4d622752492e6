//! The program, apart from how the counter is protected.

use core::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use rk3128_hal::clock::Clocks;
use rk3128_hal::cores::{self, Core, Startup};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Peripherals, Uart1};
use rk3128_hal::rt::{ExitCode, exit};
use rk3128_hal::uart::{Buffered, Config, Uart, Wiring};
use rk3128_hal::{console, println};
use static_cell::ConstStaticCell;

const ROUNDS: u32 = 200;
const ADDITIONS_PER_ROUND: u32 = 25;

static COUNTER: AtomicU32 = AtomicU32::new(0);
static ECHO_IS_WHOLE: AtomicBool = AtomicBool::new(false);
static TX_RING: ConstStaticCell<[u8; 64]> = ConstStaticCell::new([0; _]);
static RX_RING: ConstStaticCell<[u8; 256]> = ConstStaticCell::new([0; _]);

/// A load and a store, so that another core can come between them unless a lock keeps it out.
pub fn add_one() {
    COUNTER.store(COUNTER.load(Relaxed) + 1, Relaxed);
}

fn count(add: fn(), mut after_round: impl FnMut(u8)) {
    for round in 0..ROUNDS {
        (0..ADDITIONS_PER_ROUND).for_each(|_| add());
        after_round(round as u8);
    }
}

/// The driver runs here, and its interrupt handler on core 0, which bound it.
fn count_and_echo(add: fn(), mut uart: Uart<Uart1, Buffered>) {
    count(add, |round| uart.write_all(&[round]).unwrap());
    let is_whole = (0..ROUNDS).all(|round| {
        let mut byte = [0];
        let outcome = uart
            .read(&mut byte)
            .inspect_err(|error| println!("{error}"));
        outcome == Ok(1) && byte == [round as u8]
    });
    ECHO_IS_WHOLE.store(is_whole, Relaxed);
}

pub fn run(add: fn()) -> ! {
    console::adopt();
    let dp = Peripherals::take().unwrap();
    let mut gic = Gic::take().unwrap();
    let config = Config::default().with_loopback(true);
    let uart = Uart::new(dp.uart1, Wiring::none(), &mut Clocks::new(dp.cru), config).unwrap();
    let binding = uart.bind(&mut gic).unwrap();
    let uart = uart.into_buffered(binding, TX_RING.take(), RX_RING.take());

    println!("{}", Core::current());
    let mut workers = [Core::Core1, Core::Core2, Core::Core3].map(|core| {
        let mut worker = cores::start(core, Startup::BootRom, &mut gic).unwrap();
        worker.spawn(|| println!("{}", Core::current()));
        worker.join();
        worker
    });

    let [one, two, three] = &mut workers;
    one.spawn(move || count(add, drop));
    two.spawn(move || count(add, drop));
    three.spawn(move || count_and_echo(add, uart));
    count(add, drop);
    workers.iter().for_each(cores::Worker::join);

    let (counted, expected) = (COUNTER.load(Relaxed), 4 * ROUNDS * ADDITIONS_PER_ROUND);
    let is_whole = ECHO_IS_WHOLE.load(Relaxed);
    println!("counted {counted} of {expected}");
    println!("the echo is {}", if is_whole { "whole" } else { "damaged" });
    if counted == expected && is_whole {
        println!("PASS");
        exit(ExitCode::Success)
    }
    println!("FAIL");
    exit(ExitCode::Failure)
}
