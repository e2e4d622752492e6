//! The expected bytes are those of the manual's section 8.7.7, and of Linux's `pl330.c`: its `CMD_`
//! constants, with the bits that its `_emit_` functions add.

use rk3128_hal::dma::program::Instruction::*;
use rk3128_hal::dma::program::Request::{Burst, Single};
use rk3128_hal::dma::program::When::{After, Always};
use rk3128_hal::dma::program::*;

fn code(instruction: Instruction) -> Vec<u8> {
    let (bytes, len) = instruction.encode().unwrap();
    bytes[..len].to_vec()
}

#[test]
fn adding_a_negative_half_word_is_encoded_as_in_the_manual() {
    assert_eq!(
        code(AddNegative(Address::Source, 0x1234)),
        [0b0101_1100, 0x34, 0x12]
    );
    assert_eq!(
        code(AddNegative(Address::Destination, 0xfff0)),
        [0b0101_1110, 0xf0, 0xff]
    );
}

#[test]
fn every_other_instruction_is_encoded_as_by_linux() {
    let end = |counter, when, back| LoopEnd {
        counter,
        when,
        back,
    };
    let go = |channel, non_secure| Go {
        channel,
        non_secure,
        address: 0x6123_4567,
    };
    let table: &[(Instruction, &[u8])] = &[
        (Add(Address::Source, 0x0102), &[0x54, 2, 1]),
        (Add(Address::Destination, 0x0102), &[0x54 | 1 << 1, 2, 1]),
        (End, &[0x00]),
        (FlushPeripheral(31), &[0x35, 31 << 3]),
        (go(7, false), &[0xa0, 7, 0x67, 0x45, 0x23, 0x61]),
        (go(2, true), &[0xa0 | 1 << 1, 2, 0x67, 0x45, 0x23, 0x61]),
        (Kill, &[0x01]),
        (Load(Always), &[0x04]),
        (Load(After(Single)), &[0x04 | 1]),
        (Load(After(Burst)), &[0x04 | 1 << 1 | 1]),
        (LoadPeripheral(Single, 3), &[0x25, 3 << 3]),
        (LoadPeripheral(Burst, 9), &[0x25 | 1 << 1, 9 << 3]),
        (Loop(Counter::Zero, 1), &[0x20, 0]),
        (Loop(Counter::One, 256), &[0x20 | 1 << 1, 255]),
        (end(Some(Counter::Zero), Always, 9), &[0x28 | 1 << 4, 9]),
        (
            end(Some(Counter::One), Always, 255),
            &[0x28 | 1 << 4 | 1 << 2, 255],
        ),
        (
            end(Some(Counter::Zero), After(Single), 9),
            &[0x28 | 1 << 4 | 1, 9],
        ),
        (
            end(Some(Counter::Zero), After(Burst), 9),
            &[0x28 | 1 << 4 | 1 << 1 | 1, 9],
        ),
        (end(None, Always, 9), &[0x28 | 1 << 2, 9]),
        (Move(Register::Source, 0x0102_0304), &[0xbc, 0, 4, 3, 2, 1]),
        (Move(Register::Control, 0x0102_0304), &[0xbc, 1, 4, 3, 2, 1]),
        (
            Move(Register::Destination, 0x0102_0304),
            &[0xbc, 2, 4, 3, 2, 1],
        ),
        (Nop, &[0x18]),
        (ReadBarrier, &[0x12]),
        (SendEvent(5), &[0x34, 5 << 3]),
        (Store(Always), &[0x08]),
        (Store(After(Single)), &[0x08 | 1]),
        (Store(After(Burst)), &[0x08 | 1 << 1 | 1]),
        (StorePeripheral(Single, 2), &[0x29, 2 << 3]),
        (StorePeripheral(Burst, 8), &[0x29 | 1 << 1, 8 << 3]),
        (StoreZero, &[0x0c]),
        (WaitForEvent(4), &[0x36, 4 << 3]),
        (WaitForEventAndInvalidate(4), &[0x36, 4 << 3 | 1 << 1]),
        (WaitForPeripheral(Some(Single), 6), &[0x30, 6 << 3]),
        (WaitForPeripheral(Some(Burst), 6), &[0x30 | 1 << 1, 6 << 3]),
        (WaitForPeripheral(None, 6), &[0x30 | 1, 6 << 3]),
        (WriteBarrier, &[0x13]),
    ];
    for &(instruction, expected) in table {
        assert_eq!(code(instruction), expected, "{instruction:?}");
    }
}

