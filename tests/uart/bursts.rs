//! Reading up to a pause, in every mode.

use std::time::Duration;

use rk3128_hal::pac::{Interrupt, Uart0, Uart1};
use rk3128_hal::uart::{
    Config, ConfigError, DataBits, Error, FlowControl, Parity, RxTrigger, StopBits,
};
use rk3128_sim::{self as sim, Flow, Line};

use crate::modes::{Driver, WAYS, Way, block_on, in_every_way, run_counting, ways_for};
use crate::rig::*;

/// Each trigger, no FIFO, and automatic RTS.
fn receivers(config: Config) -> impl Iterator<Item = Config> {
    let others = [
        config.with_fifo(false),
        config.with_flow_control(FlowControl::RtsCts),
    ];
    let triggers = RX_TRIGGERS.map(|trigger| config.with_rx_trigger(trigger));
    triggers.into_iter().chain(others)
}

/// A port at `line`, on a bus slow enough that polling a frame takes about a hundred accesses.
fn open<U: TestPort>(way: Way, config: Config, line: Line) -> (Rig<U>, Box<dyn Driver>) {
    let mut rig = Rig::<U>::from_reset();
    let uart = rig.drive(way, config.with_baudrate(line.baud()), 200);
    rig.chip.set_bus_cost(line.frame_time() / 100);
    rig.far.set_line(line);
    if config.flow_control() == FlowControl::RtsCts {
        rig.far.set_flow(Flow::Rts);
    }
    (rig, uart)
}

fn burst(uart: &mut dyn Driver) -> Vec<u8> {
    let mut buffer = [0; 200];
    let count = uart.read_until_idle(&mut buffer).unwrap();
    buffer[..count].to_vec()
}

/// A blocking port without a FIFO cannot hold a frame of eight bytes.
fn can_wait(way: Way, config: Config) -> bool {
    way != Way::Blocking || config != config.with_fifo(false)
}

const MODBUS: Line = Line::new(19_200).with_parity(sim::Parity::Even);

#[test]
fn asking_whether_input_is_ready_at_any_time_leaves_two_frames_apart() {
    let formats = [
        (FAST_EVEN, MODBUS),
        (FAST, Line::new(115_200)),
        (
            FAST.with_data_bits(DataBits::Five),
            Line::new(19_200).with_data_bits(sim::DataBits::Five),
        ),
        (
            FAST.with_parity(Parity::Odd).with_stop_bits(StopBits::Two),
            MODBUS
                .with_parity(sim::Parity::Odd)
                .with_stop_bits(sim::StopBits::Two),
        ),
    ];
    for ((format, line), way) in formats.into_iter().flat_map(|f| WAYS.map(|way| (f, way))) {
        for config in receivers(format).filter(|&config| can_wait(way, config)) {
            // A blocking port has to be asked before the second frame has come.
            let last = if way == Way::Blocking { 45 } else { 100 };
            for quarters in (1..last).filter(|&n| (32..48).contains(&n) || n % 9 == 0) {
                let (rig, mut uart) = open::<Uart1>(way, config, line);
                let frame = line.frame_time();
                rig.far.send(&pattern(8)).pause(frame * 7 / 2).send(&[9; 8]);
                rig.work(frame * quarters / 4);
                assert!(uart.read_ready());
                assert_eq!(uart.try_read(&mut []), Ok(0));
                assert_eq!(burst(&mut *uart), pattern(8), "{quarters}, {config:?}");
                assert_eq!(burst(&mut *uart), [9; 8]);
            }
        }
    }
}

