//! A bus in each of the driver's modes, and a device that notes what it gets.

use std::time::Duration;

use rk3128_hal::cache::Aligned;
use rk3128_hal::clock::Clocks;
use rk3128_hal::dma::{Dma, Pipe};
use rk3128_hal::gpio::{Output, PinState, Pins};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::{Peripherals, host::Attachment};
use rk3128_hal::spi::{Async, Config, Error, Spi, Wiring, Word};
use rk3128_sim::board::{SpiDevice, SpiModes, SpiPins, SpiTarget};
use rk3128_sim::{Attached, Chip, Options, Start};
use rk3128_tests::executor::block_on;

pub const PINS: SpiPins = SpiPins::Set2;
pub const FAST: Config = Config::new().with_frequency(24_000_000);
/// Of each of DMA's buffers.
pub const CAPACITY: usize = 256;

/// Sends [`answer`] from the start of each message.
#[derive(Default)]
pub struct Tape {
    pub got: Vec<u8>,
    pub spare_bits: u8,
}

pub fn answer(at: usize) -> u8 {
    (at % 251) as u8 ^ 0xa5
}

pub fn answers(length: usize) -> Vec<u8> {
    (0..length).map(answer).collect()
}

pub fn pattern(length: usize) -> Vec<u8> {
    (0..length).map(|at| (at % 241) as u8 + 1).collect()
}

impl SpiDevice for Tape {
    fn select(&mut self, _: Duration) -> Option<u8> {
        self.got.clear();
        Some(answer(0))
    }

    fn exchange(&mut self, byte: u8, _: Duration) -> Option<u8> {
        self.got.push(byte);
        Some(answer(self.got.len()))
    }

    fn deselect(&mut self, spare_bits: u8, _: Duration) {
        self.spare_bits = spare_bits;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Blocking,
    /// Async without interrupts.
    Polling,
    Sleeping,
}

/// Each way, without DMA and with it.
pub fn modes() -> impl Iterator<Item = (Way, bool)> {
    let ways = [Way::Blocking, Way::Polling, Way::Sleeping];
    ways.into_iter().flat_map(|way| [(way, false), (way, true)])
}

pub enum Bus {
    Blocking(Spi),
    Async(Spi<Async>),
}

impl Bus {
    pub fn transfer<W: Word>(&mut self, read: &mut [W], write: &[W]) -> Result<(), Error> {
        match self {
            Self::Blocking(spi) => spi.transfer(read, write),
            Self::Async(spi) => block_on(spi.transfer(read, write)),
        }
    }

    pub fn transfer_in_place<W: Word>(&mut self, words: &mut [W]) -> Result<(), Error> {
        match self {
            Self::Blocking(spi) => spi.transfer_in_place(words),
            Self::Async(spi) => block_on(spi.transfer_in_place(words)),
        }
    }

    pub fn asynchronous(&mut self) -> &mut Spi<Async> {
        let Self::Async(spi) = self else {
            panic!("the bus blocks")
        };
        spi
    }
}

pub struct Rig {
    pub bus: Bus,
    pub select: Output,
    /// Two outputs that lead nowhere.
    pub spare: [Output; 2],
    pub clocks: Clocks,
    pub attached: Attachment,
    pub chip: Chip,
}

impl Rig {
    pub fn new((way, has_dma): (Way, bool), config: Config) -> Self {
        let chip = Chip::new(Start::BootLoader);
        chip.set_options(Options::default().with_latched_dma_requests(true));
        let attached = chip.attach();
        let dp = Peripherals::take().unwrap();
        let mut clocks = Clocks::new(dp.cru);
        let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
        let select = Output::new(pins.gpio0_b6, PinState::High);
        let spare = [
            Output::new(pins.gpio3_c4, PinState::High),
            Output::new(pins.gpio3_c5, PinState::High),
        ];
        let wiring = Wiring::new(pins.gpio0_b1)
            .with_txd(pins.gpio0_b3)
            .with_rxd(pins.gpio0_b5);
        let mut spi = Spi::new(dp.spi, wiring, &mut clocks, config).unwrap();
        if has_dma {
            let mut dma = Dma::new(dp.dmac, &mut clocks).unwrap();
            let mut pipe = || {
                Pipe::new(
                    dma.channel().unwrap(),
                    Box::leak(Box::new(Aligned([0; CAPACITY]))),
                )
            };
            spi.set_dma(pipe(), pipe());
        }
        let bus = match way {
            Way::Blocking => Bus::Blocking(spi),
            Way::Polling => Bus::Async(spi.into_async()),
            Way::Sleeping => {
                let mut spi = spi.into_async();
                spi.bind(&mut Gic::take().unwrap()).unwrap();
                Bus::Async(spi)
            }
        };
        Self {
            bus,
            select,
            spare,
            clocks,
            attached,
            chip,
        }
    }

    pub fn tape(&self, modes: SpiModes) -> Attached<SpiTarget<Tape>> {
        self.chip
            .attach_part(SpiTarget::new(PINS, PINS.csn0(), Tape::default()).with_modes(modes))
    }

    /// Chip select rises the moment that `work` returns, with no time for the write.
    pub fn message<T>(&mut self, work: impl FnOnce(&mut Bus) -> T) -> T {
        self.select.set_low();
        let outcome = work(&mut self.bus);
        self.chip.set_bus_cost(Duration::ZERO);
        self.select.set_high();
        self.chip.set_bus_cost(Duration::from_nanos(100));
        outcome
    }
}

/// What the device got in the last message, which must have been whole bytes.
pub fn got(tape: &Attached<SpiTarget<Tape>>) -> Vec<u8> {
    assert_eq!(tape.look(|tape| tape.spare_bits), 0);
    tape.look(|tape| tape.got.clone())
}
