//! A chip with its DMA controller, and UART2 as a peripheral to talk to.

use std::time::Duration;

use rk3128_hal::cache::LINE;
use rk3128_hal::clock::Clocks;
use rk3128_hal::dma::{Buffer, Channel, Dma, Endpoint, Width};
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::pac::host::Attachment;
use rk3128_sim::{Chip, DmaBuild, FarEnd, Options, Port, Start};

/// Addresses from chapters 2, 8 and 32.
pub const UART2: u32 = 0x2006_8000;
pub const FCR: u32 = UART2 + 0x08;
pub const LCR: u32 = UART2 + 0x0c;
pub const LSR: u32 = UART2 + 0x14;
pub const SRT: u32 = UART2 + 0x9c;
pub const DMAC: u32 = 0x2007_8000;
pub const NOWHERE: u32 = 0x5000_0000;

pub const BAUD: u32 = 1_500_000;
pub const BUILDS: [DmaBuild; 3] = [
    DmaBuild::Described,
    DmaBuild::Tabulated,
    DmaBuild::NonSecure,
];

pub struct Rig {
    pub dma: Dma,
    pub clocks: Clocks,
    pub far: FarEnd,
    _attached: Attachment,
    pub chip: Chip,
}

impl Rig {
    /// The driver polls.
    pub fn polling() -> Self {
        Self::new(Start::BootLoader, Options::default())
    }

    /// The driver has its interrupts.
    pub fn sleeping() -> Self {
        Self::polling().with_interrupts()
    }

    pub fn new(start: Start, options: Options) -> Self {
        let chip = Chip::new(start);
        chip.set_options(options);
        chip.uart(Port::Uart2).start_console(BAUD);
        let attached = chip.attach();
        let dp = Peripherals::take().unwrap();
        let mut clocks = Clocks::new(dp.cru);
        Self {
            dma: Dma::new(dp.dmac, &mut clocks).unwrap(),
            clocks,
            far: chip.far_end(Port::Uart2),
            _attached: attached,
            chip,
        }
    }

    pub fn with_interrupts(self) -> Self {
        Gic::take().unwrap();
        self
    }

    pub fn channel(&mut self) -> Channel {
        self.dma.channel().unwrap()
    }

    pub fn is_stopped(&self, channel: usize) -> bool {
        self.chip.peek(DMAC + 0x100 + 8 * channel as u32) & 0xf == 0
    }
}

pub fn to_uart(burst: u8) -> Endpoint {
    // SAFETY: THR, which nothing else uses.
    unsafe { Endpoint::new(UART2, 6, Width::Byte, burst) }
}

pub fn from_uart(burst: u8) -> Endpoint {
    // SAFETY: RBR, which nothing else uses.
    unsafe { Endpoint::new(UART2, 7, Width::Byte, burst) }
}

pub const fn us(micros: u64) -> Duration {
    Duration::from_micros(micros)
}

/// Bytes that are not zero, and differ from their neighbours.
pub fn pattern(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index % 251) as u8 + 1).collect()
}

/// Memory that begins at a cache line.
pub fn aligned(len: usize, fill: u8) -> &'static mut [u8] {
    let memory = vec![fill; len + LINE].leak();
    let start = memory.as_ptr().align_offset(LINE);
    &mut memory[start..][..len]
}

pub fn buffer(len: usize) -> Buffer {
    Buffer::new(aligned(len, 0xee)).unwrap()
}
