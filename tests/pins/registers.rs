//! The SVD's GRF, GPIO, timers and watchdog, against Linux, U-Boot and the HAL's pins.

use std::{collections::BTreeMap, sync::LazyLock};

use rk3128_hal::gpio::{Function, Pin, PinId};
use rk3128_hal::pac::Interrupt;
use svd_parser::svd::{Device, FieldInfo};

use crate::bench::Bench;
use crate::expected::{GRF, Pad, SOC_CON0, pads};

static SVD: LazyLock<Device> = LazyLock::new(|| {
    let expanded = svd_parser::Config::default().expand(true);
    svd_parser::parse_with_config(include_str!("../../svd/rk3128.svd"), &expanded).unwrap()
});

/// The address of a GRF field's register, and the field.
fn field(name: &str) -> Option<(u32, &'static FieldInfo)> {
    let mut registers = SVD.get_peripheral("GRF").unwrap().registers();
    registers.find_map(|r| Some((GRF + r.address_offset, &**r.get_field(name)?)))
}

fn field_of(pad: Pad, suffix: &str) -> Option<(u32, &'static FieldInfo)> {
    field(&format!(
        "{}_{suffix}",
        pad.name().to_lowercase().replace('_', "")
    ))
}

#[test]
fn every_pin_has_its_mux_and_pull_field_where_linux_and_u_boot_put_them() {
    for pad in pads() {
        let place = |suffix| field_of(pad, suffix).map(|(address, f)| (address, f.bit_offset()));
        let (address, shift, _) = pad.mux();
        assert_eq!(
            place("sel"),
            (pad.last_function > 0).then_some((address, shift)),
            "{}",
            pad.name()
        );
        assert_eq!(place("pull"), Some(pad.pull_disable()), "{}", pad.name());
    }
}

#[test]
fn the_hal_and_the_svd_agree_on_every_functions_name_number_and_mask() {
    let (bench, _) = Bench::new();
    for pad in pads() {
        let Some((address, field)) = field_of(pad, "sel") else {
            continue;
        };
        let values = field.enumerated_values[0].values.iter();
        let in_svd = BTreeMap::from_iter(values.map(|v| (v.value.unwrap(), v.name.to_lowercase())));
        let named = |f| Some((f as u64, pad.id().signal(f)?.replace('_', "")));
        assert_eq!(
            BTreeMap::from_iter(Function::ALL.into_iter().filter_map(named)),
            in_svd
        );

        let stores = bench.stores(|| pad.owned().set_function(Function::Gpio).unwrap());
        assert_eq!(
            stores.last(),
            Some(&(address, (field.bitmask() as u32) << 16)),
            "{}",
            pad.name()
        );
    }
}

#[test]
fn signals_are_on_the_pins_and_functions_of_linuxs_device_tree() {
    let groups = "\
        i2c0_scl 0A0 1, i2c0_sda 0A1 1, i2c1_scl 0A2 1, i2c1_sda 0A3 1, i2c2_sda 2C4 3, \
        i2c2_scl 2C5 3, i2c3_scl 0A6 1, i2c3_sda 0A7 1, hdmi_hpd 0B7 1, hdmi_cec 0C4 1, \
        emmc_clk 2A7 2, emmc_cmd 1C6 2, emmc_cmd 2A4 2, emmc_pwren 2A5 2, emmc_d0 1D0 2, \
        lcdc_dclk 2B0 1, lcdc_hsync 2B1 1, lcdc_vsync 2B2 1, lcdc_den 2B3 1, nand_ale 2A0 1, \
        nand_cle 2A1 1, nand_wrn 2A2 1, nand_rdn 2A3 1, nand_rdy 2A4 1, nand_cs0 2A6 1, \
        nand_dqs 2A7 1, pwm0 0D2 1, pwm1 0D3 1, pwm2 0D4 1, pwm3 3D2 1, sdio_clk 1A0 2, \
        sdio_cmd 0A3 2, sdio_pwren 0D6 1, sdmmc_clk 1C0 1, sdmmc_cmd 1B7 1, sdmmc_detn 1C1 1, \
        sdmmc_wp 1A7 1, sfc_clk 2A4 3, sfc_csn0 2A2 2, sfc_csn1 2A3 2, spdif_tx 3D3 1, \
        spi_clk 1B0 1, spi_txd 1B1 1, spi_rxd 1B2 1, spi_csn0 1B3 1, spi_csn1 1B4 1, \
        spi_clk 2A0 2, spi_rxd 1D4 3, spi_txd 1D5 3, spi_csn0 1D6 3, spi_csn1 1D7 3, \
        spi_clk 0B1 2, spi_txd 0B3 2, spi_rxd 0B5 2, spi_csn0 0B6 2, uart0_tx 2D2 2, \
        uart0_rx 2D3 2, uart0_ctsn 2D5 2, uart0_rtsn 0C1 2, uart1_tx 1B1 2, uart1_rx 1B2 2, \
        uart1_ctsn 1B0 2, uart1_rtsn 1B3 2, uart2_tx 1C2 2, uart2_rx 1C3 2, uart2_ctsn 0D1 1, \
        uart2_rtsn 0D0 1";
    for entry in groups.split(", ") {
        let [signal, pin, number] = Vec::from_iter(entry.split(' '))[..] else {
            panic!("{entry}")
        };
        let pin: PinId = pin.parse().unwrap();
        assert_eq!(
            pin.signal(Function::ALL[number.parse::<usize>().unwrap()]),
            Some(signal)
        );
    }
}

