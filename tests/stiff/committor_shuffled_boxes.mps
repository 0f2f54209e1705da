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
 G r15
 G r16
 G r17
 G r18
 G r19
 G r20
 G r21
 G r22
 G r23
 E r24
 E r25
 G r26
 G r27
 G r28
 G r29
 G r30
 G r31
COLUMNS
 x0 obj 0.0
 x0 r2 102.0
 x0 r4 -201.0
 x0 r6 -1.0
 x0 r14 100.0
 x0 r15 1.0
 x0 r16 -1.0
 x1 obj 0.0
 x1 r1 -101.0
 x1 r2 -1.0
 x1 r4 101.0
 x1 r8 1.0
 x1 r11 100.0
 x1 r14 -100.0
 x1 r16 1.0
 x1 r17 -1.0
 x2 obj -1.0
 x2 r1 101.0
 x2 r5 100.0
 x2 r7 100.0
 x2 r8 -1.0
 x2 r11 -100.0
 x2 r12 -2.0
 x2 r17 1.0
 x2 r18 -1.0
 x3 obj 1.0
 x3 r1 1.0
 x3 r5 -100.0
 x3 r7 -100.0
 x3 r10 100.0
 x3 r11 -101.0
 x3 r12 2.0
 x3 r18 1.0
 x3 r19 -1.0
 x4 obj 0.0
 x4 r1 99.0
 x4 r8 -101.0
 x4 r9 1.0
 x4 r10 -100.0
 x4 r11 101.0
 x4 r19 1.0
 x4 r20 -1.0
 x5 obj 0.0
 x5 r0 -101.0
 x5 r1 -100.0
 x5 r3 100.0
 x5 r7 1.0
 x5 r8 101.0
 x5 r9 -1.0
 x5 r20 1.0
 x5 r21 -1.0
 x6 obj 0.0
 x6 r0 101.0
 x6 r2 100.0
 x6 r3 -99.0
 x6 r6 -101.0
 x6 r7 -1.0
 x6 r21 1.0
 x6 r22 -1.0
 x7 obj 0.0
 x7 r2 -100.0
 x7 r3 -1.0
 x7 r6 101.0
 x7 r10 -101.0
 x7 r11 1.0
 x7 r13 100.0
 x7 r22 1.0
 x7 r23 -1.0
 x8 obj 0.0
 x8 r10 101.0
 x8 r11 -1.0
 x8 r13 -100.0
 x8 r14 1.0
 x8 r23 1.0
 x8 r24 -1.0
 x9 obj 0.0
 x9 r13 1.0
 x9 r14 -1.0
 x9 r24 1.0
 x9 r25 -1.0
 x10 obj 0.0
 x10 r5 1.0
 x10 r8 100.0
 x10 r9 -101.0
 x10 r13 -1.0
 x10 r25 1.0
 x10 r26 -1.0
 x11 obj 0.0
 x11 r0 100.0
 x11 r5 -1.0
 x11 r7 -101.0
 x11 r8 -100.0
 x11 r9 101.0
 x11 r12 1.0
 x11 r26 1.0
 x11 r27 -1.0
 x12 obj 0.0
 x12 r0 -99.0
 x12 r3 -101.0
 x12 r6 100.0
 x12 r7 101.0
 x12 r12 -1.0
 x12 r27 1.0
 x12 r28 -1.0
 x13 obj 0.0
 x13 r0 -1.0
 x13 r3 101.0
 x13 r4 1.0
 x13 r6 -100.0
 x13 r14 -101.0
 x13 r28 1.0
 x13 r29 -1.0
 x14 obj 0.0
 x14 r4 -1.0
 x14 r5 -101.0
 x14 r9 100.0
 x14 r12 1.0
 x14 r14 101.0
 x14 r29 1.0
 x14 r30 -1.0
 x15 obj 0.0
 x15 r5 101.0
 x15 r9 -100.0
 x15 r10 1.0
 x15 r12 -1.0
 x15 r13 -101.0
 x15 r30 1.0
 x15 r31 -1.0
 x16 obj 0.0
 x16 r10 -1.0
 x16 r13 101.0
 x16 r31 1.0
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
 rhs r25 1.0
 rhs r26 0.0
 rhs r27 0.0
 rhs r28 0.0
 rhs r29 0.0
 rhs r30 0.0
 rhs r31 0.0
RANGES
 rng r15 1.0
 rng r16 1.0
 rng r17 1.0
 rng r18 1.0
 rng r19 1.0
 rng r20 1.0
 rng r21 1.0
 rng r22 1.0
 rng r23 1.0
 rng r26 1.0
 rng r27 1.0
 rng r28 1.0
 rng r29 1.0
 rng r30 1.0
 rng r31 1.0
BOUNDS
 LO bnd x0 -1000.0
 UP bnd x0 1000.0
 LO bnd x1 -1000.0
 UP bnd x1 1000.0
 LO bnd x2 -1000.0
 UP bnd x2 1000.0
 LO bnd x3 -1000.0
 UP bnd x3 1000.0
 LO bnd x4 -1000.0
 UP bnd x4 1000.0
 LO bnd x5 -1000.0
 UP bnd x5 1000.0
 LO bnd x6 -1000.0
 UP bnd x6 1000.0
 LO bnd x7 -1000.0
 UP bnd x7 1000.0
 LO bnd x8 -1000.0
 UP bnd x8 1000.0
 LO bnd x9 -1000.0
 UP bnd x9 1000.0
 LO bnd x10 -1000.0
 UP bnd x10 1000.0
 LO bnd x11 -1000.0
 UP bnd x11 1000.0
 LO bnd x12 -1000.0
 UP bnd x12 1000.0
 LO bnd x13 -1000.0
 UP bnd x13 1000.0
 LO bnd x14 -1000.0
 UP bnd x14 1000.0
 LO bnd x15 -1000.0
 UP bnd x15 1000.0
 LO bnd x16 -1000.0
 UP bnd x16 1000.0
ENDATA
