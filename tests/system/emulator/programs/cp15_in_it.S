// A timer read inside an IT block. Once the block is over, its conditions must be gone.
// Right: status 0. QEMU 7.2 shares the fault, except with -singlestep or -icount.
	.syntax unified
	.global	_start
_start:	blx	main
	b	end

	.thumb
	.thumb_func
main:	movs	r0, #1
	cmp	r0, r0
	ite	eq
	mrrceq	p15, 1, r2, r3, c14	// CNTVCT
	movne	r2, #0
	b	1f
1:	nop
	movs	r0, #0			// unconditional
	bx	lr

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
