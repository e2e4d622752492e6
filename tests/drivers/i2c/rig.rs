//! I2C0 with an EEPROM, a device that a test can make awkward, and an analyser.

use std::time::Duration;

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::i2c::{Address, Async, Config, Error, I2c, Operation};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{I2c0, Peripherals, host::Attachment};
use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cDevice, I2cTarget};
use rk3128_sim::{Attached, Chip, Start};
use rk3128_tests::executor::block_on;

use super::analyser::Analyser;

pub const BUS: I2cBus = I2cBus::I2c0;
pub const EEPROM: u8 = 0x50;
pub const COUNTER: u8 = 0x21;
pub const FAST: Config = Config::new().with_frequency(400_000);

/// Sends 0, 1, 2 and so on, and keeps what it is sent.
#[derive(Default)]
pub struct Counter {
    pub next: u8,
    pub written: Vec<u8>,
    /// It does not acknowledge this byte.
    pub refuses: Option<u8>,
    pub stretch: Duration,
}

impl I2cDevice for Counter {
    fn write(&mut self, byte: u8) -> bool {
        self.written.push(byte);
        self.refuses != Some(byte)
    }

    fn read(&mut self) -> u8 {
        self.next = self.next.wrapping_add(1);
        self.next.wrapping_sub(1)
    }

    fn stretch(&mut self) -> Duration {
        self.stretch
    }
}

pub struct Rig {
    pub eeprom: Attached<I2cTarget<Eeprom>>,
    pub counter: Attached<I2cTarget<Counter>>,
    pub analyser: Attached<Analyser>,
    pub chip: Chip,
    _attachment: Attachment,
}

impl Rig {
    pub fn new(start: Start) -> Self {
        let chip = Chip::new(start);
        let (eeprom, at) = (Eeprom::new(EepromKind::C256), I2cAddress::SevenBit);
        Self {
            eeprom: chip.attach_part(I2cTarget::new(BUS, at(EEPROM), eeprom)),
            counter: chip.attach_part(I2cTarget::new(BUS, at(COUNTER), Counter::default())),
            analyser: chip.attach_part(Analyser::new(BUS)),
            _attachment: chip.attach(),
            chip,
        }
    }

    pub fn open(&self, config: Config) -> (I2c<I2c0>, Clocks) {
        let dp = Peripherals::take().unwrap();
        let mut clocks = Clocks::new(dp.cru);
        let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
        let i2c = I2c::new(dp.i2c0, pins.gpio0_a0, pins.gpio0_a1, &mut clocks, config);
        (i2c.unwrap(), clocks)
    }

    pub fn open_bound(&self, config: Config) -> I2c<I2c0, Async> {
        let mut i2c = self.open(config).0.into_async();
        i2c.bind(&mut Gic::take().unwrap()).unwrap();
        i2c
    }

    /// What has been on the bus since the last call.
    pub fn traffic(&self) -> String {
        self.analyser.change(Analyser::take)
    }
}

pub enum Driver {
    Blocking(I2c<I2c0>),
    Async(I2c<I2c0, Async>),
}

impl Driver {
    pub fn run(
        &mut self,
        address: impl Into<Address>,
        operations: &mut [Operation],
    ) -> Result<(), Error> {
        use embedded_hal::i2c::I2c as Blocking;
        use embedded_hal_async::i2c::I2c as Async;
        match (self, address.into()) {
            (Self::Blocking(i2c), Address::SevenBit(at)) => {
                Blocking::transaction(i2c, at, operations)
            }
            (Self::Blocking(i2c), Address::TenBit(at)) => {
                Blocking::transaction(i2c, at, operations)
            }
            (Self::Async(i2c), Address::SevenBit(at)) => {
                block_on(Async::transaction(i2c, at, operations))
            }
            (Self::Async(i2c), Address::TenBit(at)) => {
                block_on(Async::transaction(i2c, at, operations))
            }
        }
    }

    pub fn write(&mut self, address: impl Into<Address>, bytes: &[u8]) -> Result<(), Error> {
        self.run(address, &mut [Operation::Write(bytes)])
    }

    pub fn recover_bus(&mut self) -> Result<(), Error> {
        match self {
            Self::Blocking(i2c) => i2c.recover_bus(),
            Self::Async(i2c) => i2c.recover_bus(),
        }
    }
}

/// Runs a test blocking, async by polling and async by interrupt, each on a chip of its own.
pub fn in_each_mode(config: Config, test: impl Fn(&Rig, &mut Driver)) {
    for mode in ["blocking", "polled", "bound"] {
        println!("{mode}");
        let rig = Rig::new(Start::BootLoader);
        let mut driver = match mode {
            "blocking" => Driver::Blocking(rig.open(config).0),
            "polled" => Driver::Async(rig.open(config).0.into_async()),
            _ => Driver::Async(rig.open_bound(config)),
        };
        test(&rig, &mut driver);
    }
}

/// The analyser's words for bytes that are all acknowledged.
pub fn acknowledged(bytes: impl IntoIterator<Item = u8>) -> String {
    let words = bytes.into_iter().map(|byte| format!("{byte:02x}+"));
    words.collect::<Vec<_>>().join(" ")
}
