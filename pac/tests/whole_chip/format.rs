//! The `defmt` feature, through a logger that keeps the bytes.

use std::cell::RefCell;

use defmt::Format;
use rk3128_pac::{Interrupt, Peripherals, host};

use crate::bus::Bus;

thread_local! {
    static LOG: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

defmt::timestamp!("");

#[defmt::global_logger]
struct Logger;

// SAFETY: each thread has a log of its own, so there is nothing to lock.
unsafe impl defmt::Logger for Logger {
    fn acquire() {}
    unsafe fn flush() {}
    unsafe fn release() {}
    unsafe fn write(bytes: &[u8]) {
        LOG.with_borrow_mut(|log| log.extend(bytes));
    }
}

fn logged(value: impl Format) -> Vec<u8> {
    defmt::println!("{}", value);
    LOG.take()
}

#[test]
fn defmt_shows_fields_and_reads_nothing_whose_reading_changes_state() {
    let bus = Bus::holding(3);
    let _attached = host::attach(bus.clone());
    let dp = Peripherals::take().unwrap();

    logged(dp.uart2.rbr());
    assert!(bus.loads.borrow().is_empty());

    // Text goes out as it is, and a number as four bytes.
    let field = b"data_length_sel\x03\0\0\0";
    let lcr = logged(dp.uart2.lcr());
    assert!(lcr.windows(field.len()).any(|bytes| bytes == field));

    let size = dp.uart2.lcr().read().data_length_sel();
    // Two zero bytes end what a hand-written `Format` sends.
    assert!(logged(&size).ends_with(&[3, 0, 0]));
    assert_eq!(logged(size.variant()).last(), Some(&3));
    assert_ne!(logged(Interrupt::UART1), logged(Interrupt::UART2));
    assert!(logged(&dp.uart2).windows(5).any(|bytes| bytes == b"Uart2"));
}
