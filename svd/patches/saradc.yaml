# Chapter 38: the analog-to-digital converter.

_checked:
  SARADC: >-
    Base and interrupt against Linux's rk3128.dtsi. Every offset, and the fields of CTRL, against
    rockchip_saradc.c. The code of input 3 rests on the manual.

_errata:
  - place: SARADC.DLY_PU_SOC
    manual: It resets to 0 in the summary, and to 8 in its table.
    actual: >-
      8 is taken.
    evidence: Linux's rockchip_saradc.c sets 8 before each conversion.

_modify:
  SARADC:
    baseAddress: 0x2006C000
    description: A 10-bit successive-approximation ADC

SARADC:
  _add:
    _interrupts:
      SARADC: {value: 49, description: A conversion has ended}
  _modify:
    DATA: {description: The result of the last conversion}
    STAS: {name: STATUS, description: Whether a conversion is under way}
    CTRL: {description: "Picks the input, and starts a conversion by powering the converter up"}
    DLY_PU_SOC: {resetValue: 8, description: "Converter clocks from power-up to the start of a conversion, less two"}
