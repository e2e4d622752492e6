# The four PLLs and their modes.

_modify:
  MODE_CON: {description: "Chooses between each PLL and the crystal, without a glitch."}
  PLL_PRG_EN: {description: "Key for the PLL registers. Linux and U-Boot program the PLLs without it."}

"?PLL_CON0":
  _modify:
    bit_write_mask: {name: write_mask}
    bp: {name: bypass, description: "Passes the crystal to the output, for tests. Switching may glitch."}
    postdiv1: {description: "Divides the VCO's output by this value."}
    fbdiv: {description: "Feedback divider. Integer mode takes 12, 13, 14 and 16 upward; fractional mode 19 to 4091."}
  bypass:
    Disabled: [0, "The output comes from the VCO"]
    Enabled: [1, "The output is the crystal"]
  postdiv1: [1, 7]
  fbdiv: [12, 4095]

"?PLL_CON1":
  _modify:
    bit_write_mask: {name: write_mask}
    rstmode: {description: "What resets the PLL."}
    rst: {description: "Software's reset of the PLL; see rstmode."}
    pd: {description: "Powers the PLL down, which holds its output low."}
    dsmpd: {description: "Powers the delta-sigma modulator down, which leaves integer mode."}
    lock: {access: read-only, description: "Set once the PLL has locked and GLB_CNT_TH.pll_lock_period has passed."}
    postdiv2: {description: "Divides the output of CON0.postdiv1 by this value."}
    refdiv: {description: "Divides the crystal ahead of the phase detector, which needs 1 MHz or more."}
  rstmode:
    Internal: [0, "The chip's own reset"]
    Software: [1, "The field rst"]
  rst:
    Released: [0, "The PLL runs"]
    Asserted: [1, "The PLL is held in reset"]
  pd:
    Powered: [0, "The PLL runs"]
    PoweredDown: [1, "The PLL is off"]
  dsmpd:
    Fractional: [0, "CON2.frac is added to the feedback divider"]
    Integer: [1, "CON2.frac is ignored"]
  lock:
    Unlocked: [0, "The output is not to be used"]
    Locked: [1, "The output is stable"]
  postdiv2: [1, 7]
  refdiv: [1, 63]

"?PLL_CON2":
  _modify:
    fout4phasepd: {description: "Powers down the four-phase outputs."}
    foutvcopd: {description: "Powers down the VCO's direct output."}
    foutpostdivpd: {description: "Powers down the dividers after the VCO, and so the output that the chip uses."}
    dacpd: {description: "Powers down the DAC that cancels fractional noise."}
    frac: {description: "Fraction of the feedback divider, in units of 2^-24."}
  "*pd":
    _name: Power
    Powered: [0, "The part runs"]
    PoweredDown: [1, "The part is off"]
  frac: [0, 0xFFFFFF]

MODE_CON:
  "?pll_work_mode":
    _name: WorkMode
    Slow: [0, "The crystal stands in for the PLL"]
    Normal: [1, "The PLL's own output"]
  _array:
    "?pll_work_mode":
      description: "Mode of a PLL, in the order A, D, C, G. Change a PLL only in slow mode."

PLL_PRG_EN:
  _modify:
    pll_prg_en: {description: "The key that lets the PLL registers be written."}
  pll_prg_en:
    Unlock: [0x5A5A, "Lets the PLL registers be written"]

_cluster:
  "%sPLL":
    description: "A PLL, in the order A (cores), D (DRAM), C (codec), G (general). It makes 24 MHz / refdiv * (fbdiv + frac / 2^24) / postdiv1 / postdiv2, with 600 to 2400 MHz ahead of the last two dividers."
    "?PLL_CON0":
      name: CON0
      description: "Feedback divider, first output divider and bypass."
    "?PLL_CON1":
      name: CON1
      description: "Power, mode, lock and the remaining dividers."
    "?PLL_CON2":
      name: CON2
      description: "The fraction, and power for parts of the PLL. It has no write mask."
