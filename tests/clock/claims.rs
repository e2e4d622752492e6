//! What a driver gets, and what it is protected from.

use rk3128_hal::chip::{Block, Peripheral};
use rk3128_hal::clock::{Clock, ClockError, PllError, Reset, User};
use rk3128_hal::gpio::{Input, Pins};
use rk3128_hal::pac::{self, Peripherals};
use rk3128_hal::uart::{Config, Port, Uart, Wiring};
use rk3128_sim::Start;

use crate::bench::{Bench, clkgate, softrst};

const MHZ: u32 = 1_000_000;

fn peripherals() -> Peripherals {
    // SAFETY: the bench uses only the CRU, and no test uses another peripheral twice.
    unsafe { Peripherals::steal() }
}

fn in_use<T>(clock: Clock, user: User) -> Result<T, ClockError> {
    Err(ClockError::InUse { clock, user })
}

/// The gates and resets, as register and bit, that claiming a peripheral opens besides its bus's.
fn opened<P: Peripheral>(take: fn(Peripherals) -> P) -> [Vec<(u32, u32)>; 2] {
    let mut bench = Bench::new(Start::Reset);
    let registers = [(clkgate as fn(u32) -> u32, 1..11), (softrst, 1..9)];
    let before = registers.clone().map(|(address, numbers)| {
        numbers
            .clone()
            .for_each(|n| bench.set(address(n), (15, 0), 0xFFFF));
        numbers
            .map(|n| (n, address(n), bench.chip.peek(address(n))))
            .collect::<Vec<_>>()
    });
    let _claim = bench.clocks.claim(take(peripherals()));
    let [gates, resets] = before.map(|before| {
        let bits = before.into_iter().flat_map(|(n, address, before)| {
            let changed = before ^ bench.chip.peek(address);
            (0..16)
                .filter(move |bit| changed >> bit & 1 == 1)
                .map(move |bit| (n, bit))
        });
        bits.collect::<Vec<_>>()
    });
    let without = |mut bits: Vec<(u32, u32)>, bus: &[(u32, u32)]| {
        assert!(bus.iter().all(|bit| bits.contains(bit)), "{bits:?}");
        bits.retain(|bit| !bus.contains(bit));
        bits
    };
    [
        without(
            gates,
            &[
                (2, 0),
                (2, 1),
                (2, 2),
                (2, 3),
                (4, 0),
                (4, 1),
                (4, 2),
                (4, 3),
                (9, 15),
            ],
        ),
        without(resets, &[(1, 7), (3, 9), (3, 10), (3, 11), (3, 13)]),
    ]
}

#[test]
fn a_claim_opens_the_gates_and_resets_that_the_manual_gives_and_only_those() {
    for (opened, gates, reset) in [
        (opened(|dp| dp.uart1), &[(8, 1)][..], (2, 8)),
        (opened(|dp| dp.i2c0), &[(8, 4)], (2, 11)),
        (opened(|dp| dp.i2c3), &[(8, 7)], (2, 14)),
        (opened(|dp| dp.gpio2), &[(8, 11)], (2, 2)),
        (opened(|dp| dp.timer3), &[(7, 7), (10, 6)], (8, 5)),
        (opened(|dp| dp.spi), &[(2, 9), (7, 12)], (5, 4)),
        (opened(|dp| dp.pwm), &[(7, 10)], (3, 0)),
        (opened(|dp| dp.saradc), &[(2, 8), (7, 14)], (5, 7)),
        (opened(|dp| dp.wdt), &[(7, 15)], (5, 6)),
        (opened(|dp| dp.dmac), &[(5, 1)], (4, 0)),
    ] {
        assert_eq!(opened, [gates.to_vec(), vec![reset]]);
    }
}

#[test]
fn interrupts_and_dma_requests_are_those_of_chapters_2_and_8() {
    use Block::*;
    for (block, interrupts, tx, rx) in [
        (I2s2ch, &[51][..], Some(0), Some(1)),
        (Uart0, &[52], Some(2), Some(3)),
        (Uart1, &[53], Some(4), Some(5)),
        (Uart2, &[54], Some(6), Some(7)),
        (Spi, &[55], Some(8), Some(9)),
        (Spdif, &[87], Some(13), None),
        (I2s8ch, &[100], Some(14), Some(15)),
        (I2c2, &[58], None, None),
        (Timer2, &[91], None, None),
        (Gpio3, &[71], None, None),
        (Dmac, &[32, 33], None, None),
        (Wdt, &[66], None, None),
        (Pwm, &[62], None, None),
        (Saradc, &[49], None, None),
    ] {
        let ids: Vec<_> = block.interrupts().iter().map(|&id| id as u16).collect();
        assert_eq!(
            (&ids[..], block.dma_tx(), block.dma_rx()),
            (interrupts, tx, rx),
            "{block}"
        );
    }
    assert_eq!(
        [pac::Uart2::BLOCK, pac::I2c1::BLOCK],
        [Port::Uart2.block(), I2c1]
    );
}

