//! A driver that forgets the cache fails on the host, as it would on the chip.

use rk3128_hal::cache::{self, Aligned};
use rk3128_hal::dma::program::Instruction::{Load, Move, Store};
use rk3128_hal::dma::program::{Control, Program, Register, Side, When, Width};
use rk3128_hal::dma::{Buffer, Channel};
use rk3128_sim::Mistake;

use super::rig::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Forgotten {
    Nothing,
    CleanSource,
    CleanDestination,
    Invalidate,
    /// It invalidates before the transfer, after which the core prefetches the old contents.
    InvalidateAfterwards,
    Alignment,
}

fn start(channel: &mut Channel, source: &[u8], destination: &[u8]) {
    let side = Side::incrementing(Width::Byte, 16);
    let mut program = Program::<32>::new();
    program
        .set_control(Control::new(side, side))
        .push(Move(Register::Source, cache::bus_address(source)))
        .push(Move(Register::Destination, cache::bus_address(destination)))
        .repeat(
            source.len() as u32 / 16,
            &[Load(When::Always), Store(When::Always)],
        );
    // SAFETY: on the host, the program reaches only the model's memory.
    unsafe { channel.start_program(program.bytes().unwrap()) }.unwrap();
}

/// Whether the copy arrived, and what the model says.
fn copy_by_hand(forgotten: Forgotten) -> (bool, Vec<String>) {
    let mut rig = Rig::polling();
    let mut channel = rig.channel();
    let source = pattern(128);
    let offset = if forgotten == Forgotten::Alignment {
        16
    } else {
        0
    };
    let destination = &mut aligned(192, 0xee)[offset..][..128];
    if forgotten != Forgotten::CleanSource {
        cache::clean(&source);
    }
    if forgotten != Forgotten::CleanDestination {
        cache::clean(destination);
    }
    if forgotten == Forgotten::InvalidateAfterwards {
        // SAFETY: the only reference.
        unsafe { cache::invalidate(destination) };
    }
    start(&mut channel, &source, destination);
    channel.wait().unwrap();
    if !matches!(
        forgotten,
        Forgotten::Invalidate | Forgotten::InvalidateAfterwards
    ) {
        // SAFETY: the only reference.
        unsafe { cache::invalidate(destination) };
    }
    let diagnostics = rig.chip.take_diagnostics();
    assert!(
        diagnostics
            .iter()
            .all(|found| found.mistake == Mistake::CacheNotMaintained)
    );
    (
        *destination == *source,
        diagnostics.iter().map(ToString::to_string).collect(),
    )
}

#[test]
fn each_step_of_cache_maintenance_is_needed() {
    for (forgotten, arrives, words) in [
        (Forgotten::Nothing, true, None),
        (Forgotten::CleanSource, false, Some("reads a buffer")),
        (
            Forgotten::CleanDestination,
            true,
            Some("which may overwrite it"),
        ),
        (Forgotten::Invalidate, false, None),
        (Forgotten::InvalidateAfterwards, false, None),
        (Forgotten::Alignment, true, Some("shares a cache line")),
    ] {
        let (has_arrived, diagnostics) = copy_by_hand(forgotten);
        assert_eq!(has_arrived, arrives, "{forgotten:?}");
        assert_eq!(
            diagnostics.len(),
            usize::from(words.is_some()),
            "{diagnostics:?}"
        );
        assert!(
            words.is_none_or(|words| diagnostics[0].contains(words)),
            "{diagnostics:?}"
        );
    }
}

#[test]
fn the_model_names_a_program_that_was_not_cleaned() {
    let rig = Rig::polling();
    let program = [0x18, 0x18, 0x00];
    rig.chip.write(DMAC + 0xd08, 0xa0 << 16);
    rig.chip.write(DMAC + 0xd0c, cache::bus_address(&program));
    rig.chip.write(DMAC + 0xd04, 0);
    rig.chip.advance_until_idle();
    let [found, fault] = &rig.chip.take_diagnostics()[..] else {
        panic!("expected two diagnostics")
    };
    assert_eq!(fault.mistake, Mistake::DmaFault);
    assert_eq!(found.mistake, Mistake::CacheNotMaintained);
    assert!(
        found
            .problem
            .contains("runs a program that was not cleaned"),
        "{found}"
    );
}

#[test]
fn a_buffer_that_was_cleaned_in_parts_is_whole_in_memory() {
    let rig = Rig::polling();
    let bytes = pattern(300);
    bytes.chunks(70).for_each(cache::clean);
    let (address, mut stored) = (cache::bus_address(&bytes), [0; 300]);
    rig.chip.read_ram(address, &mut stored).unwrap();
    assert_eq!(stored[..], bytes);
    assert_eq!(cache::bus_address(&bytes[100..120]), address + 100);
    assert_eq!(address as usize % 64, bytes.as_ptr().addr() % 64);
}

#[test]
fn a_buffer_is_made_of_whole_cache_lines() {
    assert_eq!(
        (align_of::<Aligned<u8>>(), size_of::<Aligned<[u8; 65]>>()),
        (64, 128)
    );
    assert!(Buffer::new(aligned(0, 0)).is_err());
    assert!(Buffer::new(aligned(100, 0)).is_err());
    assert!(Buffer::new(&mut aligned(129, 0)[1..]).is_err());
    assert_eq!(Buffer::new(aligned(128, 7)).unwrap().into_inner(), [7; 128]);
}
