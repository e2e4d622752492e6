//! The GRF's registers, from section 5.2 of the manual.
//!
//! Where the summary and a register's own table disagree on the reset value, this follows the
//! summary. Bits that clear themselves, or that a write of 1 clears, are not writable: they stay 0.
//! Only the fields that the model acts on have names.

use tock_registers::register_bitfields;

use crate::register::registers;

registers! {
    0x0a8 GPIO0A_IOMUX: Masked, 0xf0d5, 0x0000, GPIO0A_IOMUX;
    0x0ac GPIO0B_IOMUX: Masked, 0x7dcd, 0x0000, GPIO0B_IOMUX;
    0x0b0 GPIO0C_IOMUX: Masked, 0x410c, 0x0000, GPIO0C_IOMUX;
    0x0b4 GPIO0D_IOMUX: Masked, 0x1157, 0x0000, GPIO0D_IOMUX;
    0x0b8 GPIO1A_IOMUX: Masked, 0x4f7f, 0x0c00, GPIO1A_IOMUX;
    0x0bc GPIO1B_IOMUX: Masked, 0x51ff, 0x0030, GPIO1B_IOMUX;
    0x0c0 GPIO1C_IOMUX: Masked, 0xfff5, 0x0000, GPIO1C_IOMUX;
    0x0c4 GPIO1D_IOMUX: Masked, 0xffff, 0x0000, GPIO1D_IOMUX;
    0x0c8 GPIO2A_IOMUX: Masked, 0xdfff, 0x0000, GPIO2A_IOMUX;
    0x0cc GPIO2B_IOMUX: Masked, 0xffff, 0x0000, GPIO2B_IOMUX;
    0x0d0 GPIO2C_IOMUX: Masked, 0x00ff, 0x0000, GPIO2C_IOMUX;
    0x0d4 GPIO2D_IOMUX: Masked, 0x7cfc, 0x0000, GPIO2D_IOMUX;
    0x0d8 GPIO3A_IOMUX: Masked, 0x0000, 0x0000;
    0x0dc GPIO3B_IOMUX: Masked, 0x0040, 0x0000, GPIO3B_IOMUX;
    0x0e0 GPIO3C_IOMUX: Masked, 0x000c, 0x0000, GPIO3C_IOMUX;
    0x0e4 GPIO3D_IOMUX: Masked, 0x0050, 0x0000, GPIO3D_IOMUX;
    0x0e8 GPIO2C_IOMUX2: Masked, 0x7777, 0x0000, GPIO2C_IOMUX2;
    0x0ec CIF_IOMUX: Masked, 0x5555, 0x0000;
    0x0f0 CIF_IOMUX1: Masked, 0x0055, 0x0000;
    0x100 GPIO_DS: Masked, 0x0fff, 0x0000;
    0x118 GPIO0L_PULL: Masked, 0xffff, 0x0000, LOW_PULL;
    0x11c GPIO0H_PULL: Masked, 0xffff, 0x0000, HIGH_PULL;
    0x120 GPIO1L_PULL: Masked, 0xffff, 0x0000, LOW_PULL;
    0x124 GPIO1H_PULL: Masked, 0xffff, 0x0000, HIGH_PULL;
    0x128 GPIO2L_PULL: Masked, 0xffff, 0x0000, LOW_PULL;
    0x12c GPIO2H_PULL: Masked, 0xffff, 0x0000, HIGH_PULL;
    0x130 GPIO3L_PULL: Masked, 0xffff, 0x0000, LOW_PULL;
    0x134 GPIO3H_PULL: Masked, 0xffff, 0x0000, HIGH_PULL;
    0x13c ACODEC_CON: Masked, 0x003c, 0x0020;
    0x140 SOC_CON0: Masked, 0xfdfc, 0x0120, SOC_CON0;
    0x144 SOC_CON1: Masked, 0xfcf8, 0x0000, SOC_CON1;
    0x148 SOC_CON2: Masked, 0xff8f, 0x0084;
    0x14c SOC_STATUS0: ReadOnly, 0x0000, 0x0000, SOC_STATUS0;
    0x150 LVDS_CON0: Masked, 0x3fff, 0x0000;
    0x15c DMAC_CON0: Masked, 0x0001, 0x0000;
    0x160 DMAC_CON1: Masked, 0xffff, 0x0000;
    0x164 DMAC_CON2: Masked, 0x003f, 0x0010;
    0x168 MAC_CON0: Masked, 0xffff, 0x0810;
    0x16c MAC_CON1: Masked, 0x7fc0, 0x4040;
    0x170 TVE_CON: Masked, 0x1fff, 0x0000;
    0x17c UOC0_CON0: Masked, 0x57ff, 0x0000;
    0x184 UOC1_CON1: Masked, 0x1f80, 0x0000;
    0x188 UOC1_CON2: Masked, 0xffff, 0xc820;
    0x18c UOC1_CON3: Masked, 0xef41, 0x0b40;
    0x190 UOC1_CON4: Masked, 0xbcff, 0x001c, UOC1_CON4;
    0x194 UOC1_CON5: Masked, 0x41ff, 0x0000;
    0x19c DDRC_STAT: Plain, 0xfff8_0000, 0x0000;
    0x1a4 SOC_STATUS1: ReadOnly, 0x0000, 0x0000;
    0x1a8 CPU_CON0: Masked, 0xbf07, 0x2002;
    0x1ac CPU_CON1: Masked, 0x0fff, 0x0000;
    0x1b0 CPU_CON2: Masked, 0x01ff, 0x003f;
    0x1b4 CPU_CON3: Masked, 0x0000, 0x2aaa;
    0x1c0 CPU_STATUS0: ReadOnly, 0x0000, 0x0000;
    0x1c4 CPU_STATUS1: ReadOnly, 0x0000, 0x0000;
    0x1c8 OS_REG0: Plain, 0xffff_ffff, 0x0000;
    0x1cc OS_REG1: Plain, 0xffff_ffff, 0x0000;
    0x1d0 OS_REG2: Plain, 0xffff_ffff, 0x0000;
    0x1d4 OS_REG3: Plain, 0xffff_ffff, 0x0000;
    0x1d8 OS_REG4: Plain, 0xffff_ffff, 0x0000;
    0x1dc OS_REG5: Plain, 0xffff_ffff, 0x0000;
    0x1e0 OS_REG6: Plain, 0xffff_ffff, 0x0000;
    0x1e4 OS_REG7: Plain, 0xffff_ffff, 0x0000;
    0x200 PVTM_CON0: Masked, 0x3303, 0x0000;
    0x204 PVTM_CON1: Plain, 0xffff_ffff, 0x0000;
    0x208 PVTM_CON2: Plain, 0xffff_ffff, 0x0000;
    0x20c PVTM_CON3: Plain, 0xffff_ffff, 0x0000;
    0x210 PVTM_STATUS0: ReadOnly, 0x0000, 0x0000;
    0x214 PVTM_STATUS1: Plain, 0xffff_ffff, 0x0000;
    0x218 PVTM_STATUS2: Plain, 0xffff_ffff, 0x0000;
    0x21c PVTM_STATUS3: Plain, 0xffff_ffff, 0x0000;
    0x220 DFI_WRNUM: ReadOnly, 0x0000, 0x0000;
    0x224 DFI_RDNUM: ReadOnly, 0x0000, 0x0000;
    0x228 DFI_ACTNUM: ReadOnly, 0x0000, 0x0000;
    0x22c DFI_TIMERVAL: ReadOnly, 0x0000, 0x0000;
    0x230 NIF_FIFO0: ReadOnly, 0x0000, 0x0000;
    0x234 NIF_FIFO1: Plain, 0xffff_ffff, 0x0000;
    0x238 NIF_FIFO2: ReadOnly, 0x0000, 0x0000;
    0x23c NIF_FIFO3: ReadOnly, 0x0000, 0x0000;
    0x280 USBPHY0_CON0: Masked, 0xffff, 0x8618;
    0x284 USBPHY0_CON1: Masked, 0xe007, 0xe007;
    0x288 USBPHY0_CON2: Masked, 0xefff, 0x82aa;
    0x28c USBPHY0_CON3: Masked, 0x43ff, 0x0200;
    0x290 USBPHY0_CON4: Masked, 0x0002, 0x0002;
    0x294 USBPHY0_CON5: Masked, 0x0000, 0x0000;
    0x298 USBPHY0_CON6: Masked, 0xfffc, 0x0004;
    0x29c USBPHY0_CON7: Masked, 0x78c7, 0x68c0;
    0x2a0 USBPHY1_CON0: Masked, 0xffff, 0x8618;
    0x2a4 USBPHY1_CON1: Masked, 0xe007, 0xe007;
    0x2a8 USBPHY1_CON2: Masked, 0xefff, 0x82aa;
    0x2ac USBPHY1_CON3: Masked, 0x43ff, 0x0200;
    0x2b0 USBPHY1_CON4: Masked, 0x0002, 0x0002;
    0x2b4 USBPHY1_CON5: Masked, 0x0000, 0x0000;
    0x2b8 USBPHY1_CON6: Masked, 0xfffc, 0x0004;
    0x2bc USBPHY1_CON7: Masked, 0x78c7, 0x68c0;
    0x2c0 UOC_STATUS0: Plain, 0xffff_ffff, 0x0000;
    0x300 CHIP_TAG: ReadOnly, 0x0000, 0x293c;
    0x304 MMC_DET_CNT: ReadOnly, 0x0000, 0xfdb9;
    0x37c EFUSE_PRG_EN: ReadOnly, 0x0000, 0x0000;
}

