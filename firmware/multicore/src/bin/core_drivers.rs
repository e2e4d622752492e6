//! Runs I2C, SPI, the ADC and DMA on cores 1 to 3, two of which have an executor each. Core 0 takes
//! their interrupts, and checks that none of them keeps it from the lock while it sleeps.
#![no_std]
#![no_main]
#![forbid(unsafe_code)]

use core::sync::atomic::{AtomicU8, Ordering::SeqCst};
use core::time::Duration;

use rk3128_hal::adc::{Adc, Channel};
use rk3128_hal::clock::Clocks;
use rk3128_hal::cores::{self, Core, Startup};
use rk3128_hal::dma::{self, Dma};
use rk3128_hal::gpio::{Output, PinState, Pins};
use rk3128_hal::i2c::{self, I2c};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{I2c0, Peripherals};
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::spi::{self, Spi, Wiring};
use rk3128_hal::time::{Delay, Instant};
use rk3128_hal::{embassy, println};

const EEPROM: u8 = 0x50;
const READ_JEDEC_ID: u8 = 0x9F;

static FINISHED: AtomicU8 = AtomicU8::new(0);

fn finish(result: core::fmt::Arguments<'_>) {
    println!("core {}: {result}", Core::current().index());
    FINISHED.fetch_add(1, SeqCst);
}

#[embassy_executor::task]
async fn eeprom(mut i2c: I2c<I2c0, i2c::Async>) {
    i2c.write(EEPROM, b"\0\0stored").await.unwrap();
    let mut text = [0; 6];
    // It answers again once it has written the page.
    while i2c.write_read(EEPROM, &[0, 0], &mut text).await.is_err() {}
    finish(format_args!("{}", text.escape_ascii()));
}

#[embassy_executor::task]
async fn flash_and_adc(mut spi: Spi<spi::Async>, mut select: Output, mut adc: Adc) {
    let mut words = [READ_JEDEC_ID, 0, 0, 0];
    select.set_low();
    spi.transfer_in_place(&mut words).await.unwrap();
    select.set_high();
    let reading = adc.read_async(Channel::In1).await.unwrap();
    finish(format_args!("{:x?} {reading}", &words[1..]));
}

fn copy(mut channel: dma::Channel) {
    let (source, mut copy) = ([7_u8; 20_000], [0; 20_000]);
    channel.copy(&source, &mut copy).unwrap();
    let sum: u32 = copy.into_iter().map(u32::from).sum();
    finish(format_args!("{sum}"));
}

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let (mut clocks, mut gic) = (Clocks::new(dp.cru), Gic::take().unwrap());
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);

    let (scl, sda) = (pins.gpio0_a0, pins.gpio0_a1);
    let i2c = I2c::new(dp.i2c0, scl, sda, &mut clocks, i2c::Config::default());
    let mut i2c = i2c.unwrap().into_async();
    i2c.bind(&mut gic).unwrap();
    let select = Output::new(pins.gpio1_b3, PinState::High);
    let wiring = Wiring::new(pins.gpio1_b0)
        .with_txd(pins.gpio1_b1)
        .with_rxd(pins.gpio1_b2);
    let config = spi::Config::default().with_frequency(100_000);
    let mut spi = Spi::new(dp.spi, wiring, &mut clocks, config)
        .unwrap()
        .into_async();
    spi.bind(&mut gic).unwrap();
    let mut adc = Adc::new(dp.saradc, &mut clocks);
    adc.bind(&mut gic).unwrap();
    let channel = Dma::new(dp.dmac, &mut clocks).unwrap().channel().unwrap();

    let [mut one, mut two, mut three] = [Core::Core1, Core::Core2, Core::Core3]
        .map(|core| cores::start(core, Startup::BootRom, &mut gic).unwrap());
    println!("started");
    one.spawn(|| embassy::run(|spawner| spawner.spawn(eeprom(i2c).unwrap())));
    two.spawn(|| embassy::run(|spawner| spawner.spawn(flash_and_adc(spi, select, adc).unwrap())));
    three.spawn(|| copy(channel));

    let mut longest = Duration::ZERO;
    while FINISHED.load(SeqCst) < 3 {
        let start = Instant::now();
        critical_section::with(|_| longest = longest.max(start.elapsed()));
        Delay::new().delay(Duration::from_micros(10));
    }
    // Less than one byte takes on either bus.
    assert!(longest < Duration::from_micros(80), "{longest:?}");
    exit(ExitCode::Success)
}
