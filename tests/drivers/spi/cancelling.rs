//! Transfers that end early.

use std::task::{Context, Waker};
use std::time::Duration;

use rk3128_hal::spi::Error;
use rk3128_sim::Mistake;
use rk3128_sim::board::SpiModes;

use super::rig::*;

const LENGTH: usize = 2 * CAPACITY + 35;

/// Polls a transfer every 2 µs, and then drops or leaks it. Says whether it had ended.
fn abandon(rig: &mut Rig, polls: usize, leaks: bool) -> bool {
    let chip = rig.chip.clone();
    rig.message(|bus| {
        let mut words = pattern(LENGTH);
        let mut future = Box::pin(bus.asynchronous().transfer_in_place(&mut words));
        let context = &mut Context::from_waker(Waker::noop());
        let has_ended = (0..polls).any(|_| {
            chip.advance(Duration::from_micros(2));
            future.as_mut().poll(context).is_ready()
        });
        if leaks {
            std::mem::forget(future);
            words.fill(0);
            bus.asynchronous().flush().unwrap();
            assert_eq!(words, [0; LENGTH]);
        }
        has_ended
    })
}

#[test]
fn a_transfer_that_is_dropped_or_leaked_anywhere_leaves_a_quiet_bus() {
    let asynchronous = modes().filter(|mode| mode.0 != Way::Blocking);
    for (mode, leaks) in asynchronous.flat_map(|mode| [(mode, false), (mode, true)]) {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        let clock = rig.chip.probe(PINS.clk());
        for polls in (0..).step_by(3) {
            let has_ended = abandon(&mut rig, polls, leaks);
            rig.chip.advance(Duration::from_micros(200));
            let sent = got(&tape);
            assert!(pattern(LENGTH).starts_with(&sent), "{mode:?} {polls}");
            assert_eq!(
                clock.take_edges().len(),
                16 * sent.len(),
                "{mode:?} {polls}"
            );

            let mut words = pattern(70);
            rig.message(|bus| bus.transfer_in_place(&mut words))
                .unwrap();
            assert_eq!(
                (got(&tape), words),
                (pattern(70), answers(70)),
                "{mode:?} {polls}"
            );
            clock.take_edges();
            if has_ended {
                assert!(polls > 20 && sent.len() == LENGTH);
                break;
            }
        }
    }
}

#[test]
fn a_fault_of_either_channel_is_an_error_and_the_next_transfer_works() {
    const DBGCMD: u32 = 0x2007_8d04;
    const DBGINST0: u32 = 0x2007_8d08;
    for (mode, channel) in modes()
        .filter(|mode| mode.1)
        .flat_map(|mode| [(mode, 0), (mode, 1)])
    {
        let mut rig = Rig::new(mode, FAST);
        let tape = rig.tape(SpiModes::ZeroAndThree);
        rig.chip.after(Duration::from_micros(40), move |chip| {
            // An instruction that does not exist.
            chip.poke(DBGINST0, 0xff << 16 | channel << 8 | 1);
            chip.poke(DBGCMD, 0);
        });
        let outcome = rig.message(|bus| bus.transfer(&mut [], &pattern(LENGTH)));
        assert!(
            matches!(outcome, Err(Error::Dma(_))),
            "{mode:?} {outcome:?}"
        );
        assert!(pattern(LENGTH).starts_with(&got(&tape)));
        assert_eq!(rig.chip.take_diagnostics()[0].mistake, Mistake::DmaFault);

        let mut words = pattern(70);
        rig.message(|bus| bus.transfer_in_place(&mut words))
            .unwrap();
        assert_eq!(
            (got(&tape), words),
            (pattern(70), answers(70)),
            "{mode:?} {channel}"
        );
    }
}
