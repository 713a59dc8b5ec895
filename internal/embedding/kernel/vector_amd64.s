// Each function here does what its portable namesake does, in the same order.

#include "go_asm.h"
#include "textflag.h"

// ROW adds two numbers of a row of a, times the pairs of b in Y12 and Y13, to the row's sums.
#define ROW(pair, low, high) \
	VPBROADCASTD pair, Y14;     \
	VPMADDWD     Y12, Y14, Y15; \
	VPMADDWD     Y13, Y14, Y14; \
	VPADDD       Y15, low, low; \
	VPADDD       Y14, high, high

// STEP does that for all six rows. SI points into the first row, and R8 into the fourth.
#define STEP(a, b) \
	VMOVDQU b(DI), Y12;        \
	VMOVDQU (b+32)(DI), Y13;   \
	ROW(a(SI), Y0, Y1);        \
	ROW(a(SI)(BX*1), Y2, Y3);  \
	ROW(a(SI)(BX*2), Y4, Y5);  \
	ROW(a(R8), Y6, Y7);        \
	ROW(a(R8)(BX*1), Y8, Y9);  \
	ROW(a(R8)(BX*2), Y10, Y11)

// FINISH scales the sums of a row, adds the bias, stores them and moves to the next row.
#define FINISH(scale, low, high) \
	VBROADCASTSS scale(SI), Y14;     \
	VCVTDQ2PS    low, low;           \
	VCVTDQ2PS    high, high;         \
	VMULPS       Y14, low, low;      \
	VMULPS       Y14, high, high;    \
	VMULPS       Y12, low, low;      \
	VMULPS       Y13, high, high;    \
	VADDPS       (R8), low, low;     \
	VADDPS       32(R8), high, high; \
	VMOVUPS      low, (DI);          \
	VMOVUPS      high, 32(DI);       \
	ADDQ         BX, DI

#define ZERO(low, high) VPXOR low, low, low; VPXOR high, high, high

// func multiplyTileAVX2(t *tile)
TEXT ·multiplyTileAVX2(SB), NOSPLIT, $0-8
	MOVQ t+0(FP), AX
	MOVQ tile_a(AX), SI
	MOVQ tile_b(AX), DI
	MOVQ tile_width(AX), CX
	LEAQ (CX)(CX*1), BX     // bytes in a row of a
	LEAQ (BX)(BX*2), R8
	ADDQ SI, R8
	ZERO(Y0, Y1)
	ZERO(Y2, Y3)
	ZERO(Y4, Y5)
	ZERO(Y6, Y7)
	ZERO(Y8, Y9)
	ZERO(Y10, Y11)
	PCALIGN $32

loop:
	STEP(0, 0)
	STEP(4, 64)
	STEP(8, 128)
	STEP(12, 192)
	ADDQ $16, SI
	ADDQ $16, R8
	ADDQ $256, DI
	SUBQ $8, CX
	JG   loop

	MOVQ    tile_bScale(AX), SI
	VMOVUPS (SI), Y12
	VMOVUPS 32(SI), Y13
	MOVQ    tile_aScale(AX), SI
	MOVQ    tile_bias(AX), R8
	MOVQ    tile_out(AX), DI
	MOVQ    tile_stride(AX), BX
	SHLQ    $2, BX
	FINISH(0, Y0, Y1)
	FINISH(4, Y2, Y3)
	FINISH(8, Y4, Y5)
	FINISH(12, Y6, Y7)
	FINISH(16, Y8, Y9)
	FINISH(20, Y10, Y11)
	VZEROUPPER
	RET

// func dotIntegersAVX2(a, b []int16) int32
TEXT ·dotIntegersAVX2(SB), NOSPLIT, $0-52
	MOVQ  a_base+0(FP), SI
	MOVQ  b_base+24(FP), DI
	MOVQ  a_len+8(FP), CX
	VPXOR X0, X0, X0
	JMP   next

loop:
	VMOVDQU  (SI)(CX*2), X1
	VPMADDWD (DI)(CX*2), X1, X1
	VPADDD   X1, X0, X0

next:
	SUBQ    $8, CX
	JGE     loop
	VPHADDD X0, X0, X0
	VPHADDD X0, X0, X0
	VMOVD   X0, AX
	MOVL    AX, ret+48(FP)
	RET

// func dotsAVX2(out, x, rows []float32, stride int)
TEXT ·dotsAVX2(SB), NOSPLIT, $0-80
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), DX
	MOVQ x_base+24(FP), SI
	MOVQ x_len+32(FP), CX
	MOVQ rows_base+48(FP), R8
	MOVQ stride+72(FP), BX

