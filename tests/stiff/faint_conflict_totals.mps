NAME lp FREE
ROWS
 N obj
 G r0
 G r1
 G r2
 G r3
 G r4
 G r5
 G r6
 G r7
 G r8
 G r9
 G r10
 G r11
 G r12
 G r13
 G r14
 G r15
 G r16
 G r17
 G r18
 G r19
 G r20
 G r21
 G r22
 G r23
 G r24
 G r25
 G r26
 G r27
 G r28
 G r29
 G r30
 G r31
 G r32
 G r33
 G r34
 G r35
 G r36
 G r37
 G r38
 G r39
 E r40
 G r41
 G r42
 G r43
 G r44
 G r45
 G r46
 G r47
 G r48
 G r49
 G r50
 G r51
 G r52
 G r53
 G r54
 G r55
 E r56
 G r57
 G r58
 G r59
 G r60
 G r61
 G r62
 G r63
 G r64
 G r65
 E r66
 G r67
 G r68
 G r69
 E r70
 G r71
 E r72
 G r73
 E r74
 G r75
 G r76
 G r77
 G r78
 G r79
 G r80
 G r81
 G r82
 G r83
 G r84
 G r85
 G r86
 G r87
 G r88
 G r89
 G r90
 G r91
 G r92
 G r93
 G r94
 G r95
