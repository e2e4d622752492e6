use std::time::Duration;

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::interrupt::Gic;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::uart::{self, Config, UartTx, Wiring};
use rk3128_hal::{console, print, println};
use rk3128_sim::{Chip, Port, Start};

const GRF_GPIO1C_IOMUX: u32 = 0x2000_80C0;
const UART2_HTX: u32 = 0x2006_80A4;

fn received(chip: &Chip, port: Port) -> String {
    chip.advance_until_idle();
    String::from_utf8(chip.far_end(port).take_bytes()).unwrap()
}

#[test]
fn println_needs_no_set_up() {
    for start in [Start::Reset, Start::BootLoader] {
        let chip = Chip::new(start);
        let _attached = chip.attach();
        print!("{:>40}\n", 1);
        println!("two");
        println!();
        assert_eq!(
            received(&chip, Port::Uart2),
            format!("{:>40}\r\ntwo\r\n\r\n", 1)
        );
    }
}

#[test]
fn a_loaders_console_keeps_its_rate_and_its_last_words() {
    let chip = Chip::new(Start::BootLoader);
    let _attached = chip.attach();
    chip.uart(Port::Uart2)
        .start_console(1_500_000)
        .preload_tx(b"Starting ...");
    chip.far_end(Port::Uart2).follow_port();
    print!("mine");
    assert_eq!(received(&chip, Port::Uart2), "Starting ...mine");
    assert_eq!(chip.uart(Port::Uart2).baud_rate(), 1_500_000.0);
}

#[test]
fn a_port_that_runs_without_its_pin_gets_it_with_the_first_message() {
    let chip = Chip::new(Start::BootLoader);
    let _attached = chip.attach();
    chip.write(GRF_GPIO1C_IOMUX, 0x00F0_0050);
    print!("heard");
    assert_eq!(received(&chip, Port::Uart2), "heard");
}

#[test]
fn the_console_can_move_to_another_port() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::tx_only(pins.gpio1_b1);
    let tx = UartTx::new(dp.uart1, wiring, &mut clocks, Config::default()).unwrap();
    console::set(tx);
    println!("here");
    assert_eq!(received(&chip, Port::Uart1), "here\r\n");
    assert_eq!(chip.counts().writes("UART2.THR"), 0);
}

#[test]
fn a_stalled_transmitter_costs_one_wait_per_message() {
    let chip = Chip::new(Start::BootLoader);
    let _attached = chip.attach();
    chip.write(UART2_HTX, 1);
    let start = chip.now();
    println!("{:1000}", 0);
    assert!(chip.now() - start < Duration::from_secs(1));
    assert_eq!(chip.uart(Port::Uart2).tx_fifo().len(), 32);
}

#[test]
fn a_port_that_cannot_print_as_it_is_left_is_set_up_afresh() {
    const UART2_LCR: u32 = 0x2006_800C;
    const CRU_CLKGATE8: u32 = 0x2000_00F0;
    // The divisor latch open; five data bits; the bus clock gated.
    for (address, value) in [(UART2_LCR, 0x83), (UART2_LCR, 0), (CRU_CLKGATE8, 0x4_0004)] {
        let chip = Chip::new(Start::BootLoader);
        let _attached = chip.attach();
        chip.write(address, value);
        let start = chip.now();
        print!("Afresh");
        // Two waits of over two bits, for the reset and for the divisor.
        let taken = (chip.now() - start).as_micros();
        assert!((40..60).contains(&taken), "{taken} µs");
        assert_eq!(received(&chip, Port::Uart2), "Afresh");
    }
}

#[test]
fn the_console_moves_to_the_port_that_the_loader_left_running_and_routed() {
    for (port, expected) in Port::ALL.into_iter().zip(uart::Port::ALL) {
        let chip = Chip::new(Start::Reset);
        let _attached = chip.attach();
        // As after a first stage that started UART2 and left its pins to the SD card.
        chip.uart(Port::Uart2).start_console(115_200);
        chip.write(GRF_GPIO1C_IOMUX, 0x00F0_0050);
        chip.uart(port).start_console(1_500_000);
        chip.far_end(port).follow_port();
        assert_eq!(console::adopt(), expected);
        println!("here");
        assert_eq!(received(&chip, port), "here\r\n");
        assert_eq!(chip.uart(port).baud_rate(), 1_500_000.0);
    }
}

#[test]
fn without_a_loaders_port_the_console_stays_on_uart2() {
    let chip = Chip::new(Start::Reset);
    let _attached = chip.attach();
    assert_eq!(console::adopt(), uart::Port::Uart2);
    print!("here");
    assert_eq!(received(&chip, Port::Uart2), "here");
}

#[test]
fn bytes_are_sent_as_they_are_and_a_flush_waits_for_the_last() {
    for has_interrupts in [false, true] {
        let chip = Chip::new(Start::BootLoader);
        let _attached = chip.attach();
        let _gic = has_interrupts.then(Gic::take);
        console::write_bytes(b"\0\n\xFF");
        println!();
        console::flush();
        assert_eq!(chip.far_end(Port::Uart2).take_bytes(), b"\0\n\xFF\r\n");
    }
}

#[test]
fn the_loaders_console_keeps_its_pll_when_a_driver_lets_go_of_it() {
    let chip = Chip::new(Start::BootLoader);
    let _attached = chip.attach();
    chip.uart(Port::Uart2).start_console(921_600);
    let rate = chip.uart(Port::Uart2).baud_rate();
    console::adopt();
    let dp = Peripherals::take().unwrap();
    drop(uart::Uart::adopt(dp.uart2, Wiring::none(), &Clocks::new(dp.cru)).unwrap());
    print!("still here");
    assert_eq!(received(&chip, Port::Uart2), "still here");
    assert_eq!(chip.uart(Port::Uart2).baud_rate(), rate);
}
