//! What is wired to the chip's pins: the model's own parts, and yours.
//!
//! ```
//! use rk3128_sim::board::{Part, Wires};
//! use rk3128_sim::{Chip, Level, Pin, Start};
//!
//! const INPUT: Pin = Pin::new(3, 'C', 4);
//! const OUTPUT: Pin = Pin::new(3, 'C', 5);
//!
//! struct Inverter;
//!
//! impl Part for Inverter {
//!     fn update(&mut self, wires: &mut Wires) {
//!         wires.listen(&[INPUT]);
//!         wires.drive(OUTPUT, Some((wires.level(INPUT) == Level::Low).into()));
//!     }
//! }
//!
//! let chip = Chip::new(Start::Reset);
//! chip.attach_part(Inverter);
//! chip.drive(INPUT, Some(Level::High));
//! assert_eq!(chip.level(OUTPUT), Level::Low);
//! ```

pub(crate) mod eeprom;
pub(crate) mod far_end;
pub(crate) mod flash;
pub(crate) mod i2c;
pub(crate) mod part;
pub(crate) mod probe;
pub(crate) mod spi;
pub(crate) mod vcd_file;

pub use eeprom::{Eeprom, EepromKind};
pub use flash::Flash;
pub use i2c::{I2cAddress, I2cBus, I2cDevice, I2cTarget};
pub use part::{Part, Wires};
pub use spi::{SpiDevice, SpiModes, SpiPins, SpiTarget};
