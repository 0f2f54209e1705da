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
 L r14
 G r15
 G r16
 G r17
 G r18
 E r19
 G r20
 G r21
 G r22
 G r23
 E r24
 G r25
 E r26
 G r27
 G r28
 G r29
 G r30
 E r31
 E r32
 G r33
 G r34
 G r35
 G r36
 E r37
 E r38
 G r39
 G r40
 G r41
 E r42
 G r43
 G r44
 G r45
 G r46
 G r47
 E r48
 E r49
 G r50
COLUMNS
 x0 obj 0
 x0 r1 1
 x0 r5 -10
 x0 r7 10
 x0 r12 -1
 x0 r17 1
 x0 r18 -1
 x1 obj 0
 x1 r1 -1
 x1 r5 10
 x1 r16 1
 x1 r18 1
 x1 r19 -1
 x2 obj 0
 x2 r2 -10
 x2 r3 1
 x2 r16 -1
 x2 r19 1
 x2 r20 -1
 x3 obj 0
 x3 r2 10
 x3 r3 -1
 x3 r5 1
 x3 r6 -10
 x3 r20 1
 x3 r21 -1
 x4 obj -10000
 x4 r5 -1
 x4 r6 10
 x4 r14 -1
 x4 r21 1
 x4 r22 -1
 x5 obj 10000
 x5 r8 1
 x5 r14 1
 x5 r22 1
 x5 r23 -1
 x6 obj 0
 x6 r1 1
 x6 r8 -1
 x6 r23 1
 x6 r24 -1
 x7 obj 0
 x7 r1 -1
 x7 r6 1
 x7 r12 -10
 x7 r24 1
 x7 r25 -1
 x8 obj 0
 x8 r4 1
 x8 r6 -1
 x8 r12 10
 x8 r25 1
 x8 r26 -1
 x9 obj 0
 x9 r4 -1
 x9 r6 1
 x9 r26 1
 x9 r27 -1
 x10 obj 0
 x10 r3 1
 x10 r6 -1
 x10 r27 1
 x10 r28 -1
 x11 obj 0
 x11 r3 -1
 x11 r13 1
 x11 r15 -10
 x11 r28 1
 x11 r29 -1
 x12 obj 0
 x12 r9 -10
 x12 r13 -1
 x12 r14 -1
 x12 r15 10
 x12 r29 1
 x12 r30 -1
 x13 obj 0
 x13 r7 1
 x13 r9 10
 x13 r14 1
 x13 r30 1
 x13 r31 -1
 x14 obj 0
 x14 r7 -1
 x14 r9 1
 x14 r31 1
 x14 r32 -1
 x15 obj 0
 x15 r1 -10
 x15 r2 1
 x15 r9 -1
 x15 r32 1
 x15 r33 -1
 x16 obj 0
 x16 r0 -10
 x16 r1 10
 x16 r2 -1
 x16 r9 1
 x16 r33 1
 x16 r34 -1
 x17 obj 0
 x17 r0 10
 x17 r8 -10
 x17 r9 -1
 x17 r10 1
 x17 r34 1
 x17 r35 -1
 x18 obj 0
 x18 r8 10
 x18 r10 -1
 x18 r13 -10
 x18 r16 1
 x18 r35 1
 x18 r36 -1
 x19 obj 0
 x19 r0 1
 x19 r13 10
 x19 r16 -1
 x19 r36 1
 x19 r37 -1
 x20 obj 0
 x20 r0 -1
 x20 r2 1
 x20 r37 1
 x20 r38 -1
 x21 obj 0
 x21 r2 -1
 x21 r5 1
 x21 r38 1
 x21 r39 -1
 x22 obj 0
 x22 r0 1
 x22 r5 -1
 x22 r10 -10
 x22 r39 1
 x22 r40 -1
 x23 obj -10000
 x23 r0 -1
 x23 r7 1
 x23 r10 10
 x23 r40 1
 x23 r41 -1
 x24 obj 10000
 x24 r7 -1
 x24 r10 1
 x24 r41 1
 x24 r42 -1
 x25 obj 0
 x25 r8 1
 x25 r10 -1
 x25 r16 -10
 x25 r42 1
 x25 r43 -1
 x26 obj 0
 x26 r4 -10
 x26 r8 -1
 x26 r15 1
 x26 r16 10
 x26 r43 1
 x26 r44 -1
 x27 obj 0
 x27 r4 10
 x27 r12 1
 x27 r15 -1
 x27 r44 1
 x27 r45 -1
 x28 obj 0
 x28 r12 -1
 x28 r13 1
 x28 r45 1
 x28 r46 -1
 x29 obj 0
 x29 r4 1
 x29 r11 -10
 x29 r13 -1
 x29 r46 1
 x29 r47 -1
 x30 obj 0
 x30 r4 -1
 x30 r11 10
 x30 r15 1
 x30 r47 1
 x30 r48 -1
 x31 obj 0
 x31 r11 1
 x31 r15 -1
 x31 r48 1
 x31 r49 -1
 x32 obj 0
 x32 r3 -10
 x32 r49 1
 x32 r50 -1
 x33 obj 0
 x33 r3 10
 x33 r11 -1
 x33 r50 1
RHS
 rhs r0 0
 rhs r1 0
 rhs r2 0
 rhs r3 0
 rhs r4 0
 rhs r5 0
 rhs r6 0
 rhs r7 0
 rhs r8 0
 rhs r9 0
 rhs r10 0
 rhs r11 0
 rhs r12 0
 rhs r13 0
 rhs r14 0
 rhs r15 0
 rhs r16 0
 rhs r17 0
 rhs r18 0
 rhs r19 0
 rhs r20 0
 rhs r21 0
 rhs r22 0
 rhs r23 0
 rhs r24 0
 rhs r25 0
 rhs r26 0
 rhs r27 0
 rhs r28 0
 rhs r29 0
 rhs r30 0
 rhs r31 0
 rhs r32 0
 rhs r33 0
 rhs r34 0
 rhs r35 0
 rhs r36 0
 rhs r37 0
 rhs r38 0
 rhs r39 0
 rhs r40 0
 rhs r41 0.0001
 rhs r42 0
 rhs r43 0
 rhs r44 0
 rhs r45 0
 rhs r46 0
 rhs r47 0
 rhs r48 0
 rhs r49 0
 rhs r50 0
RANGES
 rng r23 0.0001
 rng r27 0.0001
 rng r28 0.0001
 rng r39 0.0001
 rng r41 0.0004
 rng r45 0.0001
 rng r46 0.0001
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
ENDATA
