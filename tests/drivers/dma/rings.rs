//! The rings that the UART driver builds on.

use std::cell::Cell;

use rk3128_hal::dma::{Endpoint, Error, Fault, ReceiveRing, RingBuffer, Sample, SendRing, Width};
use rk3128_sim::{ErrorClearing, Line, Options, Parity, Start};

use super::rig::*;

const OVERRUN: u8 = 1 << 1;
const PARITY_ERROR: u8 = 1 << 2;
/// A frame of ten bits, in ticks of 24 MHz.
const FRAME: u32 = 160;

thread_local!(static EVENTS: Cell<usize> = const { Cell::new(0) });

fn on_event() {
    EVENTS.set(EVENTS.get() + 1);
}

fn ring<const N: usize>(rig: &mut Rig, from: Endpoint) -> ReceiveRing {
    rig.chip.write(FCR, 0x01);
    let memory = Box::leak(Box::new(RingBuffer::<N>::new()));
    // SAFETY: nothing else uses the port.
    unsafe { ReceiveRing::start(rig.channel(), memory.into(), from, LSR, on_event) }.unwrap()
}

fn take(ring: &mut ReceiveRing, limit: usize) -> Vec<Sample> {
    ring.look().unwrap();
    let samples: Vec<_> = ring.unread().take(limit).collect();
    ring.consume(samples.len());
    samples
}

fn data(samples: &[Sample]) -> Vec<u8> {
    samples.iter().map(|sample| sample.data).collect()
}

#[test]
fn errors_and_pauses_keep_their_places_however_late_the_core_looks() {
    for (start, build) in [Start::Reset, Start::BootLoader, Start::RockchipLoader]
        .into_iter()
        .zip(BUILDS)
    {
        let options = Options::default()
            .with_dma_build(build)
            .with_error_clearing(ErrorClearing::LsrOrRbrRead);
        let mut rig = Rig::new(start, options);
        let mut ring = ring::<16>(&mut rig, from_uart(1));
        rig.chip.write(LCR, 0x1a);
        rig.far.set_line(
            Line::new(BAUD)
                .with_parity(Parity::Even)
                .with_data_bits(rk3128_sim::DataBits::Seven),
        );
        rig.chip.advance(us(20));
        rig.far
            .send(b"AB")
            .send_parity_error(b'?')
            .send(b"C")
            .pause(us(100))
            .send(b"D");
        rig.chip.advance(us(5000));

        let samples = take(&mut ring, 16);
        assert_eq!(data(&samples), b"AB?CD");
        let errors: Vec<_> = samples.iter().map(|sample| sample.status & 0x1e).collect();
        assert_eq!(errors, [0, 0, PARITY_ERROR, 0, 0]);
        assert!(
            samples[1].ticks_since(samples[0]).abs_diff(FRAME) < FRAME / 2,
            "{start:?}"
        );
        assert!(samples[4].ticks_since(samples[3]).abs_diff(FRAME + 2400) < FRAME / 2);
        assert!((4800 * 24..4900 * 24).contains(&ring.age(samples[4])));
    }
}

#[test]
fn a_ring_that_would_be_lapped_keeps_what_is_unread_and_shows_the_overrun() {
    let mut rig = Rig::polling();
    let mut ring = ring::<64>(&mut rig, from_uart(1));
    rig.far.send(&pattern(200));
    rig.chip.advance_until_idle();
    let mut samples = Vec::new();
    for round in 0..4 {
        samples.extend(take(&mut ring, 64));
        rig.far.send(if round == 2 { b"!" } else { b"" });
        rig.chip.advance_until_idle();
    }
    // The ring and the FIFO were full. The flag comes with the oldest byte of the FIFO.
    assert_eq!(data(&samples), [&pattern(64 + 32)[..], b"!"].concat());
    let flagged: Vec<_> = (0..samples.len())
        .filter(|&place| samples[place].status & OVERRUN != 0)
        .collect();
    assert_eq!(flagged, [64]);
}

