//! Single transfers to and from a peripheral.

use std::pin::pin;
use std::task::{Context, Waker};

use rk3128_hal::dma::program::EncodeError;
use rk3128_hal::dma::{Endpoint, Error, Pipe, Width, burst_dividing};
use rk3128_sim::{Options, Start};
use rk3128_tests::executor::block_on;

use super::rig::*;

#[test]
fn all_of_any_length_is_sent_and_not_a_byte_more() {
    let mut rig = Rig::sleeping();
    let mut pipe = Pipe::new(rig.channel(), buffer(8192));
    for length in [0, 1, 15, 16, 17, 33, 4096 + 16 + 3] {
        let bytes = pattern(length);
        pipe.send(to_uart(16), length, |space| space.copy_from_slice(&bytes))
            .unwrap();
        assert_eq!(pipe.wait(), Ok(&[][..]));
        rig.chip.advance_until_idle();
        assert_eq!(rig.far.take_bytes(), bytes);
    }
}

#[test]
fn thirty_three_bytes_go_both_ways_at_once_however_the_controller_was_built() {
    for build in BUILDS {
        let mut rig =
            Rig::new(Start::BootLoader, Options::default().with_dma_build(build)).with_interrupts();
        let [mut tx, mut rx] = [(); 2].map(|()| Pipe::new(rig.channel(), buffer(64)));
        rig.chip.write(FCR, 0x01);
        rx.receive(from_uart(1), 33).unwrap();
        tx.send(to_uart(16), 33, |space| space.fill(7)).unwrap();
        rig.far.send(&pattern(34));
        assert_eq!(block_on(rx.finish()), Ok(&pattern(33)[..]));
        block_on(tx.finish()).unwrap();
        rig.chip.advance_until_idle();
        assert_eq!(rig.far.take_bytes(), [7; 33]);
        assert_eq!(rig.chip.read(UART2), 34);
    }
}

#[test]
fn whole_bursts_are_received_and_the_tail_stays_in_the_fifo() {
    let mut rig = Rig::polling();
    let mut pipe = Pipe::new(rig.channel(), buffer(128));
    rig.chip.write(FCR, 0x81);
    pipe.receive(from_uart(16), 96).unwrap();
    rig.far.send(&pattern(95));
    rig.chip.advance_until_idle();
    assert!(!pipe.is_done());
    rig.far.send(&[96]);
    assert_eq!(pipe.wait(), Ok(&pattern(96)[..]));
    assert_eq!(
        pipe.free().1.into_inner()[..97],
        [&pattern(96)[..], &[0xee]].concat()
    );
}

#[test]
fn a_cancelled_or_leaked_wait_loses_nothing() {
    let mut rig = Rig::sleeping();
    let mut pipe = Pipe::new(rig.channel(), buffer(64));
    rig.chip.write(FCR, 0x01);
    pipe.receive(from_uart(1), 20).unwrap();
    rig.far.send(&pattern(20));
    let context = &mut Context::from_waker(Waker::noop());
    assert!(pin!(pipe.finish()).poll(context).is_pending());
    let mut leaked = Box::pin(pipe.finish());
    assert!(leaked.as_mut().poll(context).is_pending());
    std::mem::forget(leaked);
    assert_eq!(block_on(pipe.finish()), Ok(&pattern(20)[..]));
}

#[test]
fn an_aborted_or_dropped_pipe_takes_no_more_bytes() {
    let mut rig = Rig::sleeping();
    let mut pipe = Pipe::new(rig.channel(), buffer(64));
    rig.chip.write(FCR, 0x01);
    pipe.receive(from_uart(1), 20).unwrap();
    pipe.abort();
    assert_eq!(pipe.wait(), Err(Error::Aborted));
    pipe.receive(from_uart(1), 20).unwrap();
    drop(pipe);
    rig.far.send(b"abc");
    rig.chip.advance_until_idle();
    assert_eq!(rig.chip.uart(rk3128_sim::Port::Uart2).rx_fifo(), b"abc");
}

#[test]
fn a_transfer_that_cannot_be_made_is_refused() {
    let mut rig = Rig::polling();
    let mut pipe = Pipe::new(rig.channel(), buffer(64));
    // SAFETY: no transfer is started.
    let [no_line, words] = [(16, Width::Byte), (6, Width::Word)]
        .map(|(line, width)| unsafe { Endpoint::new(UART2, line, width, 1) });
    assert_eq!(
        pipe.receive(from_uart(8), 33),
        Err(Error::UnevenLength {
            length: 33,
            unit: 8
        })
    );
    assert_eq!(
        pipe.send(words, 6, |_| {}),
        Err(Error::UnevenLength { length: 6, unit: 4 })
    );
    assert_eq!(
        pipe.send(to_uart(1), 65, |_| {}),
        Err(Error::BufferTooShort {
            length: 65,
            capacity: 64
        })
    );
    assert_eq!(pipe.receive(no_line, 1), Err(Error::NoRequestLine(16)));
    for burst in [0, 17] {
        assert_eq!(
            pipe.send(to_uart(burst), 1, |_| {}),
            Err(Error::Program(EncodeError::Beats))
        );
    }
    assert!(rig.is_stopped(0));
}

#[test]
fn the_burst_for_a_length_is_its_greatest_divisor_within_the_limit() {
    let bursts = [(33, 8), (64, 8), (37, 16), (28, 16), (0, 8), (5, 0)]
        .map(|(beats, limit)| burst_dividing(beats, limit));
    assert_eq!(bursts, [3, 8, 1, 14, 8, 1]);
}
