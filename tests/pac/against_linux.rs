//! Linux and U-Boot run on this chip, so where they define a fact the SVD must agree.
//!
//! These read the SVD, which spares building the PAC with every feature;
//! `pac/tests/whole_chip` holds the PAC to it.

use std::sync::LazyLock;

use svd_parser::svd::{Access, Device, Field, ModifiedWriteValues, Peripheral, Register};

static DEVICE: LazyLock<Device> = LazyLock::new(|| {
    let config = svd_parser::Config::default()
        .expand(true)
        .expand_properties(true);
    svd_parser::parse_with_config(include_str!("../../svd/rk3128.svd"), &config).unwrap()
});

/// Each node's address and `GIC_SPI` numbers in Linux's `rk3128.dtsi`. The camera, codec, 2D engine
/// and PWM interrupt are from Rockchip's `rk312x.dtsi`.
const NODES: &[(&str, u64, &[u32])] = &[
    ("CIF", 0x1010_a000, &[8]),
    ("CODEC", 0x2003_0000, &[]),
    ("CRU", 0x2000_0000, &[]),
    ("DMAC", 0x2007_8000, &[0, 1]),
    ("GICC", 0x1013_a000, &[]),
    ("GICD", 0x1013_9000, &[]),
    ("GMAC", 0x2008_c000, &[56, 57]),
    ("GPIO0", 0x2007_c000, &[36]),
    ("GPIO1", 0x2008_0000, &[37]),
    ("GPIO2", 0x2008_4000, &[38]),
    ("GPIO3", 0x2008_8000, &[39]),
    ("GRF", 0x2000_8000, &[35, 51, 52, 53]),
    ("HDMI", 0x2003_4000, &[45]),
    ("I2C0", 0x2007_2000, &[24]),
    ("I2C1", 0x2005_6000, &[25]),
    ("I2C2", 0x2005_a000, &[26]),
    ("I2C3", 0x2005_e000, &[27]),
    ("I2S_2CH", 0x1022_0000, &[19]),
    ("I2S_8CH", 0x1020_0000, &[68]),
    ("MIPIC", 0x1011_0000, &[33]),
    ("MIPIPHY", 0x2003_8000, &[]),
    ("PMU", 0x100a_0000, &[]),
    ("PWM", 0x2005_0000, &[30]),
    ("RGA", 0x1010_c000, &[44]),
    ("SARADC", 0x2006_c000, &[17]),
    ("SPDIF", 0x1020_4000, &[55]),
    ("SPI", 0x2007_4000, &[23]),
    ("TIMER0", 0x2004_4000, &[28]),
    ("TIMER1", 0x2004_4020, &[29]),
    ("TIMER2", 0x2004_4040, &[59]),
    ("TIMER3", 0x2004_4060, &[60]),
    ("TIMER4", 0x2004_4080, &[61]),
    ("TIMER5", 0x2004_40a0, &[62]),
    ("UART0", 0x2006_0000, &[20]),
    ("UART1", 0x2006_4000, &[21]),
    ("UART2", 0x2006_8000, &[22]),
    ("USBOTG", 0x1018_0000, &[10]),
    ("WDT", 0x2004_c000, &[34]),
];

/// The GIC interrupt IDs of a device tree's `GIC_PPI 0` and `GIC_SPI 0`.
const PPI: u32 = 16;
const SPI: u32 = 32;

fn peripheral(name: &str) -> &'static Peripheral {
    DEVICE
        .get_peripheral(name)
        .unwrap_or_else(|| panic!("no {name}"))
}

fn register(block: &str, name: &str) -> &'static Register {
    let mut registers = peripheral(block).registers();
    registers
        .find(|register| register.name.replace(['[', ']'], "") == name)
        .unwrap_or_else(|| panic!("no {block}.{name}"))
}

pub fn field(path: &str) -> &'static Field {
    let [block, name, field] = path.split('.').collect::<Vec<_>>()[..] else {
        panic!("{path} does not name a field")
    };
    register(block, name)
        .get_field(&field.to_lowercase())
        .unwrap_or_else(|| panic!("no {path}"))
}

#[test]
fn every_peripheral_has_the_address_and_interrupts_of_its_device_tree_node() {
    for &(name, base, lines) in NODES {
        let peripheral = peripheral(name);
        assert_eq!(peripheral.base_address, base, "{name}");
        for line in lines {
            let mut ids = peripheral.interrupt.iter().map(|i| i.value);
            assert!(ids.any(|id| id == SPI + line), "{name} lacks SPI {line}");
        }
    }
    assert_eq!(DEVICE.peripherals.len(), NODES.len());
}

