# Chapter 32: three DesignWare APB UARTs.

_checked:
  UART: >-
    Bases and interrupts against Linux's rk3128.dtsi. Offsets and bits from 0x00 to 0x1C against
    serial_reg.h in Linux and ns16550.h in U-Boot; the offsets of USR, CPR and UCV against Linux's 8250_dw.
    The other registers rest on the manual alone.

_errata:
  - place: UART
    manual: Section 32.4 counts four ports, and section 32.3 names a UART3.
    actual: Three ports.
    evidence: The address map, the feature list and Linux's rk3128.dtsi have three.
  - place: UART.RBR, UART.THR
    manual: Both are read-write.
    actual: RBR is read-only and THR write-only.
    evidence: They share offset 0, where the direction selects one; Linux and U-Boot use them so.
  - place: UART.STHR
    manual: Read-only.
    actual: Write-only.
    evidence: It shadows THR, at the offsets where a read reaches SRBR.
  - place: UART.TFL
    manual: Read-write.
    actual: Read-only.
    evidence: It counts the bytes in a FIFO, and its twin RFL is read-only.
  - place: UART.TFL, UART.RFL
    manual: The levels are five bits wide.
    actual: Seven bits. The bits added are printed as reading 0, so the wider field is right either way.
    evidence: Five bits cannot count a full FIFO of 32 bytes, nor the 64 of UART0.
  - place: UART.SRT, UART.STET
    manual: Bits 31:1 are reserved, and the field is at 1:0.
    actual: Bits 31:2 are reserved.
    evidence: Each shadows a two-bit field of FCR.
  - place: UART.CPR
    manual: Listed in the summary, with no table.
    actual: Read-only, with the DesignWare fields.
    evidence: Linux's 8250_dwlib.c reads these fields at 0xF4, and takes 0 to mean that the register is absent.
  - place: UART.FCR.dma_mode
    manual: The text for mode 1 runs into a stray line about the character time-out.
    actual: The modes are 0 and 1; the time-out is cause 12 of IIR.
    evidence: The table of IIR, and UART_IIR_RX_TIMEOUT in Linux's serial_reg.h.
  - place: UART.LCR.data_length_sel
    manual: The values for 6, 7 and 8 bits are written as one bit wide.
    actual: Two bits, values 1 to 3.
    evidence: UART_LCR_WLEN6 to UART_LCR_WLEN8 in Linux's serial_reg.h.
  - place: UART.LSR, UART.MSR, UART.USR
    manual: The fields `parity_eror`, `data_carrior_detect` and `trasn_fifo_empty`.
    actual: "`parity_error`, `data_carrier_detect` and `trans_fifo_empty`."
    evidence: The descriptions beside them.
  - place: UART.IIR, UART.LSR, UART.USR
    manual: Plain read-only registers.
    actual: Reading clears the transmit interrupt, the error flags and busy-detect, in that order.
    evidence: A 16550 behaves so, and the chapter has no other way to clear them. Linux's 8250_dw.c reads USR to clear busy-detect.

_modify:
  UART:
    name: UART0
    description: Serial port 0, with FIFOs of 64 bytes
    baseAddress: 0x20060000

_add:
  UART1:
    derivedFrom: UART0
    description: Serial port 1, with FIFOs of 32 bytes
    baseAddress: 0x20064000
    interrupts:
      UART1: {value: 53, description: Serial port 1}
  UART2:
    derivedFrom: UART0
    description: Serial port 2, with FIFOs of 32 bytes
    baseAddress: 0x20068000
    interrupts:
      UART2: {value: 54, description: Serial port 2}

