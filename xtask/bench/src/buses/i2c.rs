//! A page written to an EEPROM and 1 KiB read from it, at 400 kHz.

use rk3128_sim::board::{Eeprom, EepromKind, I2cAddress, I2cBus, I2cTarget};

use super::job::{Bus, Job};

const CLOCKS_PER_BYTE: usize = 9;

pub const BUS: Bus = Bus {
    modules: &["i2c-rk3x", "i2c-dev"],
    overlay: r#"&{/i2c@20072000} { status = "okay"; clock-frequency = <400000>; };"#,
    attach_device: |chip| {
        let (address, eeprom) = (I2cAddress::SevenBit(0x50), Eeprom::new(EepromKind::C256));
        chip.attach_part(I2cTarget::new(I2cBus::I2c0, address, eeprom));
    },
    clock: || I2cBus::I2c0.scl(),
    // The HAL reads the lines' levels from the GPIO bank.
    blocks: &["I2C0", "GPIO0", "GRF"],
    jobs: &[
        Job {
            key: "i2c_write",
            title: "I2C, 64 bytes written",
            bytes: 64,
            clocks: CLOCKS_PER_BYTE * (3 + 64),
            linux: "i2ctransfer -y 0 w66@0x50 0 0 $(seq 0 63) && usleep 5000",
        },
        Job {
            key: "i2c_read",
            title: "I2C, 1 KiB read",
            bytes: 1024,
            clocks: CLOCKS_PER_BYTE * (4 + 1024),
            linux: "i2ctransfer -y 0 w2@0x50 0 0 r1024 | grep -q '0x3e 0x3f 0xff'",
        },
    ],
};
