// The usual placeholder vectors, then semihosting's SYS_EXIT with an error.
// Right: any status but 0, or at least a word on stderr.
	.global	_start
_start:	adr	r0, vectors
	mcr	p15, 0, r0, c12, c0, 0
	mov	r0, #0x18		// SYS_EXIT
	ldr	r1, =0x20023		// a run-time error
	svc	0x123456
	b	.

	.p2align 5
vectors: .rept	8
	b	.
	.endr
