NAME lp FREE
ROWS
 N obj
 E r0
 E r1
 E r2
 E r3
 E r4
 E r5
 E r6
 E r7
 E r8
 E r9
 E r10
 E r11
 E r12
 E r13
 E r14
 E r15
 E r16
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
COLUMNS
 x0 obj 0.0
 x0 r3 100.0
 x0 r9 -1.0
 x0 r11 -101.0
 x0 r12 1.0
 x0 r13 1.0
 x0 r17 1.0
 x0 r18 -1.0
 x1 obj 1.0
 x1 r3 -100.0
 x1 r5 1.0
 x1 r11 101.0
 x1 r12 -1.0
 x1 r18 1.0
 x1 r19 -1.0
 x2 obj -1.0
 x2 r4 1.0
 x2 r5 -1.0
 x2 r9 -101.0
 x2 r13 100.0
 x2 r19 1.0
 x2 r20 -1.0
 x3 obj 1.0
 x3 r0 -101.0
 x3 r1 1.0
 x3 r4 -1.0
 x3 r8 100.0
 x3 r9 101.0
 x3 r13 -100.0
 x3 r20 1.0
 x3 r21 -1.0
 x4 obj 0.0
 x4 r0 102.0
 x4 r1 -1.0
 x4 r2 100.0
 x4 r8 -201.0
 x4 r21 1.0
 x4 r22 -1.0
 x5 obj -1.0
 x5 r0 -1.0
 x5 r2 -100.0
 x5 r8 101.0
 x5 r14 100.0
 x5 r15 -101.0
 x5 r16 1.0
 x5 r22 1.0
 x5 r23 -1.0
 x6 obj 1.0
 x6 r5 -101.0
 x6 r7 1.0
 x6 r14 -100.0
 x6 r15 101.0
 x6 r16 -1.0
 x6 r23 1.0
 x6 r24 -1.0
 x7 obj 0.0
 x7 r2 -101.0
 x7 r5 101.0
 x7 r7 -1.0
 x7 r8 1.0
 x7 r10 100.0
 x7 r24 1.0
 x7 r25 -1.0
 x8 obj -1.0
 x8 r2 101.0
 x8 r3 -101.0
 x8 r8 -1.0
 x8 r10 -100.0
 x8 r11 1.0
 x8 r16 100.0
 x8 r25 1.0
 x8 r26 -1.0
 x9 obj 1.0
 x9 r2 1.0
 x9 r3 101.0
 x9 r7 100.0
 x9 r10 -101.0
 x9 r11 -1.0
 x9 r16 -100.0
 x9 r26 1.0
 x9 r27 -1.0
 x10 obj -1.0
 x10 r1 100.0
 x10 r2 -1.0
 x10 r7 -100.0
 x10 r10 101.0
 x10 r11 100.0
 x10 r12 -200.0
 x10 r27 1.0
 x10 r28 -1.0
 x11 obj 1.0
 x11 r0 100.0
 x11 r1 -201.0
 x11 r11 -100.0
 x11 r12 201.0
 x11 r28 1.0
 x11 r29 -1.0
 x12 obj -1.0
 x12 r0 -100.0
 x12 r1 101.0
 x12 r4 100.0
 x12 r12 -1.0
 x12 r14 -101.0
 x12 r15 1.0
 x12 r29 1.0
 x12 r30 -1.0
 x13 obj 1.0
 x13 r4 -100.0
 x13 r5 100.0
 x13 r7 -101.0
 x13 r10 1.0
 x13 r14 101.0
 x13 r15 -1.0
 x13 r30 1.0
 x13 r31 -1.0
 x14 obj -1.0
 x14 r3 1.0
 x14 r5 -100.0
 x14 r7 101.0
 x14 r10 -1.0
 x14 r15 100.0
 x14 r16 -101.0
 x14 r31 1.0
 x14 r32 -1.0
 x15 obj 0.0
 x15 r3 -1.0
 x15 r4 -101.0
 x15 r9 100.0
 x15 r14 1.0
 x15 r15 -100.0
 x15 r16 101.0
 x15 r32 1.0
 x15 r33 -1.0
 x16 obj 0.0
 x16 r4 101.0
 x16 r6 1.0
 x16 r9 -100.0
 x16 r14 -1.0
 x16 r33 1.0
RHS
 rhs r0 0.0
 rhs r1 0.0
 rhs r2 0.0
 rhs r3 0.0
 rhs r4 0.0
 rhs r5 0.0
 rhs r6 1.0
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
ENDATA