register_bitfields! {
    u32,
    // A mux field is named after its pin; the manual misnames those of GPIO1_C2 and GPIO3_B3.
    pub GPIO0A_IOMUX [
        gpio0a0_sel OFFSET(0) NUMBITS(1) [],
        gpio0a1_sel OFFSET(2) NUMBITS(1) [],
        gpio0a2_sel OFFSET(4) NUMBITS(1) [],
        gpio0a3_sel OFFSET(6) NUMBITS(2) [],
        gpio0a6_sel OFFSET(12) NUMBITS(2) [],
        gpio0a7_sel OFFSET(14) NUMBITS(2) [],
    ],
    pub GPIO0B_IOMUX [
        gpio0b0_sel OFFSET(0) NUMBITS(1) [],
        gpio0b1_sel OFFSET(2) NUMBITS(2) [],
        gpio0b3_sel OFFSET(6) NUMBITS(2) [],
        gpio0b4_sel OFFSET(8) NUMBITS(1) [],
        gpio0b5_sel OFFSET(10) NUMBITS(2) [],
        gpio0b6_sel OFFSET(12) NUMBITS(2) [],
        gpio0b7_sel OFFSET(14) NUMBITS(1) [],
    ],
    pub GPIO0C_IOMUX [
        gpio0c1_sel OFFSET(2) NUMBITS(2) [],
        gpio0c4_sel OFFSET(8) NUMBITS(1) [],
        gpio0c7_sel OFFSET(14) NUMBITS(1) [],
    ],
    pub GPIO0D_IOMUX [
        gpio0d0_sel OFFSET(0) NUMBITS(2) [],
        gpio0d1_sel OFFSET(2) NUMBITS(1) [],
        gpio0d2_sel OFFSET(4) NUMBITS(1) [],
        gpio0d3_sel OFFSET(6) NUMBITS(1) [],
        gpio0d4_sel OFFSET(8) NUMBITS(1) [],
        gpio0d6_sel OFFSET(12) NUMBITS(1) [],
    ],
    pub GPIO1A_IOMUX [
        gpio1a0_sel OFFSET(0) NUMBITS(2) [],
        gpio1a1_sel OFFSET(2) NUMBITS(2) [],
        gpio1a2_sel OFFSET(4) NUMBITS(2) [],
        gpio1a3_sel OFFSET(6) NUMBITS(1) [],
        gpio1a4_sel OFFSET(8) NUMBITS(2) [],
        gpio1a5_sel OFFSET(10) NUMBITS(2) [],
        gpio1a7_sel OFFSET(14) NUMBITS(1) [],
    ],
    pub GPIO1B_IOMUX [
        gpio1b0_sel OFFSET(0) NUMBITS(2) [],
        gpio1b1_sel OFFSET(2) NUMBITS(2) [],
        gpio1b2_sel OFFSET(4) NUMBITS(2) [],
        gpio1b3_sel OFFSET(6) NUMBITS(2) [],
        gpio1b4_sel OFFSET(8) NUMBITS(1) [],
        gpio1b6_sel OFFSET(12) NUMBITS(1) [],
        gpio1b7_sel OFFSET(14) NUMBITS(1) [],
    ],
    pub GPIO1C_IOMUX [
        gpio1c2_sel OFFSET(4) NUMBITS(2) [],
        gpio1c0_sel OFFSET(0) NUMBITS(1) [],
        gpio1c1_sel OFFSET(2) NUMBITS(1) [],
        gpio1c3_sel OFFSET(6) NUMBITS(2) [],
        gpio1c4_sel OFFSET(8) NUMBITS(2) [],
        gpio1c5_sel OFFSET(10) NUMBITS(2) [],
        gpio1c6_sel OFFSET(12) NUMBITS(2) [],
        gpio1c7_sel OFFSET(14) NUMBITS(2) [],
    ],
    pub GPIO1D_IOMUX [
        gpio1d0_sel OFFSET(0) NUMBITS(2) [],
        gpio1d1_sel OFFSET(2) NUMBITS(2) [],
        gpio1d2_sel OFFSET(4) NUMBITS(2) [],
        gpio1d3_sel OFFSET(6) NUMBITS(2) [],
        gpio1d4_sel OFFSET(8) NUMBITS(2) [],
        gpio1d5_sel OFFSET(10) NUMBITS(2) [],
        gpio1d6_sel OFFSET(12) NUMBITS(2) [],
        gpio1d7_sel OFFSET(14) NUMBITS(2) [],
    ],
    pub GPIO2A_IOMUX [
        gpio2a0_sel OFFSET(0) NUMBITS(2) [],
        gpio2a1_sel OFFSET(2) NUMBITS(2) [],
        gpio2a2_sel OFFSET(4) NUMBITS(2) [],
        gpio2a3_sel OFFSET(6) NUMBITS(2) [],
        gpio2a4_sel OFFSET(8) NUMBITS(2) [],
        gpio2a5_sel OFFSET(10) NUMBITS(2) [],
        gpio2a6_sel OFFSET(12) NUMBITS(1) [],
        gpio2a7_sel OFFSET(14) NUMBITS(2) [],
    ],
    pub GPIO2B_IOMUX [
        gpio2b0_sel OFFSET(0) NUMBITS(2) [],
        gpio2b1_sel OFFSET(2) NUMBITS(2) [],
        gpio2b2_sel OFFSET(4) NUMBITS(2) [],
        gpio2b3_sel OFFSET(6) NUMBITS(2) [],
        gpio2b4_sel OFFSET(8) NUMBITS(2) [],
        gpio2b5_sel OFFSET(10) NUMBITS(2) [],
        gpio2b6_sel OFFSET(12) NUMBITS(2) [],
        gpio2b7_sel OFFSET(14) NUMBITS(2) [],
    ],
    pub GPIO2C_IOMUX [
        gpio2c0_sel OFFSET(0) NUMBITS(2) [],
        gpio2c1_sel OFFSET(2) NUMBITS(2) [],
        gpio2c2_sel OFFSET(4) NUMBITS(2) [],
        gpio2c3_sel OFFSET(6) NUMBITS(2) [],
    ],
    pub GPIO2D_IOMUX [
        gpio2d0_sel OFFSET(12) NUMBITS(3) [],
        gpio2d1_sel OFFSET(2) NUMBITS(2) [],
        gpio2d2_sel OFFSET(4) NUMBITS(2) [],
        gpio2d3_sel OFFSET(6) NUMBITS(2) [],
        gpio2d5_sel OFFSET(10) NUMBITS(2) [],
    ],
    pub GPIO3B_IOMUX [
        gpio3b3_sel OFFSET(6) NUMBITS(1) [],
    ],
    pub GPIO3C_IOMUX [
        gpio3c1_sel OFFSET(2) NUMBITS(2) [],
    ],
    pub GPIO3D_IOMUX [
        gpio3d2_sel OFFSET(4) NUMBITS(1) [],
        gpio3d3_sel OFFSET(6) NUMBITS(1) [],
    ],
    pub GPIO2C_IOMUX2 [
        gpio2c4_sel OFFSET(0) NUMBITS(3) [],
        gpio2c5_sel OFFSET(4) NUMBITS(3) [],
        gpio2c6_sel OFFSET(8) NUMBITS(3) [],
        gpio2c7_sel OFFSET(12) NUMBITS(3) [],
    ],
    pub LOW_PULL [
        a_pull OFFSET(0) NUMBITS(8) [],
        b_pull OFFSET(8) NUMBITS(8) [],
    ],
    pub HIGH_PULL [
        c_pull OFFSET(0) NUMBITS(8) [],
        d_pull OFFSET(8) NUMBITS(8) [],
    ],
    pub SOC_CON0 [
        force_jtag OFFSET(8) NUMBITS(1) [],
    ],
    pub SOC_CON1 [
        spi_iomux_sel OFFSET(3) NUMBITS(2) [],
    ],
    pub UOC1_CON4 [
        bypassdmen0 OFFSET(12) NUMBITS(1) [],
        bypasssel0 OFFSET(13) NUMBITS(1) [],
    ],
    pub SOC_STATUS0 [
        ddrpll_lock OFFSET(0) NUMBITS(1) [],
        armpll_lock OFFSET(1) NUMBITS(1) [],
        codecpll_lock OFFSET(2) NUMBITS(1) [],
        generalpll_lock OFFSET(3) NUMBITS(1) [],
        idle_ack OFFSET(14) NUMBITS(8) [],
        idle OFFSET(22) NUMBITS(8) [],
    ],
}
