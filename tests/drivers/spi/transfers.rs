//! What goes over the wire, in every mode.

use std::time::Duration;

use rk3128_hal::spi::{BitOrder, Config, Error};
use rk3128_sim::board::SpiModes;
use rk3128_sim::{Level, Mistake};
use rk3128_tests::executor::run_counting;

use super::rig::*;

#[test]
fn any_length_moves_all_of_it_and_not_a_byte_more() {
    let near = |length: usize| length - 2..length + 3;
    for mode in modes() {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        let clock = rig.chip.probe(PINS.clk());
        for length in [2, 16, 32, 48, 64, 96, CAPACITY, 2 * CAPACITY + 32]
            .into_iter()
            .flat_map(near)
        {
            let mut words = pattern(length);
            rig.message(|bus| bus.transfer_in_place(&mut words))
                .unwrap();
            rig.chip.advance_until_idle();
            assert_eq!(
                (got(&tape), words),
                (pattern(length), answers(length)),
                "{mode:?}"
            );
            assert_eq!(clock.take_edges().len(), 16 * length, "{mode:?}");
        }
    }
}

#[test]
fn thirty_three_bytes_by_dma_are_thirty_two_by_dma_and_one_by_the_core() {
    let mut rig = Rig::new((Way::Sleeping, true), FAST);
    let tape = rig.tape(SpiModes::ZeroAndThree);
    let mut read = [0; 34];
    rig.message(|bus| bus.transfer(&mut read[..33], &pattern(33)))
        .unwrap();
    assert_eq!(
        (got(&tape), &read[..33], read[33]),
        (pattern(33), &answers(33)[..], 0)
    );
    assert_eq!(rig.chip.counts().writes("SPI.TXDR"), 1);
}

#[test]
fn one_call_moves_more_than_64_kib() {
    const LENGTH: usize = (64 << 10) + 37;
    for mode in [(Way::Blocking, false), (Way::Sleeping, true)] {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        let mut words = pattern(LENGTH);
        rig.message(|bus| bus.transfer_in_place(&mut words))
            .unwrap();
        assert!(
            got(&tape) == pattern(LENGTH) && words == answers(LENGTH),
            "{mode:?}"
        );
    }
}

#[test]
fn the_shorter_side_of_a_transfer_is_padded_with_zeros_or_dropped() {
    for mode in modes() {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        for (reads, writes) in [(0, 5), (5, 0), (3, 300), (300, 3), (71, 70), (70, 71)] {
            let (mut read, mut sent) = (vec![0; reads], pattern(writes));
            rig.message(|bus| bus.transfer(&mut read, &sent)).unwrap();
            sent.resize(reads.max(writes), 0);
            assert_eq!((got(&tape), read), (sent, answers(reads)), "{mode:?}");
        }
    }
}

#[test]
fn a_read_gets_nothing_left_over_from_a_write() {
    for mode in modes() {
        let mut rig = Rig::new(mode, FAST);
        rig.tape(SpiModes::ZeroAndThree);
        for written in [1, 4, 63, 64, 100] {
            let mut read = [0; 40];
            rig.message(|bus| {
                bus.transfer(&mut [], &pattern(written))
                    .and_then(|()| bus.transfer(&mut read, &[]))
            })
            .unwrap();
            assert_eq!(read[..], answers(written + 40)[written..], "{mode:?}");
        }
    }
}

#[test]
fn the_last_bit_has_left_before_chip_select_rises() {
    for (mode, frequency) in modes().flat_map(|mode| [(mode, 10_000), (mode, 24_000_000)]) {
        let mut rig = Rig::new(mode, Config::new().with_frequency(frequency));
        let tape = rig.tape(SpiModes::ZeroAndThree);
        let [clock, select] = [PINS.clk(), PINS.csn0()].map(|pin| rig.chip.probe(pin));
        for length in [1, 32] {
            rig.message(|bus| bus.transfer(&mut [], &pattern(length)))
                .unwrap();
            rig.chip.advance_until_idle();
            let [last_clock, rise] = [&clock, &select].map(|probe| probe.edges().pop().unwrap());
            assert_eq!((got(&tape), rise.level), (pattern(length), Level::High));
            assert!(
                rise.time - last_clock.time >= Duration::from_secs(1) / frequency / 2,
                "{mode:?}"
            );
        }
    }
}

