//! What is special about DMA. The contracts, bursts, RS-485 and the console have it in their tests.

use std::pin::pin;
use std::sync::Arc;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use fastrand::Rng;
use rk3128_hal::dma;
use rk3128_hal::pac::{Uart0, Uart1, Uart2, host};
use rk3128_hal::uart::{Config, ConfigError, DmaMode, Error, FlowControl, TxTrigger, Uart, Wiring};
use rk3128_sim::{ErrorClearing, Flow, ModemLine, Options};
use rk3128_tests::executor::Wakes;

use crate::asynchronous::cancel_after;
use crate::modes::{DMA_WAYS, Driver, Way, block_on};
use crate::random_traffic::{accounts_for, queue_traffic, seeds};
use crate::rig::*;

#[test]
fn any_length_is_sent_whole_and_without_a_gap() {
    fn check<U: TestPort>(way: Way, config: Config) {
        let mut rig = Rig::<U>::from_reset();
        let mut uart = rig.drive(way, config, 256);
        for len in [1, 15, 16, 17, 33, 256, 700] {
            uart.write_all(&pattern(len)).and(uart.flush()).unwrap();
            let frames = rig.far.take_received();
            assert!(frames.iter().map(|frame| frame.byte).eq(pattern(len)));
            let span = rig.chip.now() - frames[0].time;
            let least = len as u32 * (LINE.frame_time() - Duration::from_nanos(1));
            assert!((least..least + us(4)).contains(&span), "{len}: {span:?}");
        }
    }
    for way in DMA_WAYS {
        for config in [FAST, FAST.with_tx_trigger(TxTrigger::Two)] {
            on_every_port!(check, way, config);
            on_every_port!(check, way, config.with_dma_mode(DmaMode::Burst));
        }
    }
}

#[test]
fn a_tail_is_delivered_after_the_idle_time_and_the_core_sleeps_until_then() {
    for way in DMA_WAYS {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.drive(way, FAST.with_idle_time(us(300)), 256);
        rig.chip.reset_counts();
        rig.far.pause(us(10_000)).send(b"abc");
        let end = rig.chip.now() + us(10_000) + 3 * LINE.frame_time();
        assert_eq!(uart.read_until_idle(&mut [0; 64]), Ok(3));
        assert!((us(300)..us(320)).contains(&(rig.chip.now() - end)));
        assert!(rig.chip.counts().total() < 80, "{}", rig.chip.counts());
    }
}

#[test]
fn errors_and_pauses_keep_their_places_however_late_the_reader_comes() {
    for options in Options::variants() {
        let mut rig = Rig::<Uart1>::from_reset();
        rig.chip.set_options(options);
        let mut uart = rig.drive(Way::Dma, FAST_EVEN, 512);
        rig.far.set_line(LINE_EVEN);
        for len in 1..=12 {
            let far = rig
                .far
                .send(&pattern(len))
                .pause(LINE_EVEN.frame_time() * 7 / 2);
            far.send(b"x").send_parity_error(0).send_break(us(20));
        }
        // The sender needs to know when it is done, and must take no error away to learn it.
        for _ in 0..60 {
            uart.write_all(b"..").and(uart.flush()).unwrap();
        }
        rig.work_until_quiet();
        for len in 1..=12 {
            let reads = [(); 4].map(|()| uart.read_until_idle(&mut [0; 64]));
            assert_eq!(
                reads,
                [Ok(len), Ok(1), Err(Error::Parity), Err(Error::Break)]
            );
        }
        assert_eq!(rig.heard().len(), 120);
    }
}

