# The clock and reset unit (chapter 3).

_checked:
  CRU: "Offsets against U-Boot's cru_rk3128.h; muxes, dividers and gates against Linux's clk-rk3128.c; PLL fields against clk-pll.c; resets against rk3128-cru.h; card phases against clk-mmc-phase.c."

_errata:
  - place: CRU.xPLL.CON1.lock
    manual: Marked read-write, and the table does not say which level means locked.
    actual: Read-only status, 1 when locked.
    evidence: Section 3.9.2 says so, and Linux's clk-pll.c waits for a 1. U-Boot's clk_rk3128.c waits for a 0, which ends at once after it powers the PLL up.
  - place: CRU.MODE_CON
    manual: The overview promises a deep slow mode at 32.768 kHz, but each PLL has one mode bit.
    actual: One bit each, as in the table; nothing here selects 32.768 kHz.
    evidence: Figure 3-2 gives each mux two inputs, and clk-rk3128.c lists no 32 kHz parent. U-Boot reads bits 13:12 for GPLL alone and never sets bit 13.
  - place: CRU.PLL_PRG_EN
    manual: The PLL registers take writes once this holds 0x5A5A.
    actual: They are written without it.
    evidence: Neither clk-pll.c nor U-Boot's clk_rk3128.c ever writes the register.
  - place: CRU.CLKSEL1_CON
    manual: Figure 3-3 puts the APB divider at bit 8 and the AHB divider at bit 12.
    actual: The other way round, as in the table.
    evidence: clk-rk3128.c and U-Boot agree with the table. Linux gives the APB divider two bits; the table, the figure, U-Boot and Rockchip's rk312x-clocks.dtsi give it three.
  - place: CRU.CLKSEL3_CON.i2s_2ch_clkout_sel
    manual: The value 1 selects the clock input pin.
    actual: It selects 12 MHz.
    evidence: Figure 3-4, clk-rk3128.c and rk312x-clocks.dtsi.
  - place: CRU.CLKSEL11_CON.sfc_div_con
    manual: The field resets to 0, but the summary gives the register 0x717.
    actual: Taken to reset to 7, as in the summary.
    evidence: No driver depends on it. Undivided, the reset parent would give a serial flash 500 MHz; the NAND controller's divider resets to 7.
  - place: CRU.CLKSEL13_CON.uart0_div_con
    manual: Figures 3-4 and 32-9 end the UARTs' dividers at 64.
    actual: They have seven bits and reach 128, as in the tables.
    evidence: clk-rk3128.c gives all three seven bits.
  - place: CRU.CLKSEL13_CON.uart12_pll_sel
    manual: Three parents.
    actual: Kept. The value 3 has no name here.
    evidence: Figure 3-4 also shows three. clk-rk3128.c lists the USB clock as a fourth. It also puts the camera clock's mux on these bits, where the table and the figure have CLKSEL29_CON bit 7.
  - place: CRU.CLKSEL29_CON.cif0_clk_sel
    manual: Chooses between the divider's output and the crystal.
    actual: The mux comes ahead of the divider, so the crystal is divided too.
    evidence: Figure 3-4 and clk-rk3128.c.
  - place: CRU.CLKGATE1_CON.clk_uart2_src
    manual: Bit 12.
    actual: Kept.
    evidence: Figure 3-4 agrees, and Rockchip's rk312x.dtsi opens bits 12 and 13 for UART2. clk-rk3128.c has bit 13 for both of UART2's gates, unlike those of UART0 and UART1.
  - place: CRU.CLKGATE3_CON.aclk_gpu_src
    manual: Bit 13 gates the GPU; the USB OTG controller's gate is CLKGATE5_CON bit 13.
    actual: Kept.
    evidence: rk312x.dtsi agrees. Older versions of clk-rk3128.c have this bit for both.
  - place: CRU.CLKGATE7_CON.pclk_pwm
    manual: Gates PWM0 and PWM1.
    actual: Gates all four channels.
    evidence: rk312x.dtsi and rk3128.dtsi give every channel this clock.
  - place: CRU.CLKGATE10_CON.hclk_spdif_8ch
    manual: Figure 3-6 shows this gate at bit 8, which is TIMER5's.
    actual: Bit 9, as in the table.
    evidence: clk-rk3128.c and rk312x.dtsi.
  - place: CRU.MISC_CON.usb480_src_sel
    manual: 1, the reset value, selects the PHY's 480 MHz, and 0 the crystal.
    actual: Kept, but in doubt. Measure it before relying on it.
    evidence: clk-rk3128.c lists the two parents the other way round. U-Boot does not touch the bit.
  - place: CRU.SDMMC_CON0
    manual: The phase fields of the SDMMC, SDIO and EMMC registers are write-only.
    actual: They can be read.
    evidence: Linux's clk-mmc-phase.c reads them back to report the phase.

_modify:
  CRU:
    baseAddress: 0x20000000
    description: "Clock and reset unit: four PLLs, and the muxes, dividers, gates and resets of every block."

CRU:
  _include:
    - cru/plls.yaml
    - cru/selectors.yaml
    - cru/gates.yaml
    - cru/resets.yaml
    - cru/global.yaml
    - cru/cards.yaml
