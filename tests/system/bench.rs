//! The benchmark's counts. Its times depend on the host, and are left alone here.

use serde_json::Value;

use crate::fixture::{cargo, run};

#[test]
fn the_counts_meet_their_targets_and_beat_both_peers() {
    let bench = run(cargo("xtask").args(["bench", "--json"])).expect_status(0);
    let figures: Value = serde_json::from_slice(&bench.stdout).unwrap();
    let number = |value: &Value| value.as_f64().unwrap();
    // The peers' figures follow from their source code.
    for (key, uart_16550, dw_apb_uart) in [
        ("accesses_per_byte_sent", 17.0 / 16.0, 2.0),
        ("accesses_per_byte_received", 2.0, 2.0),
    ] {
        let figure = &figures[key];
        for (peer, expected) in [("uart_16550", uart_16550), ("dw_apb_uart", dw_apb_uart)] {
            let theirs = number(&figure["peers"][peer]);
            assert!((theirs - expected).abs() < 0.001, "{figure}");
            assert!(number(&figure["value"]) < theirs, "{figure}");
        }
    }
    // So do the 42 accesses of Linux's i2c-rk3x for 67 bytes, on a host that can fetch it.
    let figure = &figures["i2c_write_accesses_per_byte"];
    assert!(number(&figure["value"]) <= 42.0 / 64.0, "{figure}");
    let linux = figure["peers"]["linux"].as_f64();
    assert!(linux.is_none_or(|linux| linux == 42.0 / 64.0), "{figure}");
    // Without DMA, spi-rockchip reads or writes a FIFO once for each of the 35 bytes.
    let figure = &figures["spi_short_read_accesses_per_byte"];
    let linux = figure["peers"]["linux"].as_f64();
    assert!(linux.is_none_or(|linux| linux > 35.0 / 31.0), "{figure}");
    assert!(number(&figures["spi_long_read_accesses_per_byte"]["value"]) < 0.02);
}
