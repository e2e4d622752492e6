//! Bytes and errors reach the reader in the order of the line, once each.

use std::time::Duration;

use embedded_hal_nb::{nb, serial};
use embedded_io::BufRead;
use rk3128_hal::clock::Parents;
use rk3128_hal::pac::{Uart0, Uart1};
use rk3128_hal::uart::{Config, Error, FlowControl, RxTrigger};
use rk3128_sim::{ErrorClearing, Flow, LevelWidth, Options, Start};

use crate::modes::{Driver, WAYS, Way, block_on, in_every_way, ways_for, without_dma};
use crate::rig::*;

const WIDTHS: [LevelWidth; 2] = [LevelWidth::FiveBits, LevelWidth::Full];

#[test]
fn one_waiting_byte_is_returned_without_waiting_for_more() {
    for config in [FAST, FAST.with_fifo(false)] {
        in_every_way(config, 64, |rig, mut uart| {
            assert!(!uart.read_ready());
            assert_eq!(uart.try_read(&mut [0; 64]), Ok(0));
            rig.far.send(b"A");
            rig.work_until_quiet();
            assert!(uart.read_ready());
            let mut buffer = [0; 64];
            assert_eq!((uart.read(&mut buffer), buffer[0]), (Ok(1), b'A'));
            assert!(!uart.read_ready());
        });
    }
}

#[test]
fn a_waiting_byte_is_returned_at_once_above_2_mbaud_too() {
    // The 500 MHz at which U-Boot leaves CPLL, divided by 8 and by 16.
    let plain = FAST.with_baudrate(3_906_250).with_parents(Parents::PLLS);
    let frame = Duration::from_nanos(2_560);
    for config in [plain, plain.with_idle_time(us(1_750))] {
        for way in ways_for(config) {
            let mut rig = Rig::<Uart1>::new(Start::BootLoader);
            let mut uart = rig.drive(way, config, 512);
            rig.far.follow_port();
            for _ in 0..3 {
                rig.far.pause(us(30)).send(b"a");
                rig.work(us(30) + frame);
                let start = rig.chip.now();
                assert_eq!(uart.read(&mut [0; 8]), Ok(1));
                assert!(rig.chip.now() - start < frame, "{way:?}");
            }
        }
    }
}

#[test]
fn an_error_comes_after_the_bytes_before_it_and_only_once() {
    for options in Options::variants() {
        in_every_way(FAST_EVEN, 64, |rig, mut uart| {
            rig.chip.set_options(options);
            rig.far
                .set_line(LINE_EVEN)
                .send(b"AB")
                .send_parity_error(b'x')
                .send(b"C");
            rig.work_until_quiet();
            let mut buffer = [0; 64];
            assert_eq!(uart.read(&mut buffer), Ok(2));
            assert_eq!(&buffer[..2], b"AB");
            assert!(uart.read_ready());
            assert_eq!(uart.read(&mut []), Ok(0));
            assert_eq!(uart.read(&mut buffer), Err(Error::Parity));
            assert_eq!((uart.read(&mut buffer), buffer[0]), (Ok(1), b'C'));
            assert_eq!(uart.try_read(&mut buffer), Ok(0));
        });
    }
}

#[test]
fn each_kind_of_error_takes_the_place_of_its_byte() {
    let expected = [
        Err(Error::Break),
        Ok(1),
        Err(Error::Framing),
        Err(Error::Parity),
        Ok(2),
        Err(Error::Parity),
    ];
    for chunk in [1, 2, 64] {
        in_every_way(FAST_EVEN, 64, |rig, mut uart| {
            let far = rig.far.set_line(LINE_EVEN);
            far.send_break(us(100))
                .send(&[1])
                .send_framing_error(0x7F)
                .pause(us(20));
            far.send_parity_error(9).send(&[2]).send_parity_error(9);
            rig.work_until_quiet();
            assert_eq!(uart.take_stream(chunk), expected);
        });
    }
}