COLUMNS
 x0 obj 1.0
 x0 r0 -6.0
 x0 r1 1.0
 x0 r38 1.0
 x0 r39 -1.0
 x1 obj 0.0
 x1 r0 6.0
 x1 r1 -1.0
 x1 r39 1.0
 x1 r40 -1.0
 x2 obj 0.0
 x2 r0 -1.0
 x2 r1 -5.0
 x2 r2 1.0
 x2 r40 1.0
 x2 r41 -1.0
 x3 obj 0.0
 x3 r1 6.0
 x3 r2 -1.0
 x3 r41 1.0
 x3 r42 -1.0
 x4 obj 0.0
 x4 r1 -1.0
 x4 r2 -5.0
 x4 r3 1.0
 x4 r42 1.0
 x4 r43 -1.0
 x5 obj 0.0
 x5 r2 6.0
 x5 r3 -1.0
 x5 r43 1.0
 x5 r44 -1.0
 x6 obj 0.0
 x6 r2 -1.0
 x6 r3 -5.0
 x6 r4 1.0
 x6 r44 1.0
 x6 r45 -1.0
 x7 obj 0.0
 x7 r3 6.0
 x7 r4 -1.0
 x7 r45 1.0
 x7 r46 -1.0
 x8 obj 0.0
 x8 r3 -1.0
 x8 r4 -5.0
 x8 r5 1.0
 x8 r46 1.0
 x8 r47 -1.0
 x9 obj 0.0
 x9 r4 6.0
 x9 r5 -1.0
 x9 r47 1.0
 x9 r48 -1.0
 x10 obj 0.0
 x10 r4 -1.0
 x10 r5 -5.0
 x10 r6 1.0
 x10 r48 1.0
 x10 r49 -1.0
 x11 obj 0.0
 x11 r5 6.0
 x11 r6 -1.0
 x11 r49 1.0
 x11 r50 -1.0
 x12 obj 0.0
 x12 r5 -1.0
 x12 r6 -5.0
 x12 r7 1.0
 x12 r50 1.0
 x12 r51 -1.0
 x13 obj 0.0
 x13 r6 6.0
 x13 r7 -1.0
 x13 r51 1.0
 x13 r52 -1.0
 x14 obj 0.0
 x14 r6 -1.0
 x14 r7 -5.0
 x14 r8 1.0
 x14 r52 1.0
 x14 r53 -1.0
 x15 obj 0.0
 x15 r7 6.0
 x15 r8 -1.0
 x15 r53 1.0
 x15 r54 -1.0
 x16 obj 0.0
 x16 r7 -1.0
 x16 r8 -5.0
 x16 r9 1.0
 x16 r54 1.0
 x16 r55 -1.0
 x17 obj 0.0
 x17 r8 6.0
 x17 r9 -1.0
 x17 r55 1.0
 x17 r56 -1.0
 x18 obj 0.0
 x18 r8 -1.0
 x18 r9 -5.0
 x18 r10 1.0
 x18 r56 1.0
 x18 r57 -1.0
 x19 obj 0.0
 x19 r9 6.0
 x19 r10 -1.0
 x19 r57 1.0
 x19 r58 -1.0
 x20 obj 0.0
 x20 r9 -1.0
 x20 r10 -5.0
 x20 r11 1.0
 x20 r58 1.0
 x20 r59 -1.0
 x21 obj 0.0
 x21 r10 6.0
 x21 r11 -1.0
 x21 r59 1.0
 x21 r60 -1.0
 x22 obj 0.0
 x22 r10 -1.0
 x22 r11 -5.0
 x22 r12 1.0
 x22 r60 1.0
 x22 r61 -1.0
 x23 obj 0.0
 x23 r11 6.0
 x23 r12 -1.0
 x23 r61 1.0
 x23 r62 -1.0
 x24 obj 0.0
 x24 r11 -1.0
 x24 r12 -5.0
 x24 r13 1.0
 x24 r62 1.0
 x24 r63 -1.0
 x25 obj 0.0
 x25 r12 6.0
 x25 r13 -1.0
 x25 r63 1.0
 x25 r64 -1.0
 x26 obj 0.0
 x26 r12 -1.0
 x26 r13 -5.0
 x26 r14 1.0
 x26 r64 1.0
 x26 r65 -1.0
 x27 obj 0.0
 x27 r13 6.0
 x27 r14 -1.0
 x27 r65 1.0
 x27 r66 -1.0
 x28 obj 0.0
 x28 r13 -1.0
 x28 r14 -5.0
 x28 r15 1.0
 x28 r66 1.0
 x28 r67 -1.0
 x29 obj 0.0
 x29 r14 6.0
 x29 r15 -1.0
 x29 r67 1.0
 x29 r68 -1.0
 x30 obj 0.0
 x30 r14 -1.0
 x30 r15 -5.0
 x30 r16 1.0
 x30 r68 1.0
 x30 r69 -1.0
 x31 obj 0.0
 x31 r15 6.0
 x31 r16 -1.0
 x31 r69 1.0
 x31 r70 -1.0
 x32 obj 0.0
 x32 r15 -1.0
 x32 r16 -5.0
 x32 r17 1.0
 x32 r70 1.0
 x32 r71 -1.0
 x33 obj 0.0
 x33 r16 6.0
 x33 r17 -1.0
 x33 r71 1.0
 x33 r72 -1.0
 x34 obj 0.0
 x34 r16 -1.0
 x34 r17 -5.0
 x34 r18 1.0
 x34 r72 1.0
 x34 r73 -1.0
 x35 obj 0.0
 x35 r17 6.0
 x35 r18 -1.0
 x35 r73 1.0
 x35 r74 -1.0
 x36 obj 0.0
 x36 r17 -1.0
 x36 r18 -5.0
 x36 r19 5.0
 x36 r74 1.0
 x36 r75 -1.0
 x37 obj 0.0
 x37 r18 6.0
 x37 r19 -5.0
 x37 r75 1.0
 x37 r76 -1.0
 x38 obj 0.0
 x38 r18 -1.0
 x38 r19 -1.0
 x38 r20 5.0
 x38 r76 1.0
 x38 r77 -1.0
 x39 obj 0.0
 x39 r19 1.0
 x39 r20 -6.0
 x39 r21 5.0
 x39 r77 1.0
 x39 r78 -1.0
 x40 obj 0.0
 x40 r20 1.0
 x40 r21 -6.0
 x40 r22 5.0
 x40 r78 1.0
 x40 r79 -1.0
 x41 obj 0.0
 x41 r21 1.0
 x41 r22 -6.0
 x41 r23 5.0
 x41 r79 1.0
 x41 r80 -1.0
 x42 obj 0.0
 x42 r22 1.0
 x42 r23 -6.0
 x42 r24 5.0
 x42 r80 1.0
 x42 r81 -1.0
 x43 obj 0.0
 x43 r23 1.0
 x43 r24 -6.0
 x43 r25 5.0
 x43 r81 1.0
 x43 r82 -1.0
 x44 obj 0.0
 x44 r24 1.0
 x44 r25 -6.0
 x44 r26 5.0
 x44 r82 1.0
 x44 r83 -1.0
 x45 obj 0.0
 x45 r25 1.0
 x45 r26 -6.0
 x45 r27 5.0
 x45 r83 1.0
 x45 r84 -1.0
 x46 obj 0.0
 x46 r26 1.0
 x46 r27 -6.0
 x46 r28 5.0
 x46 r84 1.0
 x46 r85 -1.0
 x47 obj 0.0
 x47 r27 1.0
 x47 r28 -6.0
 x47 r29 5.0
 x47 r85 1.0
 x47 r86 -1.0
 x48 obj 0.0
 x48 r28 1.0
 x48 r29 -6.0
 x48 r30 5.0
 x48 r86 1.0
 x48 r87 -1.0
 x49 obj 0.0
 x49 r29 1.0
 x49 r30 -6.0
 x49 r31 5.0
 x49 r87 1.0
 x49 r88 -1.0
 x50 obj 0.0
 x50 r30 1.0
 x50 r31 -6.0
 x50 r32 5.0
 x50 r88 1.0
 x50 r89 -1.0
 x51 obj 0.0
 x51 r31 1.0
 x51 r32 -6.0
 x51 r33 5.0
 x51 r89 1.0
 x51 r90 -1.0
 x52 obj 0.0
 x52 r32 1.0
 x52 r33 -6.0
 x52 r34 5.0
 x52 r90 1.0
 x52 r91 -1.0
 x53 obj 0.0
 x53 r33 1.0
 x53 r34 -6.0
 x53 r35 5.0
 x53 r91 1.0
 x53 r92 -1.0
 x54 obj 0.0
 x54 r34 1.0
 x54 r35 -6.0
 x54 r36 5.0
 x54 r92 1.0
 x54 r93 -1.0
 x55 obj 0.0
 x55 r35 1.0
 x55 r36 -6.0
 x55 r37 5.0
 x55 r93 1.0
 x55 r94 -1.0
 x56 obj -3.0
 x56 r36 1.0
 x56 r37 -6.0
 x56 r94 1.0
 x56 r95 -1.0
 x57 obj 3.0
 x57 r37 1.0
 x57 r95 1.0
