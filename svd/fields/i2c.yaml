I2C0:
  CON:
    act2nak: What the master does when a byte that it sent gets a NACK | enum OnNack
      | 0 Ignore Carries on with the transfer | 1 Halt Ends the transfer, and leaves the STOP to software
    ack: The answer to the last byte that MRXCNT asks for. 1 sends a NACK, despite the name | enum LastByte
      | 0 Ack An ACK, so that the device sends more | 1 Nack A NACK, which ends the read
    stop: 1 sends a STOP. The manual says that it clears itself afterwards; Linux writes 0 once IPD.stopipd is set. `modify` keeps it as read
    start: 1 sends a START. The manual says that it clears itself afterwards; Linux writes 0 once IPD.startipd is set. `modify` keeps it as read
    i2c_mode: What a transfer consists of | enum Mode
      | 0 Transmit Sends the bytes in TXDATA. After a START, the first must be the device's address
      | 1 RegisterRead Sends MRXADDR for writing, then MRXRADDR, a repeated START and MRXADDR for reading, and then receives
      | 2 Receive Only receives. Linux uses it to go on with a read of more than 32 bytes
      | 3 RegisterReadWithReadBit Like `RegisterRead`, but the first address has its read bit set too. Linux calls this mode broken
    i2c_en: 1 turns the master on
  CLKDIV:
    clkdivh: SCL is high for 8 × (n + 1) cycles of the APB clock | any
    clkdivl: SCL is low for 8 × (n + 1) cycles of the APB clock | any
  MRXADDR:
    addhvld: 1 sends bits 23:16 of `saddr`
    addmvld: 1 sends bits 15:8 of `saddr`
    addlvld: 1 sends bits 7:0 of `saddr`
    saddr: Up to three bytes of device address, lowest first. Bit 0 is the read bit, so shift a 7-bit address left by one | any
  MRXRADDR:
    sraddhvld: 1 sends bits 23:16 of `sraddr`
    sraddmvld: 1 sends bits 15:8 of `sraddr`
    sraddlvld: 1 sends bits 7:0 of `sraddr`
    sraddr: Up to three bytes to send before the repeated START, lowest first | any
  MTXCNT:
    mtxcnt: How many bytes of TXDATA to send, counting an address among them. The store starts the transfer | 0..=32
  MRXCNT:
    mrxcnt: How many bytes to receive into RXDATA. The store starts the transfer | 0..=32
  IEN:
    nakrcvien: 1 interrupts when a NACK is received
    stopien: 1 interrupts when a STOP has been sent
    startien: 1 interrupts when a START has been sent
    mbrfien: 1 interrupts when all MRXCNT bytes have been received
    mbtfien: 1 interrupts when all MTXCNT bytes have been sent
    brfien: 1 interrupts after each byte received
    btfien: 1 interrupts after each byte sent
  IPD:
    nakrcvipd: A NACK was received. The same flag serves an address and data
    stopipd: A STOP has been sent
    startipd: A START has been sent
    mbrfipd: All MRXCNT bytes have been received
    mbtfipd: All MTXCNT bytes have been sent
    brfipd: A byte has been received
    btfipd: A byte has been sent
  FCNT:
    fcnt: How many bytes have been sent or received. The manual offers it for debugging | any
  TXDATA:
    txdata: Four bytes to send. Bits 7:0 go first | any
  RXDATA:
    rxdata: Four bytes received. Bits 7:0 came first
