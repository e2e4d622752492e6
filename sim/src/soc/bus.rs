//! From an address to a register, with the checks that every block shares.

use super::gic::{cpu_interface, distributor};
use super::log::{Log, diagnostic};
use super::map::{Block, Unit};
use super::pads::Pads;
use super::{Soc, cru, gpio, grf, timer, uart};
use crate::register::Kind;
use crate::{Diagnostic, Direction, Mistake, Register, Width};

/// The word that an address falls into.
#[derive(Clone, Copy)]
struct Target {
    unit: Unit,
    register: Register,
    /// Which word of a repeated register.
    word: usize,
}

impl Target {
    fn reg<R: Copy>(self, all: &[R]) -> R {
        all[usize::from(self.register.index)]
    }
}

impl Soc {
    /// Performs an access. The result is the value read or written, or a fatal mistake.
    pub fn access(
        &mut self,
        direction: Direction,
        address: u32,
        width: Width,
        value: u32,
    ) -> (Option<Register>, Result<u32, Diagnostic>) {
        let target = self.decode(address, direction);
        let register = target.map(|target| target.register);
        let result = match target {
            _ if !address.is_multiple_of(width as u32) => Err(diagnostic(
                self.now,
                Mistake::Unaligned,
                register,
                format!("{}-bit access to {address:#010x}", 8 * width as u32),
                "align the address to the width: on device memory, the processor faults otherwise",
            )),
            Some(target) => self.reach(target, direction, address % 4 * 8, width, value),
            None => self.miss(address).map(|()| value),
        };
        (
            register,
            result.and_then(|value| self.check_access(register, direction).map(|()| value)),
        )
    }

    pub fn peek(&self, address: u32) -> Option<u32> {
        self.decode(address, Direction::Read)
            .map(|target| self.value(target))
    }

    pub fn register_at(&self, address: u32) -> Option<Register> {
        self.decode(address, Direction::Read)
            .map(|target| target.register)
    }

    /// Says whether there is a register at `address`.
    pub fn poke(&mut self, address: u32, value: u32) -> bool {
        let Some(target) = self.decode(address, Direction::Write) else {
            return false;
        };
        match target.unit {
            _ if target.register.spec().kind == Kind::ReadOnly => {}
            Unit::Uart(port) => {
                self.channels[port.index()]
                    .uart
                    .store(self.now, target.reg(uart::Reg::ALL), value)
            }
            Unit::Cru => {
                let reg = target.reg(cru::Reg::ALL);
                self.cru.write(self.now, reg, value, &mut Log::default());
                self.cru.lock_at_once(reg);
            }
            _ => self.store(target, value, u32::MAX),
        }
        self.follow_cru(None);
        true
    }

    fn decode(&self, address: u32, direction: Direction) -> Option<Target> {
        let (number, block) = Block::containing(address)?;
        let offset = address - block.base;
        let mut index = block.index_at(offset)?;
        if let Unit::Uart(port) = block.unit {
            index = self
                .channel(port)
                .uart
                .select(uart::Reg::ALL[index], direction) as usize;
        }
        Some(Target {
            unit: block.unit,
            register: Register {
                block: number,
                index: index as u8,
            },
            word: (offset - block.registers[index].offset) as usize / 4,
        })
    }

    fn miss(&mut self, address: u32) -> Result<(), Diagnostic> {
        let Some((_, block)) = Block::containing(address) else {
            return Err(diagnostic(
                self.now,
                Mistake::NotModelled,
                None,
                format!("the model has nothing at {address:#010x}"),
                "check the address: the model has the UARTs, CRU, GRF, GPIO, timers and GIC",
            ));
        };
        self.log.report(diagnostic(
            self.now,
            Mistake::NoSuchRegister,
            None,
            format!(
                "{} has no register at offset {:#x}",
                block.name,
                address - block.base
            ),
            format!("leave {address:#010x} alone"),
        ));
        Ok(())
    }

    /// An access to the bits from `shift` up of a register.
    fn reach(
        &mut self,
        target: Target,
        direction: Direction,
        shift: u32,
        width: Width,
        value: u32,
    ) -> Result<u32, Diagnostic> {
        self.counts.count_access(target.register, direction);
        if let Some(refusal) = self.refusal(target, direction, shift, width) {
            self.log.report(refusal);
            return Ok(value);
        }
        match direction {
            Direction::Read => {
                let word = self.value(target);
                if shift == 0 {
                    self.after_read(target, word)?;
                }
                Ok(word >> shift & width.mask())
            }
            Direction::Write => {
                self.check_write(target, value)?;
                let levels = self.pads.levels;
                self.store(target, value << shift, width.mask() << shift);
                if self.pads.levels != levels {
                    self.watchdog.progress();
                }
                Ok(value)
            }
        }
    }

    /// Why an access has no effect, if it has none.
    fn refusal(
        &self,
        target: Target,
        direction: Direction,
        shift: u32,
        width: Width,
    ) -> Option<Diagnostic> {
        let Target { unit, register, .. } = target;
        let refuse = |mistake, problem: &str, remedy| {
            Some(diagnostic(self.now, mistake, register, problem, remedy))
        };
        let clear =
            |switch: cru::Switch| format!("clear bit {} of {} first", switch.1, switch.register());
        if let Some(gate) = self.cru.closed_bus_gate(unit) {
            return refuse(
                Mistake::BusClockGated,
                "accessed while its bus clock is gated",
                clear(gate),
            );
        }
        if let Some(reset) = self.cru.asserted_reset(unit) {
            return refuse(
                Mistake::HeldInReset,
                "accessed while held in reset",
                clear(reset),
            );
        }
        if direction == Direction::Read {
            return None;
        }
        let takes_width = match unit {
            Unit::Uart(_) => shift == 0,
            Unit::Distributor if target.reg(distributor::Reg::ALL).is_bytewise() => true,
            _ => width == Width::Word,
        };
        match register.spec().kind {
            Kind::ReadOnly => refuse(
                Mistake::IgnoredAccess,
                "written, but it is read-only",
                "do not write it".into(),
            ),
            _ if takes_width => None,
            Kind::Masked | Kind::Plain => refuse(
                Mistake::IgnoredAccess,
                "only a part of it was written",
                format!(
                    "write 32 bits at {:#010x}",
                    register.address() + 4 * target.word as u32
                ),
            ),
        }
    }

