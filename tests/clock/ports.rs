//! Plans put to work on the ports.

use embedded_io::Write;
use rk3128_hal::clock::{Clock, Parent, Parents, Plan, PlanError, PllError, Source, Tolerance};
use rk3128_hal::gpio::{Input, Pins};
use rk3128_hal::pac::{Peripherals, Uart0, Uart1, Uart2};
use rk3128_hal::uart::{Config, ConfigError, Port, Uart, Wiring};
use rk3128_sim::{self as sim, Line, Start};

use crate::bench::{Bench, GPLL, MISC, MODE, clkgate, clksel, softrst};
use crate::plans::{TABLE_32_2, fractional, integer};

const MHZ: u32 = 1_000_000;

fn pins() -> Pins {
    // SAFETY: no test has a pin in use twice.
    let dp = unsafe { Peripherals::steal() };
    Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3)
}

/// Defines a function that opens one port with its TX and RX pins.
macro_rules! opener {
    ($name:ident, $Uart:ty, $tx:ident, $rx:ident) => {
        fn $name(bench: &mut Bench, config: Config) -> Result<Uart<$Uart>, ConfigError> {
            // SAFETY: no test has a port open twice.
            let (uart, pins) = (unsafe { <$Uart>::steal() }, pins());
            let wiring = Wiring::new(pins.$tx, pins.$rx);
            Uart::new(uart, wiring, &mut bench.clocks, config).map_err(|failed| failed.error)
        }
    };
}

opener!(uart0, Uart0, gpio2_d2, gpio2_d3);
opener!(uart1, Uart1, gpio1_b1, gpio1_b2);
opener!(uart2, Uart2, gpio1_c2, gpio1_c3);

fn at(baud: u32) -> Config {
    Config::default().with_baudrate(baud)
}

fn by_hand(source: Source, divisor: u16) -> Config {
    Config::default().with_plan(Plan::new(source, divisor).unwrap())
}

/// The port runs at exactly `baud`, and a far end at that rate understands it.
#[track_caller]
fn assert_speaks(bench: &Bench, port: sim::Port, uart: &mut impl Write, baud: u32) {
    let real = bench.chip.uart(port).baud_rate();
    assert!(
        (real / f64::from(baud) - 1.0).abs() < 1e-12,
        "{real} for {baud}"
    );
    bench.chip.far_end(port).set_line(Line::new(baud));
    uart.write_all(b"U!").unwrap();
    uart.flush().unwrap();
    bench.chip.advance_until_idle();
    assert_eq!(bench.chip.far_end(port).take_bytes(), b"U!");
}

#[test]
fn every_row_of_table_32_2_runs_on_every_port() {
    for (baud, gpll, source, _, divisor) in TABLE_32_2 {
        let mut bench = Bench::new(Start::Reset);
        bench.clocks.set_gpll(gpll).unwrap();
        let config = by_hand(source, divisor);
        let mut first = uart0(&mut bench, config).unwrap();
        let mut second = uart1(&mut bench, config).unwrap();
        let mut third = uart2(&mut bench, config).unwrap();
        assert_speaks(&bench, sim::Port::Uart0, &mut first, baud);
        assert_speaks(&bench, sim::Port::Uart1, &mut second, baud);
        assert_speaks(&bench, sim::Port::Uart2, &mut third, baud);
    }
}

#[test]
fn every_parent_feeds_every_port_that_it_is_wired_to() {
    for (parent, baud) in Parent::ALL
        .into_iter()
        .zip([781_250, 921_600, 1_856_250, 3_000_000])
    {
        let mut bench = Bench::new(Start::BootLoader);
        bench.set(clkgate(1), (13, 8), 0x3F);
        let config = at(baud).with_parents(Parents::NONE.with(parent));
        let mut first = uart0(&mut bench, config).unwrap();
        assert_speaks(&bench, sim::Port::Uart0, &mut first, baud);
        assert_eq!(
            bench.clocks.uart_source(Port::Uart0).unwrap().parent(),
            Some(parent)
        );
        match uart1(&mut bench, config) {
            Ok(mut second) => assert_speaks(&bench, sim::Port::Uart1, &mut second, baud),
            Err(error) => {
                assert!(parent == Parent::Usb480m && matches!(error, ConfigError::Baudrate(_)))
            }
        }
    }
}

