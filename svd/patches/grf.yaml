# General register files (chapter 5).
_include: [grf/mux.yaml, grf/pads.yaml, grf/system.yaml, grf/interfaces.yaml, grf/usb.yaml]

_checked:
  GRF: >-
    Base and four of the six interrupts against Linux's rk3128.dtsi, the other two from chapter 2 only;
    offsets against U-Boot's grf_rk3128.h, where it has them (see the errata for six that differ); mux and pull fields against Linux's pinctrl-rockchip.c; every
    pin function against Rockchip's rockchip-rk312x.h; Ethernet fields against dwmac-rk.c, USB
    interrupts and status against phy-rockchip-inno-usb2.c, force_jtag against grf.c, PLL locks against clk-rk3128.c. Other fields from
    the manual only.

_errata:
  - place: GRF.GPIO1C_IOMUX
    manual: Bits 5:4 are named gpio0c2_sel and assigned to GPIO0_C2.
    actual: They belong to GPIO1_C2, and are named gpio1c2_sel.
    evidence: Chapter 32 and Linux's rk3128.dtsi put UART2's TX on GPIO1_C2; U-Boot has GPIO1C2_SHIFT = 4.
  - place: GRF.GPIO3B_IOMUX
    manual: Bit 6 is named gpio3a3_sel and assigned to GPIO3_A3. The pin lists put the test clock on GPIO3_D7, which has no mux field.
    actual: It belongs to GPIO3_B3, and is named gpio3b3_sel.
    evidence: Rockchip's rockchip-rk312x.h has TESTCLK_OUT as function 1 of GPIO3_B3; GPIO3_A3 has no ball.
  - place: GRF.GPIO3C_IOMUX
    manual: It is titled as GPIO3_D's register. The pin lists give GPIO3_C1 a PMIC_SLEEP function that the field does not list.
    actual: It is GPIO3_C's. PMIC_SLEEP is left out, because no source gives its value.
    evidence: Linux's pinctrl-rockchip.c and U-Boot's grf_rk3128.h for the offset; rockchip-rk312x.h has only OTG_DRVVBUS on that pin.
  - place: GRF.GPIO2C_IOMUX2
    manual: Chapter 33 routes I2C2 through bits 11:8 of GPIO2C_IOMUX.
    actual: Those bits are reserved. GPIO2_C4 and C5 are in GPIO2C_IOMUX2, as chapter 5 has it.
    evidence: Linux's pinctrl-rockchip.c moves GPIO2_C4 to C7 to offset 0xE8.
  - place: GRF.GPIO1A_IOMUX
    manual: Function 2 of GPIO1_A0 to A5 is called sdmmc, the name of the SD card controller.
    actual: These are the SDIO controller's pins, and their values are named Sdio.
    evidence: Linux's rk3128.dtsi has them in sdio_clk and sdio_bus4; the datasheet calls them SDMMC1.
  - place: GRF.GPIO0C_IOMUX
    manual: Function 2 of GPIO0_C1 is called uart0_rstn, as if it were a reset.
    actual: It is UART0's RTS.
    evidence: Chapter 32's pin table, and uart0_rts in Linux's rk3128.dtsi.
  - place: GRF.GPIO1L_PULL
    manual: It is titled as the register of GPIO0_A and GPIO0_B.
    actual: It is that of GPIO1_A and GPIO1_B, as its fields are named.
    evidence: U-Boot's pinctrl-rk3128.c gives each bank 8 bytes from 0x118.
  - place: GRF.SOC_CON0
    manual: force_jtag is said to force the mux to JTAG, without naming pins or conditions.
    actual: It switches the SD card's pins to JTAG only while no card is detected. Only GPIO1_C4 and C5 have a JTAG function.
    evidence: U-Boot's help for ROCKCHIP_DISABLE_FORCE_JTAG gives the rule for Rockchip's chips at large; Linux's grf.c clears this bit as "jtag switching".
  - place: GRF.SOC_CON0 to MAC_CON1
    manual: SOC_CON0 is at 0x140, SOC_STATUS0 at 0x14C and MAC_CON0 at 0x168.
    actual: The manual is right. U-Boot's struct rk3128_grf has these six registers 4 bytes lower.
    evidence: Linux uses the manual's offsets in grf.c, pinctrl-rockchip.c, phy-rockchip-inno-usb2.c and dwmac-rk.c.
  - place: GRF.SOC_CON1
    manual: The pin sets of SPI, I2S and eMMC are described only as old and new ones.
    actual: Each value is named after its pins.
    evidence: The pin tables of chapters 28 and 31, and rk3128_mux_route_data in Linux. Linux keys SPI's second set to GPIO1_D3, a serial flash pin; its own device tree has SPI on D4 to D7.
  - place: GRF.UOC0_CON0
    manual: iddig_sft_sel is said to select bit 10 of a register UOC0_CON5.
    actual: There is no such register. Bit 10 of this one, iddig_status, is meant.
    evidence: The chapter's summary, and the description of that bit.
  - place: GRF.OTG_ID_CON
    manual: Nothing is listed at 0x1A0, though chapter 2 has an interrupt for the OTG port's ID pin.
    actual: A write-masked register there enables and clears that interrupt. Its reset value is unknown.
    evidence: rk3128_phy_cfgs in Linux's phy-rockchip-inno-usb2.c.
  - place: GRF.PVTM_STATUS3
    manual: Its field repeats the GPU's count from PVTM_STATUS2.
    actual: It is taken to be the third monitor's count, pvtm_func_freq_cnt.
    evidence: PVTM_CON1 to CON3 run core, GPU, func; the third monitor would otherwise have no result.
  - place: GRF.DDRC_STAT, UOC_STATUS0, PVTM_STATUS1 to 3, NIF_FIFO1
    manual: Some or all of their fields are marked RW.
    actual: They are taken to be read-only.
    evidence: Each reports a signal or a count from another block, and the other status registers, NIF_FIFO0, 2 and 3 among them, are RO.
  - place: GRF.ACODEC_CON, SOC_CON0, UOC0_CON0, UOC1_CON5
    manual: The interrupt pending bits are marked RW.
    actual: Writing 1 clears them.
    evidence: Their own descriptions; Linux's phy-rockchip-inno-usb2.c clears the USB ones that way.
  - place: GRF.CPU_CON3
    manual: The summary gives the reset value 0x2AAA; the table has bits 15:0 reserved and zero.
    actual: Unknown. The summary's value is kept, and no field is offered.
    evidence: U-Boot's grf_rk3128.h has the register but no fields.

_modify:
  GRF:
    description: "General register files: pin functions and pulls, and switches and status of other blocks"
    baseAddress: 0x20008000

GRF:
  _add:
    _interrupts:
      OTG_BVALID: {value: 67, description: The OTG port's VBUS has reached a valid B session}
      OTG_ID: {value: 83, description: The OTG port's ID pin has changed}
      OTG_LINESTATE: {value: 84, description: The OTG port's data lines have changed}
      HOST_LINESTATE: {value: 85, description: The USB host port's data lines have changed}
      SD_DETECTN: {value: 86, description: The SD card detect line has changed}
      ACODEC_DETECTN: {value: 96, description: The headphone detect line has changed}

  "*":
    _modify:
      "?~write_enable,wirte_enable": {name: write_mask}

  # With only a write-only mask in their tables, these could not be read.
  "GPIO3A_IOMUX,USBPHY?_CON5":
    _modify:
      write_mask: {access: read-write}
