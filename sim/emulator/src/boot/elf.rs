//! Reads an ELF file and checks that it fits the chip.

use object::elf::{EM_ARM, ET_EXEC, FileHeader32, PT_LOAD, SHT_SYMTAB, STT_FUNC};
use object::read::elf::{FileHeader, ProgramHeader, Sym};
use object::{FileKind, LittleEndian as Le};

use super::error::LoadError;
use super::program::{Function, Program, Segment, place_in_memory};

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
            device_tree: None,
        })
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
