//! Addresses, and the few steps that most tests share.

use std::time::Duration;

use rk3128_sim::{Chip, FarEnd, Line, Mistake, Port, Start};

pub const UART2: u32 = 0x2006_8000;
pub const RBR: u32 = UART2;
pub const THR: u32 = UART2;
pub const DLL: u32 = UART2;
pub const DLH: u32 = UART2 + 0x04;
pub const IER: u32 = UART2 + 0x04;
pub const IIR: u32 = UART2 + 0x08;
pub const FCR: u32 = UART2 + 0x08;
pub const LCR: u32 = UART2 + 0x0c;
pub const MCR: u32 = UART2 + 0x10;
pub const LSR: u32 = UART2 + 0x14;
pub const MSR: u32 = UART2 + 0x18;
pub const SHADOW: u32 = UART2 + 0x30;
pub const FAR: u32 = UART2 + 0x70;
pub const TFR: u32 = UART2 + 0x74;
pub const RFW: u32 = UART2 + 0x78;
pub const USR: u32 = UART2 + 0x7c;
pub const TFL: u32 = UART2 + 0x80;
pub const RFL: u32 = UART2 + 0x84;
pub const SRR: u32 = UART2 + 0x88;
pub const SBCR: u32 = UART2 + 0x90;
pub const HTX: u32 = UART2 + 0xa4;
pub const DMASA: u32 = UART2 + 0xa8;

pub const CRU: u32 = 0x2000_0000;
pub const CPLL_CON0: u32 = CRU + 0x20;
pub const CPLL_CON1: u32 = CRU + 0x24;
pub const MODE_CON: u32 = CRU + 0x40;
pub const CLKSEL13: u32 = CRU + 0x78;
pub const CLKSEL15: u32 = CRU + 0x80;
pub const CLKSEL19: u32 = CRU + 0x90;
pub const CLKGATE1: u32 = CRU + 0xd4;
pub const CLKGATE8: u32 = CRU + 0xf0;
pub const SOFTRST2: u32 = CRU + 0x118;

pub const GRF: u32 = 0x2000_8000;
pub const GPIO0D_IOMUX: u32 = GRF + 0xb4;
pub const GPIO1C_IOMUX: u32 = GRF + 0xc0;

pub const GICD: u32 = 0x1013_9000;
pub const GICC: u32 = 0x1013_a000;
pub const IAR: u32 = GICC + 0x0c;
pub const EOIR: u32 = GICC + 0x10;

/// A round rate that the crystal gives exactly: divisor 15, 10 µs a bit, 100 µs an 8N1 frame.
pub const BAUD: u32 = 100_000;

pub fn micros(n: u64) -> Duration {
    Duration::from_micros(n)
}

/// UART2 at [`BAUD`], 8N1, FIFOs on, with TX and RX routed.
pub fn console() -> (Chip, FarEnd) {
    let chip = Chip::new(Start::BootLoader);
    chip.uart(Port::Uart2).start_console(BAUD);
    let far = chip.far_end(Port::Uart2);
    (chip, far)
}

/// Like [`console`], at 8E1.
pub fn console_with_parity() -> (Chip, FarEnd) {
    let (chip, far) = console();
    chip.write(LCR, 0x1b);
    far.set_line(Line::new(BAUD).with_parity(rk3128_sim::Parity::Even));
    (chip, far)
}

pub fn route_flow_pins(chip: &Chip) {
    chip.write(GPIO0D_IOMUX, 0x0007_0005);
}

pub fn fill(chip: &Chip, bytes: &[u8]) {
    bytes.iter().for_each(|&byte| chip.write(THR, byte.into()));
}

pub fn drain(chip: &Chip) -> Vec<u8> {
    std::iter::from_fn(|| (chip.read(LSR) & 1 == 1).then(|| chip.read(RBR) as u8)).collect()
}

pub fn counting(bytes: usize) -> Vec<u8> {
    (1..=bytes as u8).collect()
}

pub fn enable_interrupt(chip: &Chip, id: u32) {
    chip.write(GICD, 1);
    chip.write(GICC, 1);
    chip.write(GICC + 4, 0xff);
    chip.write_u8(GICD + 0x800 + id, 1);
    chip.write(GICD + 0x100 + id / 32 * 4, 1 << (id % 32));
}

/// Takes the one diagnostic that there must be, and returns its text.
#[track_caller]
pub fn only_diagnostic(chip: &Chip, mistake: Mistake, register: &str) -> String {
    let diagnostics = chip.take_diagnostics();
    let found: Vec<_> = diagnostics
        .iter()
        .map(|d| (d.mistake, d.register.map(|r| r.to_string())))
        .collect();
    assert_eq!(
        found,
        [(mistake, Some(register.to_owned()))],
        "{diagnostics:?}"
    );
    diagnostics[0].to_string()
}