#[test]
fn taking_part_of_a_frame_in_the_gap_leaves_the_rest_apart_from_the_next() {
    let frame = MODBUS.frame_time();
    let timed = FAST_EVEN.with_idle_time(frame * 7 / 2);
    for way in WAYS {
        for config in receivers(FAST_EVEN).chain(receivers(timed)) {
            // Taking bytes restarts the hardware's time-out, so without a time stamp for each byte
            // the last frame of the gap cannot be told from the middle of a burst.
            let is_timed = config == config.with_idle_time(frame * 7 / 2);
            let has_rts = config.flow_control() == FlowControl::RtsCts;
            let stamps = way != Way::Blocking && (is_timed || !has_rts);
            for quarters in (30..if stamps { 56 } else { 44 }).filter(|_| can_wait(way, config)) {
                let (rig, mut uart) = open::<Uart1>(way, config, MODBUS);
                rig.far.send(&pattern(8)).pause(frame * 7 / 2).send(&[9; 8]);
                rig.work(frame * quarters / 4);
                assert_eq!(uart.try_read(&mut [0]), Ok(1));
                assert_eq!(burst(&mut *uart), pattern(8)[1..], "{quarters}, {config:?}");
                assert_eq!(burst(&mut *uart), [9; 8]);
            }
        }
    }
}

#[test]
fn peeking_at_any_time_leaves_two_frames_apart_and_one_with_a_gap_whole() {
    let frame = MODBUS.frame_time();
    for trigger in RX_TRIGGERS {
        for quarters in 4..100 {
            let mut rig = Rig::<Uart1>::from_reset();
            let config = FAST_EVEN.with_baudrate(19_200).with_rx_trigger(trigger);
            let mut uart = rig.asynchronous(config, 64);
            let far = rig.far.set_line(MODBUS);
            far.send(b"abcd").pause(frame * 3 / 2).send(b"efgh");
            far.pause(frame * 7 / 2).send(&[9; 8]);
            rig.work(frame * quarters / 4);
            block_on(embedded_io_async::BufRead::fill_buf(&mut uart)).unwrap();
            assert_eq!(burst(&mut uart), b"abcdefgh");
            assert_eq!(burst(&mut uart), [9; 8]);
        }
    }
}

#[test]
fn on_a_slow_line_a_sleeping_read_still_wakes_at_the_trigger_or_after_a_pause() {
    for way in [Way::Buffered, Way::Async] {
        let (rig, mut uart) = open::<Uart1>(way, FAST_EVEN, MODBUS);
        rig.far.send(&pattern(21));
        let counts = [(); 2].map(|()| uart.read(&mut [0; 64]));
        assert_eq!(counts, [Ok(16), Ok(5)]);
    }
}

#[test]
fn a_pause_of_the_idle_time_ends_a_burst_and_a_shorter_one_does_not() {
    fn check<U: TestPort>(way: Way, config: Config, line: Line, idle: Duration) {
        let (rig, mut uart) = open::<U>(way, config.with_idle_time(idle), line);
        let shorter = idle - line.frame_time() * 3 / 4;
        // Lengths at and around the trigger levels.
        let lengths = [2, 9, 16, 17, 31, 33, 63];
        for len in lengths {
            let (head, tail) = (&pattern(len)[..len / 2], &pattern(len)[len / 2..]);
            rig.far.send(head).pause(shorter).send(tail).pause(idle);
        }
        for len in lengths {
            assert_eq!(burst(&mut *uart), pattern(len), "{idle:?}, {config:?}");
        }
        let end = rig.chip.now();
        rig.work_until_quiet();
        assert!(rig.chip.now() - end < line.frame_time() + us(400));
    }
    for config in receivers(FAST) {
        for way in ways_for(config) {
            let line = Line::new(115_200);
            for idle in [line.frame_time() * 3 / 2, line.frame_time() * 5, us(1_750)] {
                check::<Uart0>(way, config, line, idle);
                check::<Uart1>(way, config, line, idle);
            }
        }
    }
}

#[test]
fn a_burst_is_returned_only_once_the_idle_time_has_passed() {
    in_every_way(FAST.with_idle_time(us(1_750)), 64, |rig, mut uart| {
        rig.far.send(b"abc");
        let last_stop_bit = rig.chip.now() + 3 * LINE.frame_time();
        assert_eq!(burst(&mut *uart), b"abc");
        assert!((us(1_750)..us(1_760)).contains(&(rig.chip.now() - last_stop_bit)));
    });
}

