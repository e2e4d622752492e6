# Chapter 47: the I2S controller with eight channels out.

_checked:
  I2S_8CH: >-
    Base and interrupt against Linux's rk3128.dtsi. Every offset against rockchip_i2s.h. Fields and
    reset values rest on the manual.

_errata:
  - place: I2S_8CH.TXDR, I2S_8CH.RXDR
    manual: Their tables have windows at 0x400 and 0x800; the summary has 0x24 and 0x28.
    actual: >-
      0x24 and 0x28.
    evidence: Linux's rockchip_i2s.c points its DMA there.
  - place: I2S_8CH.CKR.TRCM, I2S_2CH.CKR.TRCM
    manual: Bits 29:28 are reserved.
    actual: >-
      They let both directions share one left/right clock. The driver serves other chips too, so this
      one may ignore them.
    evidence: Linux's rockchip_i2s.c writes them for every stream.
  - place: I2S_8CH.TXCR.SJM, and the same bit of RXCR and of I2S_2CH
    manual: With 16-bit samples it works only while HWT is 0, because 1 packs two samples into a word.
    actual: HWT packs them at 0, so SJM is taken to work only at 1.
    evidence: HWT's own description; Linux's rockchip_i2s.c leaves it 0 for packed samples.

_modify:
  I2S:
    name: I2S_8CH
    groupName: I2S_8CH
    baseAddress: 0x10200000
    description: "I2S and PCM audio, with eight channels out and two in"

I2S_8CH:
  _include: [common/i2s.yaml]
  # A patch cannot make an array a single register, so these two are replaced.
  _delete: ["?XDR*"]
  _add:
    _interrupts:
      I2S_8CH: {value: 100, description: The eight-channel I2S controller}
    TXDR:
      addressOffset: 0x24
      size: 32
      access: write-only
      resetValue: 0
      description: Queues a sample to send. Manual page 1587
      fields:
        TXDR: {bitOffset: 0, bitWidth: 32, access: write-only}
    RXDR:
      addressOffset: 0x28
      size: 32
      access: read-only
      resetValue: 0
      description: Takes the oldest received sample. Manual page 1587
      fields:
        RXDR: {bitOffset: 0, bitWidth: 32, access: read-only, readAction: modify}
