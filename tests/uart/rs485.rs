//! The bus is driven from before the first start bit until just after the last stop bit.

use embedded_hal::digital::PinState;
use rk3128_hal::gpio::{AnyPin, Gpio3C1, Output};
use rk3128_hal::pac::Uart1;
use rk3128_hal::uart::{Async, Blocking, Buffered, Config, Error, Mode, Rs485, Uart};
use rk3128_sim::{Level, LineError, Pin};

use crate::modes::{Way, block_on, ways_for};
use crate::rig::*;

const DIRECTION: Pin = Pin::new(3, 'C', 1);

type Bus<M> = Rs485<Uart<Uart1, M>, Output>;

pub fn direction_pin() -> Output {
    // SAFETY: the rig uses only the UART's pins.
    Output::new(unsafe { AnyPin::steal(Gpio3C1::ID) }, PinState::High)
}

/// `exchange` sends 40 bytes and lets go of the bus; what it returns is dropped after the check.
fn check<M: Mode, T>(
    open: impl FnOnce(&mut Rig<Uart1>) -> Uart<Uart1, M>,
    exchange: impl FnOnce(Bus<M>) -> T,
) {
    let mut rig = Rig::from_reset();
    let bus = Rs485::new(open(&mut rig), direction_pin());
    assert_eq!(rig.chip.level(DIRECTION), Level::Low);
    let probe = rig.chip.probe(DIRECTION);
    rig.far.pause(us(400)).send(b"reply");
    let _kept = exchange(bus);

    let (frames, edges) = (rig.far.take_received(), probe.edges());
    assert_eq!(
        frames.iter().map(|frame| frame.byte).collect::<Vec<_>>(),
        pattern(40)
    );
    let [rise, fall] = edges[..] else {
        panic!("{edges:?}")
    };
    assert!(rise.time < frames[0].time);
    let end = frames[39].time + LINE.frame_time();
    assert!(
        (end..end + us(3)).contains(&fall.time),
        "{:?} after {end:?}",
        fall.time
    );
}

fn send(bus: &mut impl embedded_io::Write) {
    pattern(40)
        .chunks(7)
        .for_each(|piece| bus.write_all(piece).unwrap());
}

#[test]
fn a_flush_a_read_or_a_poll_releases_the_bus() {
    use embedded_io::{Read, ReadReady, Write};
    let endings: [fn(&mut Bus<Blocking>); 4] = [
        |bus| assert_eq!(bus.read_timeout(&mut [0], us(200)), Ok(1)),
        |bus| bus.flush().unwrap(),
        |bus| assert_eq!(bus.read(&mut [0]), Ok(1)),
        |bus| {
            while !bus.read_ready().unwrap() {}
            assert!(bus.port_mut().rx_level() > 0);
        },
    ];
    for end in endings {
        check(
            |rig| rig.open(FAST),
            |mut bus| {
                send(&mut bus);
                end(&mut bus);
                assert_eq!(bus.write(&[]), Ok(0));
                bus
            },
        );
    }
}

#[test]
fn dropping_or_freeing_releases_the_bus() {
    check::<Buffered, _>(|rig| rig.buffered(FAST, 64), |mut bus| send(&mut bus));
    check::<Buffered, _>(
        |rig| rig.buffered(FAST, 64),
        |mut bus| {
            send(&mut bus);
            bus.free()
        },
    );
}

#[test]
fn async_code_releases_the_bus_too() {
    use embedded_io_async::{Read, Write};
    let endings: [fn(&mut Bus<Async>); 3] = [
        |bus| block_on(bus.flush()).unwrap(),
        |bus| assert_eq!(block_on(bus.read(&mut [0; 8])), Ok(5)),
        |bus| assert_eq!(block_on(bus.read_until_idle(&mut [0; 8])), Ok(5)),
    ];
    for end in endings {
        check(
            |rig| rig.asynchronous(FAST, 16),
            |mut bus| {
                block_on(bus.write_all(&pattern(40))).unwrap();
                end(&mut bus);
                bus
            },
        );
    }
}

/// Runs `$body` on a bus in each mode, as a whole port and as a half. `$run` finishes a call, and
/// `$read` reads what has arrived.
macro_rules! on_every_bus {
    ($config:expr, |$rig:ident, $bus:ident, $run:ident, $read:ident| $body:block) => {
        for way in ways_for($config) {
            match way {
                Way::Blocking => on_every_bus!(@ embedded_io, std::convert::identity, open($config), $rig $bus $run $read $body),
                Way::Buffered => on_every_bus!(@ embedded_io, std::convert::identity, buffered($config, 16), $rig $bus $run $read $body),
                Way::Async => on_every_bus!(@ embedded_io_async, block_on, asynchronous($config, 16), $rig $bus $run $read $body),
                Way::Dma => on_every_bus!(@ embedded_io, std::convert::identity, dma($config, 16), $rig $bus $run $read $body),
                Way::AsyncDma => on_every_bus!(@ embedded_io_async, block_on, dma_async($config, 16), $rig $bus $run $read $body),
            }
        }
    };
    (@ $io:ident, $finish:path, $open:ident $arguments:tt, $rig:ident $bus:ident $run:ident $read:ident $body:block) => {{
        #[allow(unused_imports)]
        use {$io::Write as _, $finish as $run};
        {
            let mut $rig = Rig::<Uart1>::from_reset();
            let mut $bus = Rs485::new($rig.$open $arguments, direction_pin());
            #[allow(unused_macros)]
            macro_rules! $read { ($buffer:expr) => { $bus.port_mut().try_read($buffer) } }
            $body
        }
        {
            let mut $rig = Rig::<Uart1>::from_reset();
            #[allow(unused)]
            let (tx, mut rx) = $rig.$open $arguments.split();
            let mut $bus = Rs485::new(tx, direction_pin());
            #[allow(unused_macros)]
            macro_rules! $read { ($buffer:expr) => { rx.try_read($buffer) } }
            $body
        }
    }};
}

