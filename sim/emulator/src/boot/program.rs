//! A program's bytes, where they go, and the names of its functions.

use std::ops::Range;

use super::error::LoadError;
use crate::memory::{DRAM, SRAM};

/// A program for the RK3128, ready to be loaded.
#[derive(Debug, Clone)]
pub struct Program {
    pub(crate) entry: u32,
    pub(crate) segments: Vec<Segment>,
    pub(super) functions: Vec<Function>,
    /// The address of its device tree, if it starts as a Linux kernel does.
    pub(super) device_tree: Option<u32>,
}

#[derive(Debug, Clone)]
pub(crate) struct Segment {
    /// The memory it takes, of which `bytes` fill the start.
    pub place: Range<u32>,
    pub bytes: Vec<u8>,
}

#[derive(Debug, Clone)]
pub(super) struct Function {
    pub place: Range<u32>,
    pub name: String,
}

impl Segment {
    pub(super) fn at(address: u32, bytes: &[u8]) -> Result<Self, LoadError> {
        let size = u32::try_from(bytes.len()).unwrap_or(u32::MAX);
        Ok(Self {
            place: place_in_memory(address, size)?,
            bytes: bytes.to_vec(),
        })
    }
}

impl Program {
    /// Takes a raw image, such as a `.bin` file, that is loaded and entered at `address`.
    ///
    /// # Errors
    ///
    /// If it is empty or an ELF file, or does not fit the chip's memory there.
    pub fn raw(image: &[u8], address: u32) -> Result<Self, LoadError> {
        if image.is_empty() {
            return Err(LoadError::Empty);
        }
        if image.starts_with(&object::elf::ELFMAG) {
            return Err(LoadError::NotRaw);
        }
        if !address.is_multiple_of(4) {
            return Err(LoadError::MisalignedAddress(address));
        }
        Ok(Self {
            entry: address,
            segments: vec![Segment::at(address, image)?],
            functions: Vec::new(),
            device_tree: None,
        })
    }

    /// Puts `bytes` in memory too, as they are: a file for a boot loader to find, for example.
    ///
    /// # Errors
    ///
    /// If they do not fit the chip's memory at `address`, or something else is loaded there.
    pub fn with_data(mut self, bytes: &[u8], address: u32) -> Result<Self, LoadError> {
        let new = Segment::at(address, bytes)?;
        for Segment { place, .. } in &self.segments {
            let first_shared = place.start.max(new.place.start);
            if first_shared < place.end.min(new.place.end) {
                return Err(LoadError::Overlap(first_shared));
            }
        }
        self.segments.push(new);
        Ok(self)
    }

    /// The bytes of code and data that the program loads; zeroed variables and stacks take none.
    pub fn size(&self) -> usize {
        self.segments.iter().map(|part| part.bytes.len()).sum()
    }

    /// The addresses of the function with this name, such as `kmain` or `hello::greet`.
    pub fn function(&self, name: &str) -> Option<Range<u32>> {
        let function = self.functions.iter().find(|f| f.name == name)?;
        Some(function.place.clone())
    }

    /// An address in the program, with the name of the function around it if the file has one.
    pub fn describe(&self, address: u32) -> String {
        match self.functions.iter().find(|f| f.place.contains(&address)) {
            Some(function) => format!("{address:#010x} in {}", function.name),
            None => format!("{address:#010x}"),
        }
    }

    /// The name and the addresses of each function that the file names.
    pub(crate) fn functions(&self) -> impl Iterator<Item = (&str, Range<u32>)> {
        self.functions.iter().map(|f| (&*f.name, f.place.clone()))
    }
}

pub(super) fn place_in_memory(address: u32, size: u32) -> Result<Range<u32>, LoadError> {
    let fits = |end: &u32| {
        let holds = |ram: &Range<u32>| ram.contains(&address) && *end <= ram.end;
        holds(&DRAM) || holds(&SRAM)
    };
    let end = address.checked_add(size).filter(fits);
    Ok(address..end.ok_or(LoadError::OutsideMemory { address, size })?)
}