#[test]
fn a_claimed_peripheral_is_neither_stopped_nor_reset_nor_retimed_until_it_is_free() {
    let mut bench = Bench::new(Start::BootLoader);
    let pwm = bench.clocks.claim(peripherals().pwm);
    assert_eq!(pwm.rate(), 74_250_000);
    let user = User::Driver(Block::Pwm);
    let stores = bench.stores(|Bench { clocks, .. }| {
        assert_eq!(clocks.disable(Clock::PclkPwm), in_use(Clock::PclkPwm, user));
        assert_eq!(
            clocks.set_divider(Clock::PclkPeri, 8),
            in_use(Clock::PclkPeri, user)
        );
        assert_eq!(
            clocks.set_rate(Clock::AclkPeri, 100 * MHZ),
            in_use(Clock::ClkPeriSrc, user)
        );
        assert_eq!(
            clocks.set_parent(Clock::Gpll, Clock::Clk24m),
            in_use(Clock::Gpll, user)
        );
        assert_eq!(
            clocks.set_gpll(648 * MHZ),
            Err(PllError::InUse(Clock::PclkPwm))
        );
        let message = clocks.pulse_reset(Reset::Pwm).unwrap_err().to_string();
        assert_eq!(message, "the pwm reset would stop the driver of PWM");
    });
    assert_eq!(stores, []);
    bench.clocks.set_divider(Clock::HclkPeri, 2).unwrap();
    bench.clocks.set_cpll(384 * MHZ).unwrap();

    pwm.free();
    bench.clocks.set_gpll(648 * MHZ).unwrap();
    bench.clocks.pulse_reset(Reset::Pwm).unwrap();
    bench.clocks.disable(Clock::PclkPwm).unwrap();
}

#[test]
fn a_driver_sets_its_own_clock_and_pulses_its_own_reset() {
    let mut bench = Bench::new(Start::BootLoader);
    let mut spi = bench.clocks.claim(peripherals().spi);
    assert_eq!(spi.set_rate(&mut bench.clocks, 100 * MHZ), Ok(100 * MHZ));
    assert_eq!(spi.rate(), 100 * MHZ);
    let refused = in_use(Clock::SclkSpi0, User::Driver(Block::Spi));
    assert_eq!(bench.clocks.set_rate(Clock::SclkSpi0, 50 * MHZ), refused);
    let stores = bench.stores(|_| spi.reset().unwrap());
    assert_eq!(stores, [(softrst(5), 0x10_0010), (softrst(5), 0x10_0000)]);

    let mut counter = bench.clocks.claim(peripherals().timer5);
    let (reset, user) = (Reset::Timer5, User::Time);
    assert_eq!(counter.reset(), Err(ClockError::ResetInUse { reset, user }));
}

#[test]
fn a_block_that_works_at_any_rate_leaves_its_bus_free_to_change() {
    let mut bench = Bench::new(Start::BootLoader);
    let dp = peripherals();
    let _dmac = bench.clocks.claim(dp.dmac);
    let _pin = Input::new(Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3).gpio2_a0);
    assert_eq!(
        bench.clocks.set_rate(Clock::AclkPeri, 100 * MHZ),
        Ok(100 * MHZ)
    );
    for (clock, block) in [
        (Clock::AclkDmac, Block::Dmac),
        (Clock::PclkGpio2, Block::Gpio2),
    ] {
        assert_eq!(
            bench.clocks.disable(clock),
            in_use(clock, User::Driver(block))
        );
    }
    bench.clocks.disable(Clock::PclkGpio3).unwrap();
}

#[test]
fn an_open_uart_is_protected_until_its_last_half_is_dropped() {
    let mut bench = Bench::new(Start::BootLoader);
    let dp = peripherals();
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let (wiring, config) = (
        Wiring::new(pins.gpio1_b1, pins.gpio1_b2),
        Config::default().with_baudrate(921_600),
    );
    let (tx, rx) = Uart::new(dp.uart1, wiring, &mut bench.clocks, config)
        .unwrap()
        .split();
    drop(tx);
    let (clocks, user) = (&mut bench.clocks, User::Driver(Block::Uart1));
    for clock in [Clock::PclkUart1, Clock::Uart1Src, Clock::Uart1Frac] {
        assert_eq!(clocks.disable(clock), in_use(clock, user));
    }
    assert_eq!(
        clocks.set_parent(Clock::Uart12Src, Clock::GpllDiv2),
        in_use(Clock::Uart12Src, user)
    );
    assert!(clocks.pulse_reset(Reset::Uart1).is_err());
    // CPLL / 5 would be exact, but the parent is UART1's too.
    assert_eq!(
        clocks.set_rate(Clock::Uart(Port::Uart2), 100 * MHZ),
        Ok(99 * MHZ)
    );
    assert_eq!(clocks.uart_rate(Port::Uart1), 16 * 921_600);
    drop(rx);
    clocks.disable(Clock::PclkUart1).unwrap();
}

