//! Where a program went wrong, as functions, files and lines.

use rk3128_emulator::{Cpu, Ending};

use super::verdict::Verdict;

/// Empty unless the program panicked or faulted.
pub fn describe(cpu: &mut Cpu, verdict: &Verdict, elf: &[u8]) -> String {
    let (Verdict::Ended(ending), Some(registers)) = (verdict, cpu.ending_registers()) else {
        return String::new();
    };
    let [.., frame, _, _, link, place] = registers.r;
    let place = match ending {
        Ending::Fault(_) => Some(place),
        Ending::Panic => None,
        _ => return String::new(),
    };
    let callers = rk3128_report::callers(frame, |address| {
        let mut word = [0; 4];
        cpu.read_memory(address, &mut word).ok()?;
        Some(u32::from_le_bytes(word))
    });
    rk3128_report::backtrace(elf, place, &[&[link], &callers[..]].concat())
}
