//! The interrupt controller, as the Secure state sees it.
//!
//! Chapter 9 describes an older controller for one core. The chip has the Cortex-A7's own, which is
//! a GICv2: four cores, 32 priorities, and shared interrupts that go nowhere until given a target.
//! The distributor is the device's first window, and the CPU interface its second.

pub(crate) mod cpu_interface;
pub(crate) mod distributor;
pub(crate) mod state;

use self::state::{Gic, IDS, Irq};
use crate::device::{Context, Device, Target, Wait};
use crate::obstacle::Obstacle;

enum Reg {
    Distributor(distributor::Reg),
    Interface(cpu_interface::Reg),
}

impl From<Target> for Reg {
    fn from(target: Target) -> Self {
        match target.window {
            0 => Self::Distributor(distributor::Reg::ALL[target.register]),
            _ => Self::Interface(cpu_interface::Reg::ALL[target.register]),
        }
    }
}

impl Device for Gic {
    fn peek(&self, target: Target, _: &Context) -> u32 {
        let core = target.master.core();
        match target.into() {
            Reg::Distributor(reg) => self.peek_distributor(core, reg, target.word),
            Reg::Interface(reg) => self.interfaces[core.index()].peek(reg, target.word),
        }
    }

    fn after_read(&mut self, target: Target, _: &mut Context) -> bool {
        use cpu_interface::Reg::{AIAR, IAR};
        match target.into() {
            Reg::Interface(reg @ (IAR | AIAR)) => self.acknowledge(target.master.core(), reg),
            _ => false,
        }
    }

    fn write(&mut self, target: Target, value: u32, context: &mut Context) {
        let core = target.master.core();
        match target.into() {
            Reg::Distributor(reg) => {
                self.write_distributor(core, reg, target.word, value, target.lanes);
                // Software may raise interrupts as often as it likes.
                if matches!(reg, distributor::Reg::SGIR | distributor::Reg::ISPENDR) {
                    context.activity().interrupts = 0;
                }
            }
            Reg::Interface(reg) => {
                let ended = self.interfaces[core.index()].write(reg, target.word, value);
                if let Some(id @ ..IDS) = ended {
                    self.active.set(Irq::new(core, id), false);
                }
            }
        }
    }

    fn reset(&mut self) {
        self.clear();
    }

    fn update(&mut self, _: &mut Context) {
        self.distribute();
    }

    fn takes_narrow_write(&self, target: Target) -> bool {
        matches!(target.into(), Reg::Distributor(reg) if reg.is_bytewise())
    }

    fn obstacles(&self, wait: Wait, _: &Context) -> Vec<Obstacle> {
        let held = self.held().filter(|_| wait == Wait::Sleeping);
        held.map(Obstacle::other).collect()
    }
}
