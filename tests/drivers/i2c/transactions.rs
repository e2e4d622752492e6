//! Transactions that go well, and those that a device refuses.

use std::time::Duration;

use eeprom24x::{Eeprom24x, SlaveAddr};
use embedded_hal::i2c::{Error as _, ErrorKind, NoAcknowledgeSource};
use rk3128_hal::i2c::Operation::{Read, Write};
use rk3128_hal::i2c::{Address, Error};
use rk3128_sim::Start;
use rk3128_sim::board::{I2cAddress, I2cTarget};
use rk3128_tests::executor::{block_on, run_counting};

use super::rig::{BUS, COUNTER, Counter, EEPROM, FAST, Rig, acknowledged, in_each_mode};

#[test]
fn a_scan_sends_each_address_and_finds_the_devices() {
    in_each_mode(FAST, |rig, i2c| {
        for address in 0..=0x7f {
            let (outcome, answer) = match address {
                COUNTER | EEPROM => (Ok(()), '+'),
                _ => (Err(Error::AddressNack), '-'),
            };
            assert_eq!(i2c.write(address, &[]), outcome);
            assert_eq!(rig.traffic(), format!("S {:02x}{answer} P", address << 1));
        }
    });
}

#[test]
fn a_nack_says_what_was_refused_and_the_next_transfer_works() {
    use NoAcknowledgeSource::{Address, Data, Unknown};
    in_each_mode(FAST, |rig, i2c| {
        rig.counter.change(|counter| counter.refuses = Some(0xee));
        let long = [1, 2, 3, 0xee, 5];
        #[rustfmt::skip]
        let cases: [(u8, Option<&[u8]>, usize, _, &str); 8] = [
            (0x22, Some(&[1]), 0, Address, "S 44- P"),
            (0x22, None, 40, Address, "S 45- P"),
            (0x22, Some(&long), 1, Address, "S 44- P"),
            (0x22, Some(&[1]), 40, Unknown, "S 44- P"),
            (COUNTER, Some(&[0xee, 2]), 0, Data, "S 42+ ee- P"),
            (COUNTER, Some(&[1, 0xee]), 0, Data, "S 42+ 01+ ee- P"),
            (COUNTER, Some(&long), 1, Data, "S 42+ 01+ 02+ 03+ ee- P"),
            (COUNTER, Some(&[0xee]), 1, Unknown, "S 42+ ee- P"),
        ];
        for (address, bytes, wanted, source, traffic) in cases {
            let mut buffer = vec![0; wanted];
            let mut operations = Vec::from_iter(bytes.map(Write));
            operations.extend((wanted > 0).then_some(Read(&mut buffer)));
            let start = rig.chip.now();
            let error = i2c.run(address, &mut operations).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::NoAcknowledge(source), "{traffic}");
            assert_eq!(rig.traffic(), traffic);
            assert!(rig.chip.now() - start < Duration::from_micros(200));

            assert_eq!(i2c.write(COUNTER, &[7]), Ok(()));
            assert_eq!(rig.traffic(), "S 42+ 07+ P");
        }
    });
}

#[test]
fn write_read_has_a_repeated_start_and_no_stop_whatever_its_length() {
    in_each_mode(FAST, |rig, i2c| {
        for length in [0, 1, 2, 3, 4, 31, 32, 33] {
            rig.counter.change(|counter| counter.next = 0x80);
            let (bytes, mut buffer) = (Vec::from_iter(0..length), [0; 2]);
            i2c.run(COUNTER, &mut [Write(&bytes), Read(&mut buffer)])
                .unwrap();
            let written = acknowledged([0x42].into_iter().chain(bytes));
            assert_eq!(rig.traffic(), format!("S {written} Sr 43+ 80+ 81- P"));
            assert_eq!(buffer, [0x80, 0x81]);
        }
    });
}

#[test]
fn a_page_of_64_bytes_is_one_transaction() {
    in_each_mode(FAST, |rig, i2c| {
        let page = Vec::from_iter(100..164);
        i2c.run(EEPROM, &mut [Write(&[0x01, 0x40]), Write(&page)])
            .unwrap();
        let page_words = acknowledged(page.clone());
        assert_eq!(rig.traffic(), format!("S a0+ 01+ 40+ {page_words} P"));
        rig.eeprom.look(|eeprom| {
            assert_eq!(eeprom.bytes()[0x140..0x180], page);
            assert_eq!(eeprom.write_cycles(), 1);
        });
    });
}