#[test]
fn a_lapped_ring_is_an_overrun_at_its_place() {
    fn check<U: TestPort>(way: Way, clearing: ErrorClearing) {
        let mut rig = Rig::<U>::from_reset();
        let options = Options::default().with_error_clearing(clearing);
        rig.chip.set_options(options);
        let mut uart = rig.drive(way, FAST, 64);
        rig.far.send(&pattern(200));
        rig.work_until_quiet();
        let mut stream = Vec::new();
        for _ in 0..4 {
            stream.extend(uart.take_stream(7));
            rig.work(us(100));
        }
        rig.far.send(b"XY");
        rig.work_until_quiet();
        stream.extend(uart.take_stream(7));
        let kept = good(&pattern(64 + U::MODEL.fifo_depth()));
        assert_eq!(
            stream,
            [kept, vec![Err(Error::Overrun)], good(b"XY")].concat()
        );
    }
    for way in DMA_WAYS {
        on_every_port!(check, way, ErrorClearing::LsrRead);
        on_every_port!(check, way, ErrorClearing::LsrOrRbrRead);
    }
}

#[test]
fn nothing_is_lost_with_a_millisecond_of_interrupt_latency() {
    for way in DMA_WAYS {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.drive(way, FAST, 2048);
        rig.chip.set_interrupt_latency(us(1_000));
        rig.far.send(&pattern(10_000));
        let (mut received, mut buffer) = (Vec::<u8>::new(), [0; 4096]);
        while received.len() < 10_000 {
            let count = match received.len() < 5_000 {
                true => uart.read(&mut buffer),
                false => uart.read_until_idle(&mut buffer),
            };
            received.extend(&buffer[..count.unwrap()]);
        }
        assert_eq!(received, pattern(10_000));
    }
}

#[test]
fn random_traffic_with_cancellations_loses_nothing_unreported() {
    let mut with_loss = 0;
    for seed in seeds().flat_map(|seed| [2 * seed, 2 * seed + 1]) {
        println!("seed {seed}");
        let (mut rng, has_rts) = (Rng::with_seed(seed), seed % 2 == 1);
        let mut rig = Rig::<Uart1>::from_reset();
        let options = Options::default().with_latched_dma_requests(rng.bool());
        rig.chip.set_options(options);
        let flow = [FlowControl::None, FlowControl::RtsCts][usize::from(has_rts)];
        let config = FAST_EVEN.with_flow_control(flow);
        let mut uart = rig.dma_async(config, 16 << rng.usize(..3));
        rig.far
            .set_flow([Flow::None, Flow::Rts][usize::from(has_rts)]);
        let sent = queue_traffic(&rig, &mut rng);
        let (mut stream, mut written) = (Vec::new(), Vec::new());
        while rig.far.queued() > 0 {
            rig.chip.set_interrupt_latency(us(rng.u64(..30)));
            let (mut buffer, polls) = (vec![0; rng.usize(1..40)], rng.usize(..4));
            let read = match rng.u8(..8) {
                0 => (rig.work(us(rng.u64(..900))), None).1,
                1 => {
                    rng.fill(&mut buffer);
                    let count = cancel_after(&rig, polls, uart.write(&buffer));
                    written.extend_from_slice(&buffer[..count.map_or(0, Result::unwrap)]);
                    None
                }
                2 => (cancel_after(&rig, polls, uart.flush()), None).1,
                3 if has_rts => {
                    // A break outlasts the two frames that the driver waits by itself.
                    uart.set_rts(false);
                    rig.work(us(50));
                    uart.apply_config(&mut rig.clocks, config).unwrap();
                    None
                }
                3 | 4 => cancel_after(&rig, polls, uart.read_until_idle(&mut buffer)),
                _ => cancel_after(&rig, polls, uart.read(&mut buffer)),
            };
            match read {
                Some(Ok(count)) => stream.extend(good(&buffer[..count])),
                Some(Err(error)) => stream.push(Err(error)),
                None => {}
            }
        }
        block_on(uart.flush()).unwrap();
        for _ in 0..8 {
            rig.work(us(100));
            stream.extend(uart.take_stream(40));
        }
        assert_eq!(rig.heard(), written);
        assert!(accounts_for(&stream, &sent), "{stream:?}\n{sent:?}");
        let has_lost = stream.contains(&Err(Error::Overrun));
        assert!(!(has_rts && has_lost), "{stream:?}\n{sent:?}");
        with_loss += u64::from(has_lost);
    }
    assert!(
        with_loss > seeds().end / 3,
        "only {with_loss} lost anything"
    );
}

