//! The ways to drive a port, behind one interface, so that each promise is tested in all.

use rk3128_hal::clock::Clocks;
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{Async, Blocking, Buffered, ByDma, Config, ConfigError, Error, Uart};
pub use rk3128_tests::executor::{block_on, run_counting};

use crate::rig::{Rig, TestPort};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Blocking,
    Buffered,
    Async,
    Dma,
    AsyncDma,
}

pub const WAYS: [Way; 3] = [Way::Blocking, Way::Buffered, Way::Async];
pub const DMA_WAYS: [Way; 2] = [Way::Dma, Way::AsyncDma];

/// All five ways, or without FIFOs the three that can do without.
pub fn ways_for(config: Config) -> impl Iterator<Item = Way> {
    let has_fifo = config == config.with_fifo(true);
    let dma = DMA_WAYS.into_iter().filter(move |_| has_fifo);
    WAYS.into_iter().chain(dma)
}

pub trait Driver {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error>;
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error>;
    fn write_all(&mut self, bytes: &[u8]) -> Result<(), Error>;
    fn flush(&mut self) -> Result<(), Error>;
    fn send_break(&mut self, bits: u16) -> Result<(), Error>;
    fn set_break(&mut self, on: bool) -> Result<(), Error>;
    fn set_rts(&mut self, asserted: bool);
    fn read_until_idle(&mut self, buffer: &mut [u8]) -> Result<usize, Error>;
    fn try_read(&mut self, buffer: &mut [u8]) -> Result<usize, Error>;
    fn try_write(&mut self, bytes: &[u8]) -> usize;
    fn read_ready(&mut self) -> bool;
    fn write_ready(&mut self) -> bool;
    fn is_flushed(&mut self) -> bool;
    fn halt_tx(&mut self, halted: bool);
    fn reset_tx_fifo(&mut self);
    fn reset_rx_fifo(&mut self);
    fn reset(&mut self) -> Result<(), ConfigError>;
    fn apply_config(&mut self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError>;

    /// The stream so far, read `chunk` bytes at a time.
    fn take_stream(&mut self, chunk: usize) -> Vec<Result<u8, Error>> {
        let (mut stream, mut buffer) = (Vec::new(), vec![0; chunk]);
        while stream.len() < 100_000 {
            match self.try_read(&mut buffer) {
                Ok(0) => return stream,
                Ok(count) => stream.extend(buffer[..count].iter().copied().map(Ok)),
                Err(error) => stream.push(Err(error)),
            }
        }
        panic!("the stream never ends");
    }
}

/// Goes through the ecosystem's traits where they have the method, which tests the adapters too.
macro_rules! drivers {
    ($($mode:ty: $io:ident, $run:path;)*) => {$(
        impl<U: TestPort> Driver for Uart<U, $mode> {
            fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
                $run($io::Read::read(self, buffer))
            }
            fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
                $run($io::Write::write(self, bytes))
            }
            fn write_all(&mut self, bytes: &[u8]) -> Result<(), Error> {
                $run(Self::write_all(self, bytes))
            }
            fn flush(&mut self) -> Result<(), Error> {
                $run($io::Write::flush(self))
            }
            fn send_break(&mut self, bits: u16) -> Result<(), Error> {
                $run(Self::send_break(self, bits))
            }
            fn set_break(&mut self, on: bool) -> Result<(), Error> {
                Self::set_break(self, on)
            }
            fn set_rts(&mut self, asserted: bool) {
                Self::set_rts(self, asserted);
            }
            fn read_until_idle(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
                $run(Self::read_until_idle(self, buffer))
            }
            fn try_read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
                Self::try_read(self, buffer)
            }
            fn try_write(&mut self, bytes: &[u8]) -> usize {
                Self::try_write(self, bytes)
            }
            fn read_ready(&mut self) -> bool {
                embedded_io::ReadReady::read_ready(self).unwrap()
            }
            fn write_ready(&mut self) -> bool {
                embedded_io::WriteReady::write_ready(self).unwrap()
            }
            fn is_flushed(&mut self) -> bool {
                Self::is_flushed(self)
            }
            fn halt_tx(&mut self, halted: bool) {
                Self::halt_tx(self, halted);
            }
            fn reset_tx_fifo(&mut self) {
                Self::reset_tx_fifo(self);
            }
            fn reset_rx_fifo(&mut self) {
                Self::reset_rx_fifo(self);
            }
            fn reset(&mut self) -> Result<(), ConfigError> {
                Self::reset(self)
            }
            fn apply_config(&mut self, clocks: &mut Clocks, config: Config) -> Result<(), ConfigError> {
                Self::apply_config(self, clocks, config)
            }
        }
    )*};
}

drivers! {
    Blocking: embedded_io, std::convert::identity;
    Buffered: embedded_io, std::convert::identity;
    Async: embedded_io_async, block_on;
    Buffered<ByDma>: embedded_io, std::convert::identity;
    Async<ByDma>: embedded_io_async, block_on;
}

impl<U: TestPort> Rig<U> {
    pub fn drive(&mut self, way: Way, config: Config, ring: usize) -> Box<dyn Driver> {
        println!("{} {way:?}", U::NAME);
        match way {
            Way::Blocking => Box::new(self.open(config)),
            Way::Buffered => Box::new(self.buffered(config, ring)),
            Way::Async => Box::new(self.asynchronous(config, ring)),
            Way::Dma => Box::new(self.dma(config, ring)),
            Way::AsyncDma => Box::new(self.dma_async(config, ring)),
        }
    }
}

/// Runs `test` on UART1, from reset, in each way that `config` allows.
pub fn in_every_way(
    config: Config,
    ring: usize,
    test: impl FnMut(&mut Rig<Uart1>, Box<dyn Driver>),
) {
    in_ways(ways_for(config), config, ring, test);
}

/// As [`in_every_way`], in the ways in which the core itself reads the FIFO.
pub fn without_dma(
    config: Config,
    ring: usize,
    test: impl FnMut(&mut Rig<Uart1>, Box<dyn Driver>),
) {
    in_ways(WAYS, config, ring, test);
}

fn in_ways(
    ways: impl IntoIterator<Item = Way>,
    config: Config,
    ring: usize,
    mut test: impl FnMut(&mut Rig<Uart1>, Box<dyn Driver>),
) {
    for way in ways {
        let mut rig = Rig::from_reset();
        let uart = rig.drive(way, config, ring);
        test(&mut rig, uart);
    }
}