#[test]
fn blocks_without_registers_have_the_interrupts_of_their_device_tree_nodes() {
    let expected = [
        ("GIC_MAINTENANCE", PPI + 9),
        ("HYPERVISOR_TIMER", PPI + 10),
        ("VIRTUAL_TIMER", PPI + 11),
        ("SECURE_PHYSICAL_TIMER", PPI + 13),
        ("NON_SECURE_PHYSICAL_TIMER", PPI + 14),
        ("GPU_GP", SPI + 3),
        ("VIDEO_ENCODER", SPI + 6),
        ("LCDC", SPI + 9),
        ("USB_HOST_EHCI", SPI + 11),
        ("SDMMC", SPI + 14),
        ("SDIO", SPI + 15),
        ("EMMC", SPI + 16),
        ("NANDC", SPI + 18),
        ("USB_HOST_OHCI", SPI + 32),
        ("SFC", SPI + 50),
        ("VPU_MMU", SPI + 67),
        ("CORE0_PMU", SPI + 76),
    ];
    for (name, id) in expected {
        let mut interrupts = DEVICE.peripherals.iter().flat_map(|p| &p.interrupt);
        let found = interrupts.find(|interrupt| interrupt.name == name);
        assert_eq!(found.map(|interrupt| interrupt.value), Some(id), "{name}");
    }
}

#[test]
fn registers_are_where_the_drivers_access_them() {
    let lines = include_str!("driver_offsets.txt").lines();
    let mut compared = 0;
    for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (block, entries) = line.split_once(' ').unwrap();
        for entry in entries.split(' ') {
            let (name, offset) = entry.split_once("=0x").unwrap();
            let offset = u32::from_str_radix(offset, 16).unwrap();
            assert_eq!(
                register(block, name).address_offset,
                offset,
                "{block}.{name}"
            );
            compared += 1;
        }
    }
    assert!(compared > 300, "only {compared} offsets were compared");
}

#[test]
fn fields_that_the_manual_misplaces_have_the_bits_that_linux_uses() {
    for (path, mask) in [
        ("DMAC.DBGSTATUS.busy", 1),
        ("HDMI.REGE0.TMDS_clk_sel", 1 << 5),
        ("HDMI.REGE0.TMDS_phase_sel", 1 << 4),
        ("USBOTG.DIEPCTL0.TxFNum", 0xf << 22),
        ("USBOTG.DOEPINT0.SetUP", 1 << 3),
        ("USBOTG.HCSPLT0.PrtAddr", 0x7f),
    ] {
        assert_eq!(field(path).bitmask(), mask, "{path}");
    }
}

#[test]
fn flags_that_linux_acknowledges_with_a_one_are_write_one_to_clear() {
    for path in [
        "DMAC.INTCLR.events",
        "GICD.ICDICER0.enabled",
        "GMAC.STATUS.RI",
        "HDMI.REGC1.int_status",
        "HDMI.REGC8.Int_hpd",
        "I2C0.IPD.startipd",
        "SPI.ICR.CCI",
        "USBOTG.GINTSTS.ResetDet",
        "USBOTG.HCINT0.NYET",
    ] {
        let effect = field(path).modified_write_values;
        assert_eq!(effect, Some(ModifiedWriteValues::OneToClear), "{path}");
    }
}

#[test]
fn registers_that_linux_reads_to_drain_or_acknowledge_have_a_read_side_effect() {
    for (block, name) in [
        ("GICC", "ICCIAR"),
        ("GMAC", "INTF_MODE_STA"),
        ("GMAC", "MMC_RXCRCERR"),
        ("GMAC", "PMT_CTRL_STA"),
        ("HDMI", "REG50"),
        ("I2S_2CH", "RXDR"),
        ("I2S_8CH", "RXDR"),
        ("MIPIC", "ERROR_ST0"),
        ("MIPIC", "GEN_PLD_DATA"),
        ("SPI", "RXDR0"),
        ("USBOTG", "FIFO0"),
        ("USBOTG", "GRXSTSP"),
    ] {
        assert!(
            register(block, name).read_action.is_some(),
            "{block}.{name}"
        );
    }
}

#[test]
fn fields_that_linux_writes_are_writable_whatever_the_manual_says() {
    for path in [
        "GMAC.TX_POLL_DEMAND.TPD",
        "MIPIC.MSK1.crc_err",
        "USBOTG.DOEPCTL1.SetD1PID",
    ] {
        assert!(field(path).access.is_some_and(Access::can_write), "{path}");
    }
}
