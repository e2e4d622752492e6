//! The cores' identity, and the state in which the loader started this program.

use core::arch::{asm, global_asm};
use core::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use rk3128_hal::rt::exception;

use crate::report::{Answer, Report, fact, heading};

static IS_PROBING: AtomicBool = AtomicBool::new(false);

/// Reads a system register that this core, or its security state, may refuse.
macro_rules! probe {
    ($register:literal) => {{
        let value: u32;
        IS_PROBING.store(true, Relaxed);
        // SAFETY: it only reads, and the handler below skips it if it is undefined.
        unsafe { asm!(concat!("mrc p15, ", $register), out(reg) value) };
        IS_PROBING.swap(false, Relaxed).then_some(value)
    }};
}

#[exception(Undefined)]
unsafe fn skip_the_probe(addr: usize) -> usize {
    let was_probing = IS_PROBING.swap(false, Relaxed);
    assert!(was_probing, "undefined instruction at {addr:#010x}");
    addr + 4
}

const UNREADABLE: Answer = Answer::Open("unreadable");

pub fn show_identity(report: &mut Report) {
    let hex = |value: Option<u32>| value.map_or(UNREADABLE, Answer::Hex);
    heading("Cores");
    let (midr, mpidr) = (probe!("0, {}, c0, c0, 0"), probe!("0, {}, c0, c0, 5"));
    report.finding("MIDR", hex(midr), Answer::Hex(0x410F_C075));
    report.finding("MPIDR", hex(mpidr), Answer::Hex(0x8000_0F00));
    let cores = probe!("1, {}, c9, c0, 2").map(|l2ctlr| Answer::Number((l2ctlr >> 24 & 3) + 1));
    report.finding(
        "cores, by L2CTLR",
        cores.unwrap_or(UNREADABLE),
        Answer::Number(4),
    );
    fact("REVIDR", hex(probe!("0, {}, c0, c0, 6")));
    for (cache, selector) in [("L1 data", 0), ("L1 instructions", 1), ("L2", 2_u32)] {
        // SAFETY: CSSELR only chooses which cache CCSIDR describes.
        unsafe { asm!("mcr p15, 2, {}, c0, c0, 0", "isb", in(reg) selector) };
        let kib = probe!("1, {}, c0, c0, 0").map_or(0, |ccsidr| {
            let (sets, ways) = ((ccsidr >> 13 & 0x7FFF) + 1, (ccsidr >> 3 & 0x3FF) + 1);
            sets * ways * (16 << (ccsidr & 7)) / 1024
        });
        fact(cache, format_args!("{kib} KiB"));
    }
}

/// CPSR, SCTLR or HSCTLR, ACTLR, CNTFRQ, and the counter's low word at two moments.
#[unsafe(link_section = ".data.survey")]
static AT_ENTRY: [AtomicU32; 6] = [const { AtomicU32::new(0) }; 6];

// Start-up changes all of these, so this runs ahead of it.
global_asm!(
    ".pushsection .text._rk3128_enter, \"ax\", %progbits",
    ".global _rk3128_enter",
    ".thumb",
    ".thumb_func",
    "_rk3128_enter:",
    "    mrs   r1, cpsr",
    "    mrc   p15, 0, r2, c1, c0, 0",
    "    and   r0, r1, #0x1F",
    "    cmp   r0, #0x1A",
    "    bne   1f",
    "    mrc   p15, 4, r2, c1, c0, 0",
    "1:  mrc   p15, 0, r3, c1, c0, 1",
    "    mrc   p15, 0, r4, c14, c0, 0",
    "    mrrc  p15, 0, r5, r0, c14",
    "    movs  r0, #255",
    "2:  subs  r0, r0, #1",
    "    bne   2b",
    "    isb",
    "    mrrc  p15, 0, r6, r0, c14",
    "    ldr   r0, ={at_entry}",
    "    stm   r0!, {{r1-r6}}",
    "    b.w   _rk3128_take_over",
    ".ltorg",
    ".arm",
    ".popsection",
    at_entry = sym AT_ENTRY,
);

pub fn show_start_state() {
    let [cpsr, sctlr, actlr, cntfrq, earlier, later] = AT_ENTRY.each_ref().map(|w| w.load(Relaxed));
    let bit = |word: u32, n: u32| if word >> n & 1 == 1 { "on" } else { "off" };
    let mode = match cpsr & 0x1F {
        0x13 => Answer::Words("Supervisor"),
        0x1A => Answer::Words("Hyp"),
        _ => Answer::Hex(cpsr),
    };
    heading("Start state");
    fact("mode", mode);
    // Only the secure state may read SCR.
    fact("secure", Answer::from(probe!("0, {}, c1, c1, 0").is_some()));
    let (mmu, cache, smp) = (bit(sctlr, 0), bit(sctlr, 2), bit(actlr, 6));
    fact(
        "SCTLR",
        format_args!("{sctlr:#010x}, MMU {mmu}, data cache {cache}"),
    );
    fact("ACTLR", format_args!("{actlr:#010x}, SMP {smp}"));
    fact("CNTFRQ", format_args!("{cntfrq} Hz"));
    fact("counter running", Answer::from(earlier != later));
}
