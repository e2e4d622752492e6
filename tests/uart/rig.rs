//! A chip with one port of interest, and its far end.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use rk3128_hal::cache::Aligned;
use rk3128_hal::clock::{Clocks, Parents};
use rk3128_hal::dma::{self, Channel, Dma, RingBuffer, RingMemory};
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::host::Attachment;
use rk3128_hal::pac::{Dmac, Peripherals, Uart0, Uart1, Uart2};
use rk3128_hal::uart::{
    Async, Buffer, Buffered, ByDma, Config, Error, Instance, OpenError, Parity, RxTrigger, Signal,
    Uart, Wiring,
};
use rk3128_sim::{self as sim, Chip, FarEnd, Line, Start, UartModel};

/// The crystal divided by 16: exact, and quick to poll.
pub const BAUD: u32 = 1_500_000;
pub const FAST: Config = Config::new()
    .with_baudrate(BAUD)
    .with_parents(Parents::NONE);
pub const FAST_EVEN: Config = FAST.with_parity(Parity::Even);
pub const LINE: Line = Line::new(BAUD);
pub const LINE_EVEN: Line = LINE.with_parity(sim::Parity::Even);

pub const RX_TRIGGERS: [RxTrigger; 4] = [
    RxTrigger::One,
    RxTrigger::Quarter,
    RxTrigger::Half,
    RxTrigger::AlmostFull,
];

/// The interrupt of the core's virtual timer.
pub const ALARM: u16 = 27;

pub const fn us(micros: u64) -> Duration {
    Duration::from_micros(micros)
}

/// Bytes that differ from their neighbours.
pub fn pattern(len: usize) -> Vec<u8> {
    (0..len).map(|index| (index % 251) as u8 + 1).collect()
}

pub fn good(bytes: &[u8]) -> Vec<Result<u8, Error>> {
    bytes.iter().copied().map(Ok).collect()
}

pub fn buffer(len: usize) -> Buffer {
    Buffer::new(vec![0; len].leak()).unwrap()
}

/// Offsets from section 32.4.1.
pub mod offset {
    pub const IER: u32 = 0x04;
    pub const FCR: u32 = 0x08;
    pub const LCR: u32 = 0x0C;
    pub const MCR: u32 = 0x10;
    pub const SCR: u32 = 0x1C;
    pub const FAR: u32 = 0x70;
    pub const SRR: u32 = 0x88;
    pub const HTX: u32 = 0xA4;
}

pub trait TestPort: Instance + Sized {
    const MODEL: sim::Port;
    const NAME: &str;
    fn pick(uarts: (Uart0, Uart1, Uart2), pins: Pins) -> (Self, Wiring<Self>);
}

macro_rules! test_ports {
    ($($name:ident $text:literal $index:tt $tx:ident $rx:ident $cts:ident $rts:ident;)*) => {$(
        impl TestPort for $name {
            const MODEL: sim::Port = sim::Port::$name;
            const NAME: &str = $text;

            fn pick(uarts: (Uart0, Uart1, Uart2), pins: Pins) -> (Self, Wiring<Self>) {
                let wiring = Wiring::new(pins.$tx, pins.$rx);
                (uarts.$index, wiring.with_cts(pins.$cts).with_rts(pins.$rts))
            }
        }
    )*};
}

test_ports! {
    Uart0 "UART0" 0 gpio2_d2 gpio2_d3 gpio2_d5 gpio0_c1;
    Uart1 "UART1" 1 gpio1_b1 gpio1_b2 gpio1_b0 gpio1_b3;
    Uart2 "UART2" 2 gpio1_c2 gpio1_c3 gpio0_d1 gpio0_d0;
}

/// The chip's resources, before any port is picked.
pub struct Board {
    pub chip: Chip,
    pub clocks: Clocks,
    pub pins: Pins,
    pub uarts: (Uart0, Uart1, Uart2),
    pub attachment: Attachment,
}

impl Board {
    pub fn new(start: Start) -> Self {
        let chip = Chip::new(start);
        chip.set_spin_limit(Some(50_000));
        let attachment = chip.attach();
        let dp = Peripherals::take().unwrap();

        Self {
            chip,
            clocks: Clocks::new(dp.cru),
            pins: Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3),
            uarts: (dp.uart0, dp.uart1, dp.uart2),
            attachment,
        }
    }
}

pub struct Written {
    pub time: Duration,
    pub offset: u32,
    pub value: u32,
}

pub struct Rig<U> {
    pub chip: Chip,
    pub far: FarEnd,
    pub model: UartModel,
    pub clocks: Clocks,
    gic: Option<Gic>,
    dma: Option<Dma>,
    unopened: Option<(U, Wiring<U>)>,
    _attachment: Attachment,
}

impl<U: TestPort> Rig<U> {
    /// The far end starts at [`LINE`].
    pub fn new(start: Start) -> Self {
        let board = Board::new(start);
        let far = board.chip.far_end(U::MODEL);
        far.set_line(LINE);
        Self {
            far,
            model: board.chip.uart(U::MODEL),
            chip: board.chip,
            clocks: board.clocks,
            gic: None,
            dma: None,
            unopened: Some(U::pick(board.uarts, board.pins)),
            _attachment: board.attachment,
        }
    }

    pub fn from_reset() -> Self {
        Self::new(Start::Reset)
    }

    /// The peripheral, with all four pins but `without`.
    pub fn parts(&mut self, without: &[Signal]) -> (U, Wiring<U>) {
        let (uart, mut wiring) = self.unopened.take().unwrap();
        for &signal in without {
            wiring.take(signal).unwrap();
        }
        (uart, wiring)
    }