#[test]
fn the_next_byte_signals_once_and_only_when_asked() {
    let mut rig = Rig::sleeping();
    let mut ring = ring::<64>(&mut rig, from_uart(1));
    for (is_asked, events) in [(false, 0), (true, 1), (false, 1), (true, 2)] {
        assert!(!is_asked || ring.signal_next());
        assert_eq!(ring.look(), Ok(0));
        assert_eq!(EVENTS.get(), events - usize::from(is_asked));
        rig.far.send(b"abc");
        rig.chip.advance_until_idle();
        assert_eq!(data(&take(&mut ring, 64)), b"abc");
        assert_eq!(EVENTS.get(), events);
    }
}

/// The far end never sends more than the ring and the FIFO can take.
#[test]
fn random_reads_stops_and_restarts_lose_nothing() {
    for seed in 0..12 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut rig = Rig::sleeping();
        let mut ring = ring::<32>(&mut rig, from_uart(1));
        let (sent, mut received, mut count) = (pattern(1500), Vec::new(), 0);
        while received.len() < sent.len() {
            let more = random
                .usize(..20)
                .min(received.len() + 44 - count)
                .min(sent.len() - count);
            rig.far.send(&sent[count..][..more]);
            count += more;
            rig.chip
                .advance(std::time::Duration::from_nanos(random.u64(..150_000)));
            if random.u8(..4) == 0 {
                rig.chip.write(SRT, 3);
                ring.stop().unwrap();
                let early: Vec<_> = ring.unread().take(random.usize(..8)).collect();
                ring.consume(early.len());
                received.extend(data(&early));
                ring.resume().unwrap();
                rig.chip.write(SRT, 0);
            }
            received.extend(data(&take(&mut ring, random.usize(..14))));
            assert_eq!(received, sent[..received.len()], "seed {seed}");
        }
    }
}

/// A sample without LSR's data-ready bit would be skipped, with any byte that it has popped.
#[test]
fn a_remembered_request_makes_no_sample_whenever_the_next_byte_comes() {
    let options = Options::default().with_latched_dma_requests(true);
    let mut rig = Rig::new(Start::BootLoader, options).with_interrupts();
    let mut ring = ring::<16>(&mut rig, from_uart(1));
    for nanos in (0..8000).step_by(20) {
        ring.stop().unwrap();
        rig.far.send(b"a");
        rig.chip.advance_until_idle();
        assert_eq!(rig.chip.read(UART2), b'a'.into());
        rig.far.send(b"b");
        rig.chip.advance(std::time::Duration::from_nanos(nanos));
        ring.resume().unwrap();
        rig.chip.advance_until_idle();
        let samples = take(&mut ring, 16);
        assert_eq!((data(&samples), samples[0].status & 1), (b"b".to_vec(), 1));
    }
}

#[test]
fn a_fault_ends_a_ring_with_its_cause() {
    // SAFETY: nothing answers there.
    let nowhere = |line| unsafe { Endpoint::new(NOWHERE, line, Width::Byte, 1) };
    for has_interrupts in [false, true] {
        let mut rig = if has_interrupts {
            Rig::sleeping()
        } else {
            Rig::polling()
        };
        let mut receiver = ring::<16>(&mut rig, nowhere(7));
        let mut sender = SendRing::new(rig.channel(), buffer(64), nowhere(6), on_event);
        assert_eq!(sender.push(b"x"), Ok(1));
        rig.far.send(b"y");
        rig.chip.advance_until_idle();
        assert_eq!(receiver.look(), Err(Error::Fault(Fault::Read)));
        assert_eq!(receiver.stop(), Err(Error::Fault(Fault::Read)));
        assert_eq!(sender.serve(), Err(Error::Fault(Fault::Write)));
        assert_eq!(EVENTS.get(), 2 * usize::from(has_interrupts));
        assert_eq!(rig.chip.take_diagnostics().len(), 2);
    }
}

#[test]
fn random_pushes_are_sent_in_order() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut rig = Rig::sleeping();
    let mut ring = SendRing::new(rig.channel(), buffer(128), to_uart(16), on_event);
    let (bytes, mut count) = (pattern(5000), 0);
    while count < bytes.len() || !ring.is_empty() {
        let piece = &bytes[count..bytes.len().min(count + random.usize(..100))];
        let room = ring.room();
        assert_eq!(ring.push(piece), Ok(piece.len().min(room)));
        count += piece.len().min(room);
        rig.chip.advance(us(random.u64(..600)));
        ring.serve().unwrap();
    }
    rig.chip.advance_until_idle();
    assert_eq!(rig.far.take_bytes(), bytes);
}
