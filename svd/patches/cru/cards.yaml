# Clock phases of the SD card, SDIO and eMMC controllers.

_modify:
  SDMMC_CON0: {description: "Phase of the clock that drives data to the SD card."}
  SDMMC_CON1: {description: "Phase of the clock that samples data from the SD card."}
  SDIO_CON0: {description: "Phase of the clock that drives data to the SDIO device."}
  SDIO_CON1: {description: "Phase of the clock that samples data from the SDIO device."}
  EMMC_CON0: {description: "Phase of the clock that drives data to the eMMC."}
  EMMC_CON1: {description: "Phase of the clock that samples data from the eMMC."}

"SDMMC_CON0,SDIO_CON0,EMMC_CON0":
  _modify:
    "*_drv_sel": {name: drv_sel, access: read-write, description: "Whether the delay line follows the coarse phase."}
    "*_drv_delaynum": {name: drv_delaynum, access: read-write, description: "Elements of the delay line in use."}
    "*_drv_degree": {name: drv_degree, access: read-write, description: "Coarse phase."}
    "*_init_state": {name: init_state, description: "Holds the phase generator in its initial state."}
  drv_sel: &delay
    Direct: [0, "The coarse phase alone"]
    Delayed: [1, "The coarse phase and the delay line"]
  drv_delaynum: [0, 255]
  drv_degree: &degree
    Degrees0: [0, "In phase"]
    Degrees90: [1, "A quarter of a cycle later"]
    Degrees180: [2, "Half a cycle later"]
    Degrees270: [3, "Three quarters of a cycle later"]

"SDMMC_CON1,SDIO_CON1,EMMC_CON1":
  _modify:
    "*_sample_sel": {name: sample_sel, access: read-write, description: "Whether the delay line follows the coarse phase."}
    "*_sample_delaynum": {name: sample_delaynum, access: read-write, description: "Elements of the delay line in use."}
    "*_sample_degree": {name: sample_degree, access: read-write, description: "Coarse phase."}
  sample_sel: *delay
  sample_delaynum: [0, 255]
  sample_degree: *degree
