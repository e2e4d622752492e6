//! Tests that run on the host, against the model of the chip: `cargo test --target host-tuple`.

use rk3128_sim::{Chip, Port, Start};

#[test]
fn the_greeting_reaches_the_far_end_of_the_line() {
    for start in [Start::Reset, Start::BootLoader] {
        let chip = Chip::new(start);
        let _attached = chip.attach();

        starter::run();

        chip.advance_until_idle();
        let received = chip.far_end(Port::Uart2).take_bytes();
        assert_eq!(received, b"Hello from the starter\r\n");
    }
}
