CODEC:
  REG0:
    power_reset_bypass: 1 bypasses the power reset. The manual says no more
    core_reset_n: 0 holds the digital data path in reset, and leaves the registers alone
    system_reset_n: 0 resets the registers, and with them the digital and analog parts. Write 1 to run
  REG2:
    adc_lrck_invert: 1 inverts the left/right clock of the ADC's interface
    adc_valid_length: The bits in each recorded sample | enum WordLength | 0 Bits16 | 1 Bits20 | 2 Bits24 | 3 Bits32
    adc_format: How recorded samples are framed. Right-justified needs a slot longer than the sample, and left-justified needs the codec to be master
      | enum Framing | 0 RightJustified | 1 LeftJustified | 2 I2s | 3 Pcm
    adc_swap: 1 exchanges the left and right recorded channels
    adc_mono: Whether one channel is recorded, or two | 0 Stereo | 1 Mono
  REG3:
    master: 1 makes the codec drive the I2S clocks, for both ADC and DAC. The I2S controller must then be the slave
    adc_slot_length: The bit clocks in each half of the ADC's frame | enum WordLength | 0 Bits16 | 1 Bits20 | 2 Bits24 | 3 Bits32
    adc_reset_n: 0 holds the ADC in reset
    adc_bclk_invert: 1 inverts the bit clock of the ADC's interface
  REG4:
    dac_lrck_invert: 1 inverts the left/right clock of the DAC's interface
    dac_valid_length: The bits in each sample played | enum WordLength | 0 Bits16 | 1 Bits20 | 2 Bits24 | 3 Bits32
    dac_format: How samples to play are framed. Right-justified needs a slot longer than the sample
      | enum Framing | 0 RightJustified | 1 LeftJustified | 2 I2s | 3 Pcm
    dac_swap: 1 exchanges the left and right channels played
  REG5:
    dac_slot_length: The bit clocks in each half of the DAC's frame | enum WordLength | 0 Bits16 | 1 Bits20 | 2 Bits24 | 3 Bits32
    dac_reset_n: 0 holds the DAC in reset
    dac_bclk_invert: 1 inverts the bit clock of the DAC's interface
  REG34:
    adc_current_en: 1 runs the current source of the recording path
    micbias_en: 1 turns the microphone's bias voltage on
    adcl_zero_cross_en: 1 runs the zero-crossing detector at the left ADC's input
    adcr_zero_cross_en: 1 runs the zero-crossing detector at the right ADC's input
    micbias_level: The microphone's bias voltage, from 0.5 times AVDD at 0 to 0.85 times at 7, in steps of 0.05 | any
  REG35:
    bstl_en: 1 runs the left microphone amplifier
    bstl_20db: 1 gives the left microphone amplifier a gain of 20 dB, and 0 none
    bstl_unmute: 0 mutes the left microphone amplifier
    bstr_en: 1 runs the right microphone amplifier
    bstr_20db: 1 gives the right microphone amplifier a gain of 20 dB, and 0 none
    bstr_unmute: 0 mutes the right microphone amplifier
  REG36:
    muxinl_sel: The input of the left level amplifier. The value 3 also selects nothing | enum Input | 0 Disconnected | 1 Microphone | 2 Line
    alcl_en: 1 runs the left level amplifier, which feeds the ADC
    alcl_unmute: 0 mutes the left level amplifier
    muxinr_sel: The input of the right level amplifier. The value 3 also selects nothing | enum Input | 0 Disconnected | 1 Microphone | 2 Line
    alcr_en: 1 runs the right level amplifier, which feeds the ADC
    alcr_unmute: 0 mutes the right level amplifier
  REG37:
    bstl_single_ended: 1 gives the left microphone amplifier the pin MICL alone. With 0 it takes the difference of MICL and MICR
    alcl_gain: The gain of the left level amplifier, from -18 dB in steps of 1.5 dB, so that 12 is 0 dB | any
  REG38:
    alcr_gain: The gain of the right level amplifier, from -18 dB in steps of 1.5 dB, so that 12 is 0 dB | any
  REG39:
    adcl_ref_en: 1 runs the left ADC's reference buffer
    adcl_clk_en: 1 runs the left ADC's clock
    adcl_amp_en: 1 runs the left ADC's amplifiers
    adcl_reset: 1 clears the left ADC's integrators, and 0 lets them work. The codec's other resets act on 0
    adcr_ref_en: 1 runs the right ADC's reference buffer
    adcr_clk_en: 1 runs the right ADC's clock
    adcr_amp_en: 1 runs the right ADC's amplifiers
    adcr_reset: 1 clears the right ADC's integrators, and 0 lets them work. The codec's other resets act on 0
  REG40:
    dac_current_en: 1 runs the current source of the playing path
    "*_ref_en": 1 runs the reference buffer of the $1 playing path
    voutl_zero_cross_en: 1 runs the zero-crossing detector at the left output
    headphone_detect_en: 1 runs the detector for a plugged-in headphone
    voutr_zero_cross_en: 1 runs the zero-crossing detector at the right output
  REG41:
    dacl_ref_en: 1 runs the left DAC's high and low reference buffers
    dacl_clk_en: 1 runs the left DAC's clock
    dacl_en: 1 runs the left DAC
    dacl_init_n: 0 holds the left DAC in its initial state, and 1 lets it work
    dacr_ref_en: 1 runs the right DAC's high and low reference buffers
    dacr_clk_en: 1 runs the right DAC's clock
    dacr_en: 1 runs the right DAC
    dacr_init_n: 0 holds the right DAC in its initial state, and 1 lets it work
  REG42:
    hpmixl_en: 1 runs the left headphone mixer
    hpmixl_init?_n: Initialising signal $1 of the left headphone mixer, active at 0. The mixer works with both at 1
    hpmixr_en: 1 runs the right headphone mixer
    hpmixr_init?_n: Initialising signal $1 of the right headphone mixer, active at 0. The mixer works with both at 1
  REG43:
    hpmixl_bypass: 1 takes the left DAC straight to the headphone driver, past the mixer
    hpmixl_sel: What the left mixer adds up, one bit each. From the lowest, they are the left DAC, the right level amplifier and the left one | any
    hpmixr_bypass: 1 takes the right DAC straight to the headphone driver, past the mixer
    hpmixr_sel: What the right mixer adds up, one bit each. From the lowest, they are the right DAC, the right level amplifier and the left one | any
  REG44:
    hpoutl_en: 1 runs the left headphone driver
    hpoutl_init_n: 0 holds the left headphone driver in its initial state, and 1 lets it work
    hpoutl_unmute: 0 mutes the left headphone driver
    hpoutr_en: 1 runs the right headphone driver
    hpoutr_init_n: 0 holds the right headphone driver in its initial state, and 1 lets it work
    hpoutr_unmute: 0 mutes the right headphone driver
    hpvref_en: 1 runs the driver of the virtual ground, for headphones without coupling capacitors
    hpvref_init_n: 0 holds the virtual ground's driver in its initial state, and 1 lets it work
  REG45:
    hpoutl_gain: The left headphone's gain, from -39 dB in steps of 1.5 dB, so that 26 is 0 dB. The manual gives +6 dB as the most | any
  REG46:
    hpoutr_gain: The right headphone's gain, from -39 dB in steps of 1.5 dB, so that 26 is 0 dB. The manual gives +6 dB as the most | any
  REG47:
    precharge: 1 charges the headphone outputs, and 0 discharges them
    current_n: The current that does so. Each 0 adds a source. Bit 4 is 10 µA, and bits 3 to 0 are 1, 2, 4 and 4 times a reference current | any
  REG64:
    attack_method: How the gain is brought down. The manual names the methods but does not explain them | 0 Normal | 1 Jack
    control_method: How the control signals are made. The manual names the methods but does not explain them | 0 Normal | 1 Jack1 | 2 Jack2 | 3 Jack3
    hold_time: The wait before the gain begins to rise, outside limiter mode. Values above 10 mean no wait
      | 0 Ms0 | 1 Ms2 | 2 Ms4 | 3 Ms8 | 4 Ms16 | 5 Ms32 | 6 Ms64 | 7 Ms128 | 8 Ms256 | 9 Ms512 | 10 Ms1024
  REG65:
    decay_time: The time in which the gain rises, outside limiter mode
      | 0 Us500 | 1 Ms1 | 2 Ms2 | 3 Ms4 | 4 Ms8 | 5 Ms16 | 6 Ms32 | 7 Ms64 | 8 Ms128 | 9 Ms256 | 10 Ms512
    attack_time: The time in which the gain falls. In limiter mode it is a quarter of the time named. Values above 10 act like 0
      | 0 Us125 | 1 Us250 | 2 Us500 | 3 Ms1 | 4 Ms2 | 5 Ms4 | 6 Ms8 | 7 Ms16 | 8 Ms32 | 9 Ms64 | 10 Ms128
  REG66:
    limiter: 1 makes automatic gain control work as a limiter, and 0 in its normal mode
    zero_cross_en: 1 makes automatic gain control change the gain only as the signal crosses zero
    recover_previous_gain: Where the limiter lets the gain return to for a quiet signal. With 1 it is the gain that it began with, and with 0 `REG67.pga_gain`
    fast_decrement_en: 1 cuts the gain quickly when the signal exceeds 87.5% of full scale
    noise_gate_en: 1 turns the noise gate on
    noise_gate_threshold: The noise gate's threshold, from -39 dB at 0 down to -81 dB at 7, in steps of 6 dB | any
  REG67:
    pga_zero_cross_en: 1 puts a new `pga_gain` off until the signal next crosses zero. With 0 it acts at once
    pga_gain: The gain of the left input amplifier, from -18 dB in steps of 1.5 dB, so that 12 is 0 dB | any
  REG68:
    slow_clk_en: 1 runs the slow clock that ends the wait for a zero crossing
    sample_rate: The nearest to the real sample rate. The manual lists the last two, and also calls them reserved; Rockchip's header has them
      | 0 Hz96000 | 1 Hz48000 | 2 Hz44100 | 3 Hz32000 | 4 Hz24000 | 5 Hz16000 | 6 Hz12000 | 7 Hz8000
  REG69:
    agc_max_l: Bits 7 to 0 of the highest level that automatic gain control allows | any
  REG70:
    agc_max_h: Bits 15 to 8 of the highest level that automatic gain control allows | any
  REG71:
    agc_min_l: Bits 7 to 0 of the lowest level that automatic gain control allows | any
  REG72:
    agc_min_h: Bits 15 to 8 of the lowest level that automatic gain control allows | any
  REG73:
    agcf: 1 turns automatic gain control on
    pga_maxg: The highest gain that it may set, from -13.5 dB at 0 to 28.5 dB at 7, in steps of 6 dB | any
    pga_ming: The lowest gain that it may set, from -18 dB at 0 to 24 dB at 7, in steps of 6 dB | any
