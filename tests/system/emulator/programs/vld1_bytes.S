// vld1.8 loads bytes, so any address is aligned, with the MMU off too.
// Right: status 0.
	.syntax unified
	.global	_start
_start:	mov	r0, #0xF00000
	mcr	p15, 0, r0, c1, c0, 2
	isb
	mov	r0, #0x40000000
	vmsr	fpexc, r0
	ldr	r0, =_start + 1
	vld1.8	{d0}, [r0]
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
