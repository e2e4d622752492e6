# Pull resistors and drive strength. The manual gives eight pins one pull field; here each pin has
# its own, so that a write can leave the other seven alone.
GRF:
  _modify:
    GPIO_DS: {description: Drive strength and slew rate of the four HDMI control pins}
    GPIO0L_PULL: {description: "Pull resistors of GPIO0_A and GPIO0_B. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO0H_PULL: {description: "Pull resistors of GPIO0_C and GPIO0_D. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO1L_PULL: {description: "Pull resistors of GPIO1_A and GPIO1_B. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO1H_PULL: {description: "Pull resistors of GPIO1_C and GPIO1_D. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO2L_PULL: {description: "Pull resistors of GPIO2_A and GPIO2_B. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO2H_PULL: {description: "Pull resistors of GPIO2_C and GPIO2_D. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO3L_PULL: {description: "Pull resistors of GPIO3_A and GPIO3_B. Each pad has one, up or down (datasheet, table 2-2)"}
    GPIO3H_PULL: {description: "Pull resistors of GPIO3_C and GPIO3_D. Each pad has one, up or down (datasheet, table 2-2)"}

  GPIO_DS:
    "*_ds":
      _name: DriveStrength
      Level0: [0, 2.6 to 6.8 mA]
      Level1: [1, 5.1 to 14 mA]
      Level2: [2, 7.7 to 20 mA]
      Level3: [3, 10 to 27 mA]
    "*_sl": {_name: SlewRate, Slow: [0, Slow edges], Fast: [1, Fast edges]}
    _modify:
      gpio_0a6_ds: {name: gpio0a6_ds, description: Drive strength of GPIO0_A6}
      gpio_0a6_sl: {name: gpio0a6_sl, description: Slew rate of GPIO0_A6}
      gpio_0a7_ds: {name: gpio0a7_ds, description: Drive strength of GPIO0_A7}
      gpio_0a7_sl: {name: gpio0a7_sl, description: Slew rate of GPIO0_A7}
      gpio_0b7_ds: {name: gpio0b7_ds, description: Drive strength of GPIO0_B7}
      gpio_0b7_sl: {name: gpio0b7_sl, description: Slew rate of GPIO0_B7}
      gpio_0c4_ds: {name: gpio0c4_ds, description: Drive strength of GPIO0_C4}
      gpio_0c4_sl: {name: gpio0c4_sl, description: Slew rate of GPIO0_C4}

  GPIO0L_PULL:
    _modify:
      gpio0a_pull: {name: gpio0a%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO0_A%s}
      gpio0b_pull: {name: gpio0b%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO0_B%s}

  GPIO0H_PULL:
    _modify:
      gpio0c_pull: {name: gpio0c%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO0_C%s}
      gpio0d_pull: {name: gpio0d%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO0_D%s}

  GPIO1L_PULL:
    _modify:
      gpio1a_pull: {name: gpio1a%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO1_A%s}
      gpio1b_pull: {name: gpio1b%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO1_B%s}

  GPIO1H_PULL:
    _modify:
      gpio1c_pull: {name: gpio1c%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO1_C%s}
      gpio1d_pull: {name: gpio1d%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO1_D%s}

  GPIO2L_PULL:
    _modify:
      gpio2a_pull: {name: gpio2a%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO2_A%s}
      gpio2b_pull: {name: gpio2b%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO2_B%s}

  GPIO2H_PULL:
    _modify:
      gpio2c_pull: {name: gpio2c%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO2_C%s}
      gpio2d_pull: {name: gpio2d%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO2_D%s}

  GPIO3L_PULL:
    _modify:
      gpio3a_pull: {name: gpio3a%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO3_A%s}
      gpio3b_pull: {name: gpio3b%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO3_B%s}

  GPIO3H_PULL:
    _modify:
      gpio3c_pull: {name: gpio3c%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO3_C%s}
      gpio3d_pull: {name: gpio3d%s_pull, bitWidth: 1, dim: 8, dimIncrement: 1, description: Pull resistor of GPIO3_D%s}

  "GPIO??_PULL":
    "*_pull": {_name: Pull, Enabled: [0, Connected], Disabled: [1, Disconnected]}
