//! Opening and adopting a port, whatever was done to it before.

use std::time::Duration;

use rk3128_hal::clock::Parents;
use rk3128_hal::pac::{Uart1, Uart2};
use rk3128_hal::uart::{
    Config, ConfigError, DataBits, DmaMode, Error, FlowControl, Parity, RxTrigger, Signal,
    StopBits, Uart,
};
use rk3128_sim::{self as sim, Level, Line, ModemLine, Port, Start};

use crate::modes::{Driver, in_every_way};
use crate::rig::offset::*;
use crate::rig::*;

fn assert_talks<U: TestPort>(rig: &Rig<U>, uart: &mut Uart<U>) {
    uart.write_all(b"ping").unwrap();
    uart.flush().unwrap();
    assert_eq!(rig.heard(), b"ping");
    rig.far.send(b"pong");
    rig.chip.advance_until_idle();
    assert_eq!(uart.take_stream(8), good(b"pong"));
}

#[test]
fn every_port_talks_at_115200_from_reset_and_after_a_loader() {
    fn check<U: TestPort>(start: Start) {
        let mut rig = Rig::<U>::new(start);
        rig.chip.set_bus_cost(us(1));
        rig.far.set_line(Line::new(115_200));
        let mut uart = rig.open(Config::default());
        assert_talks(&rig, &mut uart);
    }
    on_every_port!(check, Start::Reset);
    on_every_port!(check, Start::BootLoader);
}

#[test]
fn without_its_pin_mux_or_its_clock_gate_a_port_is_silent() {
    // GRF_GPIO1C_IOMUX[5:4] back to GPIO, and CRU_CLKGATE1_CON[13:12] closed.
    for (address, value) in [(0x2000_80C0, 0x0030_0000), (0x2000_00D4, 0x3000_3000)] {
        let mut rig = Rig::<Uart2>::new(Start::BootLoader);
        rig.far.set_line(Line::new(115_200));
        let mut uart = rig.open(Config::default());
        rig.chip.poke(address, value);
        uart.write_all(b"lost").unwrap();
        rig.chip.advance_until_idle();
        assert_eq!(rig.heard(), b"");
        assert_eq!(
            rig.chip.obstacles().len() + rig.chip.take_diagnostics().len(),
            1
        );
        uart.reset_tx_fifo();
    }
}

#[test]
fn what_the_loader_was_sending_comes_out_whole() {
    let messes: [&[(u32, u32)]; 5] = [
        &[],
        &[(IER, 0x8F)],
        &[(LCR, 0x83)],
        &[(HTX, 1)],
        &[(IER, 0x0F), (HTX, 1), (LCR, 0x83)],
    ];
    for mess in messes {
        for adopt in [false, true] {
            let mut rig = after_loader();
            mess.iter()
                .for_each(|&(offset, value)| rig.poke(offset, value));
            rig.model.preload_tx(&pattern(32)).preload_rx(b"stale");
            let mut uart = if adopt {
                rig.adopt().unwrap()
            } else {
                rig.open(FAST)
            };
            assert_eq!(rig.heard(), pattern(32), "{mess:?}");
            assert_eq!((rig.model.ier(), rig.peek(LCR)), (0, 0x03));
            let input = match (adopt, mess.contains(&(LCR, 0x83))) {
                (false, _) => vec![],
                (true, false) => good(b"stale"),
                (true, true) => vec![Err(Error::Overrun)],
            };
            assert_eq!(uart.take_stream(8), input, "{mess:?}");
            assert_talks(&rig, &mut uart);
        }
    }
}

#[test]
fn test_modes_that_the_loader_left_on_are_turned_off() {
    for (offset, value) in [(MCR, 0x10), (LCR, 0x43), (FAR, 1)] {
        for adopt in [false, true] {
            let mut rig = after_loader();
            rig.poke(offset, value);
            rig.chip.advance(us(50));
            let mut uart = if adopt {
                rig.adopt().unwrap()
            } else {
                rig.open(FAST)
            };
            rig.chip.advance(us(50));
            rig.far.take_received();
            assert_talks(&rig, &mut uart);
        }
    }
}

#[test]
fn a_loader_as_slow_as_300_baud_is_waited_for() {
    let mut rig = after_loader();
    rig.chip.set_bus_cost(us(100));
    rig.model.start_console(300).preload_tx(&pattern(12));
    let _uart = rig.open(FAST);
    assert_eq!(rig.heard(), pattern(12));
}

