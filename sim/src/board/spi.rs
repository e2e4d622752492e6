//! The bus side of an SPI device: from edges on the clock to whole bytes.

use std::any::Any;
use std::ops::{Deref, DerefMut};
use std::time::Duration;

use super::part::{Part, Wires};
use crate::diagnostic::{Finding, Mistake};
use crate::pin::{Level, Pin};
use crate::signals;
use crate::time;

/// One of the three sets of pins that the SPI controller can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SpiPins {
    /// GPIO1_B0 to B3, which UART1 can use too.
    Set0,
    /// GPIO2_A0 and GPIO1_D4 to D6.
    Set1,
    /// GPIO0_B1, B3, B5 and B6.
    Set2,
}

impl SpiPins {
    /// The clock's pin.
    pub fn clk(self) -> Pin {
        self.pin(0)
    }

    /// The pin on which the chip sends (MOSI).
    pub fn txd(self) -> Pin {
        self.pin(1)
    }

    /// The pin on which the chip receives (MISO).
    pub fn rxd(self) -> Pin {
        self.pin(2)
    }

    /// The pin of the first chip select.
    pub fn csn0(self) -> Pin {
        self.pin(3)
    }

    fn pin(self, signal: usize) -> Pin {
        let place = signals::SPI[signal].places[self as usize];
        place.expect("every set has these four signals").0
    }
}

/// The SPI modes that a device works in. The edge on which it samples decides that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SpiModes {
    /// It samples on the rising edge.
    #[default]
    ZeroAndThree,
    /// It samples on the falling edge.
    OneAndTwo,
}

/// A device on an SPI bus, byte by byte, with the most significant bit first. An [`SpiTarget`]
/// wires it to the pins.
///
/// A device must know a byte before its first clock. So each method gives what it sends *next*,
/// or `None` to leave its output floating. `now` is the simulated time.
///
/// ```
/// use rk3128_sim::board::{SpiDevice, SpiPins, SpiTarget};
/// use rk3128_sim::{Chip, Start};
/// use std::time::Duration;
///
/// /// An eight-bit shift register.
/// struct Shifter(u8);
///
/// impl SpiDevice for Shifter {
///     fn select(&mut self, _: Duration) -> Option<u8> {
///         Some(self.0)
///     }
///
///     fn exchange(&mut self, byte: u8, _: Duration) -> Option<u8> {
///         self.0 = byte;
///         Some(byte)
///     }
/// }
///
/// let chip = Chip::new(Start::BootLoader);
/// let pins = SpiPins::Set2;
/// let shifter = chip.attach_part(SpiTarget::new(pins, pins.csn0(), Shifter(0)));
/// assert_eq!(shifter.look(|shifter| shifter.0), 0);
/// ```
#[expect(unused_variables, reason = "the names document the defaults")]
pub trait SpiDevice: Any {
    /// Chip select has fallen.
    fn select(&mut self, now: Duration) -> Option<u8> {
        None
    }

    /// A whole byte has come from the master.
    fn exchange(&mut self, byte: u8, now: Duration) -> Option<u8>;

    /// Chip select has risen, `spare_bits` clocks after the last whole byte.
    fn deselect(&mut self, spare_bits: u8, now: Duration) {}
}

/// An [`SpiDevice`] on a bus, with a pull-up resistor on its chip select. It is a [`Part`], and
/// dereferences to the device.
#[derive(Debug)]
pub struct SpiTarget<D> {
    device: D,
    clk: Pin,
    txd: Pin,
    rxd: Pin,
    select: Pin,
    modes: SpiModes,
    /// The levels of the clock and of the master's data at the last update.
    seen: Option<(Level, Level)>,
    is_selected: bool,
    bits: u8,
    incoming: u8,
    outgoing: Option<u8>,
}

impl<D: SpiDevice> SpiTarget<D> {
    /// Give the result to [`Chip::attach_part`](crate::Chip::attach_part). `select` is any pin, and
    /// is active low.
    pub fn new(pins: SpiPins, select: Pin, device: D) -> Self {
        Self {
            device,
            clk: pins.clk(),
            txd: pins.txd(),
            rxd: pins.rxd(),
            select,
            modes: SpiModes::default(),
            seen: None,
            is_selected: false,
            bits: 0,
            incoming: 0,
            outgoing: None,
        }
    }

    /// Sets the modes that it works in. The default is 0 and 3.
    #[must_use]
    pub fn with_modes(mut self, modes: SpiModes) -> Self {
        self.modes = modes;
        self
    }

    fn put(&self, wires: &mut Wires) {
        let level = self
            .outgoing
            .map(|byte| (byte << self.bits & 0x80 != 0).into());
        wires.drive(self.rxd, level);
    }
}

impl<D: SpiDevice> Part for SpiTarget<D> {
    fn update(&mut self, wires: &mut Wires) {
        let (clk, txd) = (wires.level(self.clk), wires.level(self.txd));
        let Some((old_clk, old_txd)) = self.seen.replace((clk, txd)) else {
            wires.listen(&[self.select]);
            return wires.pull(self.select, Some(Level::High));
        };
        let is_selected = wires.level(self.select) == Level::Low;
        let now = |wires: &Wires| time::duration(wires.now());
        match (
            std::mem::replace(&mut self.is_selected, is_selected),
            is_selected,
        ) {
            (false, true) => {
                wires.listen(&[self.select, self.clk, self.txd]);
                (self.bits, self.outgoing) = (0, self.device.select(now(wires)));
                self.put(wires);
            }
            (true, false) => {
                wires.listen(&[self.select]);
                wires.drive(self.rxd, None);
                self.device.deselect(self.bits, now(wires));
            }
            (true, true) if clk != old_clk => {
                if (clk == Level::High) != (self.modes == SpiModes::ZeroAndThree) {
                    return self.put(wires);
                }
                if txd != old_txd {
                    wires.report(WrongMode(self.select, self.modes));
                }
                self.incoming = self.incoming << 1 | u8::from(txd == Level::High);
                self.bits = (self.bits + 1) % 8;
                if self.bits == 0 {
                    self.outgoing = self.device.exchange(self.incoming, now(wires));
                }
            }
            _ => {}
        }
    }
}

impl<D> Deref for SpiTarget<D> {
    type Target = D;

    fn deref(&self) -> &D {
        &self.device
    }
}

impl<D> DerefMut for SpiTarget<D> {
    fn deref_mut(&mut self) -> &mut D {
        &mut self.device
    }
}

/// The device's chip select, and its modes.
#[derive(PartialEq, Eq)]
struct WrongMode(Pin, SpiModes);

impl Finding for WrongMode {
    fn mistake(&self) -> Mistake {
        Mistake::BrokenRule
    }

    fn problem(&self) -> String {
        format!(
            "the data changed on the edge on which the SPI device at {} samples it",
            self.0
        )
    }

    fn remedy(&self) -> String {
        match self.1 {
            SpiModes::ZeroAndThree => "use SPI mode 0 or 3",
            SpiModes::OneAndTwo => "use SPI mode 1 or 2",
        }
        .into()
    }

    fn repeats(&self, earlier: &Self) -> bool {
        self == earlier
    }
}
