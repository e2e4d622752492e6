//! The library's `Cpu`, driven as a test or a benchmark drives it.

use std::fs;
use std::time::Duration;

use rk3128_emulator::{Cpu, Ending, Handover, Program, Stop, Watch, Watchpoint};
use rk3128_sim::device::{Context, Device, Placement, Spec, Target};
use rk3128_sim::{Chip, Start};

use super::gcc::{Built, Runtime};

const FLAG: u32 = 0x6090_0000;
const SECOND: Duration = Duration::from_secs(1);

/// The program `counted.S`, and the address of its wait.
fn counted() -> (Chip, Cpu, u32) {
    let built = Built::new("counted.S", Runtime::None, &[]);
    let program = Program::parse(&fs::read(&built.elf).unwrap()).unwrap();
    let waiting = program.function("waiting").unwrap().start;
    let chip = Chip::new(Start::Reset);
    let cpu = Cpu::new(chip.clone(), program, Handover::Reset).unwrap();
    (chip, cpu, waiting)
}

#[test]
fn every_instruction_counts_once_and_takes_ten_nanoseconds_however_the_core_is_paused() {
    let watchpoint = Watchpoint {
        address: FLAG + 4,
        length: 1,
        watch: Watch::Writes,
    };
    // Running freely, pausing at each of the 50 stores, and stepping with an IT block as one.
    for (is_watching, is_stepping, pauses) in
        [(false, false, 1), (true, false, 51), (false, true, 403)]
    {
        let (chip, mut cpu, waiting) = counted();
        cpu.add_breakpoint(waiting);
        if is_watching {
            cpu.add_watchpoint(watchpoint);
        }
        for _ in 0..pauses {
            assert_ne!(cpu.registers().r[15], waiting);
            let run = if is_stepping {
                Cpu::step
            } else {
                Cpu::run_until
            };
            assert_eq!(run(&mut cpu, SECOND), Stop::Paused);
        }
        assert_eq!(cpu.registers().r[15], waiting);
        assert_eq!(cpu.instructions(), 603);
        assert_eq!(chip.now(), Duration::from_nanos(6_030));
    }
}

#[test]
fn another_master_can_end_a_wait_on_ram_and_replace_code_that_has_run() {
    const MOVS_R0_1: [u8; 2] = [0x01, 0x20];
    let (chip, mut cpu, waiting) = counted();
    assert_eq!(cpu.run_until(SECOND), Stop::Idle { polled: vec![] });
    let half = SECOND / 2;
    chip.after(half, |chip| chip.write_ram(FLAG, &[1]).unwrap());
    assert_eq!(cpu.run_until(SECOND), Stop::Ended(Ending::Success));
    assert_eq!(chip.now().as_millis(), 500);

    let (chip, mut cpu, _) = counted();
    assert_eq!(cpu.run_until(SECOND), Stop::Idle { polled: vec![] });
    chip.write_ram(waiting, &MOVS_R0_1).unwrap();
    assert_eq!(cpu.run_until(SECOND), Stop::Ended(Ending::Success));
}

/// A FIFO of so many words, each of which is 1. It reads 0 when it is empty.
struct Ones(u32);

impl Device for Ones {
    fn peek(&self, _: Target, _: &Context) -> u32 {
        self.0.min(1)
    }

    fn after_read(&mut self, _: Target, _: &mut Context) -> bool {
        let before = self.0;
        self.0 = before.saturating_sub(1);
        self.0 != before
    }

    fn write(&mut self, _: Target, _: u32, _: &mut Context) {}

    fn reset(&mut self) {}
}

#[test]
fn a_loop_that_empties_any_devices_fifo_is_not_taken_for_a_wait() {
    const PLACE: Placement = Placement::new("ONES", 0x3000_0000, 4, &[Spec::new("DATA", 0)]);
    let code: [u32; 5] = [
        0xE3A0_1203, // mov r1, #0x30000000
        0xE591_0000, // 1: ldr r0, [r1]
        0xE350_0000, // cmp r0, #0
        0x1AFF_FFFC, // bne 1b
        0xEAFF_FFFE, // b .
    ];
    let program = Program::raw(&code.map(u32::to_le_bytes).concat(), 0x6080_0000).unwrap();
    let chip = Chip::new(Start::Reset);
    chip.attach_device(PLACE, Ones(5_000)).unwrap();
    let mut cpu = Cpu::new(chip.clone(), program, Handover::Reset).unwrap();
    assert_eq!(cpu.run_until(SECOND), Stop::Idle { polled: vec![] });
    assert_eq!(chip.counts().reads("ONES.DATA"), 5_001);
}
