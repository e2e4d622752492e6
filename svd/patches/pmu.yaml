# Chapter 14: the power management unit.

_checked:
  PMU: >-
    The base against Linux's rk3128.dtsi. Every offset against the RK312X_PMU constants of Rockchip's
    kernel; the bits of the core, GPU, video and VIO domains in PWRDN_CON, PWRDN_ST, IDLE_REQ and
    IDLE_ST against Linux's pm-domains.c. The interrupt rests on the manual, and no source says how
    INT_ST is cleared.

_errata:
  - place: PMU.PWRDN_ST, PMU.IDLE_ST, PMU.PWR_STATE, PMU.DDR_SREF_ST
    manual: Read-write.
    actual: Read-only.
    evidence: Each reports the state of hardware; Linux's pm-domains.c only polls the first two.

_modify:
  PMU:
    baseAddress: 0x100A0000
    description: "Switches power domains, and takes the chip into and out of its low-power mode"

PMU:
  _add:
    _interrupts:
      PMU: {value: 63, description: "A power domain has switched, or the chip has woken"}
  _modify:
    WAKEUP_CFG: {description: Lets an interrupt end the low-power mode}
    PWRDN_CON: {description: "Turns power domains off: 1 is off"}
    PWRDN_ST: {access: read-only, description: Which power domains are off}
    IDLE_REQ: {description: Asks each domain's bus port to finish its transfers and go idle}
    IDLE_ST: {access: read-only, description: "Which bus ports have seen the idle request, and which are idle"}
    PWRMODE_CON: {description: The steps taken on the way into the low-power mode}
    PWR_STATE: {access: read-only, description: "The steps of the low-power sequence, a bit each"}
    OSC_CNT: {description: How long to wait for the crystal on waking}
    CORE_PWRDWN_CNT: {description: How long to wait for the cores' power to fall}
    CORE_PWRUP_CNT: {description: How long to wait for the cores' power to rise}
    SFT_CON: {description: Takes single steps of the low-power sequence by hand}
    DDR_SREF_ST: {access: read-only, description: The DRAM controller's answer to a self-refresh request}
    INT_CON: {description: Which events interrupt}
    INT_ST: {description: Which events have happened. The manual does not say how to clear them}
    "SYS_REG?": {description: A word for software's own use}

  OSC_CNT:
    _modify:
      osc_stabl_cnt_thresh: {name: osc_stable_cnt_thresh}
