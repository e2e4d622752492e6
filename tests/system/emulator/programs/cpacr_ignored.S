// With CPACR denying cp10 and cp11, VFP instructions are undefined. This start-up forgets CPACR.
// Right: the handler runs, status 0.
	.syntax unified
	.global	_start
_start:	adr	r0, vectors
	mcr	p15, 0, r0, c12, c0, 0
	mov	r0, #0
	mcr	p15, 0, r0, c1, c0, 2	// CPACR
	isb
	mov	r0, #0x40000000
	vmsr	fpexc, r0
	vadd.f32 s0, s0, s0
	mov	r0, #1
	b	end

	.p2align 5
vectors: b	.
	mov	r0, #0			// undefined instruction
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
