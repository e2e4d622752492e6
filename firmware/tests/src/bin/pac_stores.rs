//! Pairs of functions that must compile to the same instructions. It is inspected, not run.
#![no_std]
#![no_main]

use core::hint::black_box;

use rk3128_hal::pac::{Grf, Uart2, uart0};
use rk3128_hal::rt::{ExitCode, entry, exit};

const GPIO1C_IOMUX: *mut u32 = 0x2000_80C0 as _;
const GPIO1L_PULL: *mut u32 = 0x2000_8120 as _;
const UART2_MCR: *mut u32 = 0x2006_8010 as _;

macro_rules! functions {
    ($(fn $name:ident($($argument:ident: $type:ty),*) { $body:expr })*) => {
        $(
            #[unsafe(no_mangle)]
            fn $name($($argument: $type),*) {
                $body;
            }
        )*

        #[entry]
        fn main() -> ! {
            $(black_box($name as *const ());)*
            exit(ExitCode::Success)
        }
    };
}

fn store(register: *mut u32, value: u32) {
    // SAFETY: never called.
    unsafe { register.write_volatile(value) }
}

fn load(register: *mut u32) -> u32 {
    // SAFETY: never called.
    unsafe { register.read_volatile() }
}

functions! {
    fn pac_masked_constant(grf: Grf) { grf.gpio1c_iomux().write(|w| w.gpio1c2_sel().uart2_tx()) }
    fn hand_masked_constant() { store(GPIO1C_IOMUX, 0x0030_0020) }

    fn pac_masked_variable(grf: Grf, on: bool) { grf.gpio1c_iomux().write(|w| w.gpio1c0_sel().bit(on)) }
    fn hand_masked_variable(on: bool) { store(GPIO1C_IOMUX, 1 << 16 | u32::from(on)) }

    fn pac_masked_array(grf: Grf, pin: u8) { grf.gpio1l_pull().write(|w| w.gpio1a_pull(pin & 7).clear_bit()) }
    fn hand_masked_array(pin: u8) { store(GPIO1L_PULL, 1 << 16 << (pin & 7)) }

    fn pac_any_port(uart: &uart0::RegisterBlock, byte: u8) { uart.scr().write(|w| w.temp_store_space().set(byte)) }
    fn hand_any_port(uart: *mut u32, byte: u8) { store(uart.wrapping_byte_add(0x1C), byte.into()) }

    fn pac_modify(uart: Uart2) { uart.mcr().modify(|_, w| w.loopback().set_bit()) }
    fn hand_modify() { store(UART2_MCR, load(UART2_MCR) | 1 << 4) }
}
