# Chapter 31: the SPI controller.

_checked:
  SPI: >-
    Base and interrupt against Linux's rk3128.dtsi. Every offset, the values in CTRLR0 but
    Microwire's, and the status, interrupt and DMA bits against spi-rockchip.c. Other fields and reset
    values rest on the manual.

_errata:
  - place: SPI.RXDR
    manual: Read-write, with no side effect.
    actual: Read-only, and a read takes an entry from the FIFO.
    evidence: Linux's spi-rockchip.c drains the FIFO by reading it, and sends through TXDR.

_modify:
  SPI:
    baseAddress: 0x20074000
    description: "SPI master or slave, with two chip selects"

SPI:
  _add:
    _interrupts:
      SPI: {value: 55, description: The SPI controller}
  _modify:
    CTRLR0: {description: "Role, frame format, clock mode and bit order"}
    CTRLR1: {description: "How many frames a receive-only transfer takes, less one"}
    ENR: {description: Runs the controller. Stopping it empties both FIFOs}
    SER: {description: Which chip selects a master drives}
    BAUDR: {description: The even number that divides the SPI clock down to the bit rate}
    TXFTLR: {description: The TX FIFO level at or below which it interrupts}
    RXFTLR: {description: The RX FIFO level above which it interrupts}
    TXFLR: {description: How full the TX FIFO is}
    RXFLR: {description: How full the RX FIFO is}
    SR: {description: "Whether a transfer is under way, and whether each FIFO is empty or full"}
    IPR: {description: The active level of the interrupt line}
    IMR: {description: "Which events interrupt: 1 lets one through"}
    ISR: {description: The events that are pending and let through}
    RISR: {description: "The events that are pending, let through or not"}
    ICR: {description: Clears overflow and underflow events}
    DMACR: {description: Turns the DMA requests on}
    DMATDLR: {description: The TX FIFO level at or below which it asks for DMA}
    DMARDLR: {description: The RX FIFO level above which it asks for DMA}
    "TXDR*": {description: Queues a frame to send. Every element is the same port}
    "RXDR*": {access: read-only, description: Takes the oldest received frame. Every element is the same port}

  ICR:
    _modify:
      "*": {modifiedWriteValues: oneToClear}
  "RXDR*":
    _modify:
      RXDR: {readAction: modify}