UART0:
  _add:
    _interrupts:
      UART0: {value: 52, description: Serial port 0}

  _modify:
    RBR:
      description: Takes the oldest received byte. Present while `LCR.div_lat_access` is clear
      access: read-only
    THR:
      description: Queues a byte to send. Present while `LCR.div_lat_access` is clear
      access: write-only
    DLL:
      description: Low byte of the baud divisor. Present while `LCR.div_lat_access` is set and the port is not busy; otherwise a read reaches RBR
    DLH:
      description: High byte of the baud divisor. Present while `LCR.div_lat_access` is set and the port is not busy
    IER:
      description: Chooses what raises the interrupt. Present while `LCR.div_lat_access` is clear
    IIR:
      description: Names the most urgent pending interrupt. Reading it clears a transmit interrupt that it reports
    FCR:
      description: Sets up the FIFOs. It cannot be read back; SFE, SDMAM, SRT and STET can
    LCR:
      description: The frame format. A write while `USR.uart_busy` is set raises busy-detect instead of changing it
    MCR:
      description: Modem outputs, flow control, loopback and infrared
    LSR:
      description: The state of receiver and transmitter. Reading it clears the error flags
    MSR:
      description: The modem inputs. Reading it clears the change flags
    SCR:
      description: A byte of storage with no effect on the port
    SRBR*:
      description: RBR again, at sixteen addresses in a row for burst reads
    STHR*:
      description: THR again, at sixteen addresses in a row for burst writes
      access: write-only
    FAR:
      description: Switches the FIFO test mode
    TFR:
      description: Takes the oldest byte from the TX FIFO, in FIFO test mode
    RFW:
      description: Adds a byte to the RX FIFO, in FIFO test mode
    USR:
      description: The state of the FIFOs. Reading it clears busy-detect
    TFL:
      description: How full the TX FIFO is
      access: read-only
    RFL:
      description: How full the RX FIFO is
    SRR:
      description: Resets the port or a FIFO, without rewriting FCR
    SRTS:
      description: "`MCR.req_to_send` on its own"
    SBCR:
      description: "`LCR.break_ctrl` on its own"
    SDMAM:
      description: "`FCR.dma_mode` on its own, and readable"
    SFE:
      description: "`FCR.fifo_en` on its own, and readable"
    SRT:
      description: "`FCR.rcvr_trigger` on its own, and readable"
    STET:
      description: "`FCR.tx_empty_trigger` on its own, and readable"
    HTX:
      description: Pauses the transmitter
    DMASA:
      description: Acknowledges DMA requests in place of the DMA controller
    CPR:
      description: The options the port was built with. The manual gives no fields and a reset value of 0, so the chip may not implement it
      access: read-only
    UCV:
      description: The version of the DesignWare component
    CTR:
      description: Identifies the component as a DesignWare UART

  RBR:
    _modify:
      data_input: {readAction: modify, description: The received byte; meaningful only if one was waiting}

  THR:
    _modify:
      data_output: {description: The byte to send; it is lost if the FIFO is full}
    data_output: [0, 255]

  DLL:
    _modify:
      baud_rate_divisor_L: {description: The baud rate is the serial clock over 16 times the divisor; a divisor of 0 stops the port}
    baud_rate_divisor_L: [0, 255]

  DLH:
    _modify:
      baud_rate_divisor_H: {description: "The high byte of the divisor. After a change, wait eight cycles of the slowest UART clock before any transfer"}
    baud_rate_divisor_H: [0, 255]

  IER:
    _modify:
      prog_thre_int_en: {description: "With FIFOs on, the transmit interrupt follows the TX trigger level, and `LSR.trans_hold_reg_empty` means that the FIFO is full"}
      modem_status_int_en: {description: Interrupt when a modem input changes}
      receive_line_status_int_en: {description: "Interrupt on an overrun, a parity or framing error, or a break"}
      trans_hold_empty_int_en: {description: Interrupt when the transmitter wants data}
      receive_data_available_int_en: {description: Interrupt when received data reaches the RX trigger level or times out}

  IIR:
    _modify:
      fifos_en: {description: Whether the FIFOs are on}
      int_id: {readAction: modify, description: The cause}
    fifos_en:
      _name: FifosEn
      Disabled: [0, One byte each way]
      Enabled: [3, Both FIFOs are in use]
    int_id:
      _name: IntId
      ModemStatus: [0, A modem input changed; read MSR to clear it]
      None: [1, Nothing is pending]
      ThrEmpty: [2, The transmitter wants data]
      ReceivedData: [4, Received data has reached the trigger level]
      LineStatus: [6, "An overrun, a bad byte or a break; read LSR to clear it"]
      BusyDetect: [7, LCR was written while busy; IER cannot mask this; read USR to clear it]
      CharacterTimeout: [12, Data is waiting below the trigger level and the line has gone quiet]

  FCR:
    _modify:
      rcvr_trigger: {derivedFrom: UART0.SRT.shadow_rcvr_trigger, description: "The RX FIFO level that raises the interrupt and the DMA request, and drops automatic RTS"}
      tx_empty_trigger: {derivedFrom: UART0.STET.shadow_tx_empty_trigger, description: "The TX FIFO level at or below which more data is asked for, if `IER.prog_thre_int_en` is set"}
      dma_mode: {derivedFrom: UART0.SDMAM.shadow_dma_mode, description: How DMA requests are signalled}
      xmit_fifo_reset: {description: Writing 1 discards what the TX FIFO holds}
      rcvr_fifo_reset: {description: Writing 1 discards what the RX FIFO holds}
      fifo_en: {description: Turns both FIFOs on; any change empties them}

  LCR:
    _modify:
      div_lat_access: {description: "Puts DLL and DLH in place of RBR, THR and IER"}
      break_ctrl: {description: Holds the line low}
      even_parity_sel: {description: "The kind of parity, if it is on"}
      parity_en: {description: Sends and checks a parity bit}
      stop_bits_num: {description: Stop bits sent; the receiver needs only one}
      data_length_sel: {description: Data bits in a frame}
    even_parity_sel:
      _name: EvenParitySel
      Odd: [0, An odd number of ones]
      Even: [1, An even number of ones]
    stop_bits_num:
      _name: StopBitsNum
      One: [0, One stop bit]
      OneAndHalfOrTwo: [1, "One and a half with five data bits, otherwise two"]
    data_length_sel:
      _name: DataLengthSel
      Five: [0, Five bits]
      Six: [1, Six bits]
      Seven: [2, Seven bits]
      Eight: [3, Eight bits]

  MCR:
    _modify:
      sir_mode_en: {description: Uses IrDA SIR pulses instead of levels}
      auto_flow_ctrl_en: {description: "Obeys CTS, and drives RTS if `req_to_send` is set too. Needs FIFOs on and SIR off"}
      loopback: {description: Feeds the outputs back to the inputs inside the chip}
      out2: {description: Asserts OUT2}
      out1: {description: Asserts OUT1}
      req_to_send: {description: "Asserts RTS, which drives its pin low"}
      data_terminal_ready: {description: Asserts DTR}

  LSR:
    _modify:
      receiver_fifo_error: {description: "Some byte in the RX FIFO has a parity error, a framing error or a break"}
      trans_empty: {description: "Nothing is queued, and the shift register is empty too"}
      trans_hold_reg_empty: {description: "Nothing is queued. With `IER.prog_thre_int_en` and FIFOs on, it means instead that the TX FIFO is full"}
      break_int: {readAction: clear, description: The line was low for a whole frame}
      framing_error: {readAction: clear, description: The next byte had no stop bit}
      parity_eror: {name: parity_error, readAction: clear, description: The next byte had the wrong parity}
      overrun_error: {readAction: clear, description: A byte was lost for lack of room}
      data_ready: {description: A received byte is waiting}

  MSR:
    _modify:
      data_carrior_detect: {name: data_carrier_detect, description: DCD is asserted}
      ring_indicator: {description: RI is asserted}
      data_set_ready: {description: DSR is asserted}
      clear_to_send: {description: "CTS is asserted, which means that its pin is low"}
      delta_data_carrier_detect: {readAction: clear, description: DCD changed}
      trailing_edge_ring_indicator: {readAction: clear, description: RI was released}
      delta_data_set_ready: {readAction: clear, description: DSR changed}
      delta_clear_to_send: {readAction: clear, description: CTS changed}

  SCR:
    _modify:
      temp_store_space: {description: Any value}
    temp_store_space: [0, 255]

  SRBR*:
    _modify:
      shadow_rbr: {readAction: modify, description: The received byte}

  STHR*:
    _modify:
      shadow_thr: {description: The byte to send}
    shadow_thr: [0, 255]

  FAR:
    _modify:
      fifo_access_test_en: {description: Lets software fill the RX FIFO through RFW and drain the TX FIFO through TFR}

  TFR:
    _modify:
      trans_fifo_read: {readAction: modify, description: The oldest byte of the TX FIFO. Reading removes it}

  RFW:
    _modify:
      receive_fifo_framing_error: {description: Marks the byte with a framing error}
      receive_fifo_parity_error: {description: Marks the byte with a parity error}
      receive_fifo_write: {description: The byte to add to the RX FIFO}
    receive_fifo_write: [0, 255]

  USR:
    _modify:
      receive_fifo_full: {description: The RX FIFO has no room}
      receive_fifo_not_empty: {description: The RX FIFO holds a byte}
      trasn_fifo_empty: {name: trans_fifo_empty, description: The TX FIFO holds nothing}
      trans_fifo_not_full: {description: The TX FIFO has room}
      uart_busy: {readAction: modifyExternal, description: "A transfer is under way, so the format and the divisor cannot be changed"}

  TFL:
    _modify:
      trans_fifo_level: {bitWidth: 7, description: "Bytes queued. If the chip has only the five bits that the manual prints, this wraps at 32"}

  RFL:
    _modify:
      receive_fifo_level: {bitWidth: 7, description: "Bytes waiting. If the chip has only the five bits that the manual prints, this wraps at 32"}

  SRR:
    _modify:
      xmit_fifo_reset: {modifiedWriteValues: oneToSet, description: Writing 1 discards what the TX FIFO holds}
      rcvr_fifo_reset: {modifiedWriteValues: oneToSet, description: Writing 1 discards what the RX FIFO holds}
      uart_reset: {modifiedWriteValues: oneToSet, description: Writing 1 resets the whole port}

  SRTS:
    _modify:
      shadow_req_to_send: {description: Asserts RTS}

  SBCR:
    _modify:
      shadow_break_ctrl: {description: Holds the line low}

  SDMAM:
    _modify:
      shadow_dma_mode: {description: How DMA requests are signalled}
    shadow_dma_mode:
      _name: DmaMode
      Single: [0, "Mode 0, a byte at a time"]
      Burst: [1, "Mode 1, by FIFO level"]

  SFE:
    _modify:
      shadow_fifo_en: {description: Turns both FIFOs on; any change empties them}

  SRT:
    _modify:
      shadow_rcvr_trigger: {description: The RX trigger level}
    shadow_rcvr_trigger:
      _name: RcvrTrigger
      OneByte: [0, One byte]
      QuarterFull: [1, A quarter of the FIFO]
      HalfFull: [2, Half of the FIFO]
      TwoLessThanFull: [3, Room for two more bytes]

  STET:
    _modify:
      shadow_tx_empty_trigger: {description: The TX trigger level}
    shadow_tx_empty_trigger:
      _name: TxEmptyTrigger
      Empty: [0, No byte left]
      TwoBytes: [1, Two bytes left]
      QuarterFull: [2, A quarter of the FIFO left]
      HalfFull: [3, Half of the FIFO left]

  HTX:
    _modify:
      halt_tx_en: {description: Keeps queued bytes in the TX FIFO}

  DMASA:
    _modify:
      dma_software_ack: {modifiedWriteValues: oneToSet, description: "Writing 1 ends the current request, as when a transfer is abandoned"}

  CPR:
    _add:
      apb_data_width: {bitOffset: 0, bitWidth: 2, description: "The bus is 8 bits wide, shifted left by this"}
      afce_mode: {bitOffset: 4, bitWidth: 1, description: Has automatic flow control}
      thre_mode: {bitOffset: 5, bitWidth: 1, description: Has TX trigger levels}
      sir_mode: {bitOffset: 6, bitWidth: 1, description: Has IrDA SIR}
      sir_lp_mode: {bitOffset: 7, bitWidth: 1, description: Has low-power IrDA SIR}
      additional_features: {bitOffset: 8, bitWidth: 1, description: Has the DesignWare extensions}
      fifo_access: {bitOffset: 9, bitWidth: 1, description: Has the FIFO test mode}
      fifo_stat: {bitOffset: 10, bitWidth: 1, description: Has the FIFO status registers}
      shadow: {bitOffset: 11, bitWidth: 1, description: Has the shadow registers}
      encoded_params: {bitOffset: 12, bitWidth: 1, description: Has this register}
      dma_extra: {bitOffset: 13, bitWidth: 1, description: Has the extra DMA handshake signals}
      fifo_mode: {bitOffset: 16, bitWidth: 8, description: The depth of each FIFO in units of 16 bytes}

  UCV:
    _modify:
      ver: {description: "The version of the design as four ASCII characters, the first in the top byte"}

  CTR:
    _modify:
      peripheral_id: {description: A fixed code that identifies the design}
