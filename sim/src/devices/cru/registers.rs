//! The CRU's registers, from section 3.7 of the manual.
//!
//! Where the summary and a register's own table disagree on the reset value, this follows the
//! summary. Bits that clear themselves, or that a write of 1 clears, are not writable: they stay 0.
//! Only the fields that the model acts on have names.

use tock_registers::register_bitfields;

use crate::register::registers;

registers! {
    0x000 APLL_CON0: Masked, 0xffff, 0x10af, PLL_CON0;
    0x004 APLL_CON1: Masked, 0xf1ff, 0x1046, PLL_CON1;
    0x008 APLL_CON2: Plain, 0x0fff_ffff, 0x0001, PLL_CON2;
    0x010 DPLL_CON0: Masked, 0xffff, 0x1064, PLL_CON0;
    0x014 DPLL_CON1: Masked, 0xf1ff, 0x1043, PLL_CON1;
    0x018 DPLL_CON2: Plain, 0x0fff_ffff, 0x0001, PLL_CON2;
    0x020 CPLL_CON0: Masked, 0xffff, 0x107d, PLL_CON0;
    0x024 CPLL_CON1: Masked, 0xf1ff, 0x1046, PLL_CON1;
    0x028 CPLL_CON2: Plain, 0x0fff_ffff, 0x0001, PLL_CON2;
    0x030 GPLL_CON0: Masked, 0xffff, 0x4063, PLL_CON0;
    0x034 GPLL_CON1: Masked, 0xf1ff, 0x1042, PLL_CON1;
    0x038 GPLL_CON2: Plain, 0x0fff_ffff, 0x0001, PLL_CON2;
    0x040 MODE_CON: Masked, 0x1111, 0x0000, MODE_CON;
    0x044 CLKSEL0_CON: Masked, 0x7f9f, 0x0100;
    0x048 CLKSEL1_CON: Masked, 0x737f, 0x3113;
    0x04c CLKSEL2_CON: Masked, 0xdf7f, 0x0707;
    0x050 CLKSEL3_CON: Masked, 0xd37f, 0x001f;
    0x054 CLKSEL4_CON: Masked, 0x1fdf, 0x0003, CLKSEL4_CON;
    0x058 CLKSEL5_CON: Masked, 0x80df, 0x0003;
    0x05c CLKSEL6_CON: Masked, 0xc37f, 0x021f;
    0x060 CLKSEL7_CON: Plain, 0xffff_ffff, 0x0bb8_ea60;
    0x064 CLKSEL8_CON: Plain, 0xffff_ffff, 0x0bb8_ea60;
    0x068 CLKSEL9_CON: Masked, 0xc37f, 0x001f;
    0x06c CLKSEL10_CON: Masked, 0xf31f, 0xa100;
    0x070 CLKSEL11_CON: Masked, 0xdfff, 0x0717;
    0x074 CLKSEL12_CON: Masked, 0xffff, 0x1717;
    0x078 CLKSEL13_CON: Masked, 0xf37f, 0x121f, CLKSEL13_CON;
    0x07c CLKSEL14_CON: Masked, 0x037f, 0x021f, UART_CLKSEL;
    0x080 CLKSEL15_CON: Masked, 0x037f, 0x021f, UART_CLKSEL;
    0x088 CLKSEL17_CON: Plain, 0xffff_ffff, 0x0bb8_ea60, UART_FRACTION;
    0x08c CLKSEL18_CON: Plain, 0xffff_ffff, 0x0bb8_ea60, UART_FRACTION;
    0x090 CLKSEL19_CON: Plain, 0xffff_ffff, 0x0bb8_ea60, UART_FRACTION;
    0x094 CLKSEL20_CON: Plain, 0xffff_ffff, 0x0bb8_ea60;
    0x0a0 CLKSEL23_CON: Masked, 0xff03, 0x0100;
    0x0a4 CLKSEL24_CON: Masked, 0xff03, 0x1701;
    0x0a8 CLKSEL25_CON: Masked, 0x037f, 0x011f;
    0x0ac CLKSEL26_CON: Masked, 0x0103, 0x0000;
    0x0b0 CLKSEL27_CON: Masked, 0xff03, 0x0301;
    0x0b4 CLKSEL28_CON: Masked, 0xff03, 0x0301;
    0x0b8 CLKSEL29_CON: Masked, 0x3fff, 0x0524;
    0x0bc CLKSEL30_CON: Masked, 0xdf9f, 0x0300;
    0x0c0 CLKSEL31_CON: Masked, 0xffff, 0x4040;
    0x0c4 CLKSEL32_CON: Masked, 0xffff, 0x0101;
    0x0cc CLKSEL34_CON: Masked, 0xffff, 0x4141;
    0x0d0 CLKGATE0_CON: Masked, 0xfeff, 0x0000, CLKGATE0_CON;
    0x0d4 CLKGATE1_CON: Masked, 0x7ff9, 0x0000, CLKGATE1_CON;
    0x0d8 CLKGATE2_CON: Masked, 0xffff, 0x0000, CLKGATE2_CON;
    0x0dc CLKGATE3_CON: Masked, 0xffff, 0x0000;
    0x0e0 CLKGATE4_CON: Masked, 0x147f, 0x0000;
    0x0e4 CLKGATE5_CON: Masked, 0x6ed7, 0x0000, CLKGATE5_CON;
    0x0e8 CLKGATE6_CON: Masked, 0x3c33, 0x0000;
    0x0ec CLKGATE7_CON: Masked, 0xd49f, 0x0000, CLKGATE7_CON;
    0x0f0 CLKGATE8_CON: Masked, 0x1ef7, 0x0000, CLKGATE8_CON;
    0x0f4 CLKGATE9_CON: Masked, 0xf7ff, 0x0000;
    0x0f8 CLKGATE10_CON: Masked, 0xffff, 0x0000, CLKGATE10_CON;
    0x100 GLB_SRST_FST_VALUE: Plain, 0xffff, 0x0000;
    0x104 GLB_SRST_SND_VALUE: Plain, 0xffff, 0x0000;
    // The manual has the cores' resets clear themselves. Linux holds cores 1 to 3 with them, and
    // must, as all cores watch one mailbox.
    0x110 SOFTRST0_CON: Masked, 0xdfee, 0x0000, SOFTRST0_CON;
    0x114 SOFTRST1_CON: Masked, 0xeffc, 0x0000;
    0x118 SOFTRST2_CON: Masked, 0xfb9f, 0x0000, SOFTRST2_CON;
    0x11c SOFTRST3_CON: Masked, 0xffbd, 0x0000, SOFTRST3_CON;
    0x120 SOFTRST4_CON: Masked, 0x85b9, 0x0000;
    0x124 SOFTRST5_CON: Masked, 0x7fde, 0x0000;
    0x128 SOFTRST6_CON: Masked, 0xffff, 0x0000;
    0x12c SOFTRST7_CON: Masked, 0x1dbf, 0x0000;
    0x130 SOFTRST8_CON: Masked, 0x03ff, 0x0000, SOFTRST8_CON;
    0x134 MISC_CON: Masked, 0x8701, 0x8000, MISC_CON;
    0x140 GLB_CNT_TH: Plain, 0xffff_b3ff, 0x3a98_0064, GLB_CNT_TH;
    0x150 GLB_RST_ST: Plain, 0x0000, 0x0000, GLB_RST_ST;
    0x1c0 SDMMC_CON0: Masked, 0x0fff, 0x0004;
    0x1c4 SDMMC_CON1: Masked, 0x07ff, 0x0000;
    0x1c8 SDIO_CON0: Masked, 0x0fff, 0x0004;
    0x1cc SDIO_CON1: Masked, 0x07ff, 0x0000;
    0x1d8 EMMC_CON0: Masked, 0x0fff, 0x0004;
    0x1dc EMMC_CON1: Masked, 0x07ff, 0x0000;
    0x1f0 PLL_PRG_EN: Masked, 0xffff, 0x0000;
}