#[test]
fn the_stream_outlasts_changes_of_mode_and_of_settings() {
    let mut rig = Rig::<Uart0>::from_reset();
    let uart = rig.open(FAST);
    let arrive = |rig: &Rig<Uart0>, bytes: &[u8]| {
        rig.far.send(bytes).send_break(us(20));
        rig.work_until_quiet();
        [good(bytes), vec![Err(Error::Break)]].concat()
    };
    let mut expected = arrive(&rig, b"polled");
    let mut uart = uart.into_dma(rig.dma_tx(64), rig.dma_rx(16)).unwrap();
    // More than the ring holds, so that the rest waits in the FIFO.
    expected.extend(arrive(&rig, &pattern(25)));
    let refusal = uart.apply_config(&mut rig.clocks, FAST.with_fifo(false));
    assert_eq!(refusal, Err(ConfigError::NeedsFifo));
    uart.write_all(&pattern(60)).unwrap();
    uart.apply_config(&mut rig.clocks, FAST).unwrap();
    expected.extend(arrive(&rig, b"changed"));
    uart.write_all(&pattern(60)).unwrap();

    let (mut uart, tx, rx) = uart.into_async().into_blocking().unwrap();
    expected.extend(arrive(&rig, b"polled again"));
    assert_eq!(uart.take_stream(9), expected);
    assert_eq!(rig.heard(), pattern(60).repeat(2));

    let mut uart = uart.into_dma(tx, rx).unwrap();
    arrive(&rig, &pattern(30));
    uart.reset_rx_fifo();
    let expected = arrive(&rig, b"new");
    assert_eq!(uart.take_stream(9), expected);
}

#[test]
fn a_port_without_fifos_is_refused_and_comes_back_with_its_parts() {
    let mut rig = Rig::<Uart1>::from_reset();
    let uart = rig.open(FAST.with_fifo(false));
    let failure = uart.into_dma(rig.dma_tx(64), rig.dma_rx(16)).unwrap_err();
    assert_eq!(failure.error, ConfigError::NeedsFifo);
    let (mut uart, tx, rx) = failure.parts;
    uart.apply_config(&mut rig.clocks, FAST).unwrap();
    uart.into_dma(tx, rx).unwrap().write_all(b"ok").unwrap();
    assert_eq!(rig.heard(), b"ok");
}

#[test]
fn it_works_without_the_interrupt_controller_and_with_interrupts_masked() {
    for has_gic in [false, true] {
        let mut rig = Rig::<Uart1>::from_reset();
        if has_gic {
            rig.gic();
        }
        let uart = rig.open(FAST);
        let mut uart = uart.into_dma(rig.dma_tx(64), rig.dma_rx(256)).unwrap();
        host::set_irq_masked(true);
        uart.write_all(&pattern(300)).and(uart.flush()).unwrap();
        rig.far.send(b"one").pause(us(100)).send(b"next");
        let reads = [(); 2].map(|()| uart.read_until_idle(&mut [0; 8]));
        assert_eq!((reads, rig.heard()), ([Ok(3), Ok(4)], pattern(300)));
    }
}

#[test]
fn one_half_can_use_dma_while_the_other_uses_the_interrupt() {
    let mut rig = Rig::<Uart1>::from_reset();
    let (tx, rx) = rig.open(FAST_EVEN).split();
    let binding = tx.bind(rig.gic()).unwrap();
    let mut tx = tx.into_buffered(binding, buffer(64));
    let mut rx = rx.into_dma(rig.dma_rx(512)).unwrap();
    let far = rig.far.set_line(LINE_EVEN);
    far.send(&pattern(99))
        .send_parity_error(0)
        .send_forever(b"z");
    tx.write_all(&pattern(100)).and(tx.flush()).unwrap();
    assert_eq!(rig.heard(), pattern(100));
    let reads = [(); 2].map(|()| rx.read(&mut [0; 256]));
    assert_eq!(reads, [Ok(99), Err(Error::Parity)]);
}

