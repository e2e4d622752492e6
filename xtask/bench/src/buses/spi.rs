//! A short and a long read from a flash, at 24 MHz. Both drivers use DMA from 32 bytes on.

use rk3128_sim::board::{Flash, SpiPins, SpiTarget};

use super::job::{Bus, Job};

/// As in the overlay.
const PINS: SpiPins = SpiPins::Set2;
/// The opcode and the address.
const COMMAND_BYTES: usize = 4;

pub const BUS: Bus = Bus {
    modules: &["spi-rockchip", "spi-nor"],
    overlay: xtask_boot::linux::SPI_FLASH,
    attach_device: |chip| {
        let mut flash = Flash::new();
        for (address, byte) in flash.bytes_mut().iter_mut().enumerate() {
            *byte = address as u8;
        }
        chip.attach_part(SpiTarget::new(PINS, PINS.csn0(), flash));
    },
    clock: || PINS.clk(),
    // The HAL's chip select is a GPIO.
    blocks: &["SPI", "DMAC", "GPIO0", "GRF"],
    jobs: &[
        Job {
            key: "spi_short_read",
            title: "SPI, 31 bytes read",
            bytes: 31,
            clocks: 8 * (COMMAND_BYTES + 31),
            linux: "dd if=/dev/mtd0 bs=31 count=1 status=none | xxd -p | grep -qx 1e",
        },
        Job {
            key: "spi_long_read",
            title: "SPI, 4 KiB read by DMA",
            bytes: 4096,
            clocks: 8 * (COMMAND_BYTES + 4096),
            linux: "dd if=/dev/mtd0 bs=4096 count=1 status=none | xxd -p | grep -q 'fdfeff$'",
        },
    ],
};
