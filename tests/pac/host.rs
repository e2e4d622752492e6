//! The PAC's stand-in for the processor.

use std::sync::Barrier;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::thread;

use rk3128_pac::host::{self, Width};
use rk3128_pac::{Interrupt, Peripherals, Uart1};

use crate::bus::Access::{Load, Store};
use crate::bus::{Bus, accesses};

#[test]
fn take_succeeds_once_for_each_attachment() {
    for _ in 0..2 {
        let _attached = host::attach(Bus::default());
        assert!(Peripherals::take().is_some());
        assert!(Peripherals::take().is_none());
    }
}

#[test]
fn take_fails_after_steal() {
    let _attached = host::attach(Bus::default());
    // SAFETY: none of them is used.
    let _ = unsafe { Peripherals::steal() };
    assert!(Peripherals::take().is_none());
}

#[test]
fn threads_have_machines_of_their_own() {
    let all_attached = Barrier::new(4);
    thread::scope(|scope| {
        for value in 0..4 {
            let all_attached = &all_attached;
            scope.spawn(move || {
                let made = accesses(0, |dp| {
                    all_attached.wait();
                    dp.uart0.scr().write(|w| w.temp_store_space().set(value));
                });
                assert_eq!(made, [Store(0x2006_001C, value.into())]);
            });
        }
    });
}

#[test]
fn the_newest_attachment_is_in_use_whichever_is_dropped_first() {
    let attach = |contents| {
        host::attach(Bus {
            contents,
            ..Bus::default()
        })
    };
    let (first, second, third) = (attach(1), attach(2), attach(3));
    drop(second);
    assert_eq!(host::counter(), 3);
    drop(third);
    assert_eq!(host::counter(), 1);
    drop(first);
    assert!(!host::is_attached());
}

#[test]
#[should_panic = "no machine is attached"]
fn an_access_without_a_machine_is_a_panic_and_no_crash() {
    // SAFETY: nothing else uses the port.
    unsafe { Uart1::steal() }.lcr().read();
}

#[test]
fn pointers_are_physical_addresses_and_may_be_dereferenced() {
    assert_eq!(
        (Uart1::ADDRESS, Uart1::PTR.addr()),
        (0x2006_4000, 0x2006_4000)
    );
    // SAFETY: nothing else uses the port.
    let made = accesses(0, |_| unsafe { &*Uart1::ptr() }.lcr().read());
    assert_eq!(made, [Load(0x2006_400C)]);
}

#[test]
fn interrupts_are_numbered_as_the_gic_numbers_them() {
    assert_eq!(Interrupt::UART2 as u16, 54);
    assert_eq!(Interrupt::try_from(52), Ok(Interrupt::UART0));
    assert!(Interrupt::try_from(1023).is_err());
}

fn calls() -> &'static AtomicU32 {
    host::local(AtomicU32::default)
}

fn handler() {
    assert!(host::set_irq_masked(true), "a handler runs masked");
    calls().fetch_add(1, Relaxed);
    host::write(0, Width::Word, 0);
}

#[test]
fn an_irq_waits_while_masked_and_is_taken_at_the_first_chance() {
    let _attached = host::attach(Bus::default());
    host::set_irq_vector(handler);
    host::wait_for_interrupt();
    assert_eq!(calls().load(Relaxed), 0);
    assert!(host::set_irq_masked(false));
    assert_eq!(calls().load(Relaxed), 1);
    host::write(0, Width::Word, 1);
    assert_eq!(calls().load(Relaxed), 2);
    assert!(!host::set_irq_masked(true));
}

#[test]
#[should_panic = "interrupt storm"]
fn a_handler_that_clears_nothing_fails_its_test() {
    let _attached = host::attach(Bus::default());
    host::set_irq_vector(|| {});
    host::set_irq_masked(false);
    host::wait_for_interrupt();
}
