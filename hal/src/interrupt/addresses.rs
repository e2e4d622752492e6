//! Where the GIC's two blocks are.

pub(super) const DISTRIBUTOR: u32 = 0x1013_9000;
pub(crate) const CPU_INTERFACE: u32 = 0x1013_A000;
