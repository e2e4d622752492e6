//! What reading and writing each register does.

use tock_registers::fields::Field;

use super::engine::{Cause, Engine, RX_REQUEST, TX_REQUEST};
use super::findings::UartFinding;
use super::receiver::Entry;
use super::registers::{CPR, DMASA, FCR, IIR, LCR, LSR, MCR, RFW, Reg, SPECS, SRR, USR};
use crate::access::Direction;
use crate::context::Context;
use crate::options::LevelWidth;
use crate::pin::Port;
use crate::time::{Picos, SECOND};

const NO_INTERRUPT: u32 = 0b0001;

/// The register and field behind a shadow register.
fn shadowed(reg: Reg) -> Option<(Reg, Field<u32, ()>)> {
    let (reg, mask, shift) = match reg {
        Reg::SRTS => (Reg::MCR, MCR::req_to_send.mask, MCR::req_to_send.shift),
        Reg::SBCR => (Reg::LCR, LCR::break_ctrl.mask, LCR::break_ctrl.shift),
        Reg::SDMAM => (Reg::FCR, FCR::dma_mode.mask, FCR::dma_mode.shift),
        Reg::SFE => (Reg::FCR, FCR::fifo_en.mask, FCR::fifo_en.shift),
        Reg::SRT => (Reg::FCR, FCR::rcvr_trigger.mask, FCR::rcvr_trigger.shift),
        Reg::STET => (
            Reg::FCR,
            FCR::tx_empty_trigger.mask,
            FCR::tx_empty_trigger.shift,
        ),
        _ => return None,
    };
    Some((reg, Field::new(mask, shift)))
}

impl Engine {
    /// Chooses among the registers that share the offset of `reg`.
    pub fn select(&self, reg: Reg, direction: Direction) -> Reg {
        match (reg, direction) {
            (Reg::RBR | Reg::THR | Reg::DLL, _) if self.settings.latch_selected() => Reg::DLL,
            (Reg::RBR | Reg::THR | Reg::DLL, Direction::Read) => Reg::RBR,
            (Reg::RBR | Reg::THR | Reg::DLL, Direction::Write) => Reg::THR,
            (Reg::DLH | Reg::IER, _) if self.settings.latch_selected() => Reg::DLH,
            (Reg::DLH | Reg::IER, _) => Reg::IER,
            (Reg::IIR | Reg::FCR, Direction::Read) => Reg::IIR,
            (Reg::IIR | Reg::FCR, Direction::Write) => Reg::FCR,
            (Reg::SRBR | Reg::STHR, Direction::Read) => Reg::SRBR,
            (Reg::SRBR | Reg::STHR, Direction::Write) => Reg::STHR,
            _ => reg,
        }
    }

    pub fn peek(&self, reg: Reg) -> u32 {
        match reg {
            Reg::SRBR if self.settings.latch_selected() => 0,
            Reg::RBR | Reg::SRBR => self.rx.fifo.front().map_or(0, |entry| entry.byte.into()),
            Reg::DLL | Reg::DLH if self.is_busy() => 0,
            Reg::IIR => {
                let fifos = IIR::fifos_en.val(if self.settings.fifos_enabled() {
                    0b11
                } else {
                    0
                });
                (IIR::int_id.val(self.cause().map_or(NO_INTERRUPT, |cause| cause as u32)) + fifos)
                    .value
            }
            Reg::LSR => self.line_status(),
            Reg::MSR => self.modem_status,
            Reg::TFR if self.settings.in_fifo_access() => {
                self.tx.fifo.front().map_or(0, |&byte| byte.into())
            }
            Reg::USR => self.status(),
            Reg::TFL => self.level(self.tx.fifo.len()),
            Reg::RFL => self.level(self.rx.fifo.len()),
            // On real boards only UART0 reports its depth.
            Reg::CPR
                if self.settings.options.encoded_parameters
                    || self.settings.port == Port::Uart0 =>
            {
                self.parameters()
            }
            Reg::UCV | Reg::CTR => SPECS[reg as usize].reset,
            _ => match shadowed(reg) {
                Some((reg, field)) => self.settings.field(reg, field),
                None => self.settings.stored(reg).into(),
            },
        }
    }

