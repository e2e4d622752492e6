# Chapter 27: the S/PDIF transmitter.

_checked:
  SPDIF: >-
    Base and interrupt against Linux's rk3128.dtsi. Offsets from CFGR to SMPDR against rockchip_spdif.h.
    The other registers, fields and reset values rest on the manual.

_errata:
  - place: SPDIF.CFGR.MCD
    manual: It is the master clock divided by 128 times the sample rate.
    actual: It is that, less one.
    evidence: Linux's rockchip_spdif.c writes 0, with a master clock of 128 times the sample rate.

_modify:
  SPDIF:
    baseAddress: 0x10204000
    description: Sends stereo audio as S/PDIF

SPDIF:
  _add:
    _interrupts:
      SPDIF: {value: 87, description: "The S/PDIF buffer is low, or a block has ended"}
    "SMPDR_ALIAS[%s]":
      addressOffset: 0x200
      dim: 128
      dimIncrement: 4
      size: 32
      access: write-only
      resetValue: 0
      description: "Every element is SMPDR, for a writer whose address counts up"
      fields:
        SMPDR: {bitOffset: 0, bitWidth: 32, access: write-only}
  _modify:
    CFGR: {description: "Sample width and alignment, clock divider, and which side bits are sent"}
    SDBLR: {description: How full the sample buffer is}
    DMACR: {description: "Turns the DMA request on, and sets the level at which it comes"}
    INTCR: {description: "Enables the interrupts, sets the buffer's threshold, and clears the end of a block"}
    INTSR: {description: Which interrupts are pending}
    XFER: {description: Starts and stops sending}
    SMPDR: {description: Queues a sample}
    "VLDFR*": {description: The validity bits of a block}
    "USRDR*": {description: The user bits of a block}
    "CHNSR*": {description: The channel status bits of a block}

  CFGR:
    _modify:
      CLR: {modifiedWriteValues: oneToSet}
  INTCR:
    _modify:
      BTTIC: {modifiedWriteValues: oneToClear}
