//! A loader file for the mask ROM's USB mode, which `rkdeveloptool db` sends to the SRAM.
//!
//! The layout is that of rkdeveloptool's `pack`: a header, a table of entries, their data, and a
//! CRC. Rockchip's files have an entry for the SRAM, one for the DRAM and some for the flash. This
//! has only the first, so no tool can install it.

use anyhow::{Result, ensure};
use crc::{Algorithm, Crc};
use rc4::{KeyInit, Rc4, StreamCipher};

const HEADER_SIZE: u8 = 102;
const ENTRY_SIZE: u8 = 57;
const ALIGNMENT: usize = 2048;

/// What the ROM loads at most, and the tag ahead of the code, as in U-Boot's `tools/rkcommon.c`.
const LARGEST: usize = 0x1800;
const TAG: &[u8; 4] = b"RK31";

/// Rockchip's files for this chip name it RK312A.
const CHIP: u32 = u32::from_be_bytes(*b"312A");

/// The one key with which Rockchip's tools scramble code for the ROM.
const KEY: [u8; 16] = [124, 78, 3, 4, 85, 5, 9, 7, 45, 44, 123, 56, 23, 13, 23, 17];

/// The polynomial differs from that of the usual CRC-32 in one bit.
const CRC: Crc<u32> = Crc::<u32>::new(&Algorithm {
    width: 32,
    poly: 0x04C1_0DB7,
    init: 0,
    refin: false,
    refout: false,
    xorout: 0,
    check: 0x889A_9615,
    residue: 0,
});

/// Packs a program for the SRAM, whose first word is spare.
pub fn pack(name: &str, program: &[u8]) -> Result<Vec<u8>> {
    ensure!(
        (TAG.len()..=LARGEST).contains(&program.len()),
        "the mask ROM loads at most {LARGEST} bytes, and this program has {}",
        program.len()
    );
    let mut data = [TAG, &program[TAG.len()..]].concat();
    data.resize(data.len().next_multiple_of(ALIGNMENT), 0);
    Rc4::new_from_slice(&KEY)?.apply_keystream(&mut data);

    let data_offset = u32::from(HEADER_SIZE) + u32::from(ENTRY_SIZE);
    let mut file = header(data_offset);
    file.extend(entry(name, data_offset, data.len().try_into()?));
    file.extend(data);
    file.extend(CRC.checksum(&file).to_le_bytes());
    Ok(file)
}

fn header(end_of_entries: u32) -> Vec<u8> {
    const VERSION: u32 = 0x0100;
    const PACKER_VERSION: u32 = 0x0103_0000;
    const UNSIGNED: u8 = 0;
    const FLASH_IS_UNSCRAMBLED: u8 = 1;
    let mut header = b"BOOT".to_vec();
    header.extend(u16::from(HEADER_SIZE).to_le_bytes());
    header.extend(VERSION.to_le_bytes());
    header.extend(PACKER_VERSION.to_le_bytes());
    // A fixed date and time, so that a program always gives the same file.
    header.extend(2000_u16.to_le_bytes());
    header.extend([1, 1, 0, 0, 0]);
    header.extend(CHIP.to_le_bytes());
    // The entries for the SRAM, the DRAM and the flash.
    for (count, offset) in [
        (1, HEADER_SIZE.into()),
        (0, end_of_entries),
        (0, end_of_entries),
    ] {
        header.push(count);
        header.extend(u32::to_le_bytes(offset));
        header.push(ENTRY_SIZE);
    }
    header.extend([UNSIGNED, FLASH_IS_UNSCRAMBLED]);
    header.resize(HEADER_SIZE.into(), 0);
    header
}

fn entry(name: &str, offset: u32, size: u32) -> Vec<u8> {
    const FOR_THE_SRAM: u32 = 1;
    const NAME_LENGTH: usize = 20;
    const DELAY_MS: u32 = 1;
    let mut name: Vec<u16> = name.encode_utf16().take(NAME_LENGTH - 1).collect();
    name.resize(NAME_LENGTH, 0);
    let mut entry = vec![ENTRY_SIZE];
    entry.extend(FOR_THE_SRAM.to_le_bytes());
    entry.extend(name.into_iter().flat_map(u16::to_le_bytes));
    entry.extend(
        [offset, size, DELAY_MS]
            .map(u32::to_le_bytes)
            .as_flattened(),
    );
    entry
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_that_the_rom_cannot_load_is_refused() {
        assert!(pack("full", &[0; 6144]).is_ok());
        let error = pack("large", &[0; 6145]).unwrap_err().to_string();
        assert!(error.contains("at most 6144 bytes"), "{error}");
    }
}
