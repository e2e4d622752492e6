GPIO0:
  SWPORTA_DR:
    pin: The level that pin %s drives while it is an output
  SWPORTA_DDR:
    pin: Whether pin %s is an input or an output. It counts only while the GRF muxes the pin to GPIO
  INTEN:
    pin: Whether pin %s can interrupt
  INTMASK:
    pin: Whether the interrupt of pin %s is held back. 1 masks it
  INTTYPE_LEVEL:
    pin: Whether pin %s interrupts on a level or on an edge. 1 is an edge, despite the register's name
  INT_POLARITY:
    pin: The level or edge of pin %s that interrupts
  INT_STATUS:
    pin: 1 while the interrupt of pin %s is pending and not masked
  INT_RAWSTATUS:
    pin: 1 while the interrupt of pin %s is pending, masked or not
  DEBOUNCE:
    pin: Whether short pulses on pin %s are kept from interrupting
  PORTA_EOI:
    pin: Writing 1 clears the edge interrupt of pin %s
  EXT_PORTA:
    pin: The level on pin %s