#[test]
fn words_of_8_and_16_bits_go_out_in_either_bit_order() {
    let cases = [
        (BitOrder::MsbFirst, [0x12, 0x34], 0xa5a4),
        (BitOrder::LsbFirst, [0x2c, 0x48], 0x25a5),
    ];
    for (mode, (order, on_the_wire, first_word)) in
        modes().flat_map(|mode| cases.map(|case| (mode, case)))
    {
        let mut rig = Rig::new(mode, FAST.with_bit_order(order));
        let tape = rig.tape(SpiModes::ZeroAndThree);
        let mut words = [0x1234_u16; 21];
        rig.message(|bus| bus.transfer_in_place(&mut words))
            .unwrap();
        assert_eq!(
            (got(&tape), words[0]),
            (on_the_wire.repeat(21), first_word),
            "{mode:?}"
        );
        let last = u16::from_be_bytes([answer(40), answer(41)]);
        let is_reversed = order == BitOrder::LsbFirst;
        assert_eq!(
            words[20],
            if is_reversed {
                last.reverse_bits()
            } else {
                last
            }
        );

        let mut bytes = pattern(35);
        rig.message(|bus| bus.transfer_in_place(&mut bytes))
            .unwrap();
        let wire = |bytes: Vec<u8>| {
            Vec::from_iter(bytes.into_iter().map(|byte| {
                if is_reversed {
                    byte.reverse_bits()
                } else {
                    byte
                }
            }))
        };
        assert_eq!(
            (got(&tape), bytes),
            (wire(pattern(35)), wire(answers(35))),
            "{mode:?}"
        );
    }
}

#[test]
fn a_core_that_is_held_up_at_any_point_loses_nothing() {
    for mode in modes() {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        for accesses in 0..130 {
            let mut words = pattern(101);
            rig.chip
                .after_accesses(accesses, |chip| chip.advance(Duration::from_millis(50)));
            rig.message(|bus| bus.transfer_in_place(&mut words))
                .unwrap();
            assert_eq!(
                (got(&tape), words),
                (pattern(101), answers(101)),
                "{mode:?} {accesses}"
            );
        }
    }
}

#[test]
fn a_task_sleeps_and_is_woken_once_for_each_batch_or_twice_for_each_buffer() {
    for (has_dma, most) in [(false, 1024 / 32), (true, 2 * 1024 / CAPACITY)] {
        let mut rig = Rig::new(
            (Way::Sleeping, has_dma),
            Config::new().with_frequency(4_000_000),
        );
        let (outcome, polls) = run_counting(rig.bus.asynchronous().write(&[0_u8; 1024]));
        assert_eq!(outcome, Ok(()));
        assert!((2..=most + 1).contains(&polls), "{polls}");
    }
}

#[test]
fn the_core_makes_about_one_access_for_each_byte_and_keeps_the_clock_running() {
    for way in [Way::Blocking, Way::Sleeping] {
        let mut rig = Rig::new((way, false), FAST);
        let clock = rig.chip.probe(PINS.clk());
        rig.chip.reset_counts();
        rig.bus.transfer_in_place(&mut [0_u8; 2048]).unwrap();
        let accesses = rig.chip.counts().accesses("SPI");
        assert!(
            (2048..2048 * 9 / 8).contains(&accesses),
            "{way:?} {accesses}"
        );
        let edges = clock.edges();
        let longest = edges
            .windows(2)
            .map(|pair| pair[1].time - pair[0].time)
            .max();
        assert!(
            longest < Some(Duration::from_nanos(24)),
            "{way:?} {longest:?}"
        );
    }
}

#[test]
fn a_controller_without_its_clock_is_an_error_and_no_hang() {
    const CLKGATE2: u32 = 0x2000_00d8;
    for mode in modes() {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        rig.chip.poke(CLKGATE2, 0x0200_0200);
        assert_eq!(
            rig.message(|bus| bus.transfer(&mut [], &pattern(100))),
            Err(Error::Stalled),
            "{mode:?}"
        );
        assert!(rig.chip.now() < Duration::from_millis(50));
        let mistakes = Vec::from_iter(rig.chip.take_diagnostics().iter().map(|d| d.mistake));
        assert_eq!(
            mistakes,
            [Mistake::BrokenRule],
            "it gives up what was never sent"
        );

        rig.chip.poke(CLKGATE2, 0x0200_0000);
        let mut words = pattern(100);
        rig.message(|bus| bus.transfer_in_place(&mut words))
            .unwrap();
        assert_eq!(
            (got(&tape), words),
            (pattern(100), answers(100)),
            "{mode:?}"
        );
    }
}
