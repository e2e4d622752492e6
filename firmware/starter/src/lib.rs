//! The program's logic. It runs on the chip, and in tests on a model of the chip.
#![no_std]

extern crate alloc;

use alloc::format;
use alloc::string::String;

use rk3128_hal::println;

/// Makes a string on the heap.
pub fn greeting(name: &str) -> String {
    format!("Hello from {name}")
}

/// On `armv7a-none-eabihf` the FPU computes this.
pub fn mean(samples: &[f32]) -> f32 {
    samples.iter().sum::<f32>() / samples.len() as f32
}

/// Says hello on the console.
pub fn run() {
    println!("{}", greeting("the starter"));
}

/// Moves the console to the boot loader's port, and sets the heap up. Call it once, first.
#[cfg(target_os = "none")]
pub fn set_up() {
    #[global_allocator]
    static HEAP: embedded_alloc::LlffHeap = embedded_alloc::LlffHeap::empty();

    rk3128_hal::console::adopt();
    // SAFETY: the macro gives the heap memory of its own, and panics if it has some already.
    unsafe {
        embedded_alloc::init!(HEAP, 256 * 1024);
    }
}