RHS
 rhs r0 0.0
 rhs r1 0.0
 rhs r2 0.0
 rhs r3 0.0
 rhs r4 0.0
 rhs r5 0.0
 rhs r6 0.0
 rhs r7 0.0
 rhs r8 0.0
 rhs r9 0.0
 rhs r10 0.0
 rhs r11 0.0
 rhs r12 0.0
 rhs r13 0.0
 rhs r14 0.0
 rhs r15 0.0
 rhs r16 0.0
 rhs r17 0.0
 rhs r18 0.0
 rhs r19 0.0
 rhs r20 0.0
 rhs r21 0.0
 rhs r22 0.0
 rhs r23 0.0
 rhs r24 0.0
 rhs r25 0.0
 rhs r26 0.0
 rhs r27 0.0
 rhs r28 0.0
 rhs r29 0.0
 rhs r30 0.0
 rhs r31 0.0
 rhs r32 0.0
 rhs r33 0.0
 rhs r34 0.0
 rhs r35 0.0
 rhs r36 0.0
 rhs r37 0.0
 rhs r38 1.0
 rhs r39 0.0
 rhs r40 0.0
 rhs r41 0.0
 rhs r42 0.0
 rhs r43 0.0
 rhs r44 0.0
 rhs r45 0.0
 rhs r46 0.0
 rhs r47 0.0
 rhs r48 0.0
 rhs r49 0.0
 rhs r50 0.0
 rhs r51 0.0
 rhs r52 0.0
 rhs r53 0.0
 rhs r54 0.0
 rhs r55 0.0
 rhs r56 0.0
 rhs r57 0.0
 rhs r58 0.0
 rhs r59 0.0
 rhs r60 0.0
 rhs r61 0.0
 rhs r62 0.0
 rhs r63 0.0
 rhs r64 0.0
 rhs r65 0.0
 rhs r66 0.0
 rhs r67 0.0
 rhs r68 0.0
 rhs r69 0.0
 rhs r70 0.0
 rhs r71 0.0
 rhs r72 0.0
 rhs r73 0.0
 rhs r74 0.0
 rhs r75 0.0
 rhs r76 0.0
 rhs r77 0.0
 rhs r78 0.0
 rhs r79 0.0
 rhs r80 0.0
 rhs r81 0.0
 rhs r82 0.0
 rhs r83 0.0
 rhs r84 0.0
 rhs r85 0.0
 rhs r86 0.0
 rhs r87 0.0
 rhs r88 0.0
 rhs r89 0.0
 rhs r90 0.0
 rhs r91 0.0
 rhs r92 0.0
 rhs r93 0.0
 rhs r94 0.0
 rhs r95 0.0
RANGES
 rng r38 4.0
 rng r42 1.0
 rng r44 1.0
 rng r46 1.0
 rng r48 1.0
 rng r50 1.0
 rng r52 1.0
 rng r54 1.0
 rng r58 1.0
 rng r60 1.0
 rng r62 1.0
 rng r64 1.0
 rng r68 1.0
 rng r76 1.0
BOUNDS
 FR bnd x0
 FR bnd x1
 FR bnd x2
 FR bnd x3
 FR bnd x4
 FR bnd x5
 FR bnd x6
 FR bnd x7
 FR bnd x8
 FR bnd x9
 FR bnd x10
 FR bnd x11
 FR bnd x12
 FR bnd x13
 FR bnd x14
 FR bnd x15
 FR bnd x16
 FR bnd x17
 FR bnd x18
 FR bnd x19
 FR bnd x20
 FR bnd x21
 FR bnd x22
 FR bnd x23
 FR bnd x24
 FR bnd x25
 FR bnd x26
 FR bnd x27
 FR bnd x28
 FR bnd x29
 FR bnd x30
 FR bnd x31
 FR bnd x32
 FR bnd x33
 FR bnd x34
 FR bnd x35
 FR bnd x36
 FR bnd x37
 FR bnd x38
 FR bnd x39
 FR bnd x40
 FR bnd x41
 FR bnd x42
 FR bnd x43
 FR bnd x44
 FR bnd x45
 FR bnd x46
 FR bnd x47
 FR bnd x48
 FR bnd x49
 FR bnd x50
 FR bnd x51
 FR bnd x52
 FR bnd x53
 FR bnd x54
 FR bnd x55
 FR bnd x56
 FR bnd x57
ENDATA
