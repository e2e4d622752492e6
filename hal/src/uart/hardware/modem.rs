//! The modem lines.

use super::Hardware;
use super::status::Msr;

/// The modem inputs, true when asserted, and how they have changed since they were last asked for.
///
/// Only CTS has a pin. In loopback CTS follows RTS, DSR follows DTR, ring follows OUT1, and DCD
/// follows OUT2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct ModemStatus {
    /// Clear to send.
    pub cts: bool,
    /// Data set ready.
    pub dsr: bool,
    /// Ring indicator.
    pub ring: bool,
    /// Data carrier detect.
    pub dcd: bool,
    /// CTS has changed.
    pub cts_changed: bool,
    /// DSR has changed.
    pub dsr_changed: bool,
    /// A ring has ended.
    pub ring_ended: bool,
    /// DCD has changed.
    pub dcd_changed: bool,
}

/// The modem outputs, true when asserted.
#[derive(Clone, Copy)]
pub struct Outputs {
    pub dtr: bool,
    pub rts: bool,
    pub out1: bool,
    pub out2: bool,
}

impl Outputs {
    pub const NONE: Self = Self {
        dtr: false,
        rts: false,
        out1: false,
        out2: false,
    };
}

impl Hardware<'_> {
    /// Reads MSR, and keeps its change flags for [`modem_status`](Self::modem_status).
    pub(super) fn note_modem_changes(&mut self) -> Msr {
        let status = Msr::read(self.registers);
        self.state.modem_changes.add_changes(status);
        status
    }

    pub fn modem_status(&mut self) -> ModemStatus {
        let now = self.note_modem_changes();
        let changes = core::mem::replace(&mut self.state.modem_changes, Msr::CLEAR);
        ModemStatus {
            cts: now.cts(),
            dsr: now.dsr(),
            ring: now.ring(),
            dcd: now.dcd(),
            cts_changed: changes.cts_changed(),
            dsr_changed: changes.dsr_changed(),
            ring_ended: changes.ring_ended(),
            dcd_changed: changes.dcd_changed(),
        }
    }

    pub fn set_outputs(&mut self, change: impl FnOnce(&mut Outputs)) {
        let setup = &mut self.state.setup;
        change(&mut setup.outputs);
        setup.write_modem_control(self.registers, setup.line.loopback);
    }
}
