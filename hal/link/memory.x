/* aarch32-rt's link.x includes a file of this name. The memory map is in rk3128.x and
   rk3128-sram.x: link with one of those instead of link.x. */
