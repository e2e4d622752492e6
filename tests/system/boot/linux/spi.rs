//! `spi-rockchip` and `spi-nor` on the third set of pins, with a W25Q80.

use rk3128_sim::board::{Flash, SpiPins, SpiTarget};

use super::{Linux, Witness};
use crate::fixture::noise;

pub const WITNESS: Witness = Witness {
    name: "spi",
    modules: &["spi-rockchip", "spi-nor"],
    overlay: xtask_boot::linux::SPI_FLASH,
    known: &[],
    tests: tests![spi_nor_finds_reads_and_writes_a_flash],
};

fn spi_nor_finds_reads_and_writes_a_flash(linux: &mut Linux) {
    let (pins, mut contents) = (SpiPins::Set2, noise(1 << 20));
    contents[0x2000..0x3000].fill(0xff);
    let mut flash = Flash::new();
    flash.bytes_mut().copy_from_slice(&contents);
    let flash = linux
        .chip
        .attach_part(SpiTarget::new(pins, pins.csn0(), flash));
    linux.run("modprobe -a spi-rockchip spi-nor");
    assert_eq!(
        linux.run("cat /sys/bus/spi/devices/*.0/spi-nor/jedec_id"),
        "ef4014"
    );
    assert_eq!(linux.run("cat /sys/class/mtd/mtd0/size"), "1048576");
    let hex = |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));

    // Below 32 bytes the driver serves the FIFOs itself, and from there on DMA does.
    for (length, by_the_core) in [(31, true), (33, false), (1000, false)] {
        let before = linux.chip.counts().reads("SPI.RXDR");
        let read = linux.run(&format!(
            "dd if=/dev/mtd0 bs={length} skip=3 count=1 status=none | xxd -p"
        ));
        assert_eq!(
            read.replace('\n', ""),
            hex(&contents[3 * length..][..length])
        );
        let reads = linux.chip.counts().reads("SPI.RXDR") - before;
        assert_eq!(reads >= length as u64, by_the_core, "{length}: {reads}");
    }

    // Over two pages.
    let text = String::from_iter((100..200).map(|number| number.to_string()));
    linux.run(&format!(
        "printf {text} | dd of=/dev/mtd0 bs=300 seek=28 conv=notrunc status=none"
    ));
    contents[8400..8700].copy_from_slice(text.as_bytes());
    assert!(flash.look(|flash| flash.bytes() == contents));
}
