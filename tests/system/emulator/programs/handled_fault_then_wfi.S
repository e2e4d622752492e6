// A handler deals with a fault and carries on elsewhere, as longjmp or an RTOS that kills a task
// does. Later the program sleeps until a timer interrupt. Right: status 0.
	.syntax unified
	.global	_start
#ifdef QEMU
#define GICD 0x08000000
#define GICC 0x08010000
#else
#define GICD 0x10139000
#define GICC 0x1013A000
#endif
_start:	adr	r0, vectors
	mcr	p15, 0, r0, c12, c0, 0
	isb
	udf	#0
	mov	r0, #1
	b	end

	.p2align 5
vectors: b	.
	adr	lr, resume		// undefined instruction
	movs	pc, lr

resume:	mov	r0, #1
	ldr	r1, =GICD
	str	r0, [r1]
	mov	r2, #1 << 27
	str	r2, [r1, #0x100]
	ldr	r1, =GICC
	mov	r2, #0xFF
	str	r2, [r1, #4]
	str	r0, [r1]
	mov	r2, #0x6000
	mcr	p15, 0, r2, c14, c3, 0	// CNTV_TVAL
	mcr	p15, 0, r0, c14, c3, 1	// CNTV_CTL
	wfi
	mov	r0, #0
	b	end

	.arm
	.p2align 2
end:	// r0 is the status
	cpsid	i
#ifdef QEMU
	ldr	r1, =0x20026
	add	r1, r1, r0
	mov	r0, #0x18
	svc	0x123456
#endif
	ldr	r1, =0x3128E817
	wfi
