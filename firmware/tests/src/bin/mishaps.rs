//! Reads the name of a mishap from UART2, up to a line ending, and has it.
#![no_std]
#![no_main]

use core::arch::naked_asm;
use core::fmt;
use core::hint::black_box;

use rk3128_hal::clock::Clocks;
use rk3128_hal::gpio::Pins;
use rk3128_hal::pac::Peripherals;
use rk3128_hal::println;
use rk3128_hal::rt::{ExitCode, entry, exit};
use rk3128_hal::uart::{Config, Uart, Wiring};

#[entry]
fn main() -> ! {
    let dp = Peripherals::take().unwrap();
    let mut clocks = Clocks::new(dp.cru);
    let pins = Pins::new(dp.grf, dp.gpio0, dp.gpio1, dp.gpio2, dp.gpio3);
    let wiring = Wiring::new(pins.gpio1_c2, pins.gpio1_c3);
    let mut uart = Uart::new(dp.uart2, wiring, &mut clocks, Config::default()).unwrap();
    let mut line = [0; 64];
    let mut length = 0;
    while !line[..length].ends_with(b"\n") {
        length += uart.read(&mut line[length..]).unwrap();
    }

    match str::from_utf8(&line[..length]).unwrap().trim() {
        "panic while printing" => println!("half a {}", Panics::Once),
        "panic while panicking" => panic!("{}", Panics::Always),
        "panic with interrupts off" => critical_section::with(|_| panic!("{length} bytes")),
        "panic after the port is gone" => {
            drop(uart);
            panic!("{length} bytes");
        }
        "panic in loopback" => {
            let config = Config::default().with_loopback(true);
            uart.apply_config(&mut clocks, config).unwrap();
            panic!("{length} bytes");
        }
        "null pointer" => announce_and_call(load, 0x10),
        "undefined instruction" => announce_and_call(undefined, 0),
        "supervisor call" => announce_and_call(supervisor_call, 0),
        "jump into a peripheral" => announce_and_call(jump, 0x2006_8000),
        "stack overflow" => println!("{}", recurse(0)),
        "failure" => exit(ExitCode::Failure),
        other => println!("no mishap is named {other}"),
    }
    exit(ExitCode::Success)
}

enum Panics {
    Once,
    Always,
}

impl fmt::Display for Panics {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Once => panic!("{} in a formatter", black_box("trouble")),
            #[allow(clippy::recursive_format_impl, reason = "the mishap under test")]
            Self::Always => panic!("{self}"),
        }
    }
}

fn announce_and_call(function: unsafe extern "C" fn(u32), argument: u32) {
    println!("calling {:#010x}", function as usize);
    // SAFETY: each of these faults before it has any effect, and the report does not return.
    unsafe { function(argument) }
}

#[unsafe(naked)]
unsafe extern "C" fn load(address: u32) {
    naked_asm!("ldr r0, [r0]", "bx lr")
}

#[unsafe(naked)]
unsafe extern "C" fn undefined(_: u32) {
    naked_asm!("udf #0", "bx lr")
}

#[unsafe(naked)]
unsafe extern "C" fn supervisor_call(_: u32) {
    naked_asm!("svc #0", "bx lr")
}

#[unsafe(naked)]
unsafe extern "C" fn jump(address: u32) {
    naked_asm!("bx r0")
}

fn recurse(depth: u32) -> u32 {
    let frame = black_box([depth; 64]);
    if black_box(true) {
        recurse(depth + 1) ^ black_box(&frame)[63]
    } else {
        0
    }
}
