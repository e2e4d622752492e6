//! An ELF file, laid out as it will lie in the board's memory.

use std::fs;
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use object::elf::{ELFMAG, EM_ARM, ET_EXEC, PT_LOAD};
use object::read::elf::{ElfFile32, FileHeader, ProgramHeader};
use object::{LittleEndian as Le, Object, ObjectSymbol};

use crate::verdict;

const SRAM: Range<u64> = 0x1008_0000..0x1008_2000;
/// The window of the largest DRAM.
const DRAM: Range<u64> = 0x6000_0000..0xE000_0000;

/// More than this between the first and the last byte would take hours to send.
const LARGEST: u32 = 64 << 20;

pub struct Program {
    pub elf: Vec<u8>,
    /// Where `image` goes.
    pub address: u32,
    /// Code and data, with zeros in any gap.
    pub image: Vec<u8>,
    pub entry: u32,
    /// Whether it will send its verdict.
    pub has_verdict: bool,
}

impl Program {
    pub fn read(path: &Path) -> Result<Self> {
        ensure!(fs::metadata(path)?.is_file(), "it is not a file");
        let elf = fs::read(path)?;
        ensure!(elf.starts_with(&ELFMAG), "it is not an ELF file");
        // The class, the byte order and the machine.
        let is_arm = elf.get(4..6) == Some(&[1, 1]) && elf.get(18..20) == Some(&[EM_ARM as u8, 0]);
        ensure!(
            is_arm,
            "it is not a 32-bit little-endian ARM ELF file; build it for armv7a-none-eabi"
        );
        let file = ElfFile32::<Le>::parse(&*elf).context("it is cut short or damaged")?;
        let header = file.elf_header();
        ensure!(
            header.e_type(Le) == ET_EXEC,
            "it is not a linked, static executable"
        );

        let (address, mut image) = lay_out(&file)?;
        let entry = header.e_entry(Le);
        ensure!(
            (entry.wrapping_sub(address) as usize) < image.len(),
            "it has no code at its entry point, {entry:#010x}; check its linker script"
        );
        let mark = file.symbol_by_name(verdict::SYMBOL).and_then(|symbol| {
            let offset = symbol.address().checked_sub(address.into())?;
            image.get_mut(offset as usize..)?.first_chunk_mut()
        });
        let has_verdict = mark.map(|mark| *mark = verdict::MARK).is_some();
        Ok(Self {
            elf,
            address,
            image,
            entry,
            has_verdict,
        })
    }
}

fn lay_out(file: &ElfFile32<'_, Le>) -> Result<(u32, Vec<u8>)> {
    let mut segments = Vec::new();
    for header in file.elf_program_headers() {
        if header.p_type(Le) == PT_LOAD && header.p_filesz(Le) > 0 {
            let bytes = header.data(Le, file.data()).ok();
            let bytes = bytes.context("it is cut short or damaged")?;
            segments.push((header.p_paddr(Le), bytes));
        }
    }
    segments.sort_by_key(|&(address, _)| address);
    let &(first, _) = segments.first().context("it loads nothing")?;
    let mut image = Vec::new();
    for (address, bytes) in segments {
        let (start, size) = (u64::from(address), bytes.len() as u64);
        ensure!(
            !SRAM.contains(&start),
            "it is linked for the SRAM, which U-Boot maps as not executable. Link it with \
             -Trk3128.x, or run it from the mask ROM's USB mode"
        );
        ensure!(
            DRAM.contains(&start) && start + size <= DRAM.end,
            "it loads {size} bytes at {address:#010x}, outside memory; check its linker script"
        );
        let offset = address - first;
        ensure!(
            offset <= LARGEST && offset as usize >= image.len(),
            "its parts at {first:#010x} and {address:#010x} cannot be sent as one piece"
        );
        image.resize(offset as usize, 0);
        image.extend_from_slice(bytes);
    }
    Ok((first, image))
}
