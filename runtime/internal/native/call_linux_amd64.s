#include "textflag.h"

// func call(address uintptr, s *State)
TEXT ·call(SB), NOSPLIT|NOFRAME, $0-16
	MOVQ address+0(FP), AX
	MOVQ s+8(FP), R15
	JMP  AX
