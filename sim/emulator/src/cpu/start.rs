//! Starts and stops cores.

use rk3128_sim::Core;

use super::Cluster;
use super::activity::Activity;
use super::engine::{Cp15, PC, cpsr};
use super::hooks::CoreState;
use crate::boot::StartState;
use crate::memory::JUNK;

/// Supervisor mode, with aborts, IRQs and FIQs masked.
const RESET_CPSR: u32 = 0x1D3;
/// What secure firmware leaves to the non-secure state: VFP, NEON and ACTLR.SMP.
const NON_SECURE_RIGHTS: u32 = 0x4_0C00;

impl Cluster {
    /// Loads memory and puts core 0 in `state`. The other cores wait in the boot ROM.
    pub fn power_on(&mut self, state: &StartState) {
        let chip = &self.context.bus.chip;
        for (address, bytes) in &state.memory {
            let loaded = chip.write_ram(*address, bytes);
            loaded.expect("a start state lies in RAM");
        }
        // What happened to the chip before this moment is not news.
        chip.take_events();
        self.engine.forget_all_code();
        self.context.cores = Core::ALL.map(|core| CoreState::out_of_reset(chip, core));
        self.start(Core::Core0, state.scr, state.cpsr, state.r);
        for &(name, value) in &state.cp15 {
            let name = Cp15::new(0, name.crn as u8, name.crm as u8, name.opc2 as u8);
            self.engine.set_cp15(name, value);
        }
        let control = self.engine.cp15(Cp15::SCTLR) | state.sctlr;
        self.engine.set_cp15(Cp15::SCTLR, control);
    }

    /// Sends every core that waits in the boot ROM to `entry`.
    pub(super) fn leave_rom(&mut self, entry: u32) {
        for core in Core::ALL {
            if *self.activity(core) == Activity::InRom {
                self.start(core, 0, RESET_CPSR, registers_at(entry));
            }
        }
    }

    /// Starts `core` as secure firmware does: with the current core's security state and counter
    /// frequency, and `argument` in r0.
    pub fn start_like_current(&mut self, core: Core, entry: u32, argument: u32) {
        let caller = self.engine.core();
        let [scr, frequency] = [Cp15::SCR, Cp15::CNTFRQ].map(|name| self.engine.cp15(name));
        let mode = self.engine.cpsr() & cpsr::MODE;
        let cpsr = match mode {
            cpsr::HYP_MODE => RESET_CPSR & !cpsr::MODE | mode,
            _ => RESET_CPSR,
        };
        self.start(core, scr, cpsr, registers_at(entry));
        self.engine.set_cp15(Cp15::CNTFRQ, frequency);
        self.engine.set_r(0, argument);
        self.engine.switch(caller);
    }

    /// Sends the current core back to the boot ROM.
    pub fn stop_current(&mut self) {
        self.context.cores[self.engine.core().index()].activity = Activity::InRom;
    }

    /// Asks the CRU for the first global software reset.
    pub fn reset_chip(&self) {
        const GLB_SRST_FST_VALUE: u32 = 0x2000_0100;
        self.context.bus.chip.write(GLB_SRST_FST_VALUE, 0xFDB9);
    }

    /// Resets a core and makes it the current one.
    fn start(&mut self, core: Core, scr: u32, cpsr: u32, r: [u32; 16]) {
        let engine = &mut self.engine;
        engine.switch(core);
        engine.restore(&self.reset_state);
        engine.set_cp15(Cp15::CNTFRQ, 0);
        engine.set_cp15(Cp15::SCR, scr);
        if scr & 1 == 1 {
            engine.set_cp15(Cp15::NSACR, NON_SECURE_RIGHTS);
        }
        // Unicorn checks every change of mode but those out of User mode.
        engine.set_cpsr(cpsr & !cpsr::MODE | cpsr::USER_MODE);
        engine.set_cpsr(cpsr);
        for (number, value) in (0..).zip(r) {
            engine.set_r(number, value);
        }
        self.context.cores[core.index()] = CoreState::new(Activity::Running);
        self.starts[core.index()] += 1;
    }
}

fn registers_at(entry: u32) -> [u32; 16] {
    let mut r = [u32::from_ne_bytes([JUNK; 4]); 16];
    r[usize::from(PC)] = entry;
    r
}
