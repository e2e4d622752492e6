I2S_8CH:
  _include: [common/i2s.yaml]
  TXCR:
    csr: How many channels are sent, two on each data line from line 0 up. Change it only while sending is stopped | 0 Two | 1 Four | 2 Six | 3 Eight
  FIFOLR:
    tfl?: The words in TX FIFO $1, from 0 to 32