const DMX: Config = FAST
    .with_baudrate(250_000)
    .with_stop_bits(rk3128_hal::uart::StopBits::Two)
    .with_mark_after_break(us(12));

#[test]
fn a_dmx_packet_is_driven_from_before_its_break_until_after_its_last_slot() {
    on_every_bus!(DMX, |rig, bus, run, read| {
        rig.far.follow_port();
        let (direction, tx) = (rig.chip.probe(DIRECTION), rig.chip.probe(Uart1::MODEL.tx()));
        run(bus.send_break(23)).unwrap();
        run(bus.write_all(&[0, 1, 2])).unwrap();
        run(bus.flush()).unwrap();
        let (drive, line) = (direction.edges(), tx.edges());
        assert_eq!(drive.len(), 2);
        assert!(drive[0].time < line[0].time && line[line.len() - 1].time < drive[1].time);
        // ANSI E1.11: a break of at least 92 µs, and a mark of at least 12 µs.
        assert!(line[1].time - line[0].time >= us(92));
        assert!((us(12)..us(20)).contains(&(line[2].time - line[1].time)));
        assert_eq!(rig.far.take_received()[0].error, Some(LineError::Break));
    });
}

#[test]
fn the_delays_lie_between_the_pin_and_the_frames() {
    for ending in 0..3 {
        on_every_bus!(FAST, |rig, bus, run, read| {
            bus.set_delay_before_send(us(300));
            bus.set_delay_after_send(us(500));
            let direction = rig.chip.probe(DIRECTION);
            run(bus.write_all(b"one")).unwrap();
            run(bus.write_all(b"two")).unwrap();
            match ending {
                0 => run(bus.flush()).unwrap(),
                1 => drop(bus.free()),
                _ => drop(bus),
            }
            let (frames, drive) = (rig.far.take_received(), direction.edges());
            let end = frames[5].time + LINE.frame_time();
            assert!((us(300)..us(310)).contains(&(frames[0].time - drive[0].time)));
            assert!(frames[5].time - frames[0].time <= 5 * LINE.frame_time());
            assert!((us(500)..us(515)).contains(&(drive[1].time - end)));
        });
    }
}

#[test]
fn a_task_sleeps_through_the_delays() {
    use embedded_io_async::Write;
    let mut rig = Rig::<Uart1>::from_reset();
    let mut bus = Rs485::new(rig.asynchronous(FAST, 8), direction_pin());
    bus.set_delay_before_send(us(5_000));
    bus.set_delay_after_send(us(5_000));
    assert_eq!(crate::modes::run_counting(bus.write(b"x")), (Ok(1), 2));
    rig.work(us(20));
    assert_eq!(crate::modes::run_counting(bus.flush()), (Ok(()), 2));
}

#[test]
fn all_that_rx_saw_while_we_drove_is_dropped_and_the_reply_is_whole() {
    type Noise = fn(&Rig<Uart1>, usize);
    let noises: [Noise; 4] = [
        |rig, len| _ = rig.far.send(&pattern(len)),
        |rig, _| _ = rig.far.send_parity_error(1),
        |rig, _| _ = rig.far.hold_low(true),
        // A frame that begins just before our last stop bit ends.
        |rig, len| {
            let wait = LINE_EVEN.frame_time() * len as u32 - us(2);
            rig.far.pause(wait).send(b"?");
        },
    ];
    for config in [FAST_EVEN, FAST_EVEN.with_fifo(false)] {
        for (noise, len) in noises
            .into_iter()
            .flat_map(|noise| [(noise, 1), (noise, 70)])
        {
            on_every_bus!(config, |rig, bus, run, read| {
                bus.set_discard_echo(true);
                rig.far.set_line(LINE_EVEN).send(b"<");
                rig.work(us(10));
                run(bus.write_all(b"x")).unwrap();
                noise(&rig, len);
                run(bus.write_all(&pattern(len - 1))).unwrap();
                run(bus.flush()).unwrap();
                rig.far
                    .hold_low(false)
                    .pause(LINE.bit_time())
                    .send(b"reply");
                let (mut stream, mut byte) = (Vec::<Result<u8, Error>>::new(), [0]);
                for _ in 0..60 {
                    match read!(&mut byte) {
                        Ok(0) => rig.work(us(1)),
                        outcome => stream.push(outcome.map(|_| byte[0])),
                    }
                }
                assert_eq!(stream, good(b"<reply"), "{len} bytes");
            });
        }
    }
}

#[test]
fn the_echo_is_kept_unless_it_is_to_be_dropped() {
    on_every_bus!(FAST.with_loopback(true), |rig, bus, run, read| {
        for (discard, expected) in [(false, 4), (true, 0), (false, 4)] {
            bus.set_discard_echo(discard);
            run(bus.write_all(b"echo")).unwrap();
            run(bus.flush()).unwrap();
            rig.work(us(50));
            assert_eq!(read!(&mut [0; 8]), Ok(expected));
        }
    });
}
