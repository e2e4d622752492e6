# Chapter 36: four channels that make or measure pulses.

_checked:
  PWM: >-
    The base of each channel against Linux's rk3128.dtsi, and the interrupt against Rockchip's
    rk312x.dtsi. A channel's offsets and its enable, mode and polarity bits against pwm-rockchip.c; the
    offsets of INTSTS and INT_EN against Rockchip's PWM drivers. Reset values rest on the manual.

_errata:
  - place: PWM.INTSTS
    manual: The four interrupt flags are marked RW.
    actual: Writing 1 clears one.
    evidence: The descriptions of the polarity flags beside them; Rockchip's infrared driver acknowledges so.
  - place: PWM.INTSTS
    manual: The polarity flags name PERIOD_HPR for the low time too.
    actual: The low time is in DUTY_LPR.
    evidence: The description of DUTY_LPR in the same chapter.
  - place: PWM.CH.PERIOD_HPR
    manual: Its field is named PERIOD_LPR.
    actual: PERIOD_HPR.
    evidence: It captures the high time, as the register's name says; DUTY_LPR has the low time.

_modify:
  PWM:
    baseAddress: 0x20050000
    description: "Four channels, each of which makes pulses or measures them"

PWM:
  _cluster:
    "CH[%s]":
      description: One channel
      "PWM?_CNT": {name: CNT, description: The channel's counter}
      "PWM?_PERIOD_HPR": {name: PERIOD_HPR, description: "The period to make, or the high time captured, in channel clocks"}
      "PWM?_DUTY_LPR": {name: DUTY_LPR, description: "The pulse width to make, or the low time captured, in channel clocks"}
      "PWM?_CTRL": {name: CTRL, description: "Runs the channel, and sets its mode, polarity and clock"}
  _add:
    _interrupts:
      PWM: {value: 62, description: A PWM channel has captured an edge or finished its pulses}
  _modify:
    INTSTS: {description: "Which channels have interrupted, and the level that each has measured"}
    INT_EN: {description: Which channels may interrupt}

  "PWM?_PERIOD_HPR":
    _modify:
      PERIOD_LPR: {name: PERIOD_HPR}
  INTSTS:
    _modify:
      "CH?_IntSts": {modifiedWriteValues: oneToClear}