#[test]
fn a_plan_uses_only_parents_that_are_allowed_and_at_speed() {
    let bench = Bench::new(Start::BootLoader);
    let parent = |allowed| {
        let plan = bench
            .clocks
            .plan(Port::Uart0, 115_200, Tolerance::DEFAULT, allowed);
        plan.unwrap().source().parent()
    };
    assert_eq!(parent(Parents::NONE), None);
    assert_eq!(
        parent(Parents::default().with(Parent::Cpll)),
        Some(Parent::Cpll)
    );
    bench.set_bit(MODE, 8, 0);
    assert_eq!(parent(Parents::default()), Some(Parent::Gpll));
    bench.set_bit(GPLL + 4, 13, 1);
    assert_eq!(parent(Parents::default()), None);
    assert_eq!(parent(Parents::of(Port::Uart0)), Some(Parent::Usb480m));
    bench.set_bit(MISC, 15, 0);
    assert_eq!(parent(Parents::of(Port::Uart0)), None);
}

#[test]
fn uart2s_rate_does_not_move_when_uart1_would_prefer_another_parent() {
    let mut bench = Bench::new(Start::BootLoader);
    bench.clocks.set_cpll(384 * MHZ).unwrap();
    let mut console = uart2(
        &mut bench,
        at(921_600).with_parents(Parents::NONE.with(Parent::Gpll)),
    )
    .unwrap();
    bench
        .chip
        .far_end(sim::Port::Uart2)
        .set_line(Line::new(921_600));
    console.write_all(b"sent while the others open").unwrap();

    // CPLL / 8 would be exact; GPLL / 12 is 3.1% off.
    assert!(matches!(
        uart1(&mut bench, at(3_000_000)),
        Err(ConfigError::Baudrate(_))
    ));
    let shared = PlanError::SharedParent {
        sibling: Port::Uart2,
        parent: Parent::Gpll,
    };
    let refused = uart1(&mut bench, by_hand(integer(Parent::Cpll, 384 * MHZ, 8), 1));
    assert_eq!(refused.err(), Some(ConfigError::Plan(shared)));
    assert!(shared.to_string().starts_with("UART2 runs from GPLL"));
    let mut other = uart1(&mut bench, at(1_000_000)).unwrap();
    let mut free = uart0(&mut bench, at(3_000_000)).unwrap();

    bench.chip.advance_until_idle();
    assert_eq!(
        bench.chip.far_end(sim::Port::Uart2).take_bytes(),
        b"sent while the others open"
    );
    assert_speaks(&bench, sim::Port::Uart2, &mut console, 921_600);
    assert_speaks(&bench, sim::Port::Uart1, &mut other, 1_000_000);
    assert_speaks(&bench, sim::Port::Uart0, &mut free, 3_000_000);
}

#[test]
fn uart1_holds_the_shared_parent_until_it_is_freed() {
    let mut bench = Bench::new(Start::BootLoader);
    let holder = uart1(&mut bench, by_hand(integer(Parent::Cpll, 500 * MHZ, 40), 1)).unwrap();
    let wish = by_hand(integer(Parent::Gpll, 594 * MHZ, 33), 1);
    let shared = PlanError::SharedParent {
        sibling: Port::Uart1,
        parent: Parent::Cpll,
    };
    assert_eq!(
        uart2(&mut bench, wish).err(),
        Some(ConfigError::Plan(shared))
    );
    drop(holder.free());
    let mut uart = uart2(&mut bench, wish).unwrap();
    assert_speaks(&bench, sim::Port::Uart2, &mut uart, 1_125_000);
}

#[test]
fn a_plan_that_does_not_fit_the_clocks_is_refused() {
    let mut bench = Bench::new(Start::BootLoader);
    let stale = PlanError::PllRate {
        parent: Parent::Gpll,
        planned_hz: 648 * MHZ,
        actual_hz: 594 * MHZ,
    };
    for (source, error, words) in [
        (
            fractional(Parent::Gpll, 648 * MHZ, 1, (1152, 50625)),
            stale,
            "648000000 Hz, but it gives 594000000",
        ),
        (
            integer(Parent::Usb480m, 480 * MHZ, 10),
            PlanError::NotWired(Parent::Usb480m),
            "not wired",
        ),
    ] {
        assert_eq!(
            uart1(&mut bench, by_hand(source, 1)).err(),
            Some(ConfigError::Plan(error))
        );
        assert!(error.to_string().contains(words));
    }
    assert_eq!(bench.clocks.uart_source(Port::Uart1), Some(Source::Crystal));
}

