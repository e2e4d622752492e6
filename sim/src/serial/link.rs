//! What a port and its far end know of each other without a pin.

use super::timing::Timing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct PortSide {
    pub timing: Timing,
    /// Whether a frame that began now would end up in the FIFO.
    pub has_room: bool,
    pub in_loopback: bool,
    pub dtr: bool,
    /// Whether it sends pulses until the driver stops them.
    pub is_endless: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct FarSide {
    pub dsr: bool,
    pub ri: bool,
    pub dcd: bool,
    /// How many frames and breaks it has begun.
    pub frames: u64,
    pub is_endless: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub port: PortSide,
    pub far: FarSide,
}

impl Default for Link {
    fn default() -> Self {
        Self {
            port: PortSide {
                timing: Timing::STOPPED,
                has_room: false,
                in_loopback: false,
                dtr: false,
                is_endless: false,
            },
            far: FarSide::default(),
        }
    }
}