/// What the registers hold, by [`Reg`].
pub(crate) type Values = [u32; SPECS.len()];

register_bitfields! {
    u32,
    pub PLL_CON0 [
        fbdiv OFFSET(0) NUMBITS(12) [],
        postdiv1 OFFSET(12) NUMBITS(3) [],
        bp OFFSET(15) NUMBITS(1) [],
    ],
    pub PLL_CON1 [
        refdiv OFFSET(0) NUMBITS(6) [],
        postdiv2 OFFSET(6) NUMBITS(3) [],
        lock OFFSET(10) NUMBITS(1) [],
        dsmpd OFFSET(12) NUMBITS(1) [],
        pd OFFSET(13) NUMBITS(1) [],
        rst OFFSET(14) NUMBITS(1) [],
        rstmode OFFSET(15) NUMBITS(1) [],
    ],
    pub PLL_CON2 [
        frac OFFSET(0) NUMBITS(24) [],
        dacpd OFFSET(24) NUMBITS(1) [],
        foutpostdivpd OFFSET(25) NUMBITS(1) [],
        foutvcopd OFFSET(26) NUMBITS(1) [],
        fout4phasepd OFFSET(27) NUMBITS(1) [],
    ],
    pub MODE_CON [
        apll_work_mode OFFSET(0) NUMBITS(1) [],
        dpll_work_mode OFFSET(4) NUMBITS(1) [],
        cpll_work_mode OFFSET(8) NUMBITS(1) [],
        gpll_work_mode OFFSET(12) NUMBITS(1) [],
    ],
    pub CLKSEL4_CON [
        clk_24m_div_con OFFSET(8) NUMBITS(5) [],
    ],
    pub CLKSEL13_CON [
        uart0_div_con OFFSET(0) NUMBITS(7) [],
        uart0_clk_sel OFFSET(8) NUMBITS(2) [],
        uart0_pll_sel OFFSET(12) NUMBITS(2) [],
        uart12_pll_sel OFFSET(14) NUMBITS(2) [],
    ],
    pub UART_CLKSEL [
        div_con OFFSET(0) NUMBITS(7) [],
        clk_sel OFFSET(8) NUMBITS(2) [Divider = 0, Fraction = 1, Crystal = 2],
    ],
    pub UART_FRACTION [
        denominator OFFSET(0) NUMBITS(16) [],
        numerator OFFSET(16) NUMBITS(16) [],
    ],
    pub CLKGATE0_CON [
        pclk_cpu_gate_en OFFSET(5) NUMBITS(1) [],
    ],
    pub CLKGATE1_CON [
        clk_uart0_src_gate_en OFFSET(8) NUMBITS(1) [],
        clk_uart0_frac_src_gate_en OFFSET(9) NUMBITS(1) [],
        clk_uart1_src_gate_en OFFSET(10) NUMBITS(1) [],
        clk_uart1_frac_src_gate_en OFFSET(11) NUMBITS(1) [],
        clk_uart2_src_gate_en OFFSET(12) NUMBITS(1) [],
        clk_uart2_frac_src_gate_en OFFSET(13) NUMBITS(1) [],
    ],
    pub CLKGATE2_CON [
        clk_periph_src_gate_en OFFSET(0) NUMBITS(1) [],
        aclk_periph_gate_en OFFSET(1) NUMBITS(1) [],
        hclk_periph_gate_en OFFSET(2) NUMBITS(1) [],
        pclk_periph_gate_en OFFSET(3) NUMBITS(1) [],
    ],
    pub CLKGATE5_CON [
        pclk_grf_gate_en OFFSET(4) NUMBITS(1) [],
    ],
    pub CLKGATE7_CON [
        pclk_timer_gate_en OFFSET(7) NUMBITS(1) [],
    ],
    pub CLKGATE8_CON [
        pclk_uart0_gate_en OFFSET(0) NUMBITS(1) [],
        pclk_uart1_gate_en OFFSET(1) NUMBITS(1) [],
        pclk_uart2_gate_en OFFSET(2) NUMBITS(1) [],
        pclk_gpio0_gate_en OFFSET(9) NUMBITS(1) [],
        pclk_gpio1_gate_en OFFSET(10) NUMBITS(1) [],
        pclk_gpio2_gate_en OFFSET(11) NUMBITS(1) [],
        pclk_gpio3_gate_en OFFSET(12) NUMBITS(1) [],
    ],
    pub CLKGATE10_CON [
        clk_timer0_gate_en OFFSET(3) NUMBITS(1) [],
        clk_timer1_gate_en OFFSET(4) NUMBITS(1) [],
        clk_timer2_gate_en OFFSET(5) NUMBITS(1) [],
        clk_timer3_gate_en OFFSET(6) NUMBITS(1) [],
        clk_timer4_gate_en OFFSET(7) NUMBITS(1) [],
        clk_timer5_gate_en OFFSET(8) NUMBITS(1) [],
    ],
    pub SOFTRST0_CON [
        core_posrstn_req OFFSET(0) NUMBITS(4) [],
        core_srstn_req OFFSET(4) NUMBITS(4) [],
    ],
    pub SOFTRST2_CON [
        gpio0_srstn_req OFFSET(0) NUMBITS(1) [],
        gpio1_srstn_req OFFSET(1) NUMBITS(1) [],
        gpio2_srstn_req OFFSET(2) NUMBITS(1) [],
        gpio3_srstn_req OFFSET(3) NUMBITS(1) [],
        uart0_srstn_req OFFSET(7) NUMBITS(1) [],
        uart1_srstn_req OFFSET(8) NUMBITS(1) [],
        uart2_srstn_req OFFSET(9) NUMBITS(1) [],
    ],
    pub SOFTRST3_CON [
        grf_srstn_req OFFSET(7) NUMBITS(1) [],
    ],
    pub SOFTRST8_CON [
        timer0_srstn_req OFFSET(2) NUMBITS(1) [],
        timer1_srstn_req OFFSET(3) NUMBITS(1) [],
        timer2_srstn_req OFFSET(4) NUMBITS(1) [],
        timer3_srstn_req OFFSET(5) NUMBITS(1) [],
        timer4_srstn_req OFFSET(6) NUMBITS(1) [],
        timer5_srstn_req OFFSET(7) NUMBITS(1) [],
    ],
    pub MISC_CON [
        usb480_src_sel OFFSET(15) NUMBITS(1) [],
    ],
    pub GLB_CNT_TH [
        pmu_glb_srst_ctrl OFFSET(12) NUMBITS(2) [First = 0, Second = 1, Neither = 2],
        wdt_glb_srst_ctrl OFFSET(15) NUMBITS(1) [Second = 0, First = 1],
        pll_lock_period OFFSET(16) NUMBITS(16) [],
    ],
    pub GLB_RST_ST [
        fst_glb_rst_st OFFSET(0) NUMBITS(1) [],
        snd_glb_rst_st OFFSET(1) NUMBITS(1) [],
        fst_glb_wdt_rst_st OFFSET(2) NUMBITS(1) [],
        snd_glb_wdt_rst_st OFFSET(3) NUMBITS(1) [],
    ],
}
