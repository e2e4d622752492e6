//! Compares the emulator's `--after-boot-loader` with what the real U-Boot leaves behind.

use std::collections::BTreeMap;
use std::time::Duration;

use anyhow::Result;
use rk3128_emulator::{Handover, Program, Stop};
use rk3128_sim::{Register, Start};

use crate::machine::Machine;
use crate::u_boot::{KNOWN, PROGRAM, at_prompt};

/// CRn, CRm and opc2, from the ARMv7-A architecture manual.
const CP15: [(&str, [u32; 3]); 12] = [
    ("SCTLR", [1, 0, 0]),
    ("ACTLR", [1, 0, 1]),
    ("CPACR", [1, 0, 2]),
    ("SCR", [1, 1, 0]),
    ("TTBR0", [2, 0, 0]),
    ("TTBR1", [2, 0, 1]),
    ("TTBCR", [2, 0, 2]),
    ("DACR", [3, 0, 0]),
    ("PRRR", [10, 2, 0]),
    ("VBAR", [12, 0, 0]),
    ("CNTFRQ", [14, 0, 0]),
    ("CNTKCTL", [14, 1, 0]),
];

/// U-Boot moves itself here. Where exactly depends on its size, and so on its compiler.
const TOP_OF_DRAM: std::ops::Range<u32> = 0x9C00_0000..0xA000_0000;

/// The bits that may differ. docs/boot.md gives the reasons.
const EXEMPT: [(&str, u32); 9] = [
    // U-Boot leaves this bit of the peripheral bus's selector as it finds it.
    ("CRU.CLKSEL10_CON", 1 << 15),
    // Its note to itself of how it was started.
    ("PMU.SYS_REG0", u32::MAX),
    // The evaluation board's switch for USB power, and its eMMC.
    ("GPIO2.SWPORTA_DDR", 1 << 23),
    ("GRF.GPIO1D_IOMUX", 0xAAAA),
    ("GRF.GPIO1H_PULL", 0xFF0C),
    ("GRF.GPIO2A_IOMUX", 0x8200),
    ("GRF.GPIO2H_PULL", 0x80),
    ("GRF.GPIO2L_PULL", 0x90),
    ("GRF.SOC_CON1", 0x40),
];

pub fn after_boot_loader_is_the_state_that_go_leaves() -> Result<()> {
    const MRC_TO_R0: u32 = 0xEE10_0F10;
    let probe = CP15.map(|(_, [crn, crm, opc2])| MRC_TO_R0 | crn << 16 | opc2 << 5 | crm);
    let probe = probe.map(u32::to_le_bytes).concat();

    let mut real = at_prompt(&probe, PROGRAM)?;
    real.send(format!("go {PROGRAM:x}\n"));
    real.run_to(PROGRAM);
    real.expect_only_diagnostics(KNOWN)?;
    let program = Program::raw(&probe, PROGRAM)?;
    let ours = Machine::new(program, Start::BootLoader, Handover::BootLoader);

    let (mut real, mut ours) = (state(real), state(ours));
    for (name, bits) in EXEMPT {
        for state in [&mut real, &mut ours] {
            *state.get_mut(name).expect(name) &= !bits;
        }
    }
    assert!(real.contains_key("CRU.MODE_CON") && real.contains_key("UART2.LCR"));
    let differences: Vec<String> = real
        .iter()
        .filter(|&(name, value)| ours.get(name) != Some(value))
        .map(|(name, value)| format!("{name}: {value:#x} after go, {:x?} here", ours.get(name)))
        .collect();
    assert!(differences.is_empty(), "\n{}", differences.join("\n"));
    Ok(())
}

/// The core, its page table, and every register of the model.
fn state(mut machine: Machine) -> BTreeMap<String, u32> {
    const MODE_AND_MASKS: u32 = 0x3FF;
    let in_loader = |address: u32| u32::from(TOP_OF_DRAM.contains(&address));
    let core = machine.cpu.registers();
    let mut state = BTreeMap::from([
        ("CPSR".to_owned(), core.cpsr & MODE_AND_MASKS),
        ("SP is the loader's".to_owned(), in_loader(core.r[13])),
        ("LR is the loader's".to_owned(), in_loader(core.r[14])),
    ]);
    for (name, _) in CP15 {
        assert_eq!(machine.cpu.step(Duration::MAX), Stop::Paused);
        state.insert(name.to_owned(), machine.cpu.registers().r[0]);
    }
    let vectors = state.remove("VBAR").unwrap();
    state.insert("VBAR is the loader's".to_owned(), in_loader(vectors));

    let mut table = [0; 0x4000];
    let base = state["TTBR0"] & !0x3FFF;
    machine.cpu.read_memory(base, &mut table).unwrap();
    for (mebibyte, entry) in table.as_chunks().0.iter().enumerate() {
        state.insert(
            format!("section {mebibyte:#05x}"),
            u32::from_le_bytes(*entry),
        );
    }

    let chip = &machine.chip;
    // U-Boot's last words are still on their way.
    chip.advance(Duration::from_millis(10));
    for register in Register::all() {
        state.insert(register.to_string(), chip.peek(register.address()));
    }
    // The counter's own timer runs, and has run for longer in one of them.
    state.retain(|name, _| !name.starts_with("TIMER5.CURRENT_VALUE"));
    state
}
