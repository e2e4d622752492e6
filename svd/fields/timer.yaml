TIMER0:
  LOAD_COUNT0:
    count: The low word of the 64-bit count that the timer loads, in cycles of 24 MHz
  LOAD_COUNT1:
    count: The high word of the 64-bit count that the timer loads, in cycles of 24 MHz
  CURRENT_VALUE0:
    count: The low word of the 64-bit counter, in cycles of 24 MHz
  CURRENT_VALUE1:
    count: The high word of the 64-bit counter, in cycles of 24 MHz. Read it before and after the low word, in case that wraps
