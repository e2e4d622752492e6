//! The boot ROM, as far as cores 1 to 3 run it.
//!
//! Out of reset they wait in `wfe`. After each event they look at a mailbox in SRAM, which all of
//! them share, and if it is full they jump where it says.

use rk3128_sim::Chip;

const MAILBOX: u32 = 0x1008_0004;
const FULL: u32 = 0xDEAD_BEAF;

/// The address in the mailbox, if it is full.
pub fn entry(chip: &Chip) -> Option<u32> {
    let mut words = [[0; 4]; 2];
    chip.read_ram(MAILBOX, words.as_flattened_mut()).ok()?;
    let [flag, entry] = words.map(u32::from_le_bytes);
    (flag == FULL).then_some(entry)
}
