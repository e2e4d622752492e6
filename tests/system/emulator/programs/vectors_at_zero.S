// The MMU maps the vectors at address 0, where VBAR points from reset.
// Right: the SVC handler runs, status 0.
	.syntax unified
	.global	_start
_start:	b	1f
	b	.
	ldr	pc, =handler		// SVC, seen at address 8
1:	ldr	r0, =0x60900000		// the table
	ldr	r1, =0x60800C02
	str	r1, [r0]
	ldr	r2, =0x60900000 + 0x608 * 4
	str	r1, [r2]
	mcr	p15, 0, r0, c2, c0, 0
	mov	r0, #1
	mcr	p15, 0, r0, c3, c0, 0
	mov	r0, #0
	mcr	p15, 0, r0, c12, c0, 0	// VBAR
	mrc	p15, 0, r0, c1, c0, 0
	orr	r0, r0, #1
	mcr	p15, 0, r0, c1, c0, 0
	isb
	svc	#0
	mov	r0, #1
	b	end

handler: mov	r0, #0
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
