//! Linux's driver for the DMA controller, `pl330`, on behalf of `8250_dw`.

use rk3128_sim::{Flow, Line, Port};

use super::{Linux, Witness};
use crate::fixture::noise;

pub const WITNESS: Witness = Witness {
    name: "dma",
    modules: &[],
    overlay: "",
    known: &["CRU.CLKSEL17_CON: UART0 ran on a clock setting"],
    tests: tests![probes_the_controller, receives_and_sends_64_kib_on_uart0],
};

const LENGTH: usize = 64 * 1024;
/// For 1,500,000, Linux takes `usb480m`, which by its reading of MISC_CON is the crystal.
const BAUD: u32 = 4_000_000;

fn probes_the_controller(linux: &mut Linux) {
    for line in [
        "Loaded driver for PL330 DMAC-241330",
        "DBUFF-32x8bytes Num_Chans-8 Num_Peri-16 Num_Events-16",
    ] {
        assert!(linux.boot_log.contains(line), "no `{line}` in the log");
    }
}

/// Linux uses DMA only on a port whose CPR gives the depth of its FIFOs, which is UART0.
fn receives_and_sends_64_kib_on_uart0(linux: &mut Linux) {
    let (bytes, far_end) = (noise(LENGTH), linux.chip.far_end(Port::Uart0));
    far_end.set_line(Line::new(BAUD)).set_flow(Flow::Lossless);
    linux.run(&format!("exec 3<>/dev/ttyS0; stty raw -echo {BAUD} <&3"));
    linux.chip.reset_counts();

    linux.start(&format!("head -c {LENGTH} <&3 >/received"));
    far_end.send(&bytes);
    linux.finish();
    linux.start("cat /received >&3");
    let mut returned = Vec::new();
    linux.wait_for("the bytes", |_| {
        returned.extend(far_end.take_bytes());
        returned.len() >= LENGTH
    });
    linux.finish();
    assert!(returned == bytes);

    // These count only the cores' accesses. Linux fetches a tail shorter than a burst itself.
    let counts = linux.chip.counts();
    let (read, written) = (counts.reads("UART0.RBR"), counts.writes("UART0.THR"));
    assert!(
        read < LENGTH as u64 / 100 && written == 0,
        "{read}, {written}"
    );
    linux.run("exec 3>&-; rm /received");
}
