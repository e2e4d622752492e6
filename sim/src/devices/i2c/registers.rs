//! The registers of chapter 33.

use tock_registers::register_bitfields;

use crate::register::registers;

registers! {
    0x000 CON: Plain, 0x7f, 0, CON;
    0x004 CLKDIV: Plain, 0xffff_ffff, 0x0006_0006, CLKDIV;
    0x008 MRXADDR: Plain, 0x07ff_ffff, 0;
    0x00c MRXRADDR: Plain, 0x07ff_ffff, 0;
    0x010 MTXCNT: Plain, 0x3f, 0;
    0x014 MRXCNT: Plain, 0x3f, 0;
    0x018 IEN: Plain, 0x7f, 0;
    0x01c IPD: Plain, 0x7f, 0, IPD;
    0x020 FCNT: Plain, 0x3f, 0;
    0x100 TXDATA[8]: Plain, 0xffff_ffff, 0;
    0x200 RXDATA[8]: ReadOnly, 0, 0;
}

register_bitfields! {
    u32,
    pub CON [
        i2c_en OFFSET(0) NUMBITS(1) [],
        i2c_mode OFFSET(1) NUMBITS(2) [],
        start OFFSET(3) NUMBITS(1) [],
        stop OFFSET(4) NUMBITS(1) [],
        ack OFFSET(5) NUMBITS(1) [],
        act2nak OFFSET(6) NUMBITS(1) [],
    ],
    pub CLKDIV [
        clkdivl OFFSET(0) NUMBITS(16) [],
        clkdivh OFFSET(16) NUMBITS(16) [],
    ],
    pub IPD [
        btfipd OFFSET(0) NUMBITS(1) [],
        brfipd OFFSET(1) NUMBITS(1) [],
        mbtfipd OFFSET(2) NUMBITS(1) [],
        mbrfipd OFFSET(3) NUMBITS(1) [],
        startipd OFFSET(4) NUMBITS(1) [],
        stopipd OFFSET(5) NUMBITS(1) [],
        nakrcvipd OFFSET(6) NUMBITS(1) [],
    ],
}

/// The size of each of the two buffers, in bytes.
pub(super) const BUFFER: usize = 32;

/// `CON.i2c_mode`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Transmit,
    AddressThenReceive,
    Receive,
    ReadAddressThenReceive,
}

impl Mode {
    pub fn of(con: u32) -> Self {
        match CON::i2c_mode.read(con) {
            0 => Self::Transmit,
            1 => Self::AddressThenReceive,
            2 => Self::Receive,
            _ => Self::ReadAddressThenReceive,
        }
    }
}

/// The bytes of MRXADDR or MRXRADDR that are marked as valid, lowest first.
pub(super) fn valid_bytes(register: u32) -> Vec<u8> {
    let bytes = (0..3).filter(|byte| register >> (24 + byte) & 1 == 1);
    bytes.map(|byte| (register >> (8 * byte)) as u8).collect()
}
