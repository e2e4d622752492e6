# Chapter 33: four I2C masters.

_checked:
  I2C: >-
    Bases and interrupts of all four against Linux's rk3128.dtsi. Every offset, and every field but
    FCNT's, against i2c-rk3x.c. Reset values rest on the manual.

_errata:
  - place: I2C0 to I2C3
    manual: The address map has them at 0x20070000, 0x20054000, 0x20058000 and 0x2005C000.
    actual: Each is 0x2000 higher, in the upper half of its 16 KiB window.
    evidence: Linux's rk3128.dtsi and Rockchip's rk312x.dtsi agree, and run on boards.
  - place: I2C.IPD
    manual: Read-write.
    actual: Writing 1 clears a bit.
    evidence: Linux's i2c-rk3x.c acknowledges each interrupt so.
  - place: I2C.CON
    manual: The bits start and stop are marked W1C.
    actual: Ordinary bits. Writing 1 begins the condition, and `modify` keeps what it read.
    evidence: Their own descriptions. Linux's i2c-rk3x.c carries them through its read-modify-writes, and clears each by writing 0.

_modify:
  I2C:
    name: I2C0
    baseAddress: 0x20072000
    description: "I2C master 0, which moves up to 32 bytes at a time"

_add:
  I2C1:
    derivedFrom: I2C0
    description: I2C master 1
    baseAddress: 0x20056000
    interrupts:
      I2C1: {value: 57, description: I2C master 1}
  I2C2:
    derivedFrom: I2C0
    description: I2C master 2
    baseAddress: 0x2005A000
    interrupts:
      I2C2: {value: 58, description: I2C master 2}
  I2C3:
    derivedFrom: I2C0
    description: I2C master 3
    baseAddress: 0x2005E000
    interrupts:
      I2C3: {value: 59, description: I2C master 3}

I2C0:
  _delete: ["?XDATA[1-7]"]
  _add:
    _interrupts:
      I2C0: {value: 56, description: I2C master 0}
  _modify:
    CON: {description: "Enables the master, picks the kind of transfer, and makes start and stop conditions"}
    CLKDIV: {description: "The high and low times of SCL, each 8 × (n + 1) bus cycles"}
    MRXADDR: {description: The device address sent before a read}
    MRXRADDR: {description: The register address sent before a read}
    MTXCNT: {description: How many bytes to send. Writing it starts the transfer}
    MRXCNT: {description: How many bytes to receive. Writing it starts the transfer}
    IEN: {description: Which events interrupt}
    IPD: {description: Which events have happened}
    FCNT: {description: How many bytes have been moved so far}
    TXDATA0: {name: "TXDATA[%s]", dim: 8, dimIncrement: 4, description: "The bytes to send, four to a word, lowest first"}
    RXDATA0: {name: "RXDATA[%s]", dim: 8, dimIncrement: 4, description: "The bytes received, four to a word, lowest first"}

  CON:
    _modify:
      "start,stop": {modifiedWriteValues: modify}
  IPD:
    _modify:
      "*": {modifiedWriteValues: oneToClear}
  "TXDATA?%s?":
    _modify:
      txdata0: {name: txdata}
  "RXDATA?%s?":
    _modify:
      rxdata0: {name: rxdata}
