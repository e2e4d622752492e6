# The chip as a whole. Every other patch corrects the chapter of the same name.

_modify:
  name: RK3128
  vendor: Rockchip
  version: "1.0"
  description: >-
    Rockchip RK3128, with four Cortex-A7 cores. An interrupt's value is its GIC interrupt ID. In a
    register with a field named write_mask, bit n changes only if bit n+16 is written as 1.
  licenseText: MIT OR Apache-2.0
  addressUnitBits: 8
  width: 32
  size: 32
  access: read-write
  resetValue: 0
  resetMask: 0xFFFFFFFF