    /// Does what a read does beside giving a value, and says whether anything may have changed.
    pub fn after_read(&mut self, reg: Reg, context: &mut Context) -> bool {
        match reg {
            Reg::SRBR if self.settings.latch_selected() => {
                context.report(reg as usize, UartFinding::BehindLatch)
            }
            Reg::RBR | Reg::SRBR => self.rx.pop(context.now(), &self.settings),
            Reg::IIR if self.cause() == Some(Cause::TransmitterEmpty) => self.tx.interrupt = false,
            Reg::LSR if self.rx.errors != 0 => self.rx.errors = 0,
            Reg::MSR if self.modem_status & 0x0f != 0 => self.modem_status &= 0xf0,
            Reg::USR if self.busy_detected => self.busy_detected = false,
            Reg::TFR if self.settings.in_fifo_access() => {
                self.tx.moved_byte |= self.tx.fifo.pop_front().is_some()
            }
            Reg::LCR | Reg::DLL | Reg::DLH => {
                excuse_busy_write(reg, context);
                return false;
            }
            _ => return false,
        }
        true
    }

    /// A write from the bus, which a busy UART may refuse.
    pub fn write(&mut self, reg: Reg, value: u32, context: &mut Context) {
        let now = context.now();
        match reg {
            Reg::LCR | Reg::DLL | Reg::DLH if self.is_busy() => self.refuse(reg, value, context),
            Reg::LCR | Reg::DLL | Reg::DLH => {
                let divisor = self.settings.divisor();
                excuse_busy_write(reg, context);
                self.store(now, reg, value);
                if self.settings.divisor() != divisor && self.settings.clock_hertz > 0.0 {
                    let settling = 8.0 * SECOND as f64 / self.settings.clock_hertz;
                    self.divisor_settled = now.saturating_add(settling as Picos);
                }
            }
            Reg::STHR if self.settings.latch_selected() => {
                context.report(reg as usize, UartFinding::BehindLatch)
            }
            Reg::THR | Reg::STHR => {
                self.check_byte(reg, context);
                self.store(now, reg, value);
            }
            Reg::RFW if !self.settings.in_fifo_access() => {
                context.report(reg as usize, UartFinding::OutsideFifoAccess);
            }
            _ => self.store(now, reg, value),
        }
    }

    /// A write that always takes effect.
    pub fn store(&mut self, now: Picos, reg: Reg, value: u32) {
        let old = u32::from(self.settings.stored(reg));
        let new = SPECS[reg as usize].merge(old, value);
        match reg {
            Reg::THR | Reg::STHR => self.tx.push(new as u8, &self.settings),
            Reg::RFW => {
                let errors = LSR::parity_error.val(RFW::parity_error.read(new))
                    + LSR::framing_error.val(RFW::framing_error.read(new));
                self.rx.push(
                    now,
                    Entry {
                        byte: new as u8,
                        errors: errors.value,
                    },
                    &self.settings,
                );
            }
            Reg::SRR if SRR::uart_reset.is_set(new) => self.reset(),
            Reg::SRR => self.clear_fifos(
                SRR::xmit_fifo_reset.is_set(new),
                SRR::rcvr_fifo_reset.is_set(new),
            ),
            Reg::DMASA if DMASA::dma_software_ack.is_set(new) => self.dma = [false; 2],
            Reg::FCR => {
                let switched = FCR::fifo_en.is_set(old ^ new);
                self.settings.stored[reg as usize] = new as u8;
                self.clear_fifos(
                    switched || FCR::xmit_fifo_reset.is_set(value),
                    switched || FCR::rcvr_fifo_reset.is_set(value),
                );
                self.rx.throttled |= self.rx.is_at_trigger(&self.settings);
            }
            Reg::FAR => {
                // The FIFOs change hands, and start empty.
                self.settings.stored[reg as usize] = new as u8;
                self.clear_fifos(old != new, old != new);
            }
            _ => match shadowed(reg) {
                Some((reg, field)) => self.store(
                    now,
                    reg,
                    field.val(new).modify(self.settings.stored(reg).into()),
                ),
                None => {
                    self.settings.stored[reg as usize] = new as u8;
                    self.retime(now);
                }
            },
        }
    }

