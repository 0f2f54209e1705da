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
 E r17
 E r18
 E r19
 E r20
 E r21
 E r22
 E r23
 E r24
 E r25
 E r26
 E r27
 E r28
 E r29
 E r30
 E r31
 E r32
 E r33
 E r34
COLUMNS
 x0 obj 0.0
 x0 r0 101.0
 x0 r1 -100.0
 x1 obj 0.0
 x1 r0 -1.0
 x1 r1 101.0
 x1 r2 -100.0
 x2 obj 0.0
 x2 r1 -1.0
 x2 r2 101.0
 x2 r3 -100.0
 x3 obj 0.0
 x3 r2 -1.0
 x3 r3 101.0
 x3 r4 -100.0
 x4 obj 0.0
 x4 r3 -1.0
 x4 r4 101.0
 x4 r5 -100.0
 x5 obj 0.0
 x5 r4 -1.0
 x5 r5 101.0
 x5 r6 -100.0
 x6 obj 0.0
 x6 r5 -1.0
 x6 r6 101.0
 x6 r7 -100.0
 x7 obj 0.0
 x7 r6 -1.0
 x7 r7 101.0
 x7 r8 -100.0
 x8 obj 0.0
 x8 r7 -1.0
 x8 r8 101.0
 x8 r9 -100.0
 x9 obj 0.0
 x9 r8 -1.0
 x9 r9 101.0
 x9 r10 -100.0
 x10 obj 0.0
 x10 r9 -1.0
 x10 r10 101.0
 x10 r11 -100.0
 x11 obj 0.0
 x11 r10 -1.0
 x11 r11 101.0
 x11 r12 -100.0
 x12 obj 0.0
 x12 r11 -1.0
 x12 r12 101.0
 x12 r13 -100.0
 x13 obj 0.0
 x13 r12 -1.0
 x13 r13 101.0
 x13 r14 -100.0
 x14 obj 0.0
 x14 r13 -1.0
 x14 r14 101.0
 x14 r15 -100.0
 x15 obj 0.0
 x15 r14 -1.0
 x15 r15 101.0
 x15 r16 -100.0
 x16 obj 0.0
 x16 r15 -1.0
 x16 r16 101.0
 x16 r17 -100.0
 x17 obj 0.0
 x17 r16 -100.0
 x17 r17 101.0
 x17 r18 -1.0
 x18 obj 0.0
 x18 r17 -100.0
 x18 r18 101.0
 x18 r19 -1.0
 x19 obj 0.0
 x19 r18 -100.0
 x19 r19 101.0
 x19 r20 -1.0
 x20 obj 0.0
 x20 r19 -100.0
 x20 r20 101.0
 x20 r21 -1.0
 x21 obj 0.0
 x21 r20 -100.0
 x21 r21 101.0
 x21 r22 -1.0
 x22 obj 0.0
 x22 r21 -100.0
 x22 r22 101.0
 x22 r23 -1.0
 x23 obj 0.0
 x23 r22 -100.0
 x23 r23 101.0
 x23 r24 -1.0
 x24 obj 0.0
 x24 r23 -100.0
 x24 r24 101.0
 x24 r25 -1.0
 x25 obj 0.0
 x25 r24 -100.0
 x25 r25 101.0
 x25 r26 -1.0
 x26 obj 0.0
 x26 r25 -100.0
 x26 r26 101.0
 x26 r27 -1.0
 x27 obj 0.0
 x27 r26 -100.0
 x27 r27 101.0
 x27 r28 -1.0
 x28 obj 0.0
 x28 r27 -100.0
 x28 r28 101.0
 x28 r29 -1.0
 x29 obj 0.0
 x29 r28 -100.0
 x29 r29 101.0
 x29 r30 -1.0
 x30 obj 0.0
 x30 r29 -100.0
 x30 r30 101.0
 x30 r31 -1.0
 x31 obj 0.0
 x31 r30 -100.0
 x31 r31 101.0
 x31 r32 -1.0
 x32 obj 0.0
 x32 r31 -100.0
 x32 r32 101.0
 x32 r33 -1.0
 x33 obj 0.0
 x33 r32 -100.0
 x33 r33 101.0
 x33 r34 -1.0
 x34 obj 0.0
 x34 r0 1.0
 x35 obj 2.0
 x35 r0 -1.0
 x36 obj 0.0
 x36 r0 -1.0
 x36 r1 1.0
 x37 obj 50.0
 x37 r0 1.0
 x37 r1 -1.0
 x38 obj 0.0
 x38 r1 -1.0
 x38 r2 1.0
 x39 obj 50.0
 x39 r1 1.0
 x39 r2 -1.0
 x40 obj 0.0
 x40 r2 -1.0
 x40 r3 1.0
 x41 obj 0.0
 x41 r3 -1.0
 x41 r4 1.0
 x42 obj 0.0
 x42 r4 -1.0
 x42 r5 1.0
 x43 obj 0.0
 x43 r5 -1.0
 x43 r6 1.0
 x44 obj 0.0
 x44 r6 -1.0
 x44 r7 1.0
 x45 obj 0.0
 x45 r7 -1.0
 x45 r8 1.0
 x46 obj 50.0
 x46 r7 1.0
 x46 r8 -1.0
 x47 obj 0.0
 x47 r8 -1.0
 x47 r9 1.0
 x48 obj 50.0
 x48 r8 1.0
 x48 r9 -1.0
 x49 obj 0.0
 x49 r9 -1.0
 x49 r10 1.0
 x50 obj 50.0
 x50 r9 1.0
 x50 r10 -1.0
 x51 obj 0.0
 x51 r10 -1.0
 x51 r11 1.0
 x52 obj 0.0
 x52 r11 -1.0
 x52 r12 1.0
 x53 obj 50.0
 x53 r11 1.0
 x53 r12 -1.0
 x54 obj 0.0
 x54 r12 -1.0
 x54 r13 1.0
 x55 obj 0.0
 x55 r13 -1.0
 x55 r14 1.0
 x56 obj 0.0
 x56 r14 -1.0
 x56 r15 1.0
 x57 obj 0.0
 x57 r15 -1.0
 x57 r16 1.0
 x58 obj 50.0
 x58 r15 1.0
 x58 r16 -1.0
 x59 obj 0.0
 x59 r16 -1.0
 x59 r17 1.0
 x60 obj 0.0
 x60 r17 -1.0
 x60 r18 1.0
 x61 obj 0.0
 x61 r18 -1.0
 x61 r19 1.0
 x62 obj 50.0
 x62 r18 1.0
 x62 r19 -1.0
 x63 obj 0.0
 x63 r19 -1.0
 x63 r20 1.0
 x64 obj 0.0
 x64 r20 -1.0
 x64 r21 1.0
 x65 obj 0.0
 x65 r21 -1.0
 x65 r22 1.0
 x66 obj 0.0
 x66 r22 -1.0
 x66 r23 1.0
 x67 obj 50.0
 x67 r22 1.0
 x67 r23 -1.0
 x68 obj 0.0
 x68 r23 -1.0
 x68 r24 1.0
 x69 obj 0.0
 x69 r24 -1.0
 x69 r25 1.0
 x70 obj 0.0
 x70 r25 -1.0
 x70 r26 1.0
 x71 obj 0.0
 x71 r26 -1.0
 x71 r27 1.0
 x72 obj 50.0
 x72 r26 1.0
 x72 r27 -1.0
 x73 obj 0.0
 x73 r27 -1.0
 x73 r28 1.0
 x74 obj 0.0
 x74 r28 -1.0
 x74 r29 1.0
 x75 obj 0.0
 x75 r29 -1.0
 x75 r30 1.0
 x76 obj 0.0
 x76 r30 -1.0
 x76 r31 1.0
 x77 obj 50.0
 x77 r30 1.0
 x77 r31 -1.0
 x78 obj 0.0
 x78 r31 -1.0
 x78 r32 1.0
 x79 obj 0.0
 x79 r32 -1.0
 x79 r33 1.0
 x80 obj 0.0
 x80 r33 -1.0
 x80 r34 1.0
RHS
 rhs r0 3.0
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
 rhs r33 4.0
 rhs r34 -4.0
ENDATA
