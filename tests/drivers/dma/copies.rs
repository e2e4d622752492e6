//! Memory to memory.

use std::pin::pin;
use std::task::{Context, Waker};

use rk3128_hal::cache;
use rk3128_hal::dma::Error;
use rk3128_sim::{Options, Start};
use rk3128_tests::executor::{block_on, run_counting};

use super::rig::*;

const GUARD: u8 = 0;

/// The model reports a copy that the erratum of section 8.7.4 could corrupt, on channels 1 to 7.
#[test]
fn any_length_and_alignment_is_copied_and_no_neighbour_changes() {
    let mut rig = Rig::polling();
    let (_first, mut channel) = (rig.channel(), rig.channel());
    let (source, destination) = (aligned(512, 0), aligned(512, GUARD));
    source.copy_from_slice(&pattern(512));
    for length in [0, 1, 33, 63, 64, 65, 127, 128, 129, 321] {
        for (from, to) in (0..9).flat_map(|from| [0, 1, 2, 4, 7, 8, 63].map(|to| (from, to))) {
            destination.fill(GUARD);
            let source = &source[from..][..length];
            channel
                .copy(source, &mut destination[to..][..length])
                .unwrap();
            let expected = [&vec![GUARD; to], source, &vec![GUARD; 512 - to - length]].concat();
            assert_eq!(destination, expected, "{length} bytes from {from} to {to}");
        }
    }
}

#[test]
fn a_copy_longer_than_two_nested_loops_runs_while_the_core_sleeps() {
    let mut rig = Rig::sleeping();
    let mut channel = rig.channel();
    let length = 2 * 65_536 * 16 + 300 * 16 + 77;
    let (source, destination) = (aligned(length + 1, 0), aligned(length, 0));
    source[1..].copy_from_slice(&pattern(length));
    channel.copy(&[1; 200], &mut [0; 200]).unwrap();
    rig.chip.reset_counts();
    channel.copy(&source[1..], destination).unwrap();
    assert!(source[1..] == *destination);
    assert_eq!(rig.chip.counts().interrupts(32), 1);
    assert!(rig.chip.counts().total() < 20, "{:?}", rig.chip.counts());
}

#[test]
fn copying_works_after_any_loader_and_however_the_controller_was_built() {
    for start in [Start::Reset, Start::BootLoader, Start::RockchipLoader] {
        for build in BUILDS {
            let mut rig =
                Rig::new(start, Options::default().with_dma_build(build)).with_interrupts();
            let mut destination = [0; 300];
            rig.channel().copy(&pattern(300), &mut destination).unwrap();
            assert_eq!(destination[..], pattern(300));
        }
    }
}

#[test]
fn unequal_lengths_are_refused_and_nothing_is_copied() {
    let mut rig = Rig::polling();
    let mut channel = rig.channel();
    let error = Error::UnequalLengths {
        source: 200,
        destination: 199,
    };
    let mut destination = [0; 199];
    assert_eq!(channel.copy(&[1; 200], &mut destination), Err(error));
    assert_eq!(destination, [0; 199]);
    let (outcome, _, destination) = channel.start_copy(&[1u8; 200], aligned(199, 0)).wait();
    assert_eq!((outcome, &*destination), (Err(error), &[0; 199][..]));
    assert_eq!(error.to_string(), "cannot copy 200 bytes into 199");
}

#[test]
fn embedded_dma_buffers_of_any_word_are_copied_in_the_background() {
    static SOURCE: [u32; 1000] = [0x0102_0304; 1000];
    let mut rig = Rig::sleeping();
    let mut channel = rig.channel();
    let transfer = channel.start_copy(&SOURCE, Box::leak(Box::new([0u32; 1000])));
    assert!(!transfer.is_done());
    let ((outcome, _, destination), polls) = run_counting(transfer.finish());
    assert_eq!((outcome, *destination, polls), (Ok(()), SOURCE, 2));
}