#[test]
fn a_break_is_one_error_even_where_it_also_breaks_the_parity() {
    let odd = FAST.with_parity(rk3128_hal::uart::Parity::Odd);
    for config in [odd, odd.with_fifo(false)] {
        in_every_way(config, 64, |rig, mut uart| {
            rig.far.set_line(LINE.with_parity(rk3128_sim::Parity::Odd));
            rig.far.send_break(us(300)).pause(us(50)).send(b"N");
            let mut buffer = [0; 8];
            assert_eq!(uart.read(&mut buffer), Err(Error::Break));
            assert_eq!((uart.read(&mut buffer), buffer[0]), (Ok(1), b'N'));
        });
    }
}

#[test]
fn the_senders_status_reads_swallow_no_error() {
    for config in [FAST_EVEN, FAST_EVEN.with_fifo(false)] {
        in_every_way(config, 64, |rig, mut uart| {
            rig.far.set_line(LINE_EVEN).send_parity_error(b'x');
            uart.write_all(&pattern(10)).unwrap();
            uart.flush().unwrap();
            rig.work_until_quiet();
            assert_eq!(uart.take_stream(64), [Err(Error::Parity)]);
            rig.far.send(b"G");
            rig.work_until_quiet();
            assert_eq!(uart.take_stream(64), [Ok(b'G')]);
        });
    }
}

#[test]
fn an_overrun_is_reported_where_the_bytes_are_missing() {
    fn check<U: TestPort>(width: LevelWidth, way: Way, chunk: usize) {
        let mut rig = Rig::<U>::from_reset();
        rig.chip
            .set_options(Options::default().with_level_width(width));
        let mut uart = rig.drive(way, FAST, 20);
        let kept = U::MODEL.fifo_depth() + if way == Way::Blocking { 0 } else { 20 };
        rig.far.send(&pattern(120));
        rig.work_until_quiet();
        // The sender sees the flag first, and more bytes join the FIFO behind the gap.
        uart.flush().unwrap();
        let mut first = [0; 3];
        assert_eq!(uart.read(&mut first), Ok(3));
        rig.far.send(b"XY");
        rig.work_until_quiet();
        let stream = [good(&first), uart.take_stream(chunk)].concat();
        assert_eq!(
            stream,
            [good(&pattern(kept)), vec![Err(Error::Overrun)], good(b"XY")].concat()
        );
    }
    for width in WIDTHS {
        for way in WAYS {
            on_every_port!(check, width, way, 1);
            on_every_port!(check, width, way, 100);
        }
    }
}

#[test]
fn two_overruns_in_one_fifo_each_keep_their_place() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    rig.far.send(&pattern(40));
    rig.work_until_quiet();
    assert_eq!(uart.read(&mut [0; 4]), Ok(4));
    rig.far.send(b"abcdefg");
    rig.work_until_quiet();
    let gap = || vec![Err(Error::Overrun)];
    assert_eq!(
        uart.take_stream(64),
        [good(&pattern(32)[4..]), gap(), good(b"abcd"), gap()].concat()
    );
}

/// Every loss must be announced at its place, and every announcement must be a loss.
fn assert_gaps_are_true(stream: &[Result<u8, Error>], sent: &[u8]) {
    let mut expected = Vec::new();
    for &byte in sent {
        if stream.contains(&Ok(byte)) {
            expected.push(Ok(byte));
        } else if expected.last() != Some(&Err(Error::Overrun)) {
            expected.push(Err(Error::Overrun));
        }
    }
    assert_eq!(stream, expected);
}

