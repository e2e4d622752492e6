# Chapter 29: the audio codec. The manual numbers its registers, and names few of their fields.

_checked:
  CODEC: >-
    The base against Rockchip's rk312x.dtsi. Every offset, and the fields from REG2 to REG64, against
    its rk312x_codec.h. That header also has a second set of gain control registers from 0x140, which
    the manual and the SVD lack. Reset values rest on the manual.

_errata:
  - place: CODEC.REG64 to CODEC.REG73
    manual: At 0xC0 to 0xE4.
    actual: At 0x100 to 0x124.
    evidence: Rockchip's rk312x_codec.h; and every other register of the chapter is at four times its number.
  - place: CODEC.REG69 to CODEC.REG72
    manual: The low byte of each level comes first; Rockchip's rk312x_codec.h names the high byte first.
    actual: The manual is followed.
    evidence: In the other order the reset values would put the minimum above the maximum.
  - place: CODEC.REG41
    manual: Bit 3 is said to be for the left DAC, and bit 2 to power down a zero-crossing detector.
    actual: They enable the right DAC's reference and clock.
    evidence: Rockchip's rk312x_codec.h, and the left DAC's bits 7 and 6.
  - place: CODEC.REG47
    manual: The text for bits 4:0 stands in the row of bit 5.
    actual: Bit 5 chooses charge or discharge, and bits 4:0 the current.
    evidence: Rockchip's rk312x_codec.h.
  - place: CODEC.REG45, CODEC.REG46
    manual: The value 26 is +6 dB, and 31 is 0 dB.
    actual: The value 26 is 0 dB. Whether 31 is +6 dB or +7.5 dB is not known.
    evidence: The same rows give -39 dB at 0, and steps of 1.5 dB.

_modify:
  CODEC:
    baseAddress: 0x20030000
    description: "The stereo audio codec: microphone and line inputs, and a headphone output"