#[test]
fn a_future_completes_without_interrupts_too() {
    let mut rig = Rig::polling();
    let mut channel = rig.channel();
    let (outcome, _, destination) =
        block_on(channel.start_copy(&[5u8; 640], aligned(640, 0)).finish());
    assert_eq!((outcome, &*destination), (Ok(()), &[5; 640][..]));
}

#[test]
fn all_channels_copy_at_once() {
    let mut rig = Rig::sleeping();
    let mut channels = [(); 8].map(|()| rig.channel());
    let source: &'static [u8] = pattern(5000).leak();
    let transfers: Vec<_> = (channels.iter_mut().zip(0..))
        .map(|(channel, from)| channel.start_copy(&source[from..][..4096], aligned(4096, 0)))
        .collect();
    for transfer in transfers {
        let (outcome, source, destination) = transfer.wait();
        assert_eq!((outcome, source), (Ok(()), &*destination));
    }
}

const LONG: usize = 64 * 1024;
static ONES: [u8; LONG] = [1; LONG];

/// What the controller has written behind the cache.
fn in_memory(rig: &Rig, address: u32) -> usize {
    let mut bytes = vec![0; LONG];
    rig.chip.read_ram(address, &mut bytes).unwrap();
    bytes.iter().filter(|&&byte| byte == 1).count()
}

#[test]
fn a_transfer_that_is_dropped_aborted_or_cancelled_touches_no_memory_afterwards() {
    for (way, nanos) in (0..3).flat_map(|way| (0..400).step_by(37).map(move |nanos| (way, nanos))) {
        let mut rig = Rig::sleeping();
        let mut channel = rig.channel();
        let destination = aligned(LONG, 0);
        let address = cache::bus_address(destination);
        let transfer = channel.start_copy(&ONES, destination);
        rig.chip
            .advance(us(20) + std::time::Duration::from_nanos(nanos));
        let mut seen = None;
        match way {
            0 => drop(transfer),
            1 => seen = Some(transfer.abort().1.iter().filter(|&&byte| byte == 1).count()),
            _ => {
                let future = pin!(transfer.finish());
                assert!(
                    future
                        .poll(&mut Context::from_waker(Waker::noop()))
                        .is_pending()
                );
            }
        }
        let written = in_memory(&rig, address);
        assert!(0 < written && written < LONG && rig.is_stopped(0));
        rig.chip.advance(us(5000));
        assert_eq!(in_memory(&rig, address), written);
        assert_eq!(seen.unwrap_or(written), written);
    }
}

#[test]
fn a_leaked_transfer_keeps_its_buffers_and_ends_before_the_channel_is_used_again() {
    for drops_channel in [false, true] {
        let mut rig = Rig::sleeping();
        let mut channel = rig.channel();
        let leaked = aligned(LONG, 0);
        let address = cache::bus_address(leaked);
        std::mem::forget(channel.start_copy(&ONES, leaked));
        rig.chip.advance(us(20));
        if drops_channel {
            drop(channel);
            assert!(rig.is_stopped(0));
            channel = rig.channel();
        }
        let mut destination = [0; 300];
        channel.copy(&pattern(300), &mut destination).unwrap();
        let written = in_memory(&rig, address);
        rig.chip.advance(us(5000));
        assert!(written < LONG && in_memory(&rig, address) == written);
        assert_eq!(destination[..], pattern(300));
    }
}

/// The model reports any write of the controller to a line that holds other data.
#[test]
fn a_neighbour_in_the_same_cache_line_may_change_during_a_copy() {
    let mut rig = Rig::sleeping();
    let mut channel = rig.channel();
    let (before, rest) = aligned(4096, 0).split_at_mut(10);
    let (destination, after) = rest.split_at_mut(4070);
    let transfer = channel.start_copy(&ONES[..4070], destination);
    rig.chip.advance(us(5));
    before.fill(2);
    after.fill(3);
    cache::clean(before);
    let (outcome, source, destination) = transfer.wait();
    assert_eq!((outcome, source), (Ok(()), &*destination));
    assert_eq!((&*before, &*after), (&[2; 10][..], &[3; 16][..]));
}
