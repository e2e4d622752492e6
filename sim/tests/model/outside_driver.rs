//! The crate `uart_16550`, unmodified, on the model: it was written for other hardware entirely.

use rk3128_sim::{Chip, DataBits, Line, Mistake, Parity, Port, Start, StopBits};
use uart_16550::backend::Backend;
use uart_16550::spec::registers::{self, WordLength};
use uart_16550::{BaudRate, Config, Uart16550};

use crate::bench::*;

struct Bus(Chip, Port);

impl Backend for Bus {
    unsafe fn read(&mut self, register: u8) -> u8 {
        self.0.read_u8(self.1.base() + 4 * u32::from(register))
    }

    unsafe fn write(&mut self, register: u8, value: u8) {
        self.0
            .write_u8(self.1.base() + 4 * u32::from(register), value);
    }
}

fn driver(chip: &Chip, port: Port) -> Uart16550<Bus> {
    // SAFETY: the backend reaches a 16550's registers, and touches no memory.
    unsafe { Uart16550::new_with_backend(Bus(chip.clone(), port)) }
}

fn config() -> Config {
    Config {
        frequency: 24_000_000,
        baud_rate: BaudRate::Custom(BAUD),
        ..Config::DEFAULT
    }
}

#[test]
fn uart_16550_initialises_passes_its_loopback_test_sends_and_receives() {
    let routes = [
        (0xd4, 0x00f0_00a0),
        (0xbc, 0x003c_0028),
        (0xc0, 0x00f0_00a0),
    ];
    for start in [Start::Reset, Start::BootLoader] {
        for (port, (mux, functions)) in Port::ALL.into_iter().zip(routes) {
            let chip = Chip::new(start);
            let far = chip.far_end(port);
            far.set_line(Line::new(BAUD));
            chip.write(GRF + mux, functions);

            let mut uart = driver(&chip, port);
            uart.init(config()).unwrap();
            uart.test_loopback().unwrap();

            let message = counting(100);
            uart.send_bytes_exact(&message);
            chip.advance_until_idle();
            assert_eq!(far.take_bytes(), message);

            far.send(&message);
            let mut received = [0; 100];
            uart.receive_bytes_exact(&mut received);
            assert_eq!(received[..], message);
        }
    }
}

#[test]
fn uart_16550_and_the_far_end_agree_on_7e2() {
    let (chip, far) = console();
    far.set_line(
        Line::new(BAUD)
            .with_data_bits(DataBits::Seven)
            .with_parity(Parity::Even)
            .with_stop_bits(StopBits::Two),
    );
    let mut uart = driver(&chip, Port::Uart2);
    let format = Config {
        data_bits: WordLength::SevenBits,
        parity: registers::Parity::Even,
        extra_stop_bits: true,
        ..config()
    };
    uart.init(format).unwrap();
    uart.send_bytes_exact(b"7E2");
    chip.advance_until_idle();
    let heard: Vec<_> = far
        .take_received()
        .iter()
        .map(|r| (r.byte, r.error))
        .collect();
    assert_eq!(heard, b"7E2".map(|byte| (byte, None)));
}

#[test]
fn the_model_finds_that_a_plain_16550_driver_does_not_wait_for_busy() {
    let (chip, _far) = console();
    chip.uart(Port::Uart2).preload_rx(b"typed early");
    driver(&chip, Port::Uart2)
        .init(Config {
            baud_rate: BaudRate::Custom(1_500_000),
            ..config()
        })
        .unwrap();
    assert_eq!(chip.uart(Port::Uart2).line(), Some(Line::new(BAUD)));
    assert_eq!(
        chip.take_diagnostics()[0].mistake,
        Mistake::WrittenWhileBusy
    );
}
