NAME t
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
 G r40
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
 G r56
 G r57
 G r58
 G r59
 G r60
 G r61
 G r62
 G r63
 G r64
 G r65
 G r66
 G r67
 G r68
 G r69
 G r70
 G r71
 G r72
 G r73
 G r74
 G r75
 G r76
 G r77
 G r78
 G r79
 G r80
 G r81
COLUMNS
 x0 obj 0
 x0 r0 19
 x0 r1 -11
 x0 r2 1
 x0 r41 1
 x0 r42 -1
 x1 obj 0
 x1 r0 -9
 x1 r1 19
 x1 r2 -11
 x1 r3 1
 x1 r42 1
 x1 r43 -1
 x2 obj 0
 x2 r1 -9
 x2 r2 19
 x2 r3 -11
 x2 r4 1
 x2 r43 1
 x2 r44 -1
 x3 obj 0
 x3 r2 -9
 x3 r3 19
 x3 r4 -11
 x3 r5 1
 x3 r44 1
 x3 r45 -1
 x4 obj 0
 x4 r3 -9
 x4 r4 19
 x4 r5 -11
 x4 r6 1
 x4 r45 1
 x4 r46 -1
 x5 obj 0
 x5 r4 -9
 x5 r5 19
 x5 r6 -11
 x5 r7 1
 x5 r46 1
 x5 r47 -1
 x6 obj 0
 x6 r5 -9
 x6 r6 19
 x6 r7 -11
 x6 r8 1
 x6 r47 1
 x6 r48 -1
 x7 obj 0
 x7 r6 -9
 x7 r7 19
 x7 r8 -11
 x7 r9 1
 x7 r48 1
 x7 r49 -1
 x8 obj 0
 x8 r7 -9
 x8 r8 19
 x8 r9 -11
 x8 r10 1
 x8 r49 1
 x8 r50 -1
 x9 obj 0
 x9 r8 -9
 x9 r9 19
 x9 r10 -11
 x9 r11 1
 x9 r50 1
 x9 r51 -1
 x10 obj 0
 x10 r9 -9
 x10 r10 19
 x10 r11 -11
 x10 r12 1
 x10 r51 1
 x10 r52 -1
 x11 obj 0
 x11 r10 -9
 x11 r11 19
 x11 r12 -11
 x11 r13 1
 x11 r52 1
 x11 r53 -1
 x12 obj 0
 x12 r11 -9
 x12 r12 19
 x12 r13 -11
 x12 r14 1
 x12 r53 1
 x12 r54 -1
 x13 obj 0
 x13 r12 -9
 x13 r13 19
 x13 r14 -11
 x13 r15 1
 x13 r54 1
 x13 r55 -1
 x14 obj 0
 x14 r13 -9
 x14 r14 19
 x14 r15 -11
 x14 r16 1
 x14 r55 1
 x14 r56 -1
 x15 obj 0
 x15 r14 -9
 x15 r15 19
 x15 r16 -11
 x15 r17 1
 x15 r56 1
 x15 r57 -1
 x16 obj 0
 x16 r15 -9
 x16 r16 19
 x16 r17 -11
 x16 r18 1
 x16 r57 1
 x16 r58 -1
 x17 obj 0
 x17 r16 -9
 x17 r17 19
 x17 r18 -11
 x17 r19 1
 x17 r58 1
 x17 r59 -1
 x18 obj 0
 x18 r17 -9
 x18 r18 19
 x18 r19 -11
 x18 r20 9
 x18 r59 1
 x18 r60 -1
 x19 obj -1
 x19 r18 -9
 x19 r19 19
 x19 r20 -19
 x19 r21 9
 x19 r60 1
 x19 r61 -1
 x20 obj 1
 x20 r19 -9
 x20 r20 11
 x20 r21 -19
 x20 r22 9
 x20 r61 1
 x20 r62 -1
 x21 obj 0
 x21 r20 -1
 x21 r21 11
 x21 r22 -19
 x21 r23 9
 x21 r62 1
 x21 r63 -1
 x22 obj 0
 x22 r21 -1
 x22 r22 11
 x22 r23 -19
 x22 r24 9
 x22 r63 1
 x22 r64 -1
 x23 obj 0
 x23 r22 -1
 x23 r23 11
 x23 r24 -19
 x23 r25 9
 x23 r64 1
 x23 r65 -1
 x24 obj 0
 x24 r23 -1
 x24 r24 11
 x24 r25 -19
 x24 r26 9
 x24 r65 1
 x24 r66 -1
 x25 obj 0
 x25 r24 -1
 x25 r25 11
 x25 r26 -19
 x25 r27 9
 x25 r66 1
 x25 r67 -1
 x26 obj 0
 x26 r25 -1
 x26 r26 11
 x26 r27 -19
 x26 r28 9
 x26 r67 1
 x26 r68 -1
 x27 obj 0
 x27 r26 -1
 x27 r27 11
 x27 r28 -19
 x27 r29 9
 x27 r68 1
 x27 r69 -1
 x28 obj 0
 x28 r27 -1
 x28 r28 11
 x28 r29 -19
 x28 r30 9
 x28 r69 1
 x28 r70 -1
 x29 obj 0
 x29 r28 -1
 x29 r29 11
 x29 r30 -19
 x29 r31 9
 x29 r70 1
 x29 r71 -1
 x30 obj 0
 x30 r29 -1
 x30 r30 11
 x30 r31 -19
 x30 r32 9
 x30 r71 1
 x30 r72 -1
 x31 obj 0
 x31 r30 -1
 x31 r31 11
 x31 r32 -19
 x31 r33 9
 x31 r72 1
 x31 r73 -1
 x32 obj 0
 x32 r31 -1
 x32 r32 11
 x32 r33 -19
 x32 r34 9
 x32 r73 1
 x32 r74 -1
 x33 obj 0
 x33 r32 -1
 x33 r33 11
 x33 r34 -19
 x33 r35 9
 x33 r74 1
 x33 r75 -1
 x34 obj 0
 x34 r33 -1
 x34 r34 11
 x34 r35 -19
 x34 r36 9
 x34 r75 1
 x34 r76 -1
 x35 obj 0
 x35 r34 -1
 x35 r35 11
 x35 r36 -19
 x35 r37 9
 x35 r76 1
 x35 r77 -1
 x36 obj 0
 x36 r35 -1
 x36 r36 11
 x36 r37 -19
 x36 r38 9
 x36 r77 1
 x36 r78 -1
 x37 obj 0
 x37 r36 -1
 x37 r37 11
 x37 r38 -19
 x37 r39 9
 x37 r78 1
 x37 r79 -1
 x38 obj 0
 x38 r37 -1
 x38 r38 11
 x38 r39 -19
 x38 r40 9
 x38 r79 1
 x38 r80 -1
 x39 obj 0
 x39 r38 -1
 x39 r39 11
 x39 r40 -19
 x39 r80 1
 x39 r81 -1
 x40 obj 0
 x40 r39 -1
 x40 r40 10
 x40 r81 1
RHS
 rhs r40 1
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
ENDATA
