# Chapter 28: the I2S controller with two channels.

_checked:
  I2S_2CH: >-
    Base and interrupt against Linux's rk3128.dtsi. Every offset against rockchip_i2s.h. Fields and
    reset values rest on the manual.

_errata:
  - place: I2S_2CH.TXDR, I2S_2CH.RXDR
    manual: The summary has them at 0x400 and 0x800; their tables have 0x24 and 0x28.
    actual: >-
      0x24 and 0x28.
    evidence: Linux's rockchip_i2s.c points its DMA there.

_modify:
  I2SX:
    name: I2S_2CH
    groupName: I2S_2CH
    baseAddress: 0x10220000
    description: "I2S and PCM audio, with two channels each way"

I2S_2CH:
  _include: [common/i2s.yaml]
  _add:
    _interrupts:
      I2S_2CH: {value: 51, description: The two-channel I2S controller}
  _modify:
    TXDR: {description: Queues a sample to send}
    RXDR: {description: Takes the oldest received sample}

  RXDR:
    _modify:
      RXDR: {readAction: modify}
