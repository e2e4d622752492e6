//! The smallest ELF file with a program and a symbol.

pub const ADDRESS: u32 = 0x6080_0000;

/// Loads `image` at `address`. Its last word is named `symbol`.
pub fn build(image: &[u8], address: u32, symbol: &str) -> Vec<u8> {
    let size = image.len() as u32;
    let names = format!("\0{symbol}\0");
    let (segment_at, sections_at, symbols_at, names_at) = (52, 84, 204, 236);
    let image_at = names_at + names.len() as u32;
    let words: [&[u32]; 7] = [
        // An executable for ARM with one segment and three sections.
        &[2 | 40 << 16, 1, address, segment_at, sections_at, 0],
        &[52 | 32 << 16, 1 | 40 << 16, 3 | 2 << 16],
        &[1, image_at, address, address, size, size, 7, 1],
        &[0; 10],
        &[0, 2, 0, 0, symbols_at, 32, 2, 1, 4, 16],
        &[0, 3, 0, 0, names_at, names.len() as u32, 0, 0, 1, 0],
        &[0, 0, 0, 0, 1, address + size - 4, 4, 0xFFF1_0011],
    ];
    let mut file = b"\x7FELF\x01\x01\x01\0\0\0\0\0\0\0\0\0".to_vec();
    file.extend(words.concat().into_iter().flat_map(u32::to_le_bytes));
    file.extend(names.bytes());
    file.extend(image);
    file
}
