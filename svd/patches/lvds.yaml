# Chapter 23 describes registers of two other blocks. mipiphy.yaml takes in what it adds to the PHY,
# and the GRF has LVDS_CON0.

_errata:
  - place: LVDS
    manual: Chapter 23 has registers of its own, named MIPI_reg03 to MIPI_rege3.
    actual: They are REG3, REG4, REGE0, REGE1 and REGE3 of MIPIPHY.
    evidence: Section 23.1; Rockchip's rk312x.dtsi gives LVDS and the DSI PHY one address.
  - place: GRF.LVDS_CON0
    manual: >-
      Chapter 23 repeats it without bits 15:14, and with a reset value of 0x100 in the summary and 0 in
      the table.
    actual: The SVD has it once, from chapter 5.
    evidence: It is at offset 0x150 of the GRF in both.

_delete: [MIPI, GRF]
