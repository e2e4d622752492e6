// A misaligned store that aborts (SCTLR.A is set) must leave memory as it was.
// Right: status 0.
	.syntax unified
	.global	_start
_start:	adr	r0, vectors
	mcr	p15, 0, r0, c12, c0, 0
	mrc	p15, 0, r0, c1, c0, 0
	orr	r0, r0, #2
	mcr	p15, 0, r0, c1, c0, 0
	isb
	ldr	r4, =0x60900000
	mov	r0, #0
	str	r0, [r4]
	mvn	r0, #0
	str	r0, [r4, #1]
	mov	r0, #1
	b	end

	.p2align 5
vectors: .space	16
	ldr	r0, [r4]		// data abort
	cmp	r0, #0
	movne	r0, #1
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
