//! The GIC, the timers and the architected counter.

use std::time::Duration;

use rk3128_sim::{Chip, Core, CoreTimer, Port, Start, Wake};

use crate::bench::*;

const TIMER0: u32 = 0x2004_4000;
const TIMER5: u32 = 0x2004_40a0;

#[test]
fn an_interrupt_needs_every_switch_on_its_way() {
    let switches = [
        (GICD, 0),
        (GICC, 0),
        (GICC + 4, 0),
        (GICD + 0x184, 1 << 22),
        (GICD + 0x834, 0),
        (GICD + 0x84, 1 << 22),
    ];
    for (register, off) in switches {
        let (chip, _far) = console();
        enable_interrupt(&chip, 54);
        chip.write(IER, 2);
        assert!(chip.irq_pending());
        chip.write(register, off);
        assert!(!chip.irq_pending(), "{register:#x}");
    }
}

#[test]
fn a_level_interrupt_returns_after_its_end_while_the_cause_stays() {
    let (chip, _far) = console();
    enable_interrupt(&chip, 54);
    chip.write(IER, 2);
    assert_eq!(
        (chip.read(IAR), chip.irq_pending(), chip.read(IAR)),
        (54, false, 1023)
    );
    chip.write(EOIR, 54);
    assert_eq!(chip.read(IAR), 54);
    chip.read(IIR);
    chip.write(EOIR, 54);
    assert_eq!(
        (chip.irq_pending(), chip.counts().interrupts(54)),
        (false, 2)
    );
}

#[test]
fn only_a_higher_priority_preempts() {
    let chip = Chip::new(Start::Reset);
    for (id, priority) in [(40, 0x80), (41, 0x80), (42, 0x40)] {
        enable_interrupt(&chip, id);
        chip.write_u8(GICD + 0x400 + id, priority);
    }
    let raise = |id: u32| chip.write(GICD + 0x204, 1 << (id - 32));
    raise(41);
    assert_eq!((chip.read(IAR), chip.read(GICC + 0x14)), (41, 0x80));
    raise(40);
    assert!(!chip.irq_pending());
    raise(42);
    assert_eq!(chip.read(IAR), 42);
    chip.write(EOIR, 42);
    assert!(!chip.irq_pending());
    chip.write(EOIR, 41);
    assert_eq!(chip.read(IAR), 40);
}

#[test]
fn group_1_is_acknowledged_through_the_alias() {
    let chip = Chip::new(Start::Reset);
    enable_interrupt(&chip, 30);
    [(GICD + 0x80, 1 << 30), (GICD, 3), (GICC, 3)]
        .into_iter()
        .for_each(|(r, v)| chip.write(r, v));
    chip.drive_interrupt(30, true);
    assert_eq!((chip.read(IAR), chip.read(GICC + 0x20)), (1022, 30));
}

#[test]
fn an_edge_or_a_software_interrupt_is_taken_once() {
    let chip = Chip::new(Start::Reset);
    enable_interrupt(&chip, 33);
    chip.write(GICD + 0xc08, 0b10 << 2);
    chip.drive_interrupt(33, true);
    chip.write(GICD + 0xf00, 0x0200_0005);
    for id in [5, 33, 1023] {
        assert_eq!(chip.read(IAR), id);
        chip.write(EOIR, id);
    }
}

#[test]
fn latency_delays_the_line_into_the_core() {
    let (chip, far) = console();
    enable_interrupt(&chip, 54);
    chip.write(IER, 1);
    chip.set_interrupt_latency(micros(20));
    let start = chip.now();
    far.send(b"a");
    assert_eq!(chip.advance_until_interrupt(micros(114)), Wake::Limit);
    assert_eq!(chip.advance_until_interrupt(Duration::MAX), Wake::Interrupt);
    assert_eq!(chip.now() - start, micros(95 + 20));
    chip.read(RBR);
    assert_eq!(
        (
            chip.advance_until_interrupt(Duration::MAX),
            chip.next_event()
        ),
        (Wake::Idle, None)
    );
}

