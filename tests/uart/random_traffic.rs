//! Seeded property tests: whatever the traffic and the timing, the reader gets the line's stream.

use std::time::Duration;

use fastrand::Rng;
use rk3128_hal::pac::{Uart0, Uart1};
use rk3128_hal::uart::{Config, Error, FlowControl, RxTrigger, TxTrigger};
use rk3128_sim::{ErrorClearing, Flow, LevelWidth, Options};

use crate::modes::{Driver, WAYS, Way};
use crate::rig::*;

/// `RK3128_SEEDS` asks for more.
pub fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("RK3128_SEEDS").map_or(12, |count| count.parse().unwrap())
}

fn random_config(rng: &mut Rng) -> Config {
    let rx = [
        RxTrigger::One,
        RxTrigger::Quarter,
        RxTrigger::Half,
        RxTrigger::AlmostFull,
    ];
    let tx = [
        TxTrigger::Empty,
        TxTrigger::Two,
        TxTrigger::Quarter,
        TxTrigger::Half,
    ];
    let config = FAST_EVEN.with_rx_trigger(rng.choice(rx).unwrap());
    if rng.bool() {
        config.with_tx_trigger(rng.choice(tx).unwrap())
    } else {
        config
    }
}

/// Queues 250 places of traffic. No byte comes twice, so that a loss can be placed.
pub fn queue_traffic<U>(rig: &Rig<U>, rng: &mut Rng) -> Vec<Result<u8, Error>> {
    let far = rig.far.set_line(LINE_EVEN);
    let error_odds = rng.choice([3, 20, 200]).unwrap();
    let queue_one = |byte| {
        if rng.u8(..20) == 0 {
            far.pause(us(rng.u64(1..100)));
        }
        match (rng.u8(..error_odds), rng.u8(..3)) {
            (1.., _) => (far.send(&[byte]), Ok(byte)).1,
            (0, 0) => (far.send_parity_error(byte), Err(Error::Parity)).1,
            (0, 1) => (far.send_framing_error(byte), Err(Error::Framing)).1,
            (0, _) => (far.send_break(us(rng.u64(9..40))), Err(Error::Break)).1,
        }
    };
    (1..=250).map(queue_one).collect()
}

/// Reads, writes, flushes and dawdles at random until the traffic ends. Returns what was read.
fn exchange<U: TestPort>(
    rig: &Rig<U>,
    uart: &mut dyn Driver,
    rng: &mut Rng,
    longest_stall: u64,
) -> Vec<Result<u8, Error>> {
    let (mut stream, mut written) = (Vec::new(), Vec::new());
    for round in 0.. {
        assert!(round < 20_000, "the traffic never ends");
        if rig.far.queued() == 0 {
            break;
        }
        rig.chip.set_interrupt_latency(us(rng.u64(..30)));
        rig.chip
            .set_bus_cost(Duration::from_nanos(rng.u64(50..600)));
        let mut buffer = vec![0; rng.usize(1..80)];
        match rng.u8(..8) {
            0 => rig.work(us(rng.u64(..longest_stall))),
            1 => {
                rng.fill(&mut buffer);
                let count = uart.try_write(&buffer);
                written.extend_from_slice(&buffer[..count]);
            }
            2 => _ = uart.is_flushed(),
            choice => {
                let waits = choice == 3 && rig.far.queued() > 8;
                match if waits {
                    uart.read(&mut buffer)
                } else {
                    uart.try_read(&mut buffer)
                } {
                    Ok(count) => stream.extend(good(&buffer[..count])),
                    Err(error) => stream.push(Err(error)),
                }
                rig.work(us(2));
            }
        }
    }
    uart.flush().unwrap();
    for _ in 0..2 {
        rig.work_until_quiet();
        stream.extend(uart.take_stream(rng.usize(1..80)));
    }
    assert_eq!(rig.heard(), written);
    stream
}

