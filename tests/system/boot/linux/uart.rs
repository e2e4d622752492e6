//! Linux's driver for the DesignWare UART, `8250_dw`.

use rk3128_sim::{Flow, Line, Port};

use super::{Linux, Witness};
use crate::fixture::noise;

pub const WITNESS: Witness = Witness {
    name: "uart",
    modules: &[],
    overlay: "",
    known: &[
        "has no register at offset 0xb4",
        "has no register at offset 0xc0",
        "CRU.CLKSEL18_CON: UART1 ran on a clock setting",
        ".THR: written while the FIFO held",
    ],
    tests: tests![
        calls_each_port_a_16550a,
        sends_and_receives_from_9600_to_4000000_baud,
    ],
};

/// Every rate that termios names in that range.
const RATES: [u32; 18] = [
    9_600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 500_000, 576_000, 921_600, 1_000_000,
    1_152_000, 1_500_000, 2_000_000, 2_500_000, 3_000_000, 3_500_000, 4_000_000,
];

fn calls_each_port_a_16550a(linux: &mut Linux) {
    for port in Port::ALL {
        let found = format!("ttyS{} at MMIO {:#x}", port.index(), port.base());
        let line = linux.boot_log.lines().find(|line| line.contains(&found));
        assert!(line.expect(&found).ends_with(" is a 16550A"), "{line:?}");
    }
}

/// The far end has a clock of its own, so a wrong rate garbles the bytes too.
fn sends_and_receives_from_9600_to_4000000_baud(linux: &mut Linux) {
    let bytes = noise(300);
    let (uart, far_end) = (
        linux.chip.uart(Port::Uart1),
        linux.chip.far_end(Port::Uart1),
    );
    // The emulated core is several times slower than the real one, and would overrun.
    far_end.set_flow(Flow::Lossless);
    linux.run("exec 3<>/dev/ttyS1");
    for rate in RATES {
        far_end.set_line(Line::new(rate));
        linux.run(&format!("stty raw -echo {rate} <&3"));
        let error = uart.baud_rate() / f64::from(rate) - 1.0;
        assert!(error.abs() < 0.002, "{} for {rate}", uart.baud_rate());

        linux.start(&format!("head -c {} <&3 >&3", bytes.len()));
        far_end.send(&bytes);
        let mut returned = Vec::new();
        linux.wait_for(&format!("the bytes at {rate} baud"), |_| {
            returned.extend(far_end.take_received());
            returned.len() >= bytes.len()
        });
        linux.finish();
        let returned = returned.iter().map(|frame| (frame.byte, frame.error));
        assert!(
            returned.eq(bytes.iter().map(|&byte| (byte, None))),
            "{rate}"
        );
    }
    linux.run("exec 3>&-");
}