#[test]
fn closed_gates_and_asserted_resets_are_opened_and_only_those_of_the_port() {
    let (clkgate1, clkgate8, softrst2) = (0x2000_00D4, 0x2000_00F0, 0x2000_0118);
    let mut rig = Rig::<Uart1>::new(Start::BootLoader);
    rig.chip.poke(clkgate1, 0x3F00_3F00);
    rig.chip.poke(clkgate8, 0x0007_0007);
    rig.chip.poke(softrst2, 0x0380_0380);
    rig.far.set_line(Line::new(921_600));
    let mut uart = rig.open(Config::new().with_baudrate(921_600));
    assert_talks(&rig, &mut uart);
    assert_eq!(rig.chip.peek(clkgate1) & 0x3F00, 0x3300);
    assert_eq!(rig.chip.peek(clkgate8) & 0x7, 0b101);
    assert_eq!(rig.chip.peek(softrst2) & 0x380, 0x280);
}

#[test]
fn settings_take_effect_in_bounded_time_whatever_the_far_end_does() {
    let wanted = FAST.with_baudrate(500_000).with_data_bits(DataBits::Seven);
    for hold_low in [false, true] {
        for phase in 0..8 {
            let mut rig = after_loader();
            rig.far.send_forever(&[0x00, 0x55]).hold_low(hold_low);
            rig.chip.advance(us(400 + phase));
            let start = rig.chip.now();
            let mut uart = rig.open(wanted);
            assert_eq!((rig.model.divisor(), rig.peek(LCR)), (3, 0x02));
            rig.chip.advance(us(1_000 + phase));
            uart.apply_config(&mut rig.clocks, FAST_EVEN).unwrap();
            assert_eq!((rig.model.divisor(), rig.peek(LCR)), (1, 0x1B));
            assert!(rig.chip.now() - start < us(1_200));
        }
    }
}

#[test]
fn a_transmitter_that_never_empties_is_an_error_and_keeps_its_bytes() {
    let stop_clock = |rig: &Rig<Uart2>| {
        // CLKSEL15 to the divider, whose gate in CLKGATE1 is closed.
        rig.chip.poke(0x2000_00D4, 0x1000_1000);
        rig.chip.poke(0x2000_0080, 0x0300_0000);
    };
    let hold_cts = |rig: &Rig<Uart2>| {
        // GPIO0_D1 to UART2's CTS, and automatic flow control on.
        rig.chip.poke(0x2000_80B4, 0x000C_0004);
        rig.poke(MCR, 0x20);
        rig.far.set_modem_line(ModemLine::Cts, false);
    };
    for block in [stop_clock, hold_cts] {
        let mut rig = after_loader();
        rig.chip.set_spin_limit(Some(200_000));
        block(&rig);
        rig.model.preload_tx(b"unsent");
        let failure = rig.try_open(FAST).unwrap_err();
        assert_eq!(failure.error, ConfigError::TxStuck);
        assert!(
            (250..253).contains(&rig.chip.now().as_millis()),
            "{:?}",
            rig.chip.now()
        );
        assert_eq!(rig.model.tx_fifo(), b"unsent");

        let config = FAST.with_discard_unsent(true);
        let mut uart = Uart::new(failure.uart, failure.wiring, &mut rig.clocks, config).unwrap();
        assert_talks(&rig, &mut uart);
    }
}

#[test]
fn a_stuck_transmitter_refuses_a_change_unless_its_bytes_may_go() {
    let config = FAST.with_flow_control(FlowControl::Cts);
    in_every_way(config, 64, |rig, mut uart| {
        rig.far.set_modem_line(ModemLine::Cts, false);
        let queued = uart.try_write(&pattern(50));
        assert_eq!(
            uart.apply_config(&mut rig.clocks, FAST),
            Err(ConfigError::TxStuck)
        );
        rig.far.set_modem_line(ModemLine::Cts, true);
        uart.flush().unwrap();
        assert_eq!(rig.heard(), pattern(queued));

        rig.far.set_modem_line(ModemLine::Cts, false);
        uart.try_write(&pattern(50));
        uart.apply_config(&mut rig.clocks, FAST.with_discard_unsent(true))
            .unwrap();
        uart.write_all(b"new").unwrap();
        uart.flush().unwrap();
        assert_eq!(rig.heard(), b"new");
        assert_eq!(uart.take_stream(8), []);
    });
}

#[test]
fn a_port_slower_than_the_patience_is_not_taken_for_stuck() {
    let mut rig = Rig::<Uart1>::from_reset();
    rig.chip.set_bus_cost(Duration::from_millis(1));
    rig.far.set_line(Line::new(25));
    let mut uart = rig.open(FAST.with_baudrate(25).with_fifo(false));
    uart.write_all(b"ab").unwrap();
    uart.apply_config(&mut rig.clocks, FAST).unwrap();
    assert_eq!(rig.heard(), b"ab");
}