#[test]
fn a_port_that_is_dropped_while_stuck_sends_on_until_it_is_opened_anew() {
    for is_reopened in [false, true] {
        for way in [Way::Buffered, Way::Dma] {
            let mut rig = Rig::<Uart1>::from_reset();
            rig.chip.set_spin_limit(None);
            let mut uart = rig.drive(way, FAST.with_flow_control(FlowControl::Cts), 128);
            rig.far.set_modem_line(ModemLine::Cts, false);
            uart.write_all(&pattern(100)).unwrap();
            drop(uart);
            let mut expected = pattern(100);
            if is_reopened {
                // SAFETY: the port that had it has been dropped.
                let (uart, wiring) = (unsafe { Uart1::steal() }, Wiring::none());
                let config = FAST.with_discard_unsent(true);
                let mut uart = Uart::new(uart, wiring, &mut rig.clocks, config).unwrap();
                uart.write_all(b"new").unwrap();
                expected = b"new".into();
            }
            rig.far.set_modem_line(ModemLine::Cts, true);
            rig.work(us(1_000));
            assert_eq!(rig.heard(), expected);
        }
    }
}

#[test]
fn a_frame_cut_by_a_change_of_settings_is_announced_each_time() {
    let mut rig = Rig::<Uart1>::from_reset();
    let config = FAST.with_baudrate(60_000);
    let mut uart = rig.dma(config, 64);
    rig.far.follow_port();
    for _ in 0..3 {
        uart.flush().unwrap();
        rig.far.send(&[1, 0xFF]);
        rig.work(us(200));
        uart.apply_config(&mut rig.clocks, config).unwrap();
        rig.work(us(200));
    }
    assert_eq!(uart.take_stream(8), [Ok(1), Err(Error::Overrun)].repeat(3));
}

#[test]
fn a_fault_of_a_channel_is_an_error_with_its_cause_and_the_port_goes_on() {
    // An undefined instruction, through DBGINST0 and DBGCMD. A rig takes TX's channel first.
    let spoil_program = |rig: &Rig<Uart1>, channel: u32| {
        rig.chip.poke(0x2007_8D08, 0xFF << 16 | channel << 8 | 1);
        rig.chip.poke(0x2007_8D04, 0);
    };
    let undefined = Some(dma::Error::Fault(dma::Fault::UndefinedInstruction));
    let mut rig = Rig::<Uart1>::from_reset();
    let mut uart = rig.dma(FAST, 256);
    uart.write_all(&pattern(120)).unwrap();
    rig.work(us(100));
    spoil_program(&rig, 0);
    rig.work(us(1_000));
    assert!(!uart.is_flushed());
    assert_eq!(
        (uart.flush(), uart.tx_dma_error()),
        (Err(Error::DmaFault), undefined)
    );
    uart.write_all(b"on").and(uart.flush()).unwrap();
    assert!(rig.heard().ends_with(b"on"));

    rig.far.send(b"a");
    rig.work(us(50));
    spoil_program(&rig, 1);
    rig.far.send(b"b").pause(us(500)).send(b"c");
    let mut byte = [0];
    let stream = [(); 4].map(|()| uart.read(&mut byte).map(|_| byte[0]));
    assert_eq!(stream, [Ok(b'a'), Err(Error::DmaFault), Ok(b'b'), Ok(b'c')]);
    assert_eq!(uart.rx_dma_error(), undefined);
    assert_eq!(rig.chip.take_diagnostics().len(), 2);

    // The reader comes late, and the second time only after the channel has been restarted.
    for reconfigures in [false, true] {
        rig.far.send(b"de");
        rig.work(us(100));
        spoil_program(&rig, 1);
        rig.work(us(100));
        if reconfigures {
            uart.apply_config(&mut rig.clocks, FAST).unwrap();
        }
        rig.far.send(b"f");
        let stream = [(); 4].map(|()| uart.read(&mut byte).map(|_| byte[0]));
        assert_eq!(stream, [Ok(b'd'), Ok(b'e'), Err(Error::DmaFault), Ok(b'f')]);
        assert_eq!(rig.chip.take_diagnostics().len(), 1);
    }
}

