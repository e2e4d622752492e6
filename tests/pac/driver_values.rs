//! What Linux's drivers store in the Ethernet, USB, display and audio blocks can be stored by name.
//! The numbers are the drivers' constants.

use svd_parser::svd::ModifiedWriteValues;

use crate::against_linux::field;

#[test]
fn named_values_are_the_words_that_linux_stores() {
    for (path, name, word) in [
        ("GMAC.MAC_CONF.ps", "Mii", 0x8000),
        ("GMAC.MAC_CONF.fes", "Mbps100", 0x4000),
        ("GMAC.MAC_CONF.dm", "Full", 0x800),
        ("GMAC.BUS_MODE.pbl_mode", "Times8", 0x0100_0000),
        ("GMAC.OP_MODE.ttc", "Bytes256", 0xc000),
        ("GMAC.OP_MODE.ttc", "Bytes40", 0x1_0000),
        ("GMAC.OP_MODE.rtc", "Bytes32", 0x8),
        ("GMAC.OP_MODE.rtc", "Bytes96", 0x10),
        ("USBOTG.GAHBCFG.hbstlen", "Incr16", 7 << 1),
        ("USBOTG.GRXSTSP.pktsts", "SetupDone", 4 << 17),
        ("USBOTG.GRXSTSP.pktsts", "SetupData", 6 << 17),
        ("USBOTG.HCFG.frlisten", "Entries64", 3 << 24),
        ("USBOTG.HPRT.prtspd", "Low", 2 << 17),
        ("USBOTG.HCSPLT0.xactpos", "Begin", 2 << 14),
        ("USBOTG.HCTSIZ0.pid", "Data1", 2 << 29),
        ("USBOTG.DCFG.devspd", "Full48Mhz", 3),
        ("USBOTG.DIEPCTL0.mps", "Bytes8", 3),
        ("HDMI.REG00.reg_clk_source", "System", 1 << 2),
        ("HDMI.REG02.data_width_422", "Bits8", 3 << 4),
        ("HDMI.REG37.sample_freq_sel", "Hz32000", 3),
        ("HDMI.REG9F.packet_offset", "Avi", 6),
        ("HDMI.REGE0.tmds_phase_sel", "Aligned", 1 << 4),
        ("MIPIC.MODE_CFG.cmd_mode", "Command", 1),
        ("MIPIC.DPI_COLOR_CODING.dpi_color_coding", "Bits24", 5),
        ("MIPIC.VID_MODE_CFG.vid_mode_type", "Burst", 2),
        ("MIPIC.CMD_MODE_CFG.dcs_lw_tx", "LowPower", 1 << 19),
        ("MIPIPHY.REG0.power_work", "Disabled", 2),
        ("MIPIPHY.REG1E.pll_mode_sel", "Mipi", 1 << 5),
        ("I2S_2CH.CKR.mss", "Slave", 1 << 27),
        ("I2S_8CH.CKR.trcm", "TxShared", 1 << 28),
        ("I2S_8CH.TXCR.tfs", "Pcm", 1 << 5),
        ("SPDIF.CFGR.hwt", "TwoSamples", 1 << 2),
        ("SPDIF.CFGR.vdw", "Bits24", 2),
    ] {
        let field = field(path);
        let mut values = field.enumerated_values.iter().flat_map(|set| &set.values);
        let value = values.find(|v| v.name == name).and_then(|v| v.value);
        assert_eq!(value.map(|v| v << field.lsb()), Some(word), "{path} {name}");
    }
}

#[test]
fn bits_that_only_linux_knows_have_fields() {
    for (path, mask) in [
        ("GMAC.MAC_CONF.je", 0x10_0000),
        ("USBOTG.GOTGCTL.vbvalidoven", 1 << 2),
        ("USBOTG.GOTGCTL.avalidovval", 1 << 5),
        ("USBOTG.GOTGCTL.bvalidoven", 1 << 6),
        ("USBOTG.HFIR.hfirrldctrl", 1 << 16),
        ("USBOTG.DOEPMSK.stsphsercvdmsk", 1 << 5),
        ("USBOTG.DOEPINT0.stuppktrcvd", 1 << 15),
        ("HDMI.REG03.auto_csc", 1 << 7),
        ("HDMI.REG04.color_depth_not_indicated", 1 << 4),
        ("MIPIC.PHY_RSTZ.phy_forcepll", 1 << 3),
        ("MIPIC.PHY_RSTZ.phy_rstz", 1 << 1),
        ("MIPIC.PHY_TST_CTRL1.phy_testen", 1 << 16),
        ("MIPIPHY.REG0.bandgap_pd", 1 << 7),
        ("MIPIPHY.REG8.sample_clock_reverse", 1 << 4),
    ] {
        assert_eq!(field(path).bitmask(), mask, "{path}");
    }
}

#[test]
fn bits_that_dwc2_keeps_and_clears_take_both_values() {
    for path in [
        "USBOTG.HPRT.prtsusp",
        "USBOTG.HCCHAR0.chena",
        "USBOTG.HCCHAR0.chdis",
        "USBOTG.DIEPCTL0.stall",
        "USBOTG.DIEPCTL1.epena",
        "USBOTG.DOEPCTL0.stall",
        "USBOTG.DOEPCTL1.epena",
    ] {
        let effect = field(path).modified_write_values.unwrap_or_default();
        assert_eq!(effect, ModifiedWriteValues::Modify, "{path}");
    }
}
