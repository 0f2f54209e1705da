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
 G r40
 G r41
 G r42
 G r43
 G r44
 G r45
 G r46
 G r47
 G r48
COLUMNS
 x0 obj 2.0
 x0 r0 101.0
 x0 r1 -1.0
 x0 r24 1.0
 x0 r25 -1.0
 x1 obj 0.0
 x1 r0 -100.0
 x1 r1 101.0
 x1 r2 -1.0
 x1 r25 1.0
 x1 r26 -1.0
 x2 obj 0.0
 x2 r1 -100.0
 x2 r2 101.0
 x2 r3 -1.0
 x2 r26 1.0
 x2 r27 -1.0
 x3 obj 0.0
 x3 r2 -100.0
 x3 r3 101.0
 x3 r4 -1.0
 x3 r27 1.0
 x3 r28 -1.0
 x4 obj 0.0
 x4 r3 -100.0
 x4 r4 101.0
 x4 r5 -1.0
 x4 r28 1.0
 x4 r29 -1.0
 x5 obj 0.0
 x5 r4 -100.0
 x5 r5 101.0
 x5 r6 -1.0
 x5 r29 1.0
 x5 r30 -1.0
 x6 obj 0.0
 x6 r5 -100.0
 x6 r6 101.0
 x6 r7 -1.0
 x6 r30 1.0
 x6 r31 -1.0
 x7 obj 0.0
 x7 r6 -100.0
 x7 r7 101.0
 x7 r8 -1.0
 x7 r31 1.0
 x7 r32 -1.0
 x8 obj 0.0
 x8 r7 -100.0
 x8 r8 101.0
 x8 r9 -1.0
 x8 r32 1.0
 x8 r33 -1.0
 x9 obj 0.0
 x9 r8 -100.0
 x9 r9 101.0
 x9 r10 -1.0
 x9 r33 1.0
 x9 r34 -1.0
 x10 obj 0.0
 x10 r9 -100.0
 x10 r10 101.0
 x10 r11 -1.0
 x10 r34 1.0
 x10 r35 -1.0
 x11 obj 0.0
 x11 r10 -100.0
 x11 r11 101.0
 x11 r12 -100.0
 x11 r35 1.0
 x11 r36 -1.0
 x12 obj 0.0
 x12 r11 -100.0
 x12 r12 101.0
 x12 r13 -100.0
 x12 r36 1.0
 x12 r37 -1.0
 x13 obj 0.0
 x13 r12 -1.0
 x13 r13 101.0
 x13 r14 -100.0
 x13 r37 1.0
 x13 r38 -1.0
 x14 obj 0.0
 x14 r13 -1.0
 x14 r14 101.0
 x14 r15 -100.0
 x14 r38 1.0
 x14 r39 -1.0
 x15 obj 0.0
 x15 r14 -1.0
 x15 r15 101.0
 x15 r16 -100.0
 x15 r39 1.0
 x15 r40 -1.0
 x16 obj 0.0
 x16 r15 -1.0
 x16 r16 101.0
 x16 r17 -100.0
 x16 r40 1.0
 x16 r41 -1.0
 x17 obj 0.0
 x17 r16 -1.0
 x17 r17 101.0
 x17 r18 -100.0
 x17 r41 1.0
 x17 r42 -1.0
 x18 obj 0.0
 x18 r17 -1.0
 x18 r18 101.0
 x18 r19 -100.0
 x18 r42 1.0
 x18 r43 -1.0
 x19 obj 0.0
 x19 r18 -1.0
 x19 r19 101.0
 x19 r20 -100.0
 x19 r43 1.0
 x19 r44 -1.0
 x20 obj 0.0
 x20 r19 -1.0
 x20 r20 101.0
 x20 r21 -100.0
 x20 r44 1.0
 x20 r45 -1.0
 x21 obj 0.0
 x21 r20 -1.0
 x21 r21 101.0
 x21 r22 -100.0
 x21 r45 1.0
 x21 r46 -1.0
 x22 obj 0.0
 x22 r21 -1.0
 x22 r22 101.0
 x22 r23 -100.0
 x22 r46 1.0
 x22 r47 -1.0
 x23 obj 4.0
 x23 r22 -1.0
 x23 r23 101.0
 x23 r47 1.0
 x23 r48 -1.0
 x24 obj -4.0
 x24 r23 -1.0
 x24 r48 1.0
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
 rhs r43 0.0
 rhs r44 0.0
 rhs r45 0.0
 rhs r46 0.0
 rhs r47 0.0
 rhs r48 0.0
RANGES
 rng r24 4.0
 rng r30 50.0
 rng r32 50.0
 rng r34 50.0
 rng r37 50.0
 rng r39 50.0
 rng r40 50.0
 rng r45 50.0
 rng r47 50.0
 rng r48 50.0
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
ENDATA