#[test]
fn stopping_the_channel_while_it_catches_up_loses_nothing_unreported() {
    let sent = pattern(200);
    for start in 0..150 {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.dma(FAST, 64);
        rig.far.send(&sent);
        // The ring and the FIFO are full, and the far end goes on.
        rig.work(LINE.frame_time() * 94 + Duration::from_nanos(start * 50));
        let mut first = [0; 48];
        assert_eq!(uart.read(&mut first), Ok(48));
        let mut uart = uart.into_blocking().ok().unwrap().0;
        let mut stream = good(&first);
        stream.extend(uart.take_stream(7));
        let whole = stream.iter().take_while(|item| item.is_ok()).count();
        assert_eq!(stream[..whole], good(&sent[..whole]), "{start}");
        assert!(whole > 90, "{start}: {whole}");
    }
}

#[test]
fn a_task_hears_of_a_fault_that_the_console_has_served() {
    let mut rig = Rig::<Uart2>::from_reset();
    let mut uart = rig.dma_async(FAST, 256);
    assert_eq!(uart.try_write(&pattern(200)), 200);
    let wakes = Arc::new(Wakes::default());
    let waker = Waker::from(wakes.clone());
    let mut context = Context::from_waker(&waker);
    let mut flush = pin!(uart.flush());
    assert!(flush.as_mut().poll(&mut context).is_pending());
    critical_section::with(|_| {
        rig.chip.poke(0x2007_8D08, 0xFF << 16 | 1);
        rig.chip.poke(0x2007_8D04, 0);
        rk3128_hal::print!("!");
    });
    rig.work(us(1_000));
    assert!(wakes.count() > 0);
    assert_eq!(flush.poll(&mut context), Poll::Ready(Err(Error::DmaFault)));
    assert_eq!(rig.chip.take_diagnostics().len(), 1);
}

#[test]
fn a_plain_read_does_not_sit_out_the_idle_time() {
    for way in DMA_WAYS {
        let mut rig = Rig::<Uart1>::from_reset();
        let mut uart = rig.drive(way, FAST.with_idle_time(us(50_000)), 256);
        rig.far.send(b"a").pause(us(500)).send(b"b");
        let start = rig.chip.now();
        assert_eq!([(); 2].map(|()| uart.read(&mut [0; 8])), [Ok(1); 2]);
        assert!(rig.chip.now() - start < us(550));
    }
}

#[test]
fn a_request_that_the_controller_remembers_overfills_no_fifo() {
    let mut rig = Rig::<Uart2>::from_reset();
    let options = Options::default().with_latched_dma_requests(true);
    rig.chip.set_options(options);
    let (tx, rx) = (rig.dma_tx(64), rig.dma_rx(16));
    let mut uart = rig.open(FAST);
    uart.write_all(&[b'a'; 32]).unwrap();
    let mut uart = uart.into_dma(tx, rx).unwrap();
    uart.write_all(&[b'b'; 32]).unwrap();
    rk3128_hal::print!("{}", "c".repeat(40));
    uart.write_all(&[b'd'; 32]).and(uart.flush()).unwrap();
    let expected = [
        "a".repeat(32),
        "b".repeat(32),
        "c".repeat(40),
        "d".repeat(32),
    ];
    assert_eq!(rig.heard(), expected.concat().as_bytes());
}
