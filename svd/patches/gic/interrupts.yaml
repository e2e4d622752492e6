# The interrupts of blocks that have no register tables in the manual.

_add:
  _interrupts:
    GIC_MAINTENANCE: {value: 25, description: The GIC's virtual interface needs the hypervisor. Private to each core}
    HYPERVISOR_TIMER: {value: 26, description: The architected timer of Hyp mode. Private to each core}
    VIRTUAL_TIMER: {value: 27, description: The virtual architected timer. Private to each core}
    SECURE_PHYSICAL_TIMER: {value: 29, description: The secure physical architected timer. Private to each core}
    NON_SECURE_PHYSICAL_TIMER: {value: 30, description: The non-secure physical architected timer. Private to each core}
    DDR_PCTL: {value: 34, description: The DRAM controller}
    GPU_GP: {value: 35, description: The GPU's geometry processor}
    GPU_MMU: {value: 36, description: The GPU's MMUs}
    GPU_PP: {value: 37, description: The GPU's pixel processors}
    VIDEO_ENCODER: {value: 38, description: The video encoder}
    VIDEO_DECODER: {value: 39, description: The video decoder}
    LCDC: {value: 41, description: "The display controller, also called VOP"}
    USB_HOST_EHCI: {value: 43, description: The high-speed USB host}
    GPS: {value: 44, description: The GPS baseband}
    GPS_TIMER: {value: 45, description: The GPS baseband's timer}
    SDMMC: {value: 46, description: The SD card controller}
    SDIO: {value: 47, description: The SDIO controller}
    EMMC: {value: 48, description: The eMMC controller}
    NANDC: {value: 50, description: The NAND flash controller}
    USB_HOST_OHCI: {value: 64, description: The full-speed and low-speed USB host}
    CRYPTO: {value: 72, description: The cryptography engine}
    USB_ARBITER: {value: 74, description: The arbiter of the USB controllers' bus}
    SDMMC_DETECT: {value: 78, description: The SD card controller's card detection}
    SDIO_DETECT: {value: 79, description: The SDIO controller's card detection}
    IEP: {value: 80, description: The image enhancement processor}
    EBC: {value: 81, description: The e-paper controller}
    SFC: {value: 82, description: The serial flash controller}
    TSP: {value: 90, description: The transport stream processor}
    SIM_CARD: {value: 95, description: The smart card reader}
    HEVC_MMU: {value: 97, description: The HEVC decoder's MMU}
    HEVC_DECODER: {value: 98, description: The HEVC decoder}
    VPU_MMU: {value: 99, description: The video codec's MMU}
    CORE0_PMU: {value: 108, description: The performance monitor of core 0}
    CORE1_PMU: {value: 109, description: The performance monitor of core 1}
    CORE2_PMU: {value: 110, description: The performance monitor of core 2}
    CORE3_PMU: {value: 111, description: The performance monitor of core 3}
    AXI_ERROR: {value: 112, description: An error on the cores' bus}