#[test]
fn bursts_that_wait_unread_stay_apart_with_every_receiver() {
    let timed = FAST.with_idle_time(us(200));
    let cases = receivers(FAST).map(|config| (config, LINE.frame_time() * 7 / 2));
    for (config, pause) in cases.chain(receivers(timed).map(|config| (config, us(200)))) {
        for way in ways_for(config).filter(|&way| way != Way::Blocking) {
            let (rig, mut uart) = open::<Uart0>(way, config, LINE);
            let lengths = [3, 16, 1, 32, 61, 15, 40];
            for len in lengths {
                rig.far.send(&pattern(len)).pause(pause);
            }
            rig.work_until_quiet();
            for len in lengths {
                assert_eq!(burst(&mut *uart), pattern(len), "{config:?}");
            }
        }
    }
}

#[test]
fn a_wait_for_the_idle_time_sleeps() {
    for config in receivers(FAST.with_idle_time(us(50_000))) {
        for way in [Way::Buffered, Way::Async] {
            let (rig, mut uart) = open::<Uart1>(way, config, LINE);
            rig.far.send(b"abc");
            rig.chip.reset_counts();
            assert_eq!(burst(&mut *uart), b"abc");
            let counts = rig.chip.counts();
            assert_eq!(counts.interrupts(ALARM), 1);
            assert!(counts.accesses("UART1") < 40, "{counts}");
        }
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.asynchronous(config, 100);
        rig.far.send(&pattern(70));
        let outcome = run_counting(uart.read_until_idle(&mut [0; 100]));
        assert_eq!(outcome, (Ok(70), 2));
    }
}

#[test]
fn bursts_stay_apart_if_the_program_keeps_the_timer() {
    let mut rig = Rig::<Uart1>::from_reset();
    rig.gic()
        .bind(Interrupt::VIRTUAL_TIMER, || panic!())
        .unwrap();
    let mut uart = rig.asynchronous(FAST.with_idle_time(us(200)), 64);
    rig.far.send(b"one").pause(us(200)).send(b"next");
    for len in [3, 4] {
        assert_eq!(block_on(uart.read_until_idle(&mut [0; 64])), Ok(len));
    }
}

#[test]
fn a_burst_ends_at_an_error_or_a_full_buffer_in_every_mode() {
    in_every_way(FAST_EVEN, 64, |rig, mut uart| {
        let far = rig.far.set_line(LINE_EVEN);
        far.send(b"ab").send_parity_error(0).send(&pattern(12));
        let mut read = |capacity| uart.read_until_idle(&mut vec![0; capacity]);
        assert_eq!(
            [read(0), read(64), read(64), read(5), read(64)],
            [Ok(0), Ok(2), Err(Error::Parity), Ok(5), Ok(7)]
        );
    });
}

#[test]
fn the_idle_time_is_a_setting_like_any_other() {
    let mut rig = Rig::<Uart1>::from_reset();
    let config = FAST.with_idle_time(us(10)).with_mark_after_break(us(12));
    let mut uart = rig.buffered(config, 8);
    assert_eq!(uart.config().with_baudrate(BAUD), config);
    for too_short in [Duration::ZERO, LINE.bit_time() / 2] {
        let refusal = uart.apply_config(&mut rig.clocks, FAST.with_idle_time(too_short));
        assert_eq!(refusal, Err(ConfigError::IdleTime));
    }
    let endless = FAST.with_idle_time(Duration::MAX);
    uart.apply_config(&mut rig.clocks, endless).unwrap();
    rig.far.send(b"a").pause(us(100_000_000)).send(b"b");
    assert_eq!(uart.read_until_idle(&mut [0; 2]), Ok(2));

    // The trigger that a short idle time replaced comes back with the blocking mode.
    let config = config.with_rx_trigger(RxTrigger::AlmostFull);
    uart.apply_config(&mut rig.clocks, config).unwrap();
    let _uart = uart.into_blocking().unwrap();
    assert_eq!(rig.model.fcr() >> 6, 0b11);
}
