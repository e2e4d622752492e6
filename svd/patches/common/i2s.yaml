# The control registers that both I2S controllers have.

_modify:
  TXCR: {description: The format of what is sent}
  RXCR: {description: The format of what is received}
  CKR: {description: "Master or slave, clock polarities and dividers"}
  FIFOLR: {description: How full the FIFOs are}
  DMACR: {description: "Turns the DMA requests on, and sets the levels at which they come"}
  INTCR: {description: "Enables the interrupts, sets their FIFO levels, and clears overrun and underrun"}
  INTSR: {description: Which interrupts are pending}
  XFER: {description: Starts and stops each direction}
  CLR: {description: Resets the logic of each direction. A bit reads 1 until that is done}

CKR:
  _add:
    TRCM: {bitOffset: 28, bitWidth: 2, access: read-write}
INTCR:
  _modify:
    "RXOIC,TXUIC": {modifiedWriteValues: oneToClear}
CLR:
  _modify:
    "RXC,TXC": {modifiedWriteValues: oneToSet}
