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
 E r37
 G r38
 G r39
 G r40
 G r41
 G r42
 E r43
 G r44
 G r45
 G r46
 G r47
 E r48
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
COLUMNS
 x0 obj 0.0
 x0 r8 0.001
 x0 r13 -0.001
 x0 r28 -1.0
 x0 r32 1.0
 x0 r34 1.0
 x0 r35 -1.0
 x1 obj 0.0
 x1 r8 -0.001
 x1 r16 -1.0
 x1 r27 0.001
 x1 r28 1.0
 x1 r35 1.0
 x1 r36 -1.0
 x2 obj 0.0
 x2 r3 0.001
 x2 r16 1.0
 x2 r27 -0.001
 x2 r36 1.0
 x2 r37 -1.0
 x3 obj 0.0
 x3 r1 0.001
 x3 r3 -0.001
 x3 r21 -1.0
 x3 r37 1.0
 x3 r38 -1.0
 x4 obj 0.0
 x4 r1 -0.001
 x4 r17 -1.0
 x4 r21 1.0
 x4 r24 0.001
 x4 r38 1.0
 x4 r39 -1.0
 x5 obj 0.0
 x5 r17 1.0
 x5 r18 -1.0
 x5 r24 -0.001
 x5 r29 0.001
 x5 r39 1.0
 x5 r40 -1.0
 x6 obj 0.0
 x6 r6 0.001
 x6 r18 1.0
 x6 r26 -1.0
 x6 r29 -0.001
 x6 r40 1.0
 x6 r41 -1.0
 x7 obj 0.0
 x7 r6 -0.001
 x7 r22 -1.0
 x7 r25 0.001
 x7 r26 1.0
 x7 r41 1.0
 x7 r42 -1.0
 x8 obj 0.0
 x8 r21 0.001
 x8 r22 1.0
 x8 r25 -0.001
 x8 r42 1.0
 x8 r43 -1.0
 x9 obj -1.0
 x9 r0 0.999
 x9 r1 0.999
 x9 r2 -1.0
 x9 r3 0.999
 x9 r4 0.999
 x9 r5 0.999
 x9 r6 0.999
 x9 r7 0.999
 x9 r8 0.999
 x9 r9 0.999
 x9 r10 0.999
 x9 r11 0.999
 x9 r12 0.999
 x9 r13 0.999
 x9 r14 0.999
 x9 r15 0.999
 x9 r16 0.999
 x9 r17 0.999
 x9 r18 0.999
 x9 r19 0.999
 x9 r20 0.999
 x9 r21 0.998
 x9 r22 0.999
 x9 r23 0.999
 x9 r24 0.999
 x9 r25 0.999
 x9 r26 0.999
 x9 r27 0.999
 x9 r28 0.999
 x9 r29 0.999
 x9 r30 0.999
 x9 r31 0.999
 x9 r32 0.999
 x9 r33 0.999
 x9 r43 1.0
 x9 r44 -1.0
 x10 obj 1.0
 x10 r0 -0.999
 x10 r1 -0.999
 x10 r2 1.25
 x10 r3 -0.999
 x10 r4 -0.999
 x10 r5 -0.999
 x10 r6 -0.999
 x10 r7 -1.999
 x10 r8 -0.999
 x10 r9 -0.999
 x10 r10 -0.999
 x10 r11 -0.999
 x10 r12 -0.999
 x10 r13 -0.999
 x10 r14 -0.999
 x10 r15 -0.999
 x10 r16 -0.999
 x10 r17 -0.999
 x10 r18 -0.999
 x10 r19 -0.999
 x10 r20 -0.999
 x10 r21 -0.999
 x10 r22 -0.999
 x10 r23 -0.999
 x10 r24 -0.999
 x10 r25 -0.999
 x10 r26 -0.999
 x10 r27 -0.999
 x10 r28 -0.999
 x10 r29 -0.999
 x10 r30 -0.999
 x10 r31 -0.999
 x10 r32 -0.999
 x10 r33 -0.999
 x10 r44 1.0
 x10 r45 -1.0
 x11 obj 0.0
 x11 r2 -0.25
 x11 r7 1.0
 x11 r20 -1.0
 x11 r28 0.001
 x11 r45 1.0
 x11 r46 -1.0
 x12 obj 0.0
 x12 r13 -1.0
 x12 r19 0.001
 x12 r20 1.0
 x12 r28 -0.001
 x12 r46 1.0
 x12 r47 -1.0
 x13 obj 0.0
 x13 r13 1.0
 x13 r19 -0.001
 x13 r33 0.001
 x13 r47 1.0
 x13 r48 -1.0
 x14 obj 0.0
 x14 r0 -1.0
 x14 r11 0.001
 x14 r33 -0.001
 x14 r48 1.0
 x14 r49 -1.0
 x15 obj 0.0
 x15 r0 1.0
 x15 r4 0.001
 x15 r9 -1.0
 x15 r11 -0.001
 x15 r49 1.0
 x15 r50 -1.0
 x16 obj 0.0
 x16 r4 -0.001
 x16 r9 1.0
 x16 r11 -1.0
 x16 r15 0.001
 x16 r50 1.0
 x16 r51 -1.0
 x17 obj 0.0
 x17 r0 0.001
 x17 r6 -1.0
 x17 r11 1.0
 x17 r15 -0.001
 x17 r51 1.0
 x17 r52 -1.0
 x18 obj 0.0
 x18 r0 -0.001
 x18 r6 1.0
 x18 r10 -1.0
 x18 r12 0.001
 x18 r52 1.0
 x18 r53 -1.0
 x19 obj 0.0
 x19 r1 -1.0
 x19 r10 1.0
 x19 r12 -0.001
 x19 r17 0.001
 x19 r53 1.0
 x19 r54 -1.0
 x20 obj 0.0
 x20 r1 1.0
 x20 r17 -0.001
 x20 r19 -1.0
 x20 r30 0.001
 x20 r54 1.0
 x20 r55 -1.0
 x21 obj 0.0
 x21 r14 0.001
 x21 r19 1.0
 x21 r27 -1.0
 x21 r30 -0.001
 x21 r55 1.0
 x21 r56 -1.0
 x22 obj 0.0
 x22 r7 0.001
 x22 r8 -1.0
 x22 r14 -0.001
 x22 r27 1.0
 x22 r56 1.0
 x22 r57 -1.0
 x23 obj 0.0
 x23 r7 -0.001
 x23 r8 1.0
 x23 r26 0.001
 x23 r29 -1.0
 x23 r57 1.0
 x23 r58 -1.0
 x24 obj 0.0
 x24 r3 -1.0
 x24 r18 0.001
 x24 r26 -0.001
 x24 r29 1.0
 x24 r58 1.0
 x24 r59 -1.0
 x25 obj 0.0
 x25 r2 0.25
 x25 r3 1.0
 x25 r18 -0.001
 x25 r23 -1.0
 x25 r59 1.0
 x25 r60 -1.0
 x26 obj 0.0
 x26 r2 -0.25
 x26 r9 0.001
 x26 r15 -1.0
 x26 r23 1.0
 x26 r60 1.0
 x26 r61 -1.0
 x27 obj 0.0
 x27 r9 -0.001
 x27 r15 1.0
 x27 r32 0.001
 x27 r33 -1.0
 x27 r61 1.0
 x27 r62 -1.0
 x28 obj 0.0
 x28 r16 0.001
 x28 r31 -1.0
 x28 r32 -0.001
 x28 r33 1.0
 x28 r62 1.0
 x28 r63 -1.0
 x29 obj 0.0
 x29 r16 -0.001
 x29 r20 0.001
 x29 r25 -1.0
 x29 r31 1.0
 x29 r63 1.0
 x29 r64 -1.0
 x30 obj 0.0
 x30 r2 0.5
 x30 r5 -1.0
 x30 r20 -0.001
 x30 r25 1.0
 x30 r64 1.0
 x30 r65 -1.0
 x31 obj 0.0
 x31 r2 -0.5
 x31 r4 -1.0
 x31 r5 1.0
 x31 r23 0.001
 x31 r65 1.0
 x31 r66 -1.0
 x32 obj 0.0
 x32 r4 1.0
 x32 r5 0.001
 x32 r14 -1.0
 x32 r23 -0.001
 x32 r66 1.0
 x32 r67 -1.0
 x33 obj 0.0
 x33 r5 -0.001
 x33 r12 -1.0
 x33 r14 1.0
 x33 r31 0.001
 x33 r67 1.0
 x33 r68 -1.0
 x34 obj 0.0
 x34 r12 1.0
 x34 r22 0.001
 x34 r30 -1.0
 x34 r31 -0.001
 x34 r68 1.0
 x34 r69 -1.0
 x35 obj 0.0
 x35 r10 0.001
 x35 r22 -0.001
 x35 r24 -1.0
 x35 r30 1.0
 x35 r69 1.0
 x35 r70 -1.0
 x36 obj 0.0
 x36 r10 -0.001
 x36 r24 1.0
 x36 r70 1.0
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
 rhs r38 0.0
 rhs r39 0.0
 rhs r40 0.0
 rhs r41 0.0
 rhs r42 0.0
 rhs r43 1.0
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
ENDATA
