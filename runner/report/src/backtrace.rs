//! From addresses to functions, files and lines.

use std::env;
use std::path::Path;

use addr2line::gimli::{Dwarf, EndianSlice, LittleEndian};
use object::{File, Object, ObjectSection, ObjectSymbol, SectionKind, Symbol, SymbolKind};

type Context<'elf> = addr2line::Context<EndianSlice<'elf, LittleEndian>>;

/// The return addresses on the stack, innermost first, from the value of r11 in ARM code.
///
/// There r11 points at two words: the caller's r11 and the return address. The chain ends at the
/// first record that does not lead a little further up the stack, so damage only shortens it.
pub fn callers(mut frame: u32, mut read_word: impl FnMut(u32) -> Option<u32>) -> Vec<u32> {
    const LARGEST_FRAME: u32 = 1 << 20;
    const DEEPEST: usize = 32;
    let step = || {
        let outer = read_word(frame)?;
        let size = outer.checked_sub(frame)?;
        let is_record = frame.is_multiple_of(4) && (8..LARGEST_FRAME).contains(&size);
        let address = read_word(is_record.then_some(frame)? + 4)?;
        frame = outer;
        Some(address)
    };
    std::iter::from_fn(step).take(DEEPEST).collect()
}

/// Names the instruction at `place`, and then the calls that return to each of `returns`.
///
/// With a `place`, the first of `returns` is taken to be LR. That is the caller only until the
/// function makes a call of its own, so it is left out if it lies in the same function or repeats.
///
/// Each function gets a line, and so does each function that it was inlined into. Without debug
/// information there are only names. Addresses outside the program's code and the functions that
/// every panic passes through are left out, so the result may be empty.
pub fn backtrace(elf: &[u8], place: Option<u32>, returns: &[u32]) -> String {
    let Ok(file) = File::parse(elf) else {
        return String::new();
    };
    let context = debug_information(&file);
    // A return address lies behind its call, perhaps in the next function. Bit 0 marks Thumb code.
    let call = |to: u32| (to & !1).wrapping_sub(1);
    let function = |address: u32| function_at(&file, address.into()).map(|f| f.index());
    let returns = match (place, returns) {
        (Some(at), [lr, rest @ ..]) if function(at) == function(call(*lr)) => rest,
        (Some(_), [lr, rest @ ..]) if rest.first() == Some(lr) => rest,
        _ => returns,
    };
    let calls = returns.iter().map(|&to| (to, call(to)));
    let mut lines = String::new();
    for (address, inside) in place.map(|at| (at, at)).into_iter().chain(calls) {
        let mut label = format!("{address:#010x}");
        for source in sources(&file, context.as_ref(), inside.into()) {
            if !source.is_panic_machinery() {
                let at = source.line.map(|line| format!(" at {line}"));
                let at = at.unwrap_or_default();
                lines += &format!("  {label:10} in {}{at}\n", source.function);
                label.clear();
            }
        }
    }
    match lines.is_empty() {
        true => lines,
        false => format!("backtrace:\n{lines}"),
    }
}

struct Source {
    function: String,
    /// The file and the line's number.
    line: Option<String>,
}

impl Source {
    fn is_panic_machinery(&self) -> bool {
        self.function.starts_with("core::panicking::")
            || self.function.ends_with("rust_begin_unwind")
    }
}

fn debug_information<'elf>(file: &File<'elf>) -> Option<Context<'elf>> {
    let dwarf = Dwarf::load(|id| {
        let section = file.section_by_name(id.name());
        let data = section.map_or(Ok(&[][..]), |section| section.data());
        data.map(|data| EndianSlice::new(data, LittleEndian))
    });
    Context::from_dwarf(dwarf.ok()?).ok()
}

fn covers(start: u64, size: u64, address: u64) -> bool {
    address.checked_sub(start).is_some_and(|at| at < size)
}

fn function_at<'elf, 'file>(file: &'file File<'elf>, address: u64) -> Option<Symbol<'elf, 'file>> {
    let mut functions = file.symbols().filter(|s| s.kind() == SymbolKind::Text);
    functions.find(|s| covers(s.address() & !1, s.size(), address))
}

/// The innermost function first.
fn sources(file: &File<'_>, context: Option<&Context<'_>>, address: u64) -> Vec<Source> {
    // Debug information places the functions that the linker has dropped at zero.
    let mut sections = file.sections();
    if !sections.any(|s| s.kind() == SectionKind::Text && covers(s.address(), s.size(), address)) {
        return Vec::new();
    }
    let symbol = function_at(file, address).and_then(|symbol| symbol.name().ok());
    let symbol = symbol.map(|name| addr2line::demangle_auto(name.into(), None).into_owned());

    let mut sources = Vec::new();
    let mut frames = context.and_then(|c| c.find_frames(address).skip_all_loads().ok());
    while let Some(Ok(Some(frame))) = frames.as_mut().map(|frames| frames.next()) {
        let name = frame.function.as_ref().and_then(|f| f.demangle().ok());
        let function = name.map(String::from).or_else(|| symbol.clone());
        sources.extend(function.map(|function| Source {
            function,
            line: frame.location.and_then(|place| {
                let number = place.line.map(|number| format!(":{number}"));
                Some(shorten(place.file?) + &number.unwrap_or_default())
            }),
        }));
    }
    if sources.is_empty() {
        sources.extend(symbol.map(|function| Source {
            function,
            line: None,
        }));
    }
    sources
}

/// Drops the working directory, or the folder in which Rust's own libraries were built.
fn shorten(file: &str) -> String {
    if let Some((_, inside)) = file.strip_prefix("/rustc/").and_then(|f| f.split_once('/')) {
        return inside.to_owned();
    }
    let here = env::current_dir().unwrap_or_default();
    let file = Path::new(file);
    let relative = file.strip_prefix(here).unwrap_or(file);
    relative.display().to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn walk(frame: u32, stack: &[u32]) -> Vec<u32> {
        callers(frame, |address| {
            stack
                .get(address.checked_sub(0x1000)? as usize / 4)
                .copied()
        })
    }

    #[test]
    fn the_chain_ends_at_the_record_that_start_up_left() {
        let stack = [0x1008, 0xA, 0x1014, 0xB, 0, 0xD4D4_D4D4, 0xC];
        assert_eq!(walk(0x1000, &stack), [0xA, 0xB]);
    }

    #[test]
    fn a_damaged_chain_is_cut_short() {
        assert_eq!(walk(0x1000, &[0x1008, 0xA, 0x1000, 0xB]), [0xA]);
        assert_eq!(walk(0x1000, &[0x1000, 0xA]), [0_u32; 0]);
        assert_eq!(walk(0x1001, &[0x1009, 0xA]), [0_u32; 0]);
        assert_eq!(walk(u32::MAX, &[]), [0_u32; 0]);
    }

    #[test]
    fn a_file_that_is_no_elf_has_no_backtrace() {
        assert_eq!(backtrace(b"text", Some(0x6080_0000), &[0]), "");
    }
}
