//! The four cores' sides of the GIC, their timers and their resets.

use rk3128_sim::{Chip, Core, CoreTimer, Event, Master, Start, Width};

use crate::bench::*;

const SGIR: u32 = GICD + 0xf00;
const SOFTRST0: u32 = CRU + 0x110;

fn read(chip: &Chip, core: usize, address: u32) -> u32 {
    chip.try_read_as(Master::Core(Core::ALL[core]), address, Width::Word)
        .unwrap()
}

fn write(chip: &Chip, core: usize, address: u32, value: u32) {
    chip.try_write_as(Master::Core(Core::ALL[core]), address, Width::Word, value)
        .unwrap();
}

fn four_interfaces() -> Chip {
    let chip = Chip::new(Start::BootLoader);
    chip.write(GICD, 1);
    for core in 0..4 {
        write(&chip, core, GICC, 1);
        write(&chip, core, GICC + 4, 0xf0);
    }
    chip
}

#[test]
fn the_gic_has_160_lines_and_tells_each_core_its_number() {
    let chip = Chip::new(Start::Reset);
    let typer = chip.read(GICD + 4);
    assert_eq!((32 * ((typer & 0x1f) + 1), (typer >> 5 & 7) + 1), (160, 4));
    assert_eq!(
        [0, 1, 2, 3].map(|core| read(&chip, core, GICD + 0x800)),
        [0x0101_0101, 0x0202_0202, 0x0404_0404, 0x0808_0808]
    );
    for word in [4, 5] {
        chip.write(GICD + 0x100 + 4 * word, u32::MAX);
    }
    assert_eq!(
        (chip.read(GICD + 0x110), chip.read(GICD + 0x114)),
        (u32::MAX, 0)
    );
}

#[test]
fn a_shared_interrupt_goes_to_its_targets_and_one_of_them_takes_it() {
    let chip = four_interfaces();
    chip.write(GICD + 0x110, 1 << 31);
    chip.write_u8(GICD + 0x800 + 159, 0b1010);
    chip.drive_interrupt(159, true);
    assert_eq!(chip.irq_lines(), 0b1010);
    assert_eq!(
        [0, 3, 1].map(|core| read(&chip, core, IAR)),
        [1023, 159, 1023]
    );
    assert_eq!(chip.irq_lines(), 0);
    write(&chip, 3, EOIR, 159);
    assert_eq!(chip.irq_lines(), 0b1010);
}

#[test]
fn a_software_interrupt_goes_to_a_list_the_others_or_the_sender() {
    for (filter, lines) in [
        (0x0009_0000, 0b1001),
        (0x0100_0000, 0b1011),
        (0x0200_0000, 0b0100),
    ] {
        let chip = four_interfaces();
        write(&chip, 2, SGIR, filter | 7);
        assert_eq!(chip.irq_lines(), lines);
        for core in (0..4).filter(|core| lines >> core & 1 == 1) {
            assert!(chip.core(Core::ALL[core]).irq_pending());
            assert_eq!(read(&chip, core, IAR), 2 << 10 | 7);
            write(&chip, core, EOIR, 2 << 10 | 7);
        }
        assert_eq!((chip.irq_lines(), read(&chip, 0, GICD + 0x300)), (0, 0));
    }
}

#[test]
fn a_software_interrupt_is_pending_once_for_each_sender() {
    let chip = four_interfaces();
    for sender in [3, 0, 3, 2] {
        write(&chip, sender, SGIR, 0x0002_0005);
    }
    assert_eq!(read(&chip, 1, GICD + 0xf24), 0b1101 << 8);
    write(&chip, 1, GICD + 0xf14, 0b0100 << 8);
    for taken in [5, 3 << 10 | 5, 1023] {
        assert_eq!(read(&chip, 1, IAR), taken);
        write(&chip, 1, EOIR, taken);
    }
}

#[test]
fn each_core_has_its_own_timer_interrupt_and_priority() {
    let chip = four_interfaces();
    for core in [1, 2] {
        write(&chip, core, GICD + 0x100, 1 << 27);
    }
    write(&chip, 2, GICD + 0x418, 0xf000_0000);
    for (core, ticks) in Core::ALL.into_iter().zip([24, 2400, 24, 24]) {
        let core = chip.core(core);
        core.set_timer_compare(CoreTimer::Virtual, chip.peek_counter() + ticks);
        core.set_timer_control(CoreTimer::Virtual, 1);
    }
    chip.advance(micros(99));
    assert_eq!(chip.irq_lines(), 0);
    chip.advance(micros(1));
    assert_eq!(
        chip.irq_lines(),
        0b0010,
        "core 2's mask hides it, and 0 and 3 have it disabled"
    );
    assert_eq!(read(&chip, 3, GICD + 0xd00), 1 << 11);
}

#[test]
fn the_active_priorities_can_be_saved_and_cleared() {
    let chip = four_interfaces();
    chip.write_u8(GICD + 0x403, 0xa0);
    chip.write(SGIR, 0x0200_0003);
    chip.read(IAR);
    let aprs = || [0, 4, 8, 12].map(|n| chip.read(GICC + 0xd0 + n));
    assert_eq!(
        (aprs(), read(&chip, 1, GICC + 0xd0)),
        ([1 << 20, 0, 0, 0], 0)
    );
    for n in [4, 8, 12] {
        chip.write(GICC + 0xd0 + n, 0);
    }
    assert_eq!(chip.read(GICC + 0x14), 0xa0);
    chip.write(GICC + 0xd0, 0);
    assert_eq!((aprs(), chip.read(GICC + 0x14)), ([0; 4], 0xff));
}

#[test]
#[should_panic(expected = "interrupt 1 is pending, but GICC.CTLR.fiq_en makes it an FIQ")]
fn group_0_can_be_an_fiq() {
    let chip = four_interfaces();
    chip.write(GICC, 0b1001);
    chip.write(SGIR, 0x0003_0001);
    assert_eq!((chip.irq_lines(), chip.fiq_lines()), (0b10, 0b01));
    assert!(chip.core(Core::Core0).fiq_pending());
    chip.wait_for_interrupt();
}

#[test]
fn the_cru_holds_cores_1_to_3_and_pulses_core_0() {
    let chip = Chip::new(Start::BootLoader);
    let held = || Core::ALL.map(|core| chip.core(core).is_in_reset());
    chip.core(Core::Core1)
        .set_timer_control(CoreTimer::Virtual, 1);
    chip.write(SOFTRST0, 0x0028_0028);
    assert_eq!(
        (held(), chip.read(SOFTRST0)),
        ([false, true, false, true], 0x28)
    );
    assert_eq!(chip.core(Core::Core1).timer_control(CoreTimer::Virtual), 0);
    chip.write(SOFTRST0, 0x0020_0000);
    chip.write(SOFTRST0, 0x0010_0010);
    assert_eq!(
        (held(), chip.read(SOFTRST0)),
        ([false, false, false, true], 0x08)
    );
    assert_eq!(
        chip.take_events(),
        [
            Event::CoreHeld(Core::Core1),
            Event::CoreHeld(Core::Core3),
            Event::CoreReleased(Core::Core1),
            Event::CoreHeld(Core::Core0),
            Event::CoreReleased(Core::Core0),
        ]
    );
}