    fn clear_fifos(&mut self, tx: bool, rx: bool) {
        if tx {
            self.tx.fifo.clear();
            self.dma[TX_REQUEST] = false;
        }
        if rx {
            self.rx.clear();
            self.dma[RX_REQUEST] = false;
        }
    }

    /// Only LCR's break bit gets through to a busy UART.
    fn refuse(&mut self, reg: Reg, value: u32, context: &mut Context) {
        let (now, register) = (context.now(), context.register(reg as usize));
        self.busy_detected = true;
        if reg == Reg::LCR {
            self.store(now, Reg::SBCR, LCR::break_ctrl.read(value));
        }
        let kept = u32::from(self.settings.stored(reg));
        if SPECS[reg as usize].merge(kept, value) != kept {
            let finding = UartFinding::WrittenWhileBusy(self.settings.port, value);
            context.log().suspect(now, Some(register), finding);
        }
    }

    fn check_byte(&self, reg: Reg, context: &mut Context) {
        context.log().confirm(|finding, _| {
            matches!(finding, UartFinding::WrittenWhileBusy(port, _) if *port == self.settings.port)
        });
        if context.now() < self.divisor_settled {
            context.report(reg as usize, UartFinding::DivisorNotSettled);
        }
        if self.tx.fifo.len() == self.settings.capacity() {
            context.report(
                reg as usize,
                UartFinding::FifoFull(self.settings.capacity()),
            );
        }
    }

    fn line_status(&self) -> u32 {
        let waiting = self.tx.fifo.len();
        let thre = waiting
            == if self.settings.has_programmable_thre() {
                self.settings.capacity()
            } else {
                0
            };
        let status = LSR::data_ready.val((!self.rx.fifo.is_empty()).into())
            + LSR::trans_hold_reg_empty.val(thre.into())
            + LSR::trans_empty.val((waiting == 0 && !self.tx.is_sending()).into())
            + LSR::receiver_fifo_error
                .val((self.settings.fifos_enabled() && self.rx.holds_bad_byte()).into());
        status.value | self.rx.errors
    }

    fn status(&self) -> u32 {
        let status = USR::uart_busy.val(self.is_busy().into())
            + USR::trans_fifo_not_full.val((self.tx.fifo.len() < self.settings.capacity()).into())
            + USR::trans_fifo_empty.val(self.tx.fifo.is_empty().into())
            + USR::receive_fifo_not_empty.val((!self.rx.fifo.is_empty()).into())
            + USR::receive_fifo_full.val((self.rx.fifo.len() == self.settings.capacity()).into());
        status.value
    }

    fn level(&self, bytes: usize) -> u32 {
        match self.settings.options.level_width {
            LevelWidth::FiveBits => bytes as u32 & 0x1f,
            LevelWidth::Full => bytes as u32,
        }
    }

    fn parameters(&self) -> u32 {
        const WORD_WIDE: u32 = 2;
        let features = CPR::afce_mode::SET
            + CPR::thre_mode::SET
            + CPR::sir_mode::SET
            + CPR::additional_feat::SET
            + CPR::fifo_access::SET
            + CPR::fifo_stat::SET
            + CPR::shadow::SET
            + CPR::add_encoded_params::SET
            + CPR::dma_extra::SET;
        let depth = CPR::fifo_mode.val(self.settings.port.fifo_depth() as u32 / 16);
        (CPR::apb_data_width.val(WORD_WIDE) + features + depth).value
    }
}

/// A driver that reads a refused write back, or writes it again, has done no wrong.
fn excuse_busy_write(reg: Reg, context: &mut Context) {
    let register = Some(context.register(reg as usize));
    context.log().withdraw(|finding, at| {
        matches!(finding, UartFinding::WrittenWhileBusy(..)) && at == register
    });
}