/// Whether `stream` is `sent` with an overrun in place of each missing run of places.
pub fn accounts_for(stream: &[Result<u8, Error>], sent: &[Result<u8, Error>]) -> bool {
    // The lengths of `sent` that the stream so far can stand for.
    let mut ends = vec![0];
    for item in stream {
        ends = match (item, ends.first()) {
            (_, None) => return false,
            (Err(Error::Overrun), Some(&first)) => (first + 1..=sent.len()).collect(),
            _ => ends
                .iter()
                .filter(|&&end| sent.get(end) == Some(item))
                .map(|end| end + 1)
                .collect(),
        };
    }
    ends.contains(&sent.len())
}

fn for_each_case(mut test: impl FnMut(u64, Way, LevelWidth)) {
    for seed in seeds() {
        for way in WAYS {
            for width in [LevelWidth::FiveBits, LevelWidth::Full] {
                println!("seed {seed}, {width:?}");
                test(seed, way, width);
            }
        }
    }
}

#[test]
fn nothing_is_lost_with_flow_control_however_the_reader_stalls() {
    fn check<U: TestPort>(seed: u64, way: Way, width: LevelWidth) {
        let mut rng = Rng::with_seed(seed);
        let mut rig = Rig::<U>::from_reset();
        let clearing = rng
            .choice([ErrorClearing::LsrRead, ErrorClearing::LsrOrRbrRead])
            .unwrap();
        rig.chip.set_options(
            Options::default()
                .with_level_width(width)
                .with_error_clearing(clearing),
        );
        let config = random_config(&mut rng).with_flow_control(FlowControl::RtsCts);
        let mut uart = rig.drive(way, config, rng.usize(1..100));
        rig.far.set_flow(Flow::Rts);
        let sent = queue_traffic(&rig, &mut rng);
        assert_eq!(exchange(&rig, &mut *uart, &mut rng, 600), sent);
    }
    for_each_case(|seed, way, width| match seed % 2 {
        0 => check::<Uart0>(seed, way, width),
        _ => check::<Uart1>(seed, way, width),
    });
}

#[test]
fn nothing_is_lost_without_flow_control_while_the_reader_keeps_up() {
    for_each_case(|seed, way, width| {
        let mut rng = Rng::with_seed(seed);
        let mut rig = Rig::<Uart0>::from_reset();
        rig.chip
            .set_options(Options::default().with_level_width(width));
        let config = random_config(&mut rng).with_rx_trigger(RxTrigger::Quarter);
        let mut uart = rig.drive(way, config, rng.usize(30..100));
        let sent = queue_traffic(&rig, &mut rng);
        assert_eq!(exchange(&rig, &mut *uart, &mut rng, 12), sent);
    });
}

#[test]
fn every_loss_is_announced_at_its_place() {
    fn check<U: TestPort>(seed: u64, way: Way, width: LevelWidth) -> bool {
        let mut rng = Rng::with_seed(seed);
        let mut rig = Rig::<U>::from_reset();
        rig.chip
            .set_options(Options::default().with_level_width(width));
        let mut uart = rig.drive(way, random_config(&mut rng), rng.usize(1..40));
        let sent = queue_traffic(&rig, &mut rng);
        let stream = exchange(&rig, &mut *uart, &mut rng, 700);
        assert!(accounts_for(&stream, &sent), "{stream:?}\n{sent:?}");
        assert!(
            !stream
                .windows(2)
                .any(|pair| pair == [Err(Error::Overrun); 2])
        );
        stream.contains(&Err(Error::Overrun))
    }
    let mut with_loss = 0;
    for_each_case(|seed, way, width| {
        with_loss += u64::from(match seed % 2 {
            0 => check::<Uart0>(seed, way, width),
            _ => check::<Uart1>(seed, way, width),
        });
    });
    assert!(
        with_loss > seeds().end,
        "only {with_loss} cases lost anything"
    );
}