#[test]
fn registers_that_do_not_respond_are_an_error() {
    // The divisor, or the format, does not keep what is written to it.
    for (offset, written) in [(0x00, 1), (LCR, 0x03)] {
        let mut rig = after_loader();
        let (chip, address) = (rig.chip.clone(), Port::Uart2.base() + offset);
        rig.chip.trace(move |access| {
            if (access.address, access.value, access.direction)
                == (address, written, sim::Direction::Write)
            {
                chip.poke(address, 0);
            }
        });
        let failure = rig.try_open(FAST).unwrap_err();
        rig.chip.stop_trace();
        assert_eq!(failure.error, ConfigError::NotResponding);
    }
}

#[test]
fn tx_stays_high_through_set_up_change_self_test_and_release() {
    fn check<U: TestPort>(start: Start) {
        let mut rig = Rig::<U>::new(start);
        let probe = rig.chip.probe(U::MODEL.tx());
        let mut uart = rig.open(FAST);
        let on_pll = Config::new()
            .with_baudrate(750_001)
            .with_parity(Parity::Odd);
        uart.apply_config(&mut rig.clocks, on_pll).unwrap();
        uart.self_test().unwrap();
        uart.reset().unwrap();
        let _parts = uart.free();
        assert_eq!(
            (rig.chip.level(U::MODEL.tx()), probe.edges()),
            (Level::High, vec![])
        );
    }
    on_every_port!(check, Start::Reset);
    on_every_port!(check, Start::BootLoader);
}

#[test]
fn only_the_pins_that_were_given_are_routed() {
    fn check<U: TestPort>() {
        let port = U::MODEL;
        let signals = [Signal::Tx, Signal::Rx, Signal::Cts, Signal::Rts];
        let pins = [port.tx(), port.rx(), port.cts(), port.rts()];
        for (left_out, signal) in signals.into_iter().enumerate() {
            let mut rig = Rig::<U>::from_reset();
            let functions =
                |rig: &Rig<U>| sim::Pin::all().map(|pin| rig.chip.function(pin)).collect();
            let before: Vec<u8> = functions(&rig);
            let (uart, wiring) = rig.parts(&[signal]);
            let _uart = Uart::new(uart, wiring, &mut rig.clocks, FAST).unwrap();
            let expected: Vec<u8> = sim::Pin::all()
                .zip(before)
                .map(
                    |(pin, old)| match pins.iter().position(|&wired| wired == pin) {
                        Some(index) if index == left_out => old,
                        Some(2 | 3) if port == Port::Uart2 => 1,
                        Some(_) => 2,
                        None => old,
                    },
                )
                .collect();
            assert_eq!(functions(&rig), expected);
        }
    }
    on_every_port!(check);
}

#[test]
fn a_running_console_is_adopted_as_it_is() {
    // The last of these runs from GPLL.
    for loader in [1_500_000, 115_200, 300, 921_600] {
        let mut rig = after_loader();
        rig.model.start_console(loader).preload_rx(b"typed ahead");
        let probe = rig.chip.probe(Port::Uart2.tx());
        rig.chip.reset_counts();
        let mut uart = rig.adopt().unwrap();
        let counts = rig.chip.counts();
        assert_eq!(
            ["CRU", "UART2.SRR", "UART2.DLL"].map(|name| counts.writes(name)),
            [0; 3]
        );
        assert_eq!(probe.edges(), []);
        assert_eq!(
            uart.config().baudrate(),
            rig.model.baud_rate().round() as u32
        );
        assert_eq!(uart.take_stream(64), good(b"typed ahead"));
        assert!(!uart.modem_status().dcd_changed);
        rig.chip.set_bus_cost(Duration::from_secs(1) / loader);
        assert_talks(&rig, &mut uart);
    }
}

#[test]
fn adopting_learns_every_setting() {
    let base = Config::new()
        .with_baudrate(BAUD)
        .with_parents(Parents::PLLS);
    let five = base
        .with_data_bits(DataBits::Five)
        .with_stop_bits(StopBits::OneAndHalf);
    let six = base
        .with_data_bits(DataBits::Six)
        .with_stop_bits(StopBits::Two);
    let seven = base
        .with_data_bits(DataBits::Seven)
        .with_parity(Parity::Even);
    let plain = base.with_rx_trigger(RxTrigger::One);
    for (lcr, fcr, mcr, expected) in [
        (0x04, 0x81, 0x00, five),
        (
            0x0D,
            0x41,
            0x20,
            six.with_parity(Parity::Odd)
                .with_rx_trigger(RxTrigger::Quarter)
                .with_flow_control(FlowControl::Cts),
        ),
        (
            0x1A,
            0xC9,
            0x2F,
            seven
                .with_rx_trigger(RxTrigger::AlmostFull)
                .with_dma_mode(DmaMode::Burst)
                .with_flow_control(FlowControl::RtsCts),
        ),
        (0x03, 0x01, 0x40, plain.with_irda(true)),
        (0x03, 0x01, 0x60, plain.with_irda(true)),
        (0x03, 0x00, 0x20, plain.with_fifo(false)),
    ] {
        let mut rig = after_loader();
        [(LCR, lcr), (FCR, fcr), (MCR, mcr)]
            .iter()
            .for_each(|&(offset, value)| rig.poke(offset, value));
        let uart = rig.adopt().unwrap();
        assert_eq!(uart.config().with_baudrate(expected.baudrate()), expected);
        assert_eq!(uart.config().baudrate(), expected.baudrate());
        assert_eq!((rig.peek(LCR), rig.peek(MCR) & !0x20), (lcr, mcr & !0x20));
    }
}

