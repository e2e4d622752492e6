//! The program that fills a receive ring.
//!
//! DAR tells how far the channel has come, but it moves on before a write has arrived. So it stops
//! short of a sample's end, and steps over the padding only after `DMAWMB`.
//!
//! The channel never overwrites what is unread. Before each half of the ring it waits for an event,
//! which the reader sends when it has emptied that half. It waits before it steps over the padding,
//! which tells a full ring from an empty one, and keeps two such events from running together.

use super::channel::{ChannelProgram, Setting};
use super::endpoint::Endpoint;
use super::instruction::Instruction::*;
use super::instruction::Request::Burst;
use super::instruction::{Address, Counter, Register, Side, When, Width};
use super::samples::{PADDING, Sample};

pub(super) struct Plan {
    pub from: Endpoint,
    /// The addresses of the status register and of the timer's count.
    pub status: u32,
    pub clock: u32,
    /// The ring's address, and its length in samples.
    pub base: u32,
    pub capacity: usize,
    /// The event by which the reader hands a half back.
    pub credit: u8,
    /// Whether the first half is still unread at the start.
    pub must_wait: bool,
}

impl Plan {
    /// Writes a program that serves one request without touching the peripheral.
    pub fn write_idle_service(&self, program: &mut ChannelProgram, setting: Setting) {
        let (byte, request) = (Side::fixed(Width::Byte, 1), self.from.request);
        let padding = self.base + (size_of::<Sample>() - PADDING) as u32;
        program.set_control(setting.control(byte, byte)).extend(&[
            Move(Register::Source, self.clock),
            Move(Register::Destination, padding),
            WaitForPeripheral(Some(Burst), request),
            LoadPeripheral(Burst, request),
            Store(When::Always),
        ]);
    }

    /// Writes the program, and returns the offset from which on DAR tells the truth.
    pub fn write(&self, program: &mut ChannelProgram, setting: Setting) -> u32 {
        let Endpoint {
            address, request, ..
        } = self.from;
        let one = |width| setting.control(Side::fixed(width, 1), Side::incrementing(width, 1));
        let copy_from = |address| {
            [
                Move(Register::Source, address),
                Load(When::Always),
                Store(When::Always),
            ]
        };
        let rewind = Move(Register::Destination, self.base - PADDING as u32);
        let inner = (self.capacity / 2).min(256);
        let outer = self.capacity / 2 / inner;

        let mut valid_from = None;
        if self.must_wait {
            valid_from = Some(program.push(rewind).label().offset());
            program.push(WaitForEvent(self.credit));
        }
        let top = program.label();
        program.push(rewind);
        for _half in 0..2 {
            let outer_start = program.push(Loop(Counter::Zero, outer as u16)).label();
            let start = program.push(Loop(Counter::One, inner as u16)).label();
            program.extend(&[
                Add(Address::Destination, PADDING as u16),
                SendEvent(setting.event),
            ]);
            valid_from.get_or_insert(program.label().offset());
            program
                .push(WaitForPeripheral(Some(Burst), request))
                .set_control(one(Width::Word))
                .extend(&copy_from(self.clock))
                .set_control(one(Width::Byte))
                .extend(&copy_from(self.status))
                .push(Move(Register::Source, address))
                .extend(&[
                    LoadPeripheral(Burst, request),
                    Store(When::Always),
                    WriteBarrier,
                ])
                .end_loop(start, Some(Counter::One))
                .end_loop(outer_start, Some(Counter::Zero))
                .push(WaitForEvent(self.credit));
        }
        program.end_loop(top, None);
        valid_from.unwrap_or_default()
    }
}