    fn check_write(&mut self, target: Target, value: u32) -> Result<(), Diagnostic> {
        let spec = target.register.spec();
        if spec.kind == Kind::Masked {
            let (old, mask) = (self.value(target), value >> 16);
            // Beside a masked field, drivers leave zeros, or what they read, or the reset value.
            let meant = if mask == 0 {
                value ^ old
            } else {
                value & !old & !spec.reset
            };
            let lost = meant & !mask & spec.writable;
            if lost != 0 {
                self.log.report(diagnostic(
                    self.now,
                    Mistake::MissingWriteMask,
                    target.register,
                    format!("{value:#010x} was written, but bits {lost:#06x} did not change"),
                    "to change bit n, also write 1 to bit n + 16",
                ));
            }
        }

        let (problem, remedy) = match target.unit {
            Unit::Cru => match (target.reg(cru::Reg::ALL), value as u16) {
                (cru::Reg::GLB_SRST_FST_VALUE, 0xfdb9) | (cru::Reg::GLB_SRST_SND_VALUE, 0xeca8) => {
                    ("the program reset the whole chip", "go on with a new chip")
                }
                _ => return Ok(()),
            },
            Unit::CpuInterface
                if target.reg(cpu_interface::Reg::ALL) == cpu_interface::Reg::CTLR
                    && cpu_interface::CTLR::fiq_en.is_set(value) =>
            {
                (
                    "the model has no FIQ line",
                    "leave fiq_en clear, and take interrupts as IRQs",
                )
            }
            _ => return Ok(()),
        };
        Err(diagnostic(
            self.now,
            Mistake::NotModelled,
            target.register,
            problem,
            remedy,
        ))
    }

    fn value(&self, target: Target) -> u32 {
        match target.unit {
            Unit::Uart(port) => self.channel(port).uart.peek(target.reg(uart::Reg::ALL)),
            Unit::Cru => self.cru.peek(self.now, target.reg(cru::Reg::ALL)),
            Unit::Grf => self
                .grf
                .peek(self.now, target.reg(grf::Reg::ALL), &self.cru),
            Unit::Gpio(n) => {
                self.gpio[n].peek(target.reg(gpio::Reg::ALL), Pads::bank(self.pads.levels, n))
            }
            Unit::Timer(n) => self.timers.0[n].peek(self.now, target.reg(timer::Reg::ALL)),
            Unit::Distributor => self
                .gic
                .peek_distributor(target.reg(distributor::Reg::ALL), target.word),
            Unit::CpuInterface => self.gic.peek_interface(target.reg(cpu_interface::Reg::ALL)),
        }
    }

    fn after_read(&mut self, target: Target, value: u32) -> Result<(), Diagnostic> {
        use cpu_interface::Reg::{AIAR, IAR};
        match target.unit {
            Unit::Uart(port) => {
                let uart = &mut self.channels[port.index()].uart;
                if uart.after_read(self.now, target.reg(uart::Reg::ALL), &mut self.log) {
                    self.settle(port);
                    self.reschedule();
                }
            }
            Unit::CpuInterface if matches!(target.reg(cpu_interface::Reg::ALL), IAR | AIAR) => {
                let (id, signalled) = (value as u16, self.gic.is_signalling());
                if self.gic.acknowledge(id) {
                    self.counts.count_interrupt(id);
                    self.reschedule();
                }
                if signalled {
                    self.check_interrupt(id, target.register)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// Writes the bytes in `lanes`, and lets the change spread.
    fn store(&mut self, target: Target, value: u32, lanes: u32) {
        match target.unit {
            Unit::Uart(port) => {
                let uart = &mut self.channels[port.index()].uart;
                uart.write(self.now, target.reg(uart::Reg::ALL), value, &mut self.log);
                self.settle(port);
            }
            Unit::Cru => {
                if self
                    .cru
                    .write(self.now, target.reg(cru::Reg::ALL), value, &mut self.log)
                {
                    self.follow_cru(Some(target.register));
                    self.settle_all();
                    self.watchdog.progress();
                }
            }
            Unit::Grf => {
                self.grf.write(target.reg(grf::Reg::ALL), value);
                self.route_pins();
                self.settle_all();
            }
            Unit::Gpio(n) => {
                self.gpio[n].write(target.reg(gpio::Reg::ALL), value);
                self.follow_gpio_outputs();
                self.settle_all();
            }
            Unit::Timer(n) => {
                self.timers.0[n].write(self.now, target.reg(timer::Reg::ALL), value);
                self.follow_timers();
                self.watchdog.restart_wait();
            }
            Unit::Distributor => {
                let reg = target.reg(distributor::Reg::ALL);
                self.gic.write_distributor(reg, target.word, value, lanes);
                if matches!(reg, distributor::Reg::SGIR | distributor::Reg::ISPENDR) {
                    self.watchdog.interrupts = 0;
                }
            }
            Unit::CpuInterface => self
                .gic
                .write_interface(target.reg(cpu_interface::Reg::ALL), value),
        }
        self.reschedule();
    }
}
