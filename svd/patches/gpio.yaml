# GPIO banks (chapter 34). The manual gives a register one field of 32 bits; here each pin has its own.
_checked:
  GPIO0: Bases and interrupts of all four banks against Linux's rk3128.dtsi; every offset against U-Boot's rockchip_gpio_regs, and all but LS_SYNC against Linux's gpio-rockchip.c.

_errata:
  - place: GPIO.PORTA_EOI
    manual: It is marked WO.
    actual: Writing 1 clears an edge interrupt, and writing 0 does nothing.
    evidence: Its own description; Linux's gpio-rockchip.c acknowledges interrupts there.
  - place: GPIO.EXT_PORTA
    manual: Section 34.3 says that it shows the pad in either direction; its table says that an output reads back the data register.
    actual: Unknown. The two differ only while something overpowers an output.
    evidence: Linux's gpio-rockchip.c reads it for either direction.

_modify:
  GPIO:
    name: GPIO0
    groupName: GPIO
    description: A bank of 32 general-purpose pins. Its registers have no write mask
    baseAddress: 0x2007C000

_derive:
  GPIO1: {_from: GPIO0, baseAddress: 0x20080000}
  GPIO2: {_from: GPIO0, baseAddress: 0x20084000}
  GPIO3: {_from: GPIO0, baseAddress: 0x20088000}

GPIO0:
  _add: {_interrupts: {GPIO0: {value: 68, description: A pin of bank 0}}}
  _modify:
    SWPORTA_DR: {description: Levels that the outputs drive}
    SWPORTA_DDR: {description: Directions}
    INTEN: {description: Which inputs can interrupt. Set their type and polarity first}
    INTMASK: {description: Which interrupts are held back from the GIC}
    INTTYPE_LEVEL: {description: Whether an interrupt follows a level or an edge}
    INT_POLARITY: {description: Which level or edge interrupts}
    INT_STATUS: {description: Interrupts that are pending and not masked}
    INT_RAWSTATUS: {description: "Interrupts that are pending, masked or not"}
    DEBOUNCE: {description: Which interrupts ignore pulses shorter than a cycle of the bus clock}
    PORTA_EOI: {description: Clears edge interrupts. A level interrupt lasts as long as its level}
    EXT_PORTA: {description: Levels on the pins}
    LS_SYNC: {description: Timing of level interrupts}

  "SWPORTA_*,INT*,DEBOUNCE,PORTA_EOI,EXT_PORTA":
    _modify:
      "gpio_*":
        name: pin%s
        bitWidth: 1
        dim: 32
        dimIncrement: 1
        dimIndex: A0,A1,A2,A3,A4,A5,A6,A7,B0,B1,B2,B3,B4,B5,B6,B7,C0,C1,C2,C3,C4,C5,C6,C7,D0,D1,D2,D3,D4,D5,D6,D7

  SWPORTA_DR:
    "pin*": {_name: Level, Low: [0, Drives low], High: [1, Drives high]}
  SWPORTA_DDR:
    "pin*": {_name: Direction, Input: [0, Input], Output: [1, Output]}
  INTEN:
    "pin*": {_name: Enable, Disabled: [0, Never interrupts], Enabled: [1, Interrupts while it is an input]}
  INTMASK:
    "pin*": {_name: Mask, Unmasked: [0, Passed on], Masked: [1, Held back]}
  INTTYPE_LEVEL:
    "pin*": {_name: Trigger, Level: [0, A level], Edge: [1, An edge]}
  INT_POLARITY:
    "pin*": {_name: Polarity, LowOrFalling: [0, Low level or falling edge], HighOrRising: [1, High level or rising edge]}
  DEBOUNCE:
    "pin*": {_name: Filter, Disabled: [0, Every pulse counts], Enabled: [1, Short pulses are ignored]}
  PORTA_EOI:
    _modify:
      "pin*": {modifiedWriteValues: oneToClear}
  EXT_PORTA:
    "pin*": {_name: Level, Low: [0, Low], High: [1, High]}
  LS_SYNC:
    _modify:
      gpio_ls_sync: {name: enable, description: Synchronises all level interrupts to the bus clock}

GPIO1:
  _add: {_interrupts: {GPIO1: {value: 69, description: A pin of bank 1}}}
GPIO2:
  _add: {_interrupts: {GPIO2: {value: 70, description: A pin of bank 2}}}
GPIO3:
  _add: {_interrupts: {GPIO3: {value: 71, description: A pin of bank 3}}}
