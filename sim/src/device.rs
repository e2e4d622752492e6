//! Blocks on the bus: the interface of the model's own, and of yours.
//!
//! ```
//! use rk3128_sim::device::{Context, Device, Placement, Spec, Target};
//! use rk3128_sim::{Chip, Start};
//!
//! /// Interrupts while its one register is not zero.
//! struct Doorbell(u32);
//!
//! impl Device for Doorbell {
//!     fn peek(&self, _: Target, _: &Context) -> u32 {
//!         self.0
//!     }
//!
//!     fn write(&mut self, _: Target, value: u32, _: &mut Context) {
//!         self.0 = value;
//!     }
//!
//!     fn reset(&mut self) {
//!         self.0 = 0;
//!     }
//!
//!     fn update(&mut self, context: &mut Context) {
//!         context.set_interrupt(0, self.0 != 0);
//!     }
//! }
//!
//! const PLACE: Placement =
//!     Placement::new("BELL", 0x3000_0000, 4, &[Spec::new("RING", 0)]).with_interrupts(&[101]);
//!
//! let chip = Chip::new(Start::Reset);
//! chip.attach_device(PLACE, Doorbell(0))?;
//! chip.write(0x3000_0000, 7);
//! assert_eq!(chip.read(0x3000_0000), 7);
//! assert_eq!(chip.counts().accesses("BELL.RING"), 2);
//! # Ok::<(), rk3128_sim::AttachError>(())
//! ```

use std::any::Any;

use crate::access::{Direction, Master};
pub use crate::context::Context;
pub use crate::diagnostic::Finding;
use crate::obstacle::Obstacle;
pub use crate::obstacle::Wait;
pub use crate::placement::{Placement, Signal};
pub use crate::register::Spec;
pub use crate::time::{NEVER, Picos, SECOND};

/// The word of a device that an access reaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Target {
    /// The register's index in the [`Placement`].
    pub register: usize,
    /// Which word of a repeated register.
    pub word: usize,
    /// The bits of the word that the access covers.
    pub lanes: u32,
    /// Who makes the access.
    pub master: Master,
    /// Which block of a device that has several.
    pub(crate) window: u8,
}

/// A block of registers, and what lies behind them.
///
/// The bus has already checked the clock gate, the reset, the width, the write mask and that a
/// written register is not read-only. A device keeps its state, and sets its outputs from that
/// state in [`update`](Self::update).
#[expect(unused_variables, reason = "the names document the defaults")]
pub trait Device: Any {
    /// What a read gives. A debugger calls this too, so it changes nothing.
    fn peek(&self, target: Target, context: &Context) -> u32;

    /// Does what a read does beside giving a value, and says whether anything changed. The
    /// emulator never skips a loop in which this is true.
    fn after_read(&mut self, target: Target, context: &mut Context) -> bool {
        false
    }

    /// Takes a write. The bits of a narrow one are in their places in the word.
    fn write(&mut self, target: Target, value: u32, context: &mut Context);

    /// Goes back to the state after power-on.
    fn reset(&mut self);

    /// Does what is due at the present time, looks at the inputs, and sets the outputs.
    ///
    /// It is called after each write, reset and read that changed something, at the time of
    /// [`next_event`](Self::next_event), and when a clock or a pin changes. It may be called at any
    /// other time too.
    fn update(&mut self, context: &mut Context) {}

    /// When the device next does something by itself. It is asked after each update.
    fn next_event(&self) -> Picos {
        NEVER
    }

    /// Whether that event belongs to a series that only a driver can end, as with a running PWM.
    /// [`Chip::advance_until_idle`](crate::Chip::advance_until_idle) does not wait for its end.
    fn is_endless(&self) -> bool {
        false
    }

    /// Chooses among registers that share an offset. `register` is the last of them.
    fn select(&self, register: usize, direction: Direction) -> usize {
        register
    }

    /// Whether a write of less than 32 bits takes effect.
    fn takes_narrow_write(&self, target: Target) -> bool {
        false
    }

    /// Takes a write through [`Chip::poke`](crate::Chip::poke), which nothing may refuse or delay.
    fn poke(&mut self, target: Target, value: u32, context: &mut Context) {
        self.write(target, value, context);
    }

    /// Learns that the DMA controller has served one of its requests.
    fn acknowledge_dma(&mut self, output: usize) {}

    /// Says why a driver that waits for this device waits in vain.
    fn obstacles(&self, wait: Wait, context: &Context) -> Vec<Obstacle> {
        Vec::new()
    }

    /// For an interrupt storm: the register that shows the cause, and how to clear it.
    fn interrupt_remedy(&self) -> Option<(usize, &'static str)> {
        None
    }
}