#[test]
fn the_counter_runs_at_24_mhz_only_while_timer5_does() {
    let chip = Chip::new(Start::Reset);
    let ticks_in_a_millisecond = || {
        let before = chip.peek_counter();
        chip.advance(micros(1000));
        chip.peek_counter() - before
    };
    assert_eq!(ticks_in_a_millisecond(), 0);
    [(0, u32::MAX), (4, u32::MAX), (0x10, 1)]
        .into_iter()
        .for_each(|(r, v)| chip.write(TIMER5 + r, v));
    assert_eq!(ticks_in_a_millisecond(), 24_000);
    assert_eq!(chip.peek(TIMER5 + 8), u32::MAX - 24_000);
    chip.write(CRU + 0xf8, 0x0100_0100);
    assert_eq!(ticks_in_a_millisecond(), 0);
}

#[test]
fn a_stopped_counter_keeps_its_value_and_goes_on_from_it() {
    const LEFT_BY_A_LOADER: u64 = 10_385_301_642_780_608_258;
    let chip = Chip::new(Start::Reset);
    chip.set_counter(LEFT_BY_A_LOADER);
    chip.advance(micros(1000));
    assert_eq!(chip.peek_counter(), LEFT_BY_A_LOADER);
    chip.poke(TIMER5 + 0x10, 1);
    chip.advance(micros(1000));
    assert_eq!(chip.peek_counter(), LEFT_BY_A_LOADER + 24_000);
}

#[test]
fn each_comparator_of_the_architected_timer_raises_its_interrupt() {
    use CoreTimer::{Hyp, Physical, SecurePhysical, Virtual};
    for (timer, id) in [
        (SecurePhysical, 29),
        (Physical, 30),
        (Virtual, 27),
        (Hyp, 26),
    ] {
        let chip = Chip::new(Start::BootLoader);
        let core = chip.core(Core::Core0);
        enable_interrupt(&chip, id);
        chip.set_counter(u64::MAX / 3 * 2);
        core.set_virtual_offset(1 << 40);
        core.set_timer_compare(timer, core.timer_count(timer) + 2400);
        core.set_timer_control(timer, 1);
        let start = chip.now();
        chip.wait_for_interrupt();
        assert!((chip.now() - start).abs_diff(micros(100)).as_nanos() < 42);
        assert_eq!((chip.peek(IAR), core.timer_control(timer)), (id, 0b101));
        core.set_timer_control(timer, 0b11);
        assert_eq!(
            (chip.irq_pending(), core.timer_control(timer)),
            (false, 0b111)
        );
    }
}

#[test]
fn a_timer_interrupts_once_or_periodically() {
    for (n, id) in (0..).zip([60, 61, 91, 92, 93, 94]) {
        for (control, again) in [(0b101, Wake::Interrupt), (0b111, Wake::Idle)] {
            let chip = Chip::new(Start::Reset);
            let timer = TIMER0 + 0x20 * n;
            enable_interrupt(&chip, id);
            chip.write(timer, 2400);
            chip.write(timer + 0x10, control);
            let start = chip.now();
            chip.wait_for_interrupt();
            assert!((chip.now() - start).abs_diff(micros(100)).as_nanos() < 42);
            assert_eq!(chip.read(timer + 0x18), 1);
            chip.write(timer + 0x18, 1);
            assert_eq!(
                chip.advance_until_interrupt(micros(99)) == Wake::Limit,
                again == Wake::Interrupt
            );
            assert_eq!(chip.advance_until_interrupt(micros(2)), again);
        }
    }
}

#[test]
fn time_stops_at_its_end_and_does_not_wrap() {
    let (chip, far) = console();
    chip.advance(Duration::MAX);
    let end = chip.now();
    far.send_break(Duration::MAX).send(b"a");
    chip.uart(Port::Uart2).preload_tx(b"a");
    chip.advance_until_idle();
    chip.advance(Duration::MAX);
    assert_eq!((end.as_secs(), chip.now()), (200 * 24 * 3600, end));
}
