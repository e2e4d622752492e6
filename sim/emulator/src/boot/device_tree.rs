//! Sets properties of `/chosen` in a flattened device tree, as a boot loader does.
//!
//! The format is that of the Devicetree Specification, chapter 5. All its words are big-endian.

use super::error::LoadError;

const MAGIC: u32 = 0xD00D_FEED;
/// The only version in use, and the oldest with which it is compatible.
const VERSIONS: [u32; 2] = [17, 16];
const HEADER_SIZE: usize = 40;
const RESERVATION_SIZE: usize = 16;

const BEGIN_NODE: u32 = 1;
const END_NODE: u32 = 2;
const PROPERTY: u32 = 3;
const NOTHING: u32 = 4;
const END: u32 = 9;

/// A copy of `tree` in which `/chosen` exists and has these properties.
pub fn with_chosen(tree: &[u8], properties: &[(&str, Vec<u8>)]) -> Result<Vec<u8>, LoadError> {
    if word(tree, 0) != Some(MAGIC) {
        return Err(LoadError::NotDeviceTree);
    }
    rewrite(tree, properties).ok_or(LoadError::DamagedDeviceTree)
}

fn rewrite(tree: &[u8], properties: &[(&str, Vec<u8>)]) -> Option<Vec<u8>> {
    let number = |at: usize| word(tree, at).map(|value| value as usize);
    let tree = tree.get(..number(4)?)?;
    let block = |offset: usize, size: usize| tree.get(number(offset)?..)?.get(..number(size)?);
    let (structure, old_names) = (block(8, 36)?, block(12, 32)?);
    let reservations = tree.get(number(16)?..)?;
    let (entries, _) = reservations.as_chunks::<RESERVATION_SIZE>();
    let last = entries.iter().position(|e| *e == [0; RESERVATION_SIZE])?;
    let reservations = entries[..=last].as_flattened();

    let (mut names, mut added) = (old_names.to_vec(), Vec::new());
    for (name, value) in properties {
        put(&mut added, &[PROPERTY, size(value)?, size(&names)?], value);
        names.extend(name.bytes().chain([0]));
    }
    let is_replaced = |name: &[u8]| properties.iter().any(|(new, _)| new.as_bytes() == name);
    let structure = edit(structure, old_names, &added, is_replaced)?;

    let reservations_at = HEADER_SIZE as u32;
    let structure_at = reservations_at.checked_add(size(reservations)?)?;
    let names_at = structure_at.checked_add(size(&structure)?)?;
    let header = [
        MAGIC,
        names_at.checked_add(size(&names)?)?,
        structure_at,
        names_at,
        reservations_at,
        VERSIONS[0],
        VERSIONS[1],
        word(tree, 28)?,
        size(&names)?,
        size(&structure)?,
    ];
    let header = header.map(u32::to_be_bytes);
    Some([header.as_flattened(), reservations, &structure, &names].concat())
}

/// Copies the structure block, with `added` at the start of `/chosen`.
fn edit(
    mut rest: &[u8],
    names: &[u8],
    added: &[u8],
    is_replaced: impl Fn(&[u8]) -> bool,
) -> Option<Vec<u8>> {
    let (mut edited, mut path, mut has_chosen) = (Vec::new(), Vec::new(), false);
    loop {
        let tag = word(rest, 0)?;
        let length = match tag {
            BEGIN_NODE => 4 + string(&rest[4..])?.len() + 1,
            PROPERTY => (word(rest, 4)? as usize).checked_add(12)?,
            END_NODE | NOTHING | END => 4,
            _ => return None,
        };
        let token = rest.split_off(..length.checked_next_multiple_of(4)?)?;
        let is_in_chosen = |path: &[&[u8]]| matches!(path, [_, b"chosen"]);
        match tag {
            BEGIN_NODE => path.push(string(&token[4..])?),
            PROPERTY => {
                let name = string(names.get(word(token, 8)? as usize..)?)?;
                if is_in_chosen(&path) && is_replaced(name) {
                    continue;
                }
            }
            END_NODE => {
                path.pop()?;
                if path.is_empty() && !std::mem::replace(&mut has_chosen, true) {
                    put(&mut edited, &[BEGIN_NODE], b"chosen\0");
                    edited.extend(added);
                    put(&mut edited, &[END_NODE], &[]);
                }
            }
            _ => {}
        }
        edited.extend(token);
        if tag == BEGIN_NODE && is_in_chosen(&path) {
            edited.extend(added);
            has_chosen = true;
        }
        if tag == END {
            return (path.is_empty() && has_chosen).then_some(edited);
        }
    }
}

/// Appends a token: its words, its bytes, and zeros up to the next word.
fn put(block: &mut Vec<u8>, words: &[u32], bytes: &[u8]) {
    block.extend(words.iter().flat_map(|word| word.to_be_bytes()));
    block.extend(bytes);
    block.resize(block.len().next_multiple_of(4), 0);
}

fn word(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

fn string(bytes: &[u8]) -> Option<&[u8]> {
    Some(&bytes[..bytes.iter().position(|&byte| byte == 0)?])
}

fn size(bytes: &[u8]) -> Option<u32> {
    bytes.len().try_into().ok()
}
