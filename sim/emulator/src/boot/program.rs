//! Reads an ELF file and checks that it fits the chip.

use std::fmt;
use std::ops::Range;

use object::elf::{EM_ARM, ET_EXEC, FileHeader32, PT_LOAD, SHT_SYMTAB, STT_FUNC};
use object::read::elf::{FileHeader, ProgramHeader, Sym};
use object::{FileKind, LittleEndian as Le};

use crate::memory::{DRAM, SRAM};

/// A program for the RK3128, ready to be loaded.
#[derive(Debug, Clone)]
pub struct Program {
    pub(crate) entry: u32,
    pub(crate) segments: Vec<Segment>,
    functions: Vec<Function>,
}

#[derive(Debug, Clone)]
pub(crate) struct Segment {
    /// The memory it takes, of which `bytes` fill the start.
    pub place: Range<u32>,
    pub bytes: Vec<u8>,
}

#[derive(Debug, Clone)]
struct Function {
    place: Range<u32>,
    name: String,
}

/// Why a file cannot be run.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError {
    /// It does not start like an ELF file.
    NotElf,
    /// It is for another processor, word size or byte order.
    NotArm,
    /// It is an object file or a library.
    NotExecutable,
    /// Its headers name bytes that it does not have.
    CutShort,
    /// A segment lies outside DRAM and SRAM.
    OutsideMemory {
        /// Where the segment starts.
        address: u32,
        /// Its size in bytes.
        size: u32,
    },
    /// Its entry point is not in what it loads.
    NoCodeAtEntry(u32),
}

impl Program {
    /// Reads the contents of an ELF file.
    ///
    /// # Errors
    ///
    /// If they are not a whole 32-bit ARM executable that loads into the chip's memory.
    pub fn parse(elf: &[u8]) -> Result<Self, LoadError> {
        let header = header(elf)?;
        let mut segments = Vec::new();
        for segment in header.program_headers(Le, elf).or_cut_short()? {
            let size = segment.p_memsz(Le).max(segment.p_filesz(Le));
            if segment.p_type(Le) != PT_LOAD || size == 0 {
                continue;
            }
            let bytes = segment.data(Le, elf).or_cut_short()?;
            segments.push(Segment {
                place: place_in_memory(segment.p_paddr(Le), size)?,
                bytes: bytes.to_vec(),
            });
        }
        let entry = header.e_entry(Le);
        let holds_entry = |segment: &Segment| {
            ((entry & !1).wrapping_sub(segment.place.start) as usize) < segment.bytes.len()
        };
        if !segments.iter().any(holds_entry) {
            return Err(LoadError::NoCodeAtEntry(entry));
        }
        Ok(Self {
            entry,
            segments,
            functions: functions(header, elf)?,
        })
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

    /// Where a panic starts, whichever handler the program has.
    pub(crate) fn panic_entries(&self) -> Vec<u32> {
        let panics = |f: &&Function| {
            f.name.starts_with("core::panicking::") || f.name.ends_with("rust_begin_unwind")
        };
        let entries = self.functions.iter().filter(panics);
        entries.map(|function| function.place.start).collect()
    }
}

fn header(elf: &[u8]) -> Result<&FileHeader32<Le>, LoadError> {
    if !elf.starts_with(&object::elf::ELFMAG) {
        return Err(LoadError::NotElf);
    }
    if elf.len() < size_of::<FileHeader32<Le>>() {
        return Err(LoadError::CutShort);
    }
    if !matches!(FileKind::parse(elf), Ok(FileKind::Elf32)) {
        return Err(LoadError::NotArm);
    }
    let header = FileHeader32::<Le>::parse(elf).map_err(|_| LoadError::NotArm)?;
    if !header.is_little_endian() || header.e_machine(Le) != EM_ARM {
        return Err(LoadError::NotArm);
    }
    if header.e_type(Le) != ET_EXEC {
        return Err(LoadError::NotExecutable);
    }
    Ok(header)
}

fn place_in_memory(address: u32, size: u32) -> Result<Range<u32>, LoadError> {
    let fits = |end: &u32| {
        let holds = |ram: &Range<u32>| ram.start <= address && *end <= ram.end;
        holds(&DRAM) || holds(&SRAM)
    };
    let end = address.checked_add(size).filter(fits);
    Ok(address..end.ok_or(LoadError::OutsideMemory { address, size })?)
}

fn functions(header: &FileHeader32<Le>, elf: &[u8]) -> Result<Vec<Function>, LoadError> {
    let sections = header.sections(Le, elf).or_cut_short()?;
    let symbols = sections.symbols(Le, elf, SHT_SYMTAB).or_cut_short()?;
    let mut functions = Vec::new();
    for symbol in symbols.iter().filter(|s| s.st_type() == STT_FUNC) {
        let start = symbol.st_value(Le) & !1;
        let name = String::from_utf8_lossy(symbols.symbol_name(Le, symbol).or_cut_short()?);
        functions.push(Function {
            place: start..start.saturating_add(symbol.st_size(Le)),
            name: format!("{:#}", rustc_demangle::demangle(&name)),
        });
    }
    Ok(functions)
}

// Not `From`, which would make the `object` crate part of this one's interface.
trait OrCutShort<T> {
    fn or_cut_short(self) -> Result<T, LoadError>;
}

impl<T, E> OrCutShort<T> for Result<T, E> {
    fn or_cut_short(self) -> Result<T, LoadError> {
        self.map_err(|_| LoadError::CutShort)
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotElf => f.write_str("it is not an ELF file"),
            Self::NotArm => f.write_str(
                "it is not a 32-bit little-endian ARM ELF file; build it for armv7a-none-eabi",
            ),
            Self::NotExecutable => f.write_str("it is not a linked, static executable"),
            Self::CutShort => f.write_str("it is cut short or damaged"),
            Self::OutsideMemory { address, size } => write!(
                f,
                "it loads {size} bytes at {address:#010x}, outside memory: \
                 DRAM is {DRAM:#010x?} and SRAM {SRAM:#010x?}; check its linker script"
            ),
            Self::NoCodeAtEntry(entry) => write!(
                f,
                "it has no code at its entry point, {entry:#010x}; check its linker script"
            ),
        }
    }
}

impl std::error::Error for LoadError {}