#[test]
fn an_overrun_in_the_middle_of_a_read_is_placed_exactly() {
    fn check<U: TestPort>(width: LevelWidth, config: Config, free: usize, full: usize) {
        // The read starts at each phase of the frames that fill the FIFO and overrun it.
        for phase in 0..28 {
            let mut rig = Rig::<U>::from_reset();
            rig.chip
                .set_options(Options::default().with_level_width(width));
            let mut uart = rig.open(config);
            rig.chip.set_bus_cost(us(4));
            let sent = pattern(full + 4);
            rig.model.preload_rx(&sent[..full - free]);
            rig.far.send(&sent[full - free..]);
            rig.chip.advance(us(phase) / 2);
            let mut stream = Vec::new();
            let mut first = [0; 2];
            match uart.try_read(&mut first) {
                Ok(count) => stream.extend(good(&first[..count])),
                Err(error) => stream.push(Err(error)),
            }
            rig.work_until_quiet();
            stream.extend(uart.take_stream(100));
            stream.dedup();
            assert_gaps_are_true(&stream, &sent);
        }
    }
    for width in WIDTHS {
        for free in [0, 1] {
            check::<Uart0>(width, FAST, free, 64);
            check::<Uart1>(width, FAST, free, 32);
        }
    }
    check::<Uart1>(LevelWidth::FiveBits, FAST.with_fifo(false), 0, 1);
}

#[test]
fn without_a_fifo_the_overrun_comes_before_the_byte_that_overwrote() {
    let mut rig = Rig::<Uart1>::from_reset();
    rig.chip
        .set_options(Options::default().with_error_clearing(ErrorClearing::LsrOrRbrRead));
    let mut uart = rig.open(FAST_EVEN.with_fifo(false));
    rig.far.set_line(LINE_EVEN).send_parity_error(b'x');
    rig.work_until_quiet();
    assert!(uart.read_ready());
    rig.far.send(b"BC");
    rig.work_until_quiet();
    assert_eq!(uart.take_stream(8), [Err(Error::Overrun), Ok(b'C')]);
    rig.far.send(b"D");
    rig.work_until_quiet();
    assert_eq!(uart.take_stream(8), [Ok(b'D')]);
}

#[test]
fn more_errors_than_the_ring_has_places_for_wait_in_the_fifo() {
    in_every_way(FAST_EVEN, 256, |rig, mut uart| {
        let mut expected = Vec::new();
        rig.far.set_line(LINE_EVEN);
        for index in 0..30 {
            if index % 10 == 9 {
                rig.far.send(&[index]);
                expected.push(Ok(index));
            } else {
                rig.far.send_parity_error(index);
                expected.push(Err(Error::Parity));
            }
        }
        rig.work_until_quiet();
        assert_eq!(uart.take_stream(16), expected);
    });
}

#[test]
fn automatic_rts_holds_the_far_end_off_while_the_reader_stalls() {
    for trigger in [RxTrigger::One, RxTrigger::Half, RxTrigger::AlmostFull] {
        let config = FAST
            .with_flow_control(FlowControl::RtsCts)
            .with_rx_trigger(trigger);
        in_every_way(config, 40, |rig, mut uart| {
            assert!(rig.far.rts());
            rig.far.set_flow(Flow::Rts).send(&pattern(200));
            rig.work(us(2_000));
            assert!(!rig.far.rts());
            assert!(rig.far.queued() > 100);

            let (mut received, mut buffer) = (Vec::new(), [0; 7]);
            while received.len() < 200 {
                let count = uart.read(&mut buffer).unwrap();
                received.extend_from_slice(&buffer[..count]);
            }
            assert_eq!(received, pattern(200));
            assert!(rig.far.rts());
        });
    }
}

#[test]
fn a_read_with_a_time_limit_ends_on_time_or_with_data() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 8);
    let start = rig.chip.now();
    assert_eq!(uart.read_timeout(&mut [0], us(100)), Err(Error::TimedOut));
    assert!((us(100)..us(102)).contains(&(rig.chip.now() - start)));
    rig.far.pause(us(50)).send(b"late");
    assert_eq!(uart.read_timeout(&mut [0; 8], us(200)), Ok(1));
}

#[test]
fn a_time_limit_does_not_pass_while_bytes_arrive_below_the_trigger_level() {
    let mut rig = Rig::<Uart0>::from_reset();
    let mut uart = rig.buffered(FAST, 64);
    rig.far.send(&pattern(50));
    let (mut received, mut buffer) = (Vec::<u8>::new(), [0; 64]);
    while let Ok(count) = uart.read_timeout(&mut buffer, 2 * LINE.frame_time()) {
        received.extend(&buffer[..count]);
    }
    assert_eq!(pattern(50), received);
}

