//! RAM, and the addresses where the model has nothing.

use rk3128_sim::{Chip, Core, Event, Master, Mistake, Ram, Start, Unmodelled, Width};

const EMMC: u32 = 0x1021_c000;

#[test]
fn both_memories_hold_little_endian_data_to_their_last_byte() {
    let chip = Chip::new(Start::Reset);
    for (first, last) in [(0x1008_0000, 0x1008_1fff), (0x6000_0000, 0x9fff_ffff)] {
        chip.write(first, 0x4433_2211);
        chip.write_u8(first + 1, 0xaa);
        chip.write_ram(last - 1, &[1, 2]).unwrap();
        assert_eq!(
            (chip.read(first), chip.read(last - 3)),
            (0x4433_aa11, 0x0201_0000)
        );
        assert_eq!(chip.read_u16(first + 2), 0x4433);

        let error = chip.write_ram(last, &[9, 9]).unwrap_err();
        assert_eq!(
            (error.address, error.length, chip.read_u8(last)),
            (last, 2, 2)
        );
        assert!(chip.read_ram(first - 1, &mut [0; 2]).is_err());
        assert!(chip.try_read(last + 1, Width::Byte).is_err());
    }
}

#[test]
fn an_emulator_shares_the_memory_through_a_pointer() {
    let chip = Chip::new(Start::Reset);
    chip.allow_global_resets();
    for ram in Ram::ALL {
        let (pointer, range) = (chip.ram_pointer(ram), ram.range());
        assert_eq!(pointer.addr() % 0x1_0000, 0);
        chip.write_u8(range.start, 0x12);
        chip.write(0x2000_0100, 0xfdb9);
        // SAFETY: both bytes are within the memory, and the chip lives.
        let first = unsafe {
            pointer.add(range.len() - 1).write(0x34);
            pointer.read()
        };
        assert_eq!((first, chip.read_u8(range.end - 1)), (0x12, 0x34));
        assert_eq!(chip.ram_pointer(ram), pointer);
    }
}

#[test]
fn only_writes_that_an_emulator_cannot_see_are_events() {
    let chip = Chip::new(Start::Reset);
    let write = |master, address| chip.try_write_as(master, address, Width::Word, 1).unwrap();
    write(Master::Dma, 0x6000_0000);
    chip.ram_pointer(Ram::Dram);
    write(Master::Core(Core::Core2), 0x6000_0000);
    assert!(!chip.has_events());

    for offset in [0, 4, 8] {
        write(Master::Dma, 0x6000_0100 + offset);
        write(Master::Test, 0x7000_0008 - offset);
    }
    assert!(chip.has_events());
    assert_eq!(
        chip.take_events(),
        [0x6000_0100..0x6000_010c, 0x7000_0000..0x7000_000c].map(Event::RamWritten)
    );
}

#[test]
fn a_block_that_the_model_lacks_is_fatal_and_named() {
    let error = Chip::new(Start::Reset)
        .try_read(EMMC + 4, Width::Word)
        .unwrap_err();
    assert_eq!(
        (error.mistake, &*error.problem),
        (
            Mistake::NotModelled,
            "the model has nothing at 0x1021c004, where the chip has EMMC"
        )
    );
}

#[test]
fn an_idle_block_reads_as_zero_and_is_reported_once() {
    let chip = Chip::new(Start::Reset);
    chip.set_unmodelled(Unmodelled::Idle);
    for round in 0..2 {
        for address in [EMMC, EMMC + 0x3ffc, 0x1013_c004, 0x1013_c008] {
            chip.write(address, 1);
            assert_eq!(chip.read(address), 0);
        }
        let found = Vec::from_iter(
            chip.take_diagnostics()
                .into_iter()
                .map(|d| (d.mistake, d.problem)),
        );
        let expected = ["EMMC at 0x1021c000", "the block at 0x1013c000"].map(|block| {
            let problem =
                format!("the model lacks {block}, which reads as zero and ignores writes");
            (Mistake::IdleBlock, problem)
        });
        assert_eq!(found, expected[2 * round..]);
    }
    for outside in [0, 0x0fff_fffc, 0x3000_0000] {
        assert!(chip.try_read(outside, Width::Word).is_err());
    }
}