row:
	VXORPS Y0, Y0, Y0
	XORQ   AX, AX

lanes:
	VMOVUPS (SI)(AX*4), Y1
	VMULPS  (R8)(AX*4), Y1, Y1
	VADDPS  Y1, Y0, Y0
	ADDQ    $8, AX
	CMPQ    AX, CX
	JL      lanes

	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VMOVSHDUP    X0, X1
	VADDPS       X1, X0, X0
	VMOVHLPS     X0, X0, X1
	VADDSS       X1, X0, X0
	VMOVSS       X0, (DI)
	ADDQ         $4, DI
	LEAQ         (R8)(BX*4), R8
	DECQ         DX
	JG           row
	VZEROUPPER
	RET

// func weightedSumAVX2(out, weights, rows []float32, stride int)
TEXT ·weightedSumAVX2(SB), NOSPLIT, $0-80
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), DX
	MOVQ weights_base+24(FP), SI
	MOVQ weights_len+32(FP), CX
	MOVQ rows_base+48(FP), R8
	MOVQ stride+72(FP), BX

lanes:
	VXORPS Y0, Y0, Y0
	XORQ   AX, AX
	MOVQ   R8, R9

row:
	VBROADCASTSS (SI)(AX*4), Y1
	VMULPS       (R9), Y1, Y1
	VADDPS       Y1, Y0, Y0
	LEAQ         (R9)(BX*4), R9
	INCQ         AX
	CMPQ         AX, CX
	JL           row

	VMOVUPS Y0, (DI)
	ADDQ    $32, DI
	ADDQ    $32, R8
	SUBQ    $8, DX
	JG      lanes
	VZEROUPPER
	RET

// func roundAVX2(out []int16, x []float32, factor float32)
TEXT ·roundAVX2(SB), NOSPLIT, $0-52
	MOVQ         out_base+0(FP), DI
	MOVQ         x_base+24(FP), SI
	MOVQ         x_len+32(FP), CX
	VBROADCASTSS factor+48(FP), Y2

loop:
	VMULPS       (SI), Y2, Y0
	VCVTPS2DQ    Y0, Y0
	VEXTRACTI128 $1, Y0, X1
	VPACKSSDW    X1, X0, X0
	VMOVDQU      X0, (DI)
	ADDQ         $32, SI
	ADDQ         $16, DI
	SUBQ         $8, CX
	JG           loop
	VZEROUPPER
	RET

// HORNER is one step of the polynomial in Y2, whose value so far is in Y3.
#define HORNER(term) VMULPS Y2, Y3, Y3; VADDPS term, Y3, Y3

// func geluAVX2(x []float32, terms *[9]float32, limit float32)
TEXT ·geluAVX2(SB), NOSPLIT, $0-36
	MOVQ         x_base+0(FP), SI
	MOVQ         x_len+8(FP), CX
	MOVQ         terms+24(FP), AX
	VBROADCASTSS (AX), Y4
	VBROADCASTSS 4(AX), Y5
	VBROADCASTSS 8(AX), Y6
	VBROADCASTSS 12(AX), Y7
	VBROADCASTSS 16(AX), Y8
	VBROADCASTSS 20(AX), Y9
	VBROADCASTSS 24(AX), Y10
	VBROADCASTSS 28(AX), Y11
	VBROADCASTSS 32(AX), Y12
	VBROADCASTSS limit+32(FP), Y13
	VXORPS       Y14, Y14, Y14
	VSUBPS       Y13, Y14, Y14
	MOVL         $0x3f000000, AX   // 0.5
	VMOVD        AX, X15
	VBROADCASTSS X15, Y15

loop:
	VMOVUPS (SI), Y0
	VMAXPS  Y14, Y0, Y1
	VMINPS  Y13, Y1, Y1
	VMULPS  Y1, Y1, Y2
	VMOVAPS Y4, Y3
	HORNER(Y5)
	HORNER(Y6)
	HORNER(Y7)
	HORNER(Y8)
	HORNER(Y9)
	HORNER(Y10)
	HORNER(Y11)
	HORNER(Y12)
	VMULPS  Y1, Y3, Y3
	VADDPS  Y15, Y3, Y3
	VMULPS  Y3, Y0, Y0
	VMOVUPS Y0, (SI)
	ADDQ    $32, SI
	SUBQ    $8, CX
	JG      loop
	VZEROUPPER
	RET
