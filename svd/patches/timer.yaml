# Timers (chapter 35). The manual names none of their fields.
_checked:
  TIMER0: Bases and interrupts of all six against Linux's rk3128.dtsi; every offset and bit against timer-rockchip.c; TIMER5's base against U-Boot's ROCKCHIP_STIMER_BASE.

_errata:
  - place: TIMER2 to TIMER5
    manual: The summary gives them TIMER1's offsets, and the tables cover only two timers.
    actual: There are six, 0x20 apart.
    evidence: Linux's rk3128.dtsi has them from 0x20044000 to 0x200440A0.
  - place: TIMER.CONTROL
    manual: Section 35.3.2 has 0 for the user-defined count and 1 for free running; the register's table has the reverse.
    actual: The table is right, and 0 is free running.
    evidence: Linux's timer-rockchip.c.
  - place: TIMER.CONTROL
    manual: Bit 2 is called a mask.
    actual: Setting it lets the interrupt through, so it is named int_enable.
    evidence: The values in its table; TIMER_INT_UNMASK in Linux's timer-rockchip.c.
  - place: TIMER.INT_STATUS
    manual: Bit 0 is marked RW.
    actual: Writing 1 clears it.
    evidence: Its own description, and Linux's timer-rockchip.c.

_modify:
  TIMER:
    name: TIMER0
    groupName: TIMER
    description: A 64-bit down-counter on the 24 MHz crystal. Change its settings only while it is disabled
    baseAddress: 0x20044000

_derive:
  TIMER1: {_from: TIMER0, baseAddress: 0x20044020}
  TIMER2: {_from: TIMER0, baseAddress: 0x20044040}
  TIMER3: {_from: TIMER0, baseAddress: 0x20044060}
  TIMER4: {_from: TIMER0, baseAddress: 0x20044080}
  TIMER5:
    _from: TIMER0
    baseAddress: 0x200440A0
    description: The timer that boot loaders start for the CPU's architected counter. Leave it running

TIMER0:
  _add: {_interrupts: {TIMER0: {value: 60, description: Timer 0 has reached zero}}}
  _modify:
    LOAD_COUNT0: {description: Low half of the value to count down from}
    LOAD_COUNT1: {description: High half of the value to count down from}
    CURRENT_VALUE0: {description: Low half of the counter}
    CURRENT_VALUE1: {description: High half of the counter}
    CONTROLREG: {name: CONTROL, description: Starts the timer and sets its mode}
    INTSTATUS: {name: INT_STATUS, description: The timer's interrupt}

  "LOAD_COUNT?,CURRENT_VALUE?":
    _modify:
      bits31_0: {name: count}
  "LOAD_COUNT?":
    count: [0, 0xFFFFFFFF]
  CONTROL:
    _modify:
      bit0: {name: enable, description: Runs the timer. Setting it loads the counter}
      bit1: {name: mode, description: What the counter does at zero}
      bit2: {name: int_enable, description: Interrupt at zero}
    mode:
      FreeRunning: [0, Loads again and goes on]
      OneShot: [1, "Stops until it is disabled and enabled again: the manual's user-defined count"]
  INT_STATUS:
    _modify:
      bit0: {name: pending, modifiedWriteValues: oneToClear, description: The counter has reached zero. Write 1 to clear}

TIMER1:
  _add: {_interrupts: {TIMER1: {value: 61, description: Timer 1 has reached zero}}}
TIMER2:
  _add: {_interrupts: {TIMER2: {value: 91, description: Timer 2 has reached zero}}}
TIMER3:
  _add: {_interrupts: {TIMER3: {value: 92, description: Timer 3 has reached zero}}}
TIMER4:
  _add: {_interrupts: {TIMER4: {value: 93, description: Timer 4 has reached zero}}}
TIMER5:
  _add: {_interrupts: {TIMER5: {value: 94, description: Timer 5 has reached zero}}}
