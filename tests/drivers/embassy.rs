//! embassy's own timers and executor, on the HAL's driver.

use std::cell::RefCell;
use std::panic;

use embassy_time::{Duration, Instant, Ticker, Timer};
use rk3128_hal::embassy;
use rk3128_hal::interrupt::Gic;
use rk3128_sim::{Chip, Start};

thread_local!(static WOKEN: RefCell<Vec<(char, u64)>> = const { RefCell::new(Vec::new()) });

/// Unwinds out of the executor, which has no other end.
struct Finished;

#[embassy_executor::task(pool_size = 4)]
async fn ticker(name: char, period: u64, times: u32) {
    let mut ticker = Ticker::every(Duration::from_millis(period));
    for _ in 0..times {
        ticker.next().await;
        WOKEN.with_borrow_mut(|woken| woken.push((name, Instant::now().as_millis())));
    }
}

#[embassy_executor::task(pool_size = 2)]
async fn finish(after: Duration) {
    Timer::after(after).await;
    panic::resume_unwind(Box::new(Finished));
}

/// Returns the simulated time that it took.
fn run_tickers(chip: &Chip, end: Duration) -> std::time::Duration {
    let start = chip.now();
    let ending = panic::catch_unwind(|| {
        embassy::run(|spawner| {
            spawner.spawn(ticker('a', 3, 3).unwrap());
            spawner.spawn(ticker('b', 4, 2).unwrap());
            spawner.spawn(finish(end).unwrap());
        })
    });
    assert!(ending.unwrap_err().is::<Finished>());
    assert_eq!(
        WOKEN.take(),
        [('a', 3), ('b', 4), ('a', 6), ('b', 8), ('a', 9)]
    );
    chip.now() - start
}

#[test]
fn tasks_sleep_and_wake_on_time_though_the_loader_left_the_counter_above_63_bits() {
    let chip = Chip::new(Start::RockchipLoader);
    let _attached = chip.attach();
    Gic::take().unwrap();
    // Longer than the architected timer's 31 bits, and far too long to be polled.
    let taken = run_tickers(&chip, Duration::from_secs(1_000));
    assert_eq!(taken.as_millis(), 1_000_000);
}

#[test]
fn without_the_interrupt_controller_tasks_still_wake_on_time() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    assert_eq!(
        run_tickers(&chip, Duration::from_millis(10)).as_millis(),
        10
    );
}
