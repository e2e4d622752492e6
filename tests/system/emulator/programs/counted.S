// For a test that drives the core itself: a known number of instructions, then a wait for `flag`.
	.syntax unified
	.thumb
	.macro	function name
	.global	\name
	.thumb_func
\name:
	.endm

	function _start
	ldr	r4, =0x60900000		// the flag
	movs	r0, #100
1:	lsrs	r1, r0, #1		// six a lap
	ite	cs
	strcs	r0, [r4, #4]
	addcc	r1, #1
	subs	r0, #1
	bne	1b
	str	r0, [r4]
	function waiting		// after 603
	ldr	r0, [r4]
	cmp	r0, #0
	beq	waiting
	movs	r0, #0
	ldr	r1, =0x3128E817
	wfi
