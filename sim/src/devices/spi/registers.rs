//! The SPI controller's registers, from section 31.4 of the manual.

use tock_registers::register_bitfields;

use crate::register::registers;

registers! {
    0x000 CTRLR0: Plain, 0x003f_ffff, 0x2, CTRLR0;
    0x004 CTRLR1: Plain, 0xffff, 0;
    0x008 ENR: Plain, 0x1, 0;
    0x00c SER: Plain, 0x3, 0;
    0x010 BAUDR: Plain, 0xfffe, 0;
    0x014 TXFTLR: Plain, 0x1f, 0;
    0x018 RXFTLR: Plain, 0x1f, 0;
    0x01c TXFLR: ReadOnly, 0, 0;
    0x020 RXFLR: ReadOnly, 0, 0;
    0x024 SR: ReadOnly, 0, 0xc, SR;
    0x028 IPR: Plain, 0x1, 0;
    0x02c IMR: Plain, 0x1f, 0, EVENTS;
    0x030 ISR: ReadOnly, 0, 0, EVENTS;
    0x034 RISR: ReadOnly, 0, 0x1, EVENTS;
    0x038 ICR: Plain, 0, 0, ICR;
    0x03c DMACR: Plain, 0x3, 0, DMACR;
    0x040 DMATDLR: Plain, 0x1f, 0;
    0x044 DMARDLR: Plain, 0x1f, 0;
    0x400 TXDR[256]: Plain, 0, 0;
    0x800 RXDR[256]: ReadOnly, 0, 0;
}

/// Later controllers have a version here. Linux takes any other value to mean FIFOs of 32.
pub(crate) const VACANT: &[u32] = &[0x48];

register_bitfields! {
    u32,
    pub CTRLR0 [
        dfs OFFSET(0) NUMBITS(2) [Four = 0, Eight = 1, Sixteen = 2],
        scph OFFSET(6) NUMBITS(1) [],
        scpol OFFSET(7) NUMBITS(1) [],
        csm OFFSET(8) NUMBITS(2) [],
        ssd OFFSET(10) NUMBITS(1) [],
        em OFFSET(11) NUMBITS(1) [],
        fbm OFFSET(12) NUMBITS(1) [],
        bht OFFSET(13) NUMBITS(1) [],
        rsd OFFSET(14) NUMBITS(2) [],
        frf OFFSET(16) NUMBITS(2) [],
        xfm OFFSET(18) NUMBITS(2) [Both = 0, Transmit = 1, Receive = 2],
        opm OFFSET(20) NUMBITS(1) [],
    ],
    pub SR [
        bsf OFFSET(0) NUMBITS(1) [],
        tff OFFSET(1) NUMBITS(1) [],
        tfe OFFSET(2) NUMBITS(1) [],
        rfe OFFSET(3) NUMBITS(1) [],
        rff OFFSET(4) NUMBITS(1) [],
    ],
    pub EVENTS [
        tx_low OFFSET(0) NUMBITS(1) [],
        tx_overflow OFFSET(1) NUMBITS(1) [],
        rx_underflow OFFSET(2) NUMBITS(1) [],
        rx_overflow OFFSET(3) NUMBITS(1) [],
        rx_high OFFSET(4) NUMBITS(1) [],
    ],
    pub ICR [
        cci OFFSET(0) NUMBITS(1) [],
        crfui OFFSET(1) NUMBITS(1) [],
        crfoi OFFSET(2) NUMBITS(1) [],
        ctfoi OFFSET(3) NUMBITS(1) [],
    ],
    pub DMACR [
        rde OFFSET(0) NUMBITS(1) [],
        tde OFFSET(1) NUMBITS(1) [],
    ],
}
