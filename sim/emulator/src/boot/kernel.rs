//! Lays a kernel, its device tree and its initramfs out as Linux's boot protocol for ARM asks.

use super::device_tree;
use super::error::LoadError;
use super::program::{Program, Segment};
use crate::memory::DRAM;

const MEBIBYTE: u32 = 1 << 20;
/// Within the first 128 MiB, and high enough that it need not move before it unpacks itself.
const Z_IMAGE: u32 = DRAM.start + 32 * MEBIBYTE;
/// Just above all that a kernel overwrites while it unpacks itself.
const ABOVE_KERNEL: u32 = DRAM.start + 128 * MEBIBYTE;

impl Program {
    /// Takes a compressed Linux kernel. It needs [`with_device_tree`](Self::with_device_tree).
    ///
    /// # Errors
    ///
    /// If it is not a whole zImage for 32-bit ARM.
    pub fn z_image(image: &[u8]) -> Result<Self, LoadError> {
        const MAGIC: u32 = 0x016F_2818;
        let word = |at: usize| Some(u32::from_le_bytes(*image.get(at..)?.first_chunk()?));
        if word(0x24) != Some(MAGIC) {
            return Err(LoadError::NotZImage);
        }
        match (word(0x28), word(0x2C)) {
            (Some(start), Some(end)) if end.wrapping_sub(start) as usize <= image.len() => {
                Self::raw(image, Z_IMAGE)
            }
            _ => Err(LoadError::CutShort),
        }
    }

    /// Makes it start as a Linux kernel does: with the MMU off and r2 pointing at `tree`.
    ///
    /// The place of `initramfs` and the `command_line` go into the tree's `/chosen` node. Without
    /// one of them, what the tree says about it stays.
    ///
    /// # Errors
    ///
    /// If `tree` is not a whole compiled device tree, or DRAM has no room.
    pub fn with_device_tree(
        mut self,
        tree: &[u8],
        initramfs: Option<&[u8]>,
        command_line: Option<&str>,
    ) -> Result<Self, LoadError> {
        let mut chosen = Vec::new();
        if let Some(line) = command_line {
            if line.contains('\0') {
                return Err(LoadError::ZeroInCommandLine);
            }
            chosen.push(("bootargs", [line.as_bytes(), &[0]].concat()));
        }
        if let Some(initramfs) = initramfs {
            let place = &self.append(initramfs)?.place;
            chosen.push(("linux,initrd-start", place.start.to_be_bytes().into()));
            chosen.push(("linux,initrd-end", place.end.to_be_bytes().into()));
        }
        let tree = device_tree::with_chosen(tree, &chosen)?;
        self.device_tree = Some(self.append(&tree)?.place.start);
        Ok(self)
    }

    /// Loads `bytes` above everything else, at a whole mebibyte.
    fn append(&mut self, bytes: &[u8]) -> Result<&Segment, LoadError> {
        let ends = self.segments.iter().map(|segment| segment.place.end);
        let address = ends.fold(ABOVE_KERNEL, u32::max).next_multiple_of(MEBIBYTE);
        let segment = Segment::at(address, bytes).or(Err(LoadError::NoRoom))?;
        Ok(self.segments.push_mut(segment))
    }
}
