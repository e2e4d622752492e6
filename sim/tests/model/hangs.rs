//! A driver that would hang fails and says why; one that only waits does not.

use std::time::Duration;

use rk3128_sim::{Chip, Line, ModemLine, Port, Start};

use crate::bench::*;

#[test]
#[should_panic(expected = "UART2.LSR: the driver has polled UART2.LSR for 2000000 accesses")]
fn polling_for_a_byte_that_never_comes_names_the_register() {
    let (chip, _far) = console();
    while chip.read(LSR) & 1 == 0 {}
}

#[test]
#[should_panic(
    expected = "UART2 cannot send because automatic flow control is on and CTS is not asserted"
)]
fn a_stuck_transmitter_is_explained() {
    let (chip, far) = console();
    chip.set_spin_limit(Some(1000));
    route_flow_pins(&chip);
    far.set_modem_line(ModemLine::Cts, false);
    chip.write(MCR, 0x20);
    chip.write(THR, 0);
    while chip.read(LSR) & 0x40 == 0 {}
}

#[test]
#[should_panic(expected = "earlier, at 200ns, UART2.LSR: accessed while its bus clock is gated")]
fn a_hang_brings_up_the_mistake_before_it() {
    let (chip, _far) = console();
    chip.set_spin_limit(Some(1000));
    chip.write(CLKGATE8, 0x0004_0004);
    while chip.read(LSR) & 0x20 == 0 {}
}

#[test]
#[should_panic(expected = "UART2 missed 2 frames for want of its RX pin")]
fn polling_an_unrouted_receiver_names_the_pin() {
    let (chip, far) = console();
    chip.set_spin_limit(Some(1000));
    chip.write(GPIO1C_IOMUX, 0x00c0_0000);
    far.send(b"ab");
    while chip.read(LSR) & 1 == 0 {}
}

#[test]
#[should_panic(expected = "polled UART2.USR for 10000 accesses")]
fn endless_traffic_does_not_hide_a_hang() {
    let (chip, far) = console();
    chip.set_spin_limit(Some(10_000));
    far.send_forever(b"U");
    chip.advance_until_idle();
    while chip.read(USR) & 1 == 1 {}
}

#[test]
#[should_panic(expected = "under traffic that never ends")]
fn chasing_endless_traffic_is_a_hang() {
    let (chip, far) = console();
    chip.set_spin_limit(Some(10_000));
    far.send_forever(b"U");
    loop {
        drain(&chip);
    }
}

#[test]
#[should_panic(expected = "the counter stands still until TIMER5 is enabled")]
fn waiting_on_a_stopped_counter_names_timer5() {
    let chip = Chip::new(Start::Reset);
    chip.set_spin_limit(Some(1000));
    while chip.read_counter() < 24 {}
}

#[test]
#[should_panic(expected = "polled UART2.LSR and the counter for months")]
fn a_deadline_that_never_comes_is_a_hang() {
    let (chip, _far) = console();
    while chip.read(LSR) & 1 == 0 && chip.read_counter() < u64::MAX {}
}

#[test]
fn polling_may_outlast_the_limit_while_something_is_on_its_way() {
    let (chip, far) = console();
    chip.set_spin_limit(Some(100));
    chip.after(micros(500), |chip| {
        chip.far_end(Port::Uart2)
            .set_line(Line::new(BAUD))
            .pause(micros(500))
            .send(b"a");
    });
    while chip.read(LSR) & 1 == 0 {}
    assert_eq!((chip.read(RBR), far.queued()), (0x61, 1));
}

#[test]
fn a_long_timeout_takes_few_polls_and_ends_on_time() {
    let (chip, _far) = console();
    let minute = 60 * 24_000_000;
    while chip.read(LSR) & 1 == 0 && chip.read_counter() < minute {}
    assert!((minute..minute + minute / 1000).contains(&chip.peek_counter()));
    assert!(chip.counts().total() < 20_000);
}

#[test]
fn a_long_timeout_still_sees_a_byte_at_once() {
    let (chip, far) = console();
    far.pause(Duration::from_secs(5)).send(b"a");
    while chip.read(LSR) & 1 == 0 {
        chip.read_counter();
    }
    assert!(chip.now() - Duration::from_secs(5) < micros(96));
}

#[test]
#[should_panic(expected = "clear the busy-detect interrupt by reading USR")]
fn an_interrupt_storm_names_its_cause() {
    let (chip, _far) = console();
    enable_interrupt(&chip, 54);
    chip.uart(Port::Uart2).provoke_busy_detect();
    loop {
        chip.wait_for_interrupt();
        let id = chip.read(IAR);
        chip.read(IIR);
        chip.write(EOIR, id);
    }
}

#[test]
fn many_interrupts_that_do_work_are_no_storm() {
    let (chip, far) = console();
    enable_interrupt(&chip, 54);
    chip.write(IER, 1);
    far.send(&[7; 20_000]);
    for _ in 0..20_000 {
        chip.wait_for_interrupt();
        assert_eq!((chip.read(IAR), chip.read(RBR)), (54, 7));
        chip.write(EOIR, 54);
    }
}

#[test]
#[should_panic(expected = "interrupt 54 is pending, but GICD.ITARGETSR does not send it to core 0")]
fn a_sleep_that_nothing_can_end_names_the_switch() {
    let (chip, far) = console();
    chip.write(GICD + 0x104, 1 << 22);
    chip.write(IER, 1);
    far.send_forever(b"U");
    chip.wait_for_interrupt();
}
