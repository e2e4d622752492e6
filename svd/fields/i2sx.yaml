I2S_2CH:
  _include: [common/i2s.yaml]
  TXCR:
    csr: How many channels are sent. This controller has only two | 0 Two
  FIFOLR:
    tfl: The words in the TX FIFO, from 0 to 32
