PWM:
  CNT:
    cnt: The count so far, in cycles of the channel's clock
  PERIOD_HPR:
    period_hpr: The output's period in cycles of the channel's clock; a change takes effect when the current period ends. Centre alignment ignores bit 0. In capture mode, how long the input was high | any
  DUTY_LPR:
    duty_lpr: Cycles of each period that the output spends at `duty_pol`; a change takes effect when the current period ends. Centre alignment ignores bit 0. In capture mode, how long the input was low | any
  CTRL:
    rpt: Periods that one-shot mode makes, less one | any
    scale: Divides the prescaled clock by twice this value, and 0 divides it by 512. It counts only while `clk_sel` is 1 | any
    prescale: Divides the APB clock by 2 to the power of this value | any
    clk_sel: The channel's clock. Change the clock only while the channel is off | enum Clock
      | 0 Prescaled The APB clock after `prescale` | 1 Scaled The APB clock after `prescale` and `scale`
    lp_en: 1 stops the channel's clock while the channel is inactive, to save power. Clear it before turning the channel on
    output_mode: Where the duty time lies in the period | enum Alignment
      | 0 Left At the start | 1 Center Half at the start and half at the end
    inactive_pol: The output's level while the channel is off, and after a one-shot run | enum InactiveLevel
      | 0 Low Low | 1 High High
    duty_pol: The output's level during the duty time, with which each period starts. It resets to low, so set 1 for ordinary PWM | enum DutyLevel
      | 0 Low Low, and high for the rest | 1 High High, and low for the rest
    pwm_mode: What the channel does. It resets to one-shot | enum Mode
      | 0 OneShot Makes `rpt` + 1 periods, then stops and interrupts
      | 1 Continuous Makes periods until it is turned off, and never interrupts
      | 2 Capture Measures the input's high and low times, and interrupts at each edge
    pwm_en: 1 runs the channel. It clears itself at the end of a one-shot run
  INTSTS:
    ch?_pol: Which time channel $1 has just captured. 1 is a high time, in PERIOD_HPR, and 0 a low time, in DUTY_LPR. Clearing `ch$1_intsts` clears this too
    ch?_intsts: Channel $1 has captured an edge or ended a one-shot run
  INT_EN:
    ch?_int_en: 1 lets channel $1 interrupt