/// The expected traffic is the contract of `embedded-hal`, and the I2C specification's formats for
/// 10-bit addresses.
#[test]
fn any_list_of_operations_keeps_the_contract_with_either_kind_of_address() {
    in_each_mode(FAST, |rig, i2c| {
        let target = |address| I2cTarget::new(BUS, I2cAddress::TenBit(address), Counter::default());
        let [_, neighbour] = [0x2a5, 0x2a6].map(|address| rig.chip.attach_part(target(address)));
        let mut next = [0_u8; 2];
        let mut rng = fastrand::Rng::with_seed(33);
        for _ in 0..60 {
            let is_ten = rng.bool();
            let mut plan = Vec::from_iter((0..rng.usize(1..6)).map(|_| {
                let length = [0, 1, 1, 2, 3, 4, 31, 32, 33, 65][rng.usize(..10)];
                (rng.bool(), Vec::from_iter((0..length).map(|_| rng.u8(..))))
            }));

            let (mut words, mut read) = (Vec::new(), Vec::new());
            let (mut has_empty_read, mut after) = (false, next);
            for (index, run) in plan.chunk_by(|a, b| a.0 == b.0).enumerate() {
                let bytes = Vec::from_iter(run.iter().flat_map(|(_, bytes)| bytes.clone()));
                words.push(if index == 0 { "S" } else { "Sr" }.to_owned());
                let header = match (run[0].0, is_ten) {
                    (false, false) => "42+",
                    (true, false) => "43+",
                    (false, true) => "f4+ a5+",
                    (true, true) if index == 0 => "f4+ a5+ Sr f5+",
                    (true, true) => "f5+",
                };
                words.push(header.into());
                has_empty_read |= run[0].0 && bytes.is_empty();
                for (at, &(mut byte)) in bytes.iter().enumerate() {
                    if run[0].0 {
                        byte = after[usize::from(is_ten)];
                        after[usize::from(is_ten)] = byte.wrapping_add(1);
                        read.push(byte);
                    }
                    let is_nack = run[0].0 && at + 1 == bytes.len();
                    words.push(format!("{byte:02x}{}", if is_nack { '-' } else { '+' }));
                }
            }

            let mut operations =
                Vec::from_iter(plan.iter_mut().map(|(is_read, bytes)| match is_read {
                    true => Read(bytes),
                    false => Write(bytes),
                }));
            let address = if is_ten {
                Address::TenBit(0x2a5)
            } else {
                COUNTER.into()
            };
            let outcome = i2c.run(address, &mut operations);
            if has_empty_read {
                assert_eq!((outcome, rig.traffic()), (Err(Error::EmptyRead), "".into()));
                continue;
            }
            assert_eq!((outcome, rig.traffic()), (Ok(()), words.join(" ") + " P"));
            let buffers = plan.into_iter().filter(|(is_read, _)| *is_read);
            assert_eq!(Vec::from_iter(buffers.flat_map(|(_, bytes)| bytes)), read);
            next = after;
        }
        neighbour.look(|device| assert_eq!((device.next, device.written.len()), (0, 0)));

        let absent = Address::TenBit(0x2a7);
        assert_eq!(i2c.write(absent, &[1]), Err(Error::AddressNack));
        let outcome = i2c.run(absent, &mut [Read(&mut [0])]);
        assert_eq!(outcome, Err(Error::AddressNack));
        assert_eq!(rig.traffic(), "S f4+ a7- P S f4+ a7- P");
    });
}

#[test]
fn what_cannot_be_sent_is_refused_before_the_bus_moves() {
    in_each_mode(FAST, |rig, i2c| {
        let scl = rig.chip.probe(BUS.scl());
        assert_eq!(i2c.write(0xa0, &[1]), Err(Error::AddressOutOfRange));
        let wide = Address::TenBit(0x400);
        assert_eq!(i2c.write(wide, &[1]), Err(Error::AddressOutOfRange));
        let outcome = i2c.run(COUNTER, &mut [Write(&[1]), Read(&mut [])]);
        assert_eq!(outcome, Err(Error::EmptyRead));
        assert_eq!(i2c.run(COUNTER, &mut []), Ok(()));
        assert_eq!(scl.edges(), []);
    });
}

#[test]
fn a_long_read_sleeps_between_loads_and_outlasts_the_time_limit() {
    let rig = Rig::new(Start::BootLoader);
    let mut i2c = rig.open_bound(FAST.with_timeout(Duration::from_millis(20)));
    let mut buffer = [0; 2_048];
    rig.chip.reset_counts();
    let (outcome, polls) = run_counting(i2c.read(COUNTER, &mut buffer));
    assert_eq!(outcome, Ok(()));
    assert!(buffer.into_iter().eq((0..2_048).map(|at| at as u8)));
    assert_eq!(rig.chip.counts().interrupts(56), 2_048 / 32 + 1);
    assert!(polls < 70, "{polls} polls");

    let masked = critical_section::with(|_| block_on(i2c.write(COUNTER, &[9])));
    assert_eq!(masked, Ok(()));
    assert_eq!(i2c.into_blocking().write(COUNTER, &[10]), Ok(()));
    rig.counter
        .look(|counter| assert_eq!(counter.written, [9, 10]));
}

#[test]
fn the_crate_eeprom24x_writes_and_reads() {
    let rig = Rig::new(Start::BootLoader);
    let mut eeprom = Eeprom24x::new_24x256(rig.open(FAST).0, SlaveAddr::default());
    let page = Vec::from_iter((0..64).map(|at| at * 3));
    eeprom.write_page(0x7fc0, &page).unwrap();
    let busy = eeprom.write_byte(0, 0x5a);
    assert!(matches!(
        busy,
        Err(eeprom24x::Error::I2C(Error::AddressNack))
    ));
    rig.chip.advance(Duration::from_millis(5));
    eeprom.write_byte(0, 0x5a).unwrap();
    rig.chip.advance(Duration::from_millis(5));

    let mut read = [0; 64];
    eeprom.read_data(0x7fc0, &mut read).unwrap();
    assert_eq!(read[..], page);
    assert_eq!(eeprom.read_current_address().unwrap(), 0x5a);
    assert_eq!(eeprom.read_byte(1).unwrap(), 0xff);
    rig.eeprom
        .look(|part| assert_eq!(part.bytes()[0x7fc0..], page));
}