#[test]
fn bases_and_interrupts_are_those_of_linuxs_device_tree() {
    // A device tree counts shared interrupts from GIC ID 32.
    let nodes: [(&str, u64, &[u32]); 12] = [
        ("GPIO0", 0x2007_C000, &[36]),
        ("GPIO1", 0x2008_0000, &[37]),
        ("GPIO2", 0x2008_4000, &[38]),
        ("GPIO3", 0x2008_8000, &[39]),
        ("TIMER0", 0x2004_4000, &[28]),
        ("TIMER1", 0x2004_4020, &[29]),
        ("TIMER2", 0x2004_4040, &[59]),
        ("TIMER3", 0x2004_4060, &[60]),
        ("TIMER4", 0x2004_4080, &[61]),
        ("TIMER5", 0x2004_40A0, &[62]),
        ("WDT", 0x2004_C000, &[34]),
        // The last two are from chapter 2; Linux does not use them.
        ("GRF", 0x2000_8000, &[35, 51, 52, 53, 86 - 32, 96 - 32]),
    ];
    for (name, base, shared) in nodes {
        let peripheral = SVD.get_peripheral(name).unwrap();
        let interrupts = Vec::from_iter(peripheral.interrupt.iter().map(|i| i.value - 32));
        assert_eq!(
            (peripheral.base_address, &interrupts[..]),
            (base, shared),
            "{name}"
        );
    }
    assert_eq!(Interrupt::GPIO0 as u32, 32 + 36);
}

// SOC_CON0 to MAC_CON1 are Linux's: U-Boot has them 4 bytes too low.
#[test]
fn offsets_are_those_of_linuxs_and_u_boots_drivers() {
    let drivers = [
        (
            "GPIO0",
            "SWPORTA_DR 0, SWPORTA_DDR 4, INTEN 30, INTMASK 34, INTTYPE_LEVEL 38, INT_POLARITY 3C, \
             INT_STATUS 40, INT_RAWSTATUS 44, DEBOUNCE 48, PORTA_EOI 4C, EXT_PORTA 50, LS_SYNC 60",
        ),
        (
            "TIMER0",
            "LOAD_COUNT0 0, LOAD_COUNT1 4, CURRENT_VALUE0 8, CURRENT_VALUE1 C, CONTROL 10, INT_STATUS 18",
        ),
        ("WDT", "CR 0, TORR 4, CCVR 8, CRR C, STAT 10, EOI 14"),
        (
            "GRF",
            "CIF_IOMUX EC, CIF_IOMUX1 F0, SOC_CON0 140, SOC_CON1 144, SOC_STATUS0 14C, \
             MAC_CON0 168, MAC_CON1 16C, UOC0_CON0 17C, UOC1_CON1 184, UOC1_CON2 188, UOC1_CON3 18C, \
             UOC1_CON4 190, UOC1_CON5 194, DDRC_STAT 19C, OTG_ID_CON 1A0, SOC_STATUS1 1A4, \
             CPU_CON0 1A8, CPU_CON1 1AC, CPU_CON2 1B0, CPU_CON3 1B4, CPU_STATUS0 1C0, CPU_STATUS1 1C4, \
             OS_REG0 1C8, OS_REG7 1E4, USBPHY0_CON0 280, USBPHY0_CON7 29C, USBPHY1_CON0 2A0, \
             USBPHY1_CON7 2BC, UOC_STATUS0 2C0, CHIP_TAG 300, MMC_DET_CNT 304",
        ),
    ];
    for (peripheral, registers) in drivers {
        for (name, offset) in registers
            .split(", ")
            .map(|entry| entry.split_once(' ').unwrap())
        {
            let register = SVD
                .get_peripheral(peripheral)
                .unwrap()
                .get_register(name)
                .expect(name);
            assert_eq!(
                format!("{:X}", register.address_offset),
                offset,
                "{peripheral}.{name}"
            );
        }
    }
}

#[test]
fn one_pins_pull_is_one_store_through_the_pac() {
    let (bench, pins) = Bench::new();
    let stores = bench.stores(|| {
        pins.grf
            .gpio1h_pull()
            .write(|w| w.gpio1d3_pull().disabled());
    });
    assert_eq!(stores, [(GRF + 0x124, 0x0800_0800)]);
}

#[test]
fn changing_a_neighbour_leaves_pending_card_interrupts_out_of_the_mask() {
    let (bench, pins) = Bench::new();
    let stores = bench.stores(|| {
        pins.grf
            .soc_con0()
            .modify(|_, w| w.sd_detectn_fall_int_en().set_bit());
        pins.grf
            .soc_con0()
            .write(|w| w.sd_detectn_rise_int_pd().clear_bit_by_one());
    });
    assert_eq!(stores, [(SOC_CON0, 0x0008_0008), (SOC_CON0, 0x0001_0001)]);
}

#[test]
fn the_watchdog_restarts_with_linuxs_key_and_marks_its_clearing_read() {
    let wdt = SVD.get_peripheral("WDT").unwrap();
    let restart = wdt
        .get_register("CRR")
        .unwrap()
        .get_field("cnt_restart")
        .unwrap();
    assert_eq!(restart.enumerated_values[0].values[0].value, Some(0x76));
    assert!(wdt.get_register("EOI").unwrap().read_action.is_some());
}
