SARADC:
  DATA:
    adc_data: The last result, from 0 at ground to 1023 at the converter's supply voltage
  STATUS:
    adc_status: 1 while a conversion is under way. It is still 0 during the delay after power-up, so a 0 does not mean that the result is ready
  CTRL:
    int_status: 1 once a conversion has ended. Writing 0 clears it, and so does every `write` that does not name it. No source says what writing 1 does
    int_en: Lets the end of a conversion interrupt
    adc_power_ctrl: 1 powers the converter up, which starts one conversion after the delay in DLY_PU_SOC. Write 0 before the next conversion
    adc_input_src_sel: The input to convert. Input 3 is 0b110, not 3 | enum Input
      | 0 Ain0 SARADC_AIN0 | 1 Ain1 SARADC_AIN1 | 2 Ain2 SARADC_AIN2 | 0b110 Ain3 SARADC_AIN3
  DLY_PU_SOC:
    dly_pu_soc: Cycles of the converter's clock from power-up to the start of the conversion, less two. Linux uses 8 | any
