#include "textflag.h"

// Go's assembler lacks the widening multiply-add by one element, so it is encoded here:
// SMLAL Vd.4S, Vn.4H, Vm.H[lane] takes the low half of Vn, and SMLAL2 the high half.
#define SMLAL(d, n, m, lane) WORD $(0x0F402000 | ((lane)<<20) | ((m)<<16) | ((n)<<5) | (d))
#define SMLAL2(d, n, m, lane) WORD $(0x4F402000 | ((lane)<<20) | ((m)<<16) | ((n)<<5) | (d))

// ROW adds two numbers of a row of a, times the panel's 16 pairs, to the sums in Vd to Vd+3.
// V2 and V4 hold the first number of each pair, and V3 and V5 the second.
#define ROW(pointer, Fm, m, d) \
	FMOVS.P 4(pointer), Fm; \
	SMLAL(d, 2, m, 0);      \
	SMLAL2(d+1, 2, m, 0);   \
	SMLAL(d+2, 4, m, 0);    \
	SMLAL2(d+3, 4, m, 0);   \
	SMLAL(d, 3, m, 1);      \
	SMLAL2(d+1, 3, m, 1);   \
	SMLAL(d+2, 5, m, 1);    \
	SMLAL2(d+3, 5, m, 1)

// func sumTileNEON(sums *[TileRows][TileColumns]int32, a, b []int16, width int)
TEXT ·sumTileNEON(SB), NOSPLIT, $0-64
	MOVD sums+0(FP), R0
	MOVD a_base+8(FP), R1
	MOVD b_base+32(FP), R7
	MOVD width+56(FP), R8
	ADD  R8<<1, R1, R2
	ADD  R8<<1, R2, R3
	ADD  R8<<1, R3, R4
	ADD  R8<<1, R4, R5
	ADD  R8<<1, R5, R6

	MOVD   R0, R9
	VLD1.P 64(R9), [V8.S4, V9.S4, V10.S4, V11.S4]
	VLD1.P 64(R9), [V12.S4, V13.S4, V14.S4, V15.S4]
	VLD1.P 64(R9), [V16.S4, V17.S4, V18.S4, V19.S4]
	VLD1.P 64(R9), [V20.S4, V21.S4, V22.S4, V23.S4]
	VLD1.P 64(R9), [V24.S4, V25.S4, V26.S4, V27.S4]
	VLD1   (R9), [V28.S4, V29.S4, V30.S4, V31.S4]

loop:
	VLD2.P 32(R7), [V2.H8, V3.H8]
	VLD2.P 32(R7), [V4.H8, V5.H8]
	ROW(R1, F0, 0, 8)
	ROW(R2, F1, 1, 12)
	ROW(R3, F6, 6, 16)
	ROW(R4, F7, 7, 20)
	ROW(R5, F0, 0, 24)
	ROW(R6, F1, 1, 28)
	SUBS $2, R8
	BGT  loop

	VST1.P [V8.S4, V9.S4, V10.S4, V11.S4], 64(R0)
	VST1.P [V12.S4, V13.S4, V14.S4, V15.S4], 64(R0)
	VST1.P [V16.S4, V17.S4, V18.S4, V19.S4], 64(R0)
	VST1.P [V20.S4, V21.S4, V22.S4, V23.S4], 64(R0)
	VST1.P [V24.S4, V25.S4, V26.S4, V27.S4], 64(R0)
	VST1   [V28.S4, V29.S4, V30.S4, V31.S4], (R0)
	RET
