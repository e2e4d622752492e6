//! A driver and the console on one port.

use rk3128_hal::pac::{Interrupt, Uart2, host};
use rk3128_hal::print;
use rk3128_hal::uart::Uart;

use crate::rig::*;

const WATCHDOG: u16 = 66;
const GICC_IAR: u32 = 0x1013_A00C;

/// Lets a handler print once, after each number of accesses that `action` makes in turn.
fn a_handler_prints_at_each_point<T>(
    prepare: impl Fn(&mut Rig<Uart2>) -> T,
    action: impl Fn(&mut Rig<Uart2>, T) -> Uart<Uart2>,
) {
    for point in 1.. {
        let mut rig = after_loader();
        rig.gic().bind(Interrupt::WDT, || print!("irq")).unwrap();
        let prepared = prepare(&mut rig);
        rig.chip.after_accesses(point, |chip| {
            chip.drive_interrupt(WATCHDOG, true);
            let raised = chip.clone();
            chip.trace(move |access| {
                if access.address == GICC_IAR {
                    raised.drive_interrupt(WATCHDOG, false);
                }
            });
        });
        let mut uart = action(&mut rig, prepared);
        assert!(!host::set_irq_masked(false), "IRQs were left masked");
        let has_printed = rig.chip.counts().interrupts(WATCHDOG) > 0;
        rig.chip.stop_trace();
        if !has_printed {
            assert!(point > 20, "the handler ran at only {point} points");
            return rig.gic().unbind(Interrupt::WDT);
        }
        uart.flush().unwrap();
        assert_eq!(rig.heard(), b"irq", "after {point} accesses");
        assert_eq!(rig.model.baud_rate(), f64::from(BAUD));
    }
}

#[test]
fn a_handler_may_print_while_the_port_is_opened_or_changed() {
    a_handler_prints_at_each_point(|_| (), |rig, ()| rig.open(FAST));
    a_handler_prints_at_each_point(
        |rig| rig.open(FAST),
        |rig, mut uart| {
            uart.apply_config(&mut rig.clocks, FAST).unwrap();
            uart
        },
    );
}

#[test]
fn the_console_prints_whole_without_fifos() {
    let mut rig = Rig::<Uart2>::from_reset();
    let mut uart = rig.open(FAST.with_fifo(false));
    rig.chip.reset_counts();
    print!("one byte at a time");
    // Section 32.4.2 defines USR's flags for the FIFOs only.
    assert_eq!(rig.chip.counts().reads("UART2.USR"), 0);
    uart.flush().unwrap();
    assert_eq!(rig.heard(), b"one byte at a time");
}
