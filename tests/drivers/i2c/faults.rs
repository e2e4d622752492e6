//! Lines that are held low, and transactions that are abandoned.

use std::task::{Context, Waker};
use std::time::Duration;

use rk3128_hal::i2c::Error;
use rk3128_hal::i2c::Operation::{Read, Write};
use rk3128_sim::{Level, Start};
use rk3128_tests::executor::block_on;

use super::rig::{BUS, COUNTER, FAST, Rig, in_each_mode};

const LIMIT: Duration = Duration::from_millis(3);

#[test]
fn a_stretched_clock_is_waited_for_up_to_the_limit() {
    in_each_mode(FAST.with_timeout(LIMIT), |rig, i2c| {
        rig.counter.change(|counter| counter.stretch = LIMIT / 5);
        let mut buffer = [9; 2];
        i2c.run(COUNTER, &mut [Write(&[1, 2, 3, 4]), Read(&mut buffer)])
            .unwrap();
        assert_eq!(rig.traffic(), "S 42+ 01+ 02+ 03+ 04+ Sr 43+ 00+ 01- P");

        // The stretch holds up the data in the first, and the STOP in the second.
        for bytes in [&[0xff][..], &[]] {
            rig.counter.change(|counter| counter.stretch = 2 * LIMIT);
            let start = rig.chip.now();
            assert_eq!(i2c.write(COUNTER, bytes), Err(Error::TimedOut));
            let waited = rig.chip.now() - start;
            assert!((LIMIT..LIMIT * 11 / 10).contains(&waited), "{waited:?}");
            assert_eq!(i2c.write(COUNTER, &[5]), Err(Error::SclLow));

            rig.counter
                .change(|counter| counter.stretch = Duration::ZERO);
            rig.chip.advance(LIMIT);
            assert_eq!(i2c.write(COUNTER, &[6]), Ok(()));
            assert_eq!(rig.traffic(), "S 42+ Sr 42+ 06+ P");
        }
    });
}

#[test]
fn a_line_that_is_held_low_gives_an_error_in_bounded_time() {
    for (pin, error, clocks) in [(BUS.scl(), Error::SclLow, 0), (BUS.sda(), Error::SdaLow, 9)] {
        in_each_mode(FAST.with_timeout(LIMIT), |rig, i2c| {
            rig.chip.drive(pin, Some(Level::Low));
            let (scl, start) = (rig.chip.probe(BUS.scl()), rig.chip.now());
            assert_eq!(i2c.write(COUNTER, &[1]), Err(error));
            assert_eq!(i2c.run(0x22, &mut [Read(&mut [0])]), Err(error));
            assert_eq!(i2c.recover_bus(), Err(error));
            assert!(rig.chip.now() - start < LIMIT * 11 / 10);
            assert_eq!(scl.edges().len(), 2 * clocks);

            rig.chip.drive(pin, None);
            rig.traffic();
            assert_eq!(i2c.recover_bus(), Ok(()));
            assert_eq!(i2c.write(COUNTER, &[2]), Ok(()));
            assert_eq!(rig.traffic(), "S 42+ 02+ P");
        });
    }
}

#[test]
fn a_read_during_which_sda_is_seized_does_not_pass_for_zeros() {
    in_each_mode(FAST, |rig, i2c| {
        let seize = |chip: &rk3128_sim::Chip| chip.drive(BUS.sda(), Some(Level::Low));
        rig.chip.after(Duration::from_micros(100), seize);
        let outcome = i2c.run(COUNTER, &mut [Read(&mut [0; 8])]);
        assert_eq!(outcome, Err(Error::SdaLow));
    });
}

#[test]
fn recovery_frees_a_device_that_was_left_in_the_middle_of_any_byte() {
    in_each_mode(FAST.with_timeout(Duration::ZERO), |rig, i2c| {
        for byte in [0x00, 0x01, 0x2a, 0x40, 0x55, 0x7f] {
            rig.counter
                .change(|counter| (counter.next, counter.stretch) = (byte, LIMIT));
            let outcome = i2c.run(COUNTER, &mut [Read(&mut [0; 2])]);
            assert_eq!(outcome, Err(Error::TimedOut));
            rig.counter
                .change(|counter| counter.stretch = Duration::ZERO);
            rig.chip.advance(LIMIT);
            assert_eq!(i2c.write(COUNTER, &[1]), Err(Error::SdaLow));

            assert_eq!(i2c.recover_bus(), Ok(()));
            assert!(rig.traffic().ends_with("Sr P"));
            assert_eq!(i2c.write(COUNTER, &[2]), Ok(()));
            assert_eq!(rig.traffic(), "S 42+ 02+ P");
        }
        assert!(rig.analyser.look(|seen| seen.shortest["tLOW"]) >= 1_300);
    });
}

#[test]
fn a_future_that_is_dropped_or_leaked_at_any_time_ends_after_a_whole_byte() {
    let rig = Rig::new(Start::BootLoader);
    let mut i2c = rig.open_bound(FAST);
    let bytes = Vec::from_iter(0..36);
    let mut context = Context::from_waker(Waker::noop());
    let mut endings = Vec::new();
    for (polls, is_leaked) in (1..=6).flat_map(|polls| [(polls, false), (polls, true)]) {
        rig.counter.change(|counter| counter.written.clear());
        let mut buffer = [0; 40];
        let mut future = Box::pin(i2c.write_read(COUNTER, &bytes, &mut buffer));
        for _ in 0..polls {
            rig.chip.advance(Duration::from_millis(1));
            // This lets the handler run.
            critical_section::with(|_| ());
            assert!(future.as_mut().poll(&mut context).is_pending());
        }
        if is_leaked {
            std::mem::forget(future);
            assert_eq!(i2c.recover_bus(), Ok(()));
        } else {
            drop(future);
        }
        let traffic = rig.traffic();
        let is_whole = !traffic.contains('?') && traffic.matches('P').count() == 1;
        let ending = if traffic.contains("Sr") { "- P" } else { "+ P" };
        assert!(is_whole && traffic.ends_with(ending), "{traffic}");
        rig.counter
            .look(|counter| assert!(bytes.starts_with(&counter.written)));
        endings.push(traffic.split(' ').count());

        assert_eq!(block_on(i2c.write(COUNTER, &[7])), Ok(()));
        assert_eq!(rig.traffic(), "S 42+ 07+ P");
    }
    endings.dedup();
    assert_eq!(endings, [3, 35, 39, 74, 81], "each stage was reached");
}