CODEC:
  _modify:
    REG0: {description: Resets the codec}
    REG2: {description: The ADC's sample format}
    REG3: {description: "The I2S role, and the ADC's framing and reset"}
    REG4: {description: The DAC's sample format}
    REG5: {description: The DAC's framing and reset}
    REG34: {description: "The ADC's current source and zero-crossing detectors, and the microphone bias"}
    REG35: {description: The microphone boost amplifiers}
    REG36: {description: The input selectors and level amplifiers}
    REG37: {description: "The left input's gain, and whether it is differential"}
    REG38: {description: The right input's gain}
    REG39: {description: Powers and resets the two ADCs}
    REG40: {description: "The output path's current source, references and detectors"}
    REG41: {description: Powers and initialises the two DACs}
    REG42: {description: Powers and initialises the headphone mixers}
    REG43: {description: What the headphone mixers mix}
    REG44: {description: "Powers, initialises and mutes the headphone outputs"}
    REG45: {description: The left headphone's volume}
    REG46: {description: The right headphone's volume}
    REG47: {description: Charges or discharges the headphone outputs}
    REG64: {addressOffset: 0x100, description: The method and hold time of automatic gain control}
    REG65: {addressOffset: 0x104, description: How fast automatic gain rises and falls}
    REG66: {addressOffset: 0x108, description: The limiter and noise gate of automatic gain control}
    REG67: {addressOffset: 0x10C, description: The gain of the left programmable amplifier}
    REG68: {addressOffset: 0x110, description: The sample rate that automatic gain control assumes}
    REG69: {addressOffset: 0x114, description: Low byte of the level above which gain falls}
    REG70: {addressOffset: 0x118, description: High byte of the level above which gain falls}
    REG71: {addressOffset: 0x11C, description: Low byte of the level below which gain rises}
    REG72: {addressOffset: 0x120, description: High byte of the level below which gain rises}
    REG73: {addressOffset: 0x124, description: "Turns automatic gain control on, and bounds the gain"}

  REG0:
    _modify:
      bit6: {name: power_reset_bypass}
      bit1: {name: core_reset_n}
      bit0: {name: system_reset_n}
  REG2:
    _modify:
      bit7: {name: adc_lrck_invert}
      bits6_5: {name: adc_valid_length}
      bits4_3: {name: adc_format}
      bit1: {name: adc_swap}
      bit0: {name: adc_mono}
  REG3:
    _modify:
      bit4: {name: master}
      bits3_2: {name: adc_slot_length}
      bit1: {name: adc_reset_n}
      bit0: {name: adc_bclk_invert}
  REG4:
    _modify:
      bit7: {name: dac_lrck_invert}
      bits6_5: {name: dac_valid_length}
      bits4_3: {name: dac_format}
      bit2: {name: dac_swap}
  REG5:
    _modify:
      bits3_2: {name: dac_slot_length}
      bit1: {name: dac_reset_n}
      bit0: {name: dac_bclk_invert}
  REG34:
    _modify:
      bit7: {name: adc_current_en}
      bit6: {name: micbias_en}
      bit5: {name: adcl_zero_cross_en}
      bit4: {name: adcr_zero_cross_en}
      bits2_0: {name: micbias_level}
  REG35:
    _modify:
      bit6: {name: bstl_en}
      bit5: {name: bstl_20db}
      bit4: {name: bstl_unmute}
      bit2: {name: bstr_en}
      bit1: {name: bstr_20db}
      bit0: {name: bstr_unmute}
  REG36:
    _modify:
      bits7_6: {name: muxinl_sel}
      bit5: {name: alcl_en}
      bit4: {name: alcl_unmute}
      bits3_2: {name: muxinr_sel}
      bit1: {name: alcr_en}
      bit0: {name: alcr_unmute}
  REG37:
    _modify:
      bit5: {name: bstl_single_ended}
      bits4_0: {name: alcl_gain}
  REG38:
    _modify:
      bits4_0: {name: alcr_gain}
  REG39:
    _modify:
      bit7: {name: adcl_ref_en}
      bit6: {name: adcl_clk_en}
      bit5: {name: adcl_amp_en}
      bit4: {name: adcl_reset}
      bit3: {name: adcr_ref_en}
      bit2: {name: adcr_clk_en}
      bit1: {name: adcr_amp_en}
      bit0: {name: adcr_reset}
  REG40:
    _modify:
      bit6: {name: dac_current_en}
      bit5: {name: left_ref_en}
      bit4: {name: voutl_zero_cross_en}
      bit3: {name: headphone_detect_en}
      bit1: {name: right_ref_en}
      bit0: {name: voutr_zero_cross_en}
  REG41:
    _modify:
      bit7: {name: dacl_ref_en}
      bit6: {name: dacl_clk_en}
      bit5: {name: dacl_en}
      bit4: {name: dacl_init_n}
      bit3: {name: dacr_ref_en}
      bit2: {name: dacr_clk_en}
      bit1: {name: dacr_en}
      bit0: {name: dacr_init_n}
  REG42:
    _modify:
      bit6: {name: hpmixl_en}
      bit5: {name: hpmixl_init1_n}
      bit4: {name: hpmixl_init2_n}
      bit2: {name: hpmixr_en}
      bit1: {name: hpmixr_init1_n}
      bit0: {name: hpmixr_init2_n}
  REG43:
    _modify:
      bit7: {name: hpmixl_bypass}
      bits6_4: {name: hpmixl_sel}
      bit3: {name: hpmixr_bypass}
      bits2_0: {name: hpmixr_sel}
  REG44:
    _modify:
      bit7: {name: hpoutl_en}
      bit6: {name: hpoutl_init_n}
      bit5: {name: hpoutl_unmute}
      bit4: {name: hpoutr_en}
      bit3: {name: hpoutr_init_n}
      bit2: {name: hpoutr_unmute}
      bit1: {name: hpvref_en}
      bit0: {name: hpvref_init_n}
  REG45:
    _modify:
      bits4_0: {name: hpoutl_gain}
  REG46:
    _modify:
      bits4_0: {name: hpoutr_gain}
  REG47:
    _modify:
      bit5: {name: precharge}
      bits4_0: {name: current_n}
  REG64:
    _modify:
      bit6: {name: attack_method}
      bits5_4: {name: control_method}
      bits3_0: {name: hold_time}
  REG65:
    _modify:
      bits7_4: {name: decay_time}
      bits3_0: {name: attack_time}
  REG66:
    _modify:
      bit7: {name: limiter}
      bit6: {name: zero_cross_en}
      bit5: {name: recover_previous_gain}
      bit4: {name: fast_decrement_en}
      bit3: {name: noise_gate_en}
      bits2_0: {name: noise_gate_threshold}
  REG67:
    _modify:
      bit5: {name: pga_zero_cross_en}
      bits4_0: {name: pga_gain}
  REG68:
    _modify:
      bit3: {name: slow_clk_en}
      bits2_0: {name: sample_rate}