#[test]
fn calls_that_do_not_wait_see_a_byte_before_its_interrupt() {
    without_dma(FAST, 64, |rig, mut uart| {
        rig.model.preload_rx(b"a");
        assert_eq!(uart.try_read(&mut [0; 8]), Ok(1));
        rig.model.preload_rx(b"b");
        assert!(uart.read_ready());
    });
}

#[test]
fn single_bytes_go_through_the_nb_trait() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.open(FAST);
    assert_eq!(serial::Read::read(&mut uart), Err(nb::Error::WouldBlock));
    rig.far.send(b"Z").send_break(us(20));
    assert_eq!(nb::block!(serial::Read::read(&mut uart)), Ok(b'Z'));
    assert_eq!(nb::block!(serial::Read::read(&mut uart)), Err(Error::Break));
}

#[test]
fn the_ring_lends_its_bytes_up_to_its_end_or_an_error() {
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.buffered(FAST, 8);
    rig.far.send(b"abcdef");
    assert_eq!(uart.fill_buf(), Ok(&b"abcdef"[..]));
    uart.consume(5);
    rig.far.send(b"ghij").send_break(us(20)).send(b"k");
    rig.work_until_quiet();
    assert_eq!(uart.fill_buf(), Ok(&b"fgh"[..]));
    uart.consume(3);
    assert_eq!(uart.fill_buf(), Ok(&b"ij"[..]));
    uart.consume(100);
    assert_eq!(uart.fill_buf(), Err(Error::Break));
    assert_eq!(uart.fill_buf(), Ok(&b"k"[..]));
}

#[test]
fn the_ring_lends_its_bytes_to_async_code_too() {
    let mut rig = Rig::<Uart0>::from_reset();
    let mut uart = rig.asynchronous(FAST, 8);
    rig.far.send(b"xyz");
    assert_eq!(
        block_on(embedded_io_async::BufRead::fill_buf(&mut uart)),
        Ok(&b"xyz"[..])
    );
    embedded_io_async::BufRead::consume(&mut uart, 2);
    assert_eq!(uart.take_stream(8), good(b"z"));
}

#[test]
fn resetting_the_rx_fifo_forgets_bytes_and_errors() {
    without_dma(FAST, 8, |rig, mut uart| {
        rig.far
            .send(b"a")
            .send_break(us(20))
            .send_break(us(20))
            .send(&pattern(60));
        rig.work_until_quiet();
        assert_eq!(uart.read(&mut [0; 4]), Ok(1));
        rig.far.send(&pattern(8));
        rig.work_until_quiet();
        uart.reset_rx_fifo();
        assert!(!uart.read_ready());
        rig.far.send(&pattern(32));
        rig.work_until_quiet();
        assert_eq!(uart.take_stream(64), good(&pattern(32)));
    });
}

#[test]
fn errors_map_to_the_kinds_of_the_traits_and_name_their_cause() {
    use embedded_io::ErrorKind as Io;
    use serial::ErrorKind as Serial;
    for (error, io, serial, word) in [
        (Error::Overrun, Io::Other, Serial::Overrun, "lost"),
        (Error::Break, Io::InvalidData, Serial::Other, "break"),
        (Error::Parity, Io::InvalidData, Serial::Parity, "parity"),
        (
            Error::Framing,
            Io::InvalidData,
            Serial::FrameFormat,
            "stop bit",
        ),
        (Error::TimedOut, Io::TimedOut, Serial::Other, "time limit"),
        (Error::TxHalted, Io::Other, Serial::Other, "halted"),
    ] {
        assert_eq!(embedded_io::Error::kind(&error), io);
        assert_eq!(serial::Error::kind(&error), serial);
        assert!(error.to_string().contains(word));
    }
}
