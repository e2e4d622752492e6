//! Tests that run as ARM code: `cargo test` in the emulator, `cargo test-on-board` on a board.
#![no_std]
#![no_main]

#[defmt_test::tests]
mod tests {
    use core::hint::black_box;

    use rk3128_hal::rt::{ExitCode, exit};

    #[init]
    fn set_up() {
        starter::set_up();
    }

    #[test]
    fn the_greeting_is_made_on_the_heap() {
        assert_eq!(starter::greeting("a test"), "Hello from a test");
    }

    #[test]
    fn the_mean_lies_between_the_samples() {
        assert_eq!(starter::mean(black_box(&[1.0, 2.0, 4.5])), 2.5);
    }

    // The harness would end by semihosting, which a board without a debugger takes for a fault.
    #[teardown]
    fn pass() {
        exit(ExitCode::Success)
    }
}
