//! UART2 by bare addresses, from the manual.

use crate::{read, write};

pub const DATA: u32 = 0x2006_8000;
const IER: u32 = DATA + 0x04;
const FCR: u32 = DATA + 0x08;
const LCR: u32 = DATA + 0x0C;
const LSR: u32 = DATA + 0x14;
const CLKSEL15: u32 = 0x2000_0080;
const CLKGATE8: u32 = 0x2000_00F0;
const GPIO1C_IOMUX: u32 = 0x2000_80C0;

pub fn route() {
    write(GPIO1C_IOMUX, 0x00F0_00A0);
}

pub fn gate_bus_clock() {
    write(CLKGATE8, 0x0004_0004);
}

/// 8N1 from the crystal, where 13 gives 115,200 baud. It empties the FIFOs.
pub fn start(divisor: u32) {
    write(CLKSEL15, 0x0300_0200);
    write(FCR, 0x07);
    write(LCR, 0x83);
    write(DATA, divisor);
    write(IER, 0);
    write(LCR, 0x03);
    crate::pause(1_000);
}

pub fn send(bytes: &[u8]) {
    for &byte in bytes {
        while read(LSR) & 0x20 == 0 {}
        write(DATA, byte.into());
    }
}

pub fn flush() {
    while read(LSR) & 0x40 == 0 {}
}

pub fn receive() -> u8 {
    while read(LSR) & 0x01 == 0 {}
    read(DATA) as u8
}