    pub fn try_open(&mut self, config: Config) -> Result<Uart<U>, OpenError<U>> {
        let (uart, wiring) = self.parts(&[]);
        Uart::new(uart, wiring, &mut self.clocks, config)
    }

    pub fn open(&mut self, config: Config) -> Uart<U> {
        self.try_open(config).unwrap()
    }

    pub fn adopt(&mut self) -> Result<Uart<U>, OpenError<U>> {
        let (uart, wiring) = self.parts(&[]);
        Uart::adopt(uart, wiring, &self.clocks)
    }

    pub fn gic(&mut self) -> &mut Gic {
        self.gic.get_or_insert_with(|| Gic::take().unwrap())
    }

    pub fn buffered(&mut self, config: Config, ring: usize) -> Uart<U, Buffered> {
        let uart = self.open(config);
        let binding = uart.bind(self.gic()).unwrap();
        uart.into_buffered(binding, buffer(ring), buffer(ring))
    }

    pub fn asynchronous(&mut self, config: Config, ring: usize) -> Uart<U, Async> {
        let uart = self.open(config);
        let binding = uart.bind(self.gic()).unwrap();
        uart.into_async(binding, buffer(ring), buffer(ring))
    }

    fn channel(&mut self) -> Channel {
        // SAFETY: nothing else in a test takes the controller.
        let open = || Dma::new(unsafe { Dmac::steal() }, &mut self.clocks).unwrap();
        self.dma.get_or_insert_with(open).channel().unwrap()
    }

    /// A channel, and a buffer of at least `len` bytes.
    pub fn dma_tx(&mut self, len: usize) -> (Channel, dma::Buffer) {
        let memory = &mut Box::leak(Box::new(Aligned([0; 4096]))).0;
        let buffer = dma::Buffer::new(&mut memory[..len.next_multiple_of(64)]);
        (self.channel(), buffer.unwrap())
    }

    /// A channel, and a ring of at least `len` bytes.
    pub fn dma_rx(&mut self, len: usize) -> (Channel, RingMemory) {
        fn ring<const N: usize>() -> RingMemory {
            Box::leak(Box::new(RingBuffer::<N>::new())).into()
        }
        let memory = match len {
            ..=16 => ring::<16>(),
            17..=32 => ring::<32>(),
            33..=64 => ring::<64>(),
            65..=512 => ring::<512>(),
            _ => ring::<2048>(),
        };
        (self.channel(), memory)
    }

    pub fn dma(&mut self, config: Config, ring: usize) -> Uart<U, Buffered<ByDma>> {
        self.gic();
        let (tx, rx) = (self.dma_tx(ring), self.dma_rx(ring));
        self.open(config).into_dma(tx, rx).unwrap()
    }

    pub fn dma_async(&mut self, config: Config, ring: usize) -> Uart<U, Async<ByDma>> {
        self.dma(config, ring).into_async()
    }

    pub fn peek(&self, offset: u32) -> u32 {
        self.chip.peek(U::MODEL.base() + offset)
    }

    pub fn poke(&self, offset: u32, value: u32) {
        self.chip.poke(U::MODEL.base() + offset, value);
    }

    /// The writes to the port's registers from now on.
    pub fn record_writes(&self) -> Rc<RefCell<Vec<Written>>> {
        let writes = Rc::<RefCell<Vec<_>>>::default();
        let log = Rc::clone(&writes);
        self.chip.trace(move |access| {
            let offset = access.address.wrapping_sub(U::MODEL.base());
            if offset < 0x100 && access.direction == sim::Direction::Write {
                let (time, value) = (access.time, access.value);
                log.borrow_mut().push(Written {
                    time,
                    offset,
                    value,
                });
            }
        });
        writes
    }

    pub fn interrupts(&self) -> u64 {
        self.chip.counts().interrupts(U::MODEL.interrupt())
    }

    /// The program does something else for a while, with interrupts served.
    pub fn work(&self, span: Duration) {
        let end = self.chip.now() + span;
        while let Some(left) = end
            .checked_sub(self.chip.now())
            .filter(|left| !left.is_zero())
        {
            if self.chip.advance_until_interrupt(left) == sim::Wake::Interrupt {
                rk3128_hal::interrupt::dispatch();
            } else {
                self.chip.advance(end.saturating_sub(self.chip.now()));
            }
        }
    }

    /// Works until the far end has sent all it has, and the receiver has timed out.
    pub fn work_until_quiet(&self) {
        while self.far.queued() > 0 {
            self.work(us(200));
        }
        self.work(us(100));
    }

    /// What the far end got, which must be free of errors.
    pub fn heard(&self) -> Vec<u8> {
        let frames = self.far.take_received();
        assert!(
            frames.iter().all(|frame| frame.error.is_none()),
            "{frames:?}"
        );
        frames.iter().map(|frame| frame.byte).collect()
    }
}

/// A loader's console on UART2 at [`BAUD`].
pub fn after_loader() -> Rig<Uart2> {
    let rig = Rig::new(Start::BootLoader);
    rig.model.start_console(BAUD);
    rig
}

/// Runs `test::<U>()` for each of the three ports.
macro_rules! on_every_port {
    ($test:ident $(, $argument:expr)*) => {{
        $test::<rk3128_hal::pac::Uart0>($($argument),*);
        $test::<rk3128_hal::pac::Uart1>($($argument),*);
        $test::<rk3128_hal::pac::Uart2>($($argument),*);
    }};
}
pub(crate) use on_every_port;
