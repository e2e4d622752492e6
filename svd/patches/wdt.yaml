# Watchdog (chapter 37), a DesignWare APB watchdog.
_checked:
  WDT: Base and interrupt against Linux's rk3128.dtsi; every offset, the enable and mode bits, the periods and the restart key against dw_wdt.c.

_errata:
  - place: WDT.CRR
    manual: It is marked W1C.
    actual: It takes the key 0x76 and always reads as zero, so it is write-only.
    evidence: Its own description; Linux's dw_wdt.c and U-Boot's designware_wdt.c only write that key.
  - place: WDT.EOI
    manual: Its table says that it clears the interrupt, but not how.
    actual: Reading it does.
    evidence: Note 5 of figure 37-2; Linux's dw_wdt.c.

_modify:
  WDT:
    description: A watchdog that counts down on the peripheral bus clock and resets the chip at zero
    baseAddress: 0x2004C000

WDT:
  _add: {_interrupts: {WDT: {value: 66, description: The watchdog has run out once}}}
  _modify:
    CR: {description: Starts the watchdog and sets what it does}
    TORR: {description: How long the watchdog waits}
    CCVR: {description: The counter}
    CRR: {access: write-only, description: Restarts the counter and clears the interrupt}
    STAT: {description: The watchdog's interrupt}
    EOI: {description: Reading this clears the interrupt and leaves the counter running}

  CR:
    _modify:
      rst_pluse_lenth: {name: rst_pulse_length, description: How long the reset lasts}
      resp_mode: {description: What happens at zero}
      wdt_en: {description: "1 starts the watchdog. Do not count on 0 to stop it: Linux needs its reset line for that"}
    rst_pulse_length:
      Cycles2: [0, 2 bus cycles]
      Cycles4: [1, 4 bus cycles]
      Cycles8: [2, 8 bus cycles]
      Cycles16: [3, 16 bus cycles]
      Cycles32: [4, 32 bus cycles]
      Cycles64: [5, 64 bus cycles]
      Cycles128: [6, 128 bus cycles]
      Cycles256: [7, 256 bus cycles]
    resp_mode:
      Reset: [0, A reset]
      InterruptThenReset: [1, "An interrupt, and a reset if that is still pending at the next zero"]
  TORR:
    _modify:
      timeout_period: {description: Bus cycles from a restart to zero. A change counts from the next restart}
    timeout_period:
      Pow16: [0, 2 to the power of 16 cycles]
      Pow17: [1, 2 to the power of 17 cycles]
      Pow18: [2, 2 to the power of 18 cycles]
      Pow19: [3, 2 to the power of 19 cycles]
      Pow20: [4, 2 to the power of 20 cycles]
      Pow21: [5, 2 to the power of 21 cycles]
      Pow22: [6, 2 to the power of 22 cycles]
      Pow23: [7, 2 to the power of 23 cycles]
      Pow24: [8, 2 to the power of 24 cycles]
      Pow25: [9, 2 to the power of 25 cycles]
      Pow26: [10, 2 to the power of 26 cycles]
      Pow27: [11, 2 to the power of 27 cycles]
      Pow28: [12, 2 to the power of 28 cycles]
      Pow29: [13, 2 to the power of 29 cycles]
      Pow30: [14, 2 to the power of 30 cycles]
      Pow31: [15, 2 to the power of 31 cycles]
  CCVR:
    _modify:
      cur_cnt: {description: Bus cycles left}
  CRR:
    _modify:
      cnt_restart: {access: write-only, modifiedWriteValues: modify, description: Only the key has an effect}
    cnt_restart:
      Restart: [0x76, The key]
  STAT:
    _modify:
      wdt_status: {description: The interrupt is pending}
  EOI:
    _modify:
      wdt_int_clr: {readAction: clear, description: Reading this clears the interrupt}