#[test]
fn a_pll_changes_only_once_its_port_is_moved_or_dropped() {
    let mut bench = Bench::new(Start::Reset);
    let refused = Err(PllError::InUse(Clock::Uart(Port::Uart1)));
    bench.clocks.set_cpll(384 * MHZ).unwrap();
    let mut uart = uart1(&mut bench, at(4_000_000)).unwrap();
    assert_eq!(bench.clocks.set_cpll(480 * MHZ), refused);
    assert_speaks(&bench, sim::Port::Uart1, &mut uart, 4_000_000);

    uart.apply_config(&mut bench.clocks, at(1_500_000)).unwrap();
    bench.clocks.set_cpll(480 * MHZ).unwrap();
    uart.apply_config(&mut bench.clocks, at(5_000_000)).unwrap();
    assert_speaks(&bench, sim::Port::Uart1, &mut uart, 5_000_000);

    assert_eq!(bench.clocks.set_cpll(384 * MHZ), refused);
    drop(uart);
    assert_eq!(bench.clocks.set_cpll(384 * MHZ), Ok(384 * MHZ));
}

#[test]
fn a_port_on_the_crystal_sends_on_while_its_bus_changes_speed() {
    let mut bench = Bench::new(Start::BootLoader);
    let mut uart = uart2(&mut bench, by_hand(Source::Crystal, 13)).unwrap();
    uart.write_all(b"across a change of GPLL").unwrap();
    bench.clocks.set_gpll(648 * MHZ).unwrap();
    bench.chip.advance_until_idle();
    assert_eq!(
        bench.chip.far_end(sim::Port::Uart2).take_bytes(),
        b"across a change of GPLL"
    );
}

#[test]
fn a_port_waits_on_the_crystal_while_its_dividers_change_and_only_then() {
    let mut bench = Bench::new(Start::BootLoader);
    let mut uart = uart1(&mut bench, by_hand(integer(Parent::Cpll, 500 * MHZ, 40), 1)).unwrap();
    let source = fractional(Parent::Gpll, 594 * MHZ, 2, (3, 64));
    let stores = bench.stores(|bench| {
        uart.apply_config(&mut bench.clocks, by_hand(source, 1))
            .unwrap()
    });
    let mux = |value: u32| (clksel(14), 0x0300_0000 | value << 8);
    assert_eq!(
        (stores.first(), stores.last()),
        (Some(&mux(2)), Some(&mux(1)))
    );
    assert_eq!(
        stores[1],
        (clkgate(1), 0x0C00_0C00),
        "the parent's mux is not free of glitches"
    );

    let stores = bench.stores(|bench| {
        uart.apply_config(&mut bench.clocks, by_hand(source, 2))
            .unwrap()
    });
    assert_eq!(stores, []);
}

#[test]
fn set_up_opens_the_gates_and_resets_that_it_needs_and_only_those() {
    let mut bench = Bench::new(Start::Reset);
    bench.set_bit(MODE, 12, 1);
    let registers = (0..11).map(clkgate).chain((1..9).map(softrst));
    registers
        .clone()
        .for_each(|address| bench.set(address, (15, 0), 0xFFFF));
    let before: Vec<_> = registers
        .clone()
        .map(|address| bench.chip.peek(address))
        .collect();

    // GPLL's reset value is 297 MHz.
    let mut uart = uart1(&mut bench, at(1_856_250)).unwrap();
    assert_speaks(&bench, sim::Port::Uart1, &mut uart, 1_856_250);

    let changes = registers
        .zip(before)
        .map(|(address, before)| (address, before ^ bench.chip.peek(address)));
    let expected = [
        (clkgate(0), 1 << 5),          // the GRF's bus
        (clkgate(1), 1 << 10),         // UART1's divider
        (clkgate(2), 0b1111),          // the peripheral buses,
        (clkgate(4), 0b1111),          // their matrix and bridge
        (clkgate(5), 1 << 4),          // the GRF
        (clkgate(7), 1 << 7),          // the timers
        (clkgate(8), 1 << 1),          // UART1
        (clkgate(9), 1 << 15),         // the peripherals' interconnect port
        (clkgate(10), 1 << 8),         // TIMER5, for time-outs
        (softrst(1), 1 << 7),          // the peripherals' interconnect port
        (softrst(2), 1 << 8),          // UART1
        (softrst(3), 0b101_1101 << 7), // the GRF, the peripheral buses and their bridge
        (softrst(8), 1 << 7),          // TIMER5
    ];
    assert_eq!(
        changes.filter(|change| change.1 != 0).collect::<Vec<_>>(),
        expected
    );
}

