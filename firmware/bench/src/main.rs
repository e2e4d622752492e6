//! Does the jobs that `cargo xtask bench` measures, with this HAL and with two other drivers.
#![no_std]
#![no_main]

mod modes;
mod polled;
mod protocol;

use core::hint::black_box;
use core::time::Duration;

use bench_support::checkpoint;
use rk3128_hal::clock::{Clocks, ParentRates, Plan, Tolerance};
use rk3128_hal::dma::Dma;
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Cru, Peripherals, Uart1};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Buffered, Config, Error, RxTrigger, TxTrigger, Uart, Wiring};

use protocol::{BAUD, DRIVERS, Job, LONG, MODES, SHORT, TRIGGERS, byte_at};

const JOBS: [Job; 9] = [
    Job::Send,
    Job::Receive,
    Job::SendByInterrupt,
    Job::ReceiveByInterrupt,
    Job::Duplex,
    Job::Rates,
    Job::Solve,
    Job::Field,
    Job::Transfer,
];
const TX_TRIGGERS: [TxTrigger; TRIGGERS] = [
    TxTrigger::Empty,
    TxTrigger::Two,
    TxTrigger::Quarter,
    TxTrigger::Half,
];
const RX_TRIGGERS: [RxTrigger; TRIGGERS] = [
    RxTrigger::One,
    RxTrigger::Quarter,
    RxTrigger::Half,
    RxTrigger::AlmostFull,
];

#[entry]
fn main() -> ! {
    let (job, variant) = (JOBS[checkpoint(0)], checkpoint(0));
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    match job {
        Job::Rates => clocks.set_gpll(594_000_000).unwrap(),
        _ => clocks.set_cpll(384_000_000).unwrap(),
    };
    if let Job::Transfer = job {
        // The DMA controller's clock, as boot loaders leave it.
        clocks.set_gpll(594_000_000).unwrap();
    }
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::new(pins.gpio1_b1, pins.gpio1_b2);
    let config = match job {
        Job::SendByInterrupt => Config::new().with_tx_trigger(TX_TRIGGERS[variant]),
        Job::ReceiveByInterrupt => Config::new().with_rx_trigger(RX_TRIGGERS[variant]),
        // With an empty FIFO as the trigger, the line would rest for every latency.
        Job::Duplex => Config::new().with_tx_trigger(TxTrigger::Half),
        _ => Config::new(),
    };
    let config = config.with_baudrate(if matches!(job, Job::Rates) {
        115_200
    } else {
        BAUD
    });
    let mut uart = Uart::new(dp.uart1, wiring, &mut clocks, config).unwrap();
    match job {
        Job::Send => polled::send(DRIVERS[variant], uart),
        Job::Receive => polled::receive(DRIVERS[variant], uart),
        Job::SendByInterrupt => exchange(uart, SHORT, 0),
        Job::ReceiveByInterrupt => exchange(uart, 0, SHORT),
        Job::Duplex => exchange(uart, LONG, LONG),
        Job::Rates => loop {
            let config = config.with_baudrate(checkpoint(0) as u32);
            uart.apply_config(&mut clocks, config).unwrap();
        },
        Job::Transfer => {
            let dma = Dma::new(dp.dmac, &mut clocks).unwrap();
            modes::transfer(MODES[variant], uart, dma);
        }
        Job::Solve => solve(),
        Job::Field => write_field(&clocks.free()),
    }
    exit(ExitCode::Success)
}

/// Sends and receives that many bytes, with calls that sleep, so that the interrupt moves them all.
fn exchange(uart: Uart<Uart1>, to_send: usize, to_receive: usize) {
    const QUIET: Duration = Duration::from_millis(1);
    static mut RINGS: [[u8; 1024]; 2] = [[0; 1024]; 2];
    // SAFETY: a program does one job, so this runs once.
    let [tx, rx] = unsafe { (&raw mut RINGS).as_mut_unchecked() };
    let binding = uart.bind(&mut Gic::take().unwrap()).unwrap();
    let mut uart: Uart<Uart1, Buffered> = uart.into_buffered(binding, tx, rx);
    let mut stream = Stream::default();
    let mut buffer = [0; 256];

    checkpoint(0);
    for start in (0..to_send).step_by(CHUNK) {
        let chunk: [u8; CHUNK] = core::array::from_fn(|offset| byte_at(start + offset));
        uart.write_all(&chunk).unwrap();
        if stream.awaits(to_receive) {
            stream.take(uart.read(&mut buffer), &buffer);
        }
    }
    while stream.awaits(to_receive) {
        stream.take(uart.read(&mut buffer), &buffer);
    }
    uart.flush().unwrap();
    // After a loss, only silence tells where the stream ends.
    while stream.take(uart.read_timeout(&mut buffer, QUIET), &buffer) {}
    checkpoint(stream.received);
}

const CHUNK: usize = 128;

#[derive(Default)]
struct Stream {
    received: usize,
    has_gap: bool,
}

impl Stream {
    fn awaits(&self, total: usize) -> bool {
        !self.has_gap && self.received < total
    }

    /// Counts what a read gave, and tells whether there may be more.
    fn take(&mut self, read: Result<usize, Error>, buffer: &[u8]) -> bool {
        match read {
            Err(Error::TimedOut) => return false,
            Ok(length) => buffer[..length].iter().for_each(|&byte| self.push(byte)),
            Err(_) => self.has_gap = true,
        }
        true
    }

    fn push(&mut self, byte: u8) {
        assert!(
            self.has_gap || byte == byte_at(self.received),
            "a wrong byte, unreported"
        );
        self.received += 1;
    }
}

fn solve() -> ! {
    loop {
        let rates = ParentRates::NONE.with_cpll(checkpoint(0) as u32);
        let rates = rates.with_gpll(checkpoint(0) as u32).with_usb480m();
        let _ = black_box(Plan::solve(
            checkpoint(0) as u32,
            rates,
            Tolerance::default(),
        ));
    }
}

fn write_field(cru: &Cru) {
    checkpoint(0);
    black_box(by_hand as fn(&Cru))(cru);
    checkpoint(0);
    black_box(through_pac as fn(&Cru))(cru);
    checkpoint(0);
}

/// Puts UART2 on the crystal.
#[unsafe(no_mangle)]
fn by_hand(_: &Cru) {
    // SAFETY: this is CLKSEL15_CON, and the caller holds the CRU.
    unsafe { (0x2000_0080 as *mut u32).write_volatile(0x0300_0200) };
}

#[unsafe(no_mangle)]
fn through_pac(cru: &Cru) {
    cru.uart_clksel_con(2).write(|w| w.clk_sel().crystal());
}
