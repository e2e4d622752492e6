/* What programs in DRAM and in SRAM share. The sections are laid out by aarch32-rt's link.x. */

REGION_ALIAS("VECTORS", PROGRAM);
REGION_ALIAS("CODE", PROGRAM);
REGION_ALIAS("DATA", PROGRAM);

/* Start-up leaves Hyp mode, IRQs use the program's stack, and FIQs stay masked. */
PROVIDE(_hyp_stack_size = 0);
PROVIDE(_irq_stack_size = 0);
PROVIDE(_fiq_stack_size = 0);

/* A handler of the program's own, marked #[exception(..)], takes the place of any of these. */
PROVIDE(_undefined_handler = _rk3128_undefined);
PROVIDE(_svc_handler = _rk3128_supervisor_call);
PROVIDE(_prefetch_abort_handler = _rk3128_prefetch_abort);
PROVIDE(_data_abort_handler = _rk3128_data_abort);
PROVIDE(_irq_handler = _rk3128_irq);

/* A program that wants to see the loader's state defines this as Thumb code. It has no stack, and
   goes on to _rk3128_take_over. */
PROVIDE(_rk3128_enter = _rk3128_take_over);

/* #[entry] defines kmain. The tests of defmt-test have a main in its place. */
PROVIDE(kmain = main);

INCLUDE link.x

ASSERT(__sidata == ADDR(.data), "rk3128-hal: start-up expects .data to be loaded in place");