#[test]
fn a_port_counts_as_running_only_with_its_bus_and_its_clock() {
    let adopts = |baud, change: Option<(u32, u32)>| {
        let bench = Bench::new(Start::BootLoader);
        bench.chip.uart(sim::Port::Uart2).start_console(baud);
        if let Some((address, bit)) = change {
            bench.set_bit(address, bit, 1);
        }
        // SAFETY: nothing else uses UART2.
        let (uart, pins) = (unsafe { Uart2::steal() }, pins());
        Uart::adopt(
            uart,
            Wiring::new(pins.gpio1_c2, pins.gpio1_c3),
            &bench.clocks,
        )
        .map(|uart| uart.config().baudrate())
        .map_err(|failed| failed.error)
    };
    assert_eq!(
        [adopts(1_500_000, None), adopts(928_125, None)],
        [Ok(1_500_000), Ok(928_125)]
    );
    for (baud, address, bit) in [
        (1_500_000, clkgate(2), 0),
        (1_500_000, clkgate(2), 1),
        (1_500_000, clkgate(2), 3),
        (1_500_000, clkgate(8), 2),
        (1_500_000, softrst(2), 9),
        (1_500_000, clksel(15), 8),
        (928_125, clkgate(1), 12),
        (928_125, clkgate(1), 13),
        (928_125, GPLL + 4, 13),
    ] {
        assert_eq!(
            adopts(baud, Some((address, bit))),
            Err(ConfigError::NotRunning),
            "{address:#x} bit {bit}"
        );
    }
}

#[test]
fn a_gpio_pin_opens_its_own_bank_and_no_other() {
    let bench = Bench::new(Start::Reset);
    bench.set(clkgate(8), (12, 9), 0b1111);
    bench.set(softrst(2), (3, 0), 0b1111);
    Input::new(pins().gpio2_a0);
    assert_eq!(
        [
            bench.chip.peek(clkgate(8)) >> 9,
            bench.chip.peek(softrst(2))
        ],
        [0b1011; 2]
    );
}

#[test]
fn a_port_takes_the_parent_that_leaves_its_neighbour_the_most() {
    // U-Boot's CPLL, the vendor loader's, and one that was set for the neighbour's sake.
    for (cpll, baud) in [(500, 2_500_000), (400, 1_843_200), (384, 4_000_000)] {
        let mut bench = Bench::new(Start::BootLoader);
        bench.clocks.set_cpll(cpll * MHZ).unwrap();
        let alone = bench
            .clocks
            .plan(Port::Uart1, baud, Tolerance::DEFAULT, Parents::PLLS);
        let mut console = uart2(&mut bench, at(115_200)).unwrap();
        let _fast = uart1(&mut bench, at(baud)).unwrap();
        let real = bench.chip.uart(sim::Port::Uart1).baud_rate();
        assert_eq!(real.round() as u32, alone.unwrap().baudrate());
        assert_speaks(&bench, sim::Port::Uart2, &mut console, 115_200);
    }
}

#[test]
fn leaving_the_neighbour_the_most_costs_no_accuracy() {
    let mut rng = fastrand::Rng::with_seed(12);
    let (bench, any) = (Bench::new(Start::BootLoader), Tolerance::from_percent(100));
    for _ in 0..200 {
        let baud = rng.u32(9_600..5_000_000);
        let [free, shared] = [Port::Uart0, Port::Uart2].map(|port| {
            let (bits, seconds) = bench
                .clocks
                .plan(port, baud, any, Parents::PLLS)
                .unwrap()
                .exact_baudrate();
            (
                u128::from(bits.abs_diff(u64::from(baud) * seconds)),
                u128::from(seconds),
            )
        });
        assert_eq!(free.0 * shared.1, shared.0 * free.1, "{baud}");
    }
}

#[test]
fn an_error_names_the_neighbour_only_where_it_is_the_cause() {
    let mut bench = Bench::new(Start::BootLoader);
    let _console = uart2(
        &mut bench,
        at(115_200).with_parents(Parents::NONE.with(Parent::Cpll)),
    )
    .unwrap();
    let mut message = |baud| uart1(&mut bench, at(baud)).err().unwrap().to_string();
    let held_back = message(2_500_000);
    assert!(
        held_back.ends_with(
            "the nearest rate is 2403846 baud; GPLL would reach it, but UART2 runs from another \
             parent, and UART1 and UART2 share theirs"
        ),
        "{held_back}"
    );
    assert!(message(3_000_000).ends_with("Hz would reach it"));
}