#[test]
fn adopting_under_traffic_announces_the_frame_it_cuts() {
    for hold_low in [false, true] {
        let mut rig = after_loader();
        rig.far.send(b"abcd").pause(us(100)).hold_low(hold_low);
        rig.chip.advance(us(22));
        let mut uart = rig.adopt().unwrap();
        assert_eq!(uart.config().baudrate(), BAUD);
        let cut = [good(b"abc"), vec![Err(Error::Overrun)]].concat();
        assert_eq!(
            uart.take_stream(8),
            if hold_low {
                vec![Err(Error::Break)]
            } else {
                cut
            }
        );
    }
}

#[test]
fn a_port_that_does_not_run_cannot_be_adopted() {
    for gate_bus in [false, true] {
        let mut rig = Rig::<Uart1>::from_reset();
        rig.chip
            .poke(0x2000_00F0, 0x0002_0000 | u32::from(gate_bus) << 1);
        let failure = rig.adopt().unwrap_err();
        assert_eq!(failure.error, ConfigError::NotRunning);
        let mut uart = Uart::new(failure.uart, failure.wiring, &mut rig.clocks, FAST).unwrap();
        assert_talks(&rig, &mut uart);
    }
}

#[test]
fn opening_uart2_on_its_pins_takes_it_off_the_usb_port_and_nothing_else_does() {
    const UOC1_CON4: u32 = 0x2000_8190;
    fn is_on_usb_after<U: TestPort>(action: impl FnOnce(&mut Rig<U>)) -> bool {
        let mut rig = Rig::new(Start::BootLoader);
        rig.chip.write(UOC1_CON4, 0x3000_3000);
        action(&mut rig);
        rig.chip.peek(UOC1_CON4) & 0x3000 != 0
    }
    let without = |signals: &'static [Signal]| {
        move |rig: &mut Rig<Uart2>| {
            let (uart, wiring) = rig.parts(signals);
            Uart::new(uart, wiring, &mut rig.clocks, FAST).unwrap();
        }
    };
    assert!(!is_on_usb_after(without(&[Signal::Tx])));
    assert!(!is_on_usb_after(without(&[Signal::Rx])));
    assert!(is_on_usb_after(without(&[Signal::Tx, Signal::Rx])));
    assert!(is_on_usb_after::<Uart2>(|rig| drop(rig.adopt().unwrap())));
    assert!(is_on_usb_after::<Uart1>(|rig| drop(rig.open(FAST))));
}

#[test]
fn a_reset_and_a_new_divisor_each_get_ten_microseconds_to_settle() {
    let mut rig = Rig::<Uart1>::from_reset();
    let writes = rig.record_writes();
    let _uart = rig.open(FAST);
    let writes = writes.take();
    let wait_after = |offset| {
        let index = writes
            .iter()
            .rposition(|write| write.offset == offset)
            .unwrap();
        writes[index + 1].time - writes[index].time
    };
    // FCR is written last before the port leaves loopback.
    assert!(wait_after(SRR) >= us(10) && wait_after(FCR) >= us(10));
}

#[test]
fn adopting_a_port_that_stays_busy_ends_in_an_error() {
    let mut rig = after_loader();
    rig.chip.set_spin_limit(None);
    rig.chip.set_bus_cost(us(20));
    let model = rig.model.clone();
    rig.chip.trace(move |access| {
        let is_emptied = model.rx_fifo().is_empty() && access.direction == sim::Direction::Write;
        if is_emptied && [MCR, SRR].contains(&access.address.wrapping_sub(Port::Uart2.base())) {
            model.preload_rx(b"x");
        }
    });
    let start = rig.chip.now();
    assert_eq!(rig.adopt().unwrap_err().error, ConfigError::NotResponding);
    assert!((us(250_000)..us(260_000)).contains(&(rig.chip.now() - start)));
    rig.chip.stop_trace();
}