#[test]
fn a_driver_that_runs_from_the_usb_phy_keeps_its_reference_and_its_reset() {
    let mut bench = Bench::new(Start::BootLoader);
    let clocks = &mut bench.clocks;
    let uart = Clock::Uart(Port::Uart0);
    clocks
        .set_parent(Clock::Usb480m, Clock::Usb480mPhy)
        .unwrap();
    clocks.set_parent(Clock::Uart0Src, Clock::Usb480m).unwrap();
    clocks.set_parent(uart, Clock::Uart0Src).unwrap();
    let claim = clocks.claim(peripherals().uart0);
    let (clock, reset) = (Clock::SclkOtgphy0, Reset::Usbpor);
    let user = User::Driver(Block::Uart0);
    assert_eq!(clocks.disable(clock), in_use(clock, user));
    let refused = Err(ClockError::ResetInUse { reset, user });
    assert_eq!(clocks.assert_reset(reset), refused);

    let uart0 = claim.free();
    clocks.set_parent(uart, Clock::Xin24m).unwrap();
    let _claim = clocks.claim(uart0);
    assert_eq!(clocks.disable(clock), Ok(()));
    assert_eq!(clocks.assert_reset(reset), Ok(()));
}

#[test]
fn the_consoles_port_is_protected_once_it_has_printed() {
    let mut bench = Bench::new(Start::BootLoader);
    rk3128_hal::println!("still on its way");
    let message = bench
        .clocks
        .disable(Clock::PclkUart2)
        .unwrap_err()
        .to_string();
    assert_eq!(
        message,
        "the pclk_uart2 clock is in use by the console on UART2"
    );
    bench.clocks.disable(Clock::PclkUart0).unwrap();
}

#[test]
fn no_sequence_of_calls_breaks_a_user_or_a_limit_and_a_refusal_stores_nothing() {
    for seed in 0..4 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut bench = Bench::new(Start::BootLoader);
        let dp = peripherals();
        let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
        let wiring = Wiring::new(pins.gpio1_b1, pins.gpio1_b2);
        let config = Config::default().with_baudrate(921_600);
        let mut uart = Uart::new(dp.uart1, wiring, &mut bench.clocks, config).unwrap();
        let _adc = bench.clocks.claim(dp.saradc);
        let _spi = bench.clocks.claim(dp.spi);
        // As the model has them.
        let rate = |bench: &Bench, name| {
            let clock = bench.chip.clock(name).unwrap();
            if clock.running { clock.hertz } else { 0.0 }
        };
        let steady = [
            "sclk_uart1",
            "sclk_spi0",
            "sclk_saradc",
            "clk_ddrc",
            "sclk_timer5",
        ];
        let before = steady.map(|name| rate(&bench, name));
        for _ in 0..1_000 {
            let clock = *rng.choice(Clock::TREE).unwrap();
            let (parent, hz) = (
                rng.choice(clock.parents()),
                rng.u32(..1_500 * MHZ) >> rng.u32(..8),
            );
            let mut outcome = Ok(());
            let stores = bench.stores(|Bench { clocks, .. }| {
                outcome = match rng.u8(..7) {
                    0 => clocks.set_rate(clock, hz).map(drop),
                    1 => clocks
                        .set_parent(clock, *parent.unwrap_or(&clock))
                        .map(drop),
                    2 => clocks.set_divider(clock, rng.u16(..10)).map(drop),
                    3 => clocks
                        .set_fraction(clock, rng.u16(..100), rng.u16(..))
                        .map(drop),
                    4 => clocks.assert_reset(*rng.choice(Reset::ALL).unwrap()),
                    5 => clocks.disable(clock),
                    _ => {
                        clocks.enable(clock);
                        Ok(())
                    }
                };
            });
            assert!(outcome.is_ok() || stores.is_empty(), "{clock}: {outcome:?}");
            assert_eq!(
                steady.map(|name| rate(&bench, name)),
                before,
                "{clock}: {stores:x?}"
            );
            for (name, most) in [
                ("armclk", 600e6),
                ("pclk_cpu", 75e6),
                ("hclk_peri", 150e6),
                ("pclk_uart1", 75e6),
            ] {
                assert!(
                    (1.0..=most).contains(&rate(&bench, name)),
                    "{name} after {clock}: {stores:x?}"
                );
            }
        }
        let far_end = bench.chip.far_end(rk3128_sim::Port::Uart1);
        far_end.set_line(rk3128_sim::Line::new(921_600));
        uart.write_all(b"still here").unwrap();
        uart.flush().unwrap();
        bench.chip.advance_until_idle();
        assert_eq!(far_end.take_bytes(), b"still here");
    }
}