#[test]
fn the_control_word_has_the_fields_of_ccr() {
    let to_fifo = Control::new(
        Side::incrementing(Width::DoubleWord, 2),
        Side::fixed(Width::Byte, 16),
    );
    assert_eq!(to_fifo.encode(), Ok(1 | 3 << 1 | 1 << 4 | 15 << 18));
    let from_fifo = Control::new(
        Side::fixed(Width::HalfWord, 16),
        Side::incrementing(Width::Word, 8),
    );
    assert_eq!(
        from_fifo.with_non_secure(true).encode(),
        Ok(1 << 1 | 15 << 4 | 1 << 9 | 1 << 14 | 2 << 15 | 7 << 18 | 1 << 23)
    );
}

/// `_setup_req` for 3 × 256 + 5 bursts to a UART, at compile time.
#[test]
fn a_whole_program_is_the_one_that_linux_would_write() {
    const PROGRAM: Program<64> = {
        let mut program = Program::new();
        let body = [
            WaitForPeripheral(Some(Burst), 2),
            Load(After(Burst)),
            StorePeripheral(Burst, 2),
        ];
        program
            .set_control(Control::new(
                Side::incrementing(Width::Byte, 16),
                Side::fixed(Width::Byte, 16),
            ))
            .extend(&[
                Move(Register::Source, 0x6000_1000),
                Move(Register::Destination, 0x2006_0000),
            ])
            .repeat(3 * 256 + 5, &body)
            .extend(&[SendEvent(1), End]);
        program
    };
    let expected: &[&[u8]] = &[
        &[0xbc, 1, 0xf1, 0x00, 0x3c, 0x00],
        &[0xbc, 0, 0x00, 0x10, 0x00, 0x60],
        &[0xbc, 2, 0x00, 0x00, 0x06, 0x20],
        &[
            0x20, 2, 0x22, 255, 0x32, 0x10, 0x07, 0x2b, 0x10, 0x3c, 5, 0x38, 9,
        ],
        &[0x22, 4, 0x32, 0x10, 0x07, 0x2b, 0x10, 0x3c, 5],
        &[0x34, 0x08, 0x00],
    ];
    assert_eq!(PROGRAM.bytes().unwrap(), expected.concat());
}

/// How often the `DMANOP`s in loops run.
fn count_nops(mut code: &[u8]) -> u64 {
    let (mut loops, mut total) = (Vec::new(), 0);
    loop {
        code = match code {
            [] => return total,
            [0x18, rest @ ..] => {
                total += loops.iter().product::<u64>();
                rest
            }
            [0x20 | 0x22, times, rest @ ..] => {
                loops.push(u64::from(*times) + 1);
                rest
            }
            [0x38 | 0x3c, _, rest @ ..] => {
                loops.pop().unwrap();
                rest
            }
            _ => panic!("unexpected {code:x?}"),
        }
    }
}

#[test]
fn a_body_repeats_exactly_as_often_as_asked() {
    let edges = [
        256,
        512,
        65_536,
        2 * 65_536,
        251 * 65_536,
        252 * 65_536,
        1 << 26,
    ];
    for times in (0..600).chain(
        edges
            .into_iter()
            .flat_map(|edge| [edge - 1, edge, edge + 1, edge + 257]),
    ) {
        let mut program = Program::<2048>::new();
        assert_eq!(
            count_nops(program.repeat(times, &[Nop]).bytes().unwrap()),
            times.into()
        );
    }
}

#[test]
fn what_does_not_fit_is_an_error() {
    assert_eq!(Loop(Counter::Zero, 0).encode(), Err(EncodeError::LoopCount));
    assert_eq!(
        Loop(Counter::Zero, 257).encode(),
        Err(EncodeError::LoopCount)
    );
    assert_eq!(SendEvent(32).encode(), Err(EncodeError::Number));
    assert_eq!(
        Go {
            channel: 8,
            non_secure: false,
            address: 0
        }
        .encode(),
        Err(EncodeError::Number)
    );
    for beats in [0, 17] {
        let control = Control::new(Side::fixed(Width::Byte, 1), Side::fixed(Width::Byte, beats));
        assert_eq!(
            Program::<8>::new().set_control(control).push(Nop).bytes(),
            Err(EncodeError::Beats)
        );
    }
    assert_eq!(
        Program::<2>::new().extend(&[Nop; 2]).bytes(),
        Ok(&[0x18; 2][..])
    );
    assert_eq!(
        Program::<2>::new().extend(&[Nop; 3]).bytes(),
        Err(EncodeError::Full)
    );
    assert!(Program::<300>::new().repeat(2, &[Nop; 255]).bytes().is_ok());
    assert_eq!(
        Program::<300>::new().repeat(2, &[Nop; 256]).bytes(),
        Err(EncodeError::LoopTooLong)
    );
}
