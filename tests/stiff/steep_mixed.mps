NAME lp FREE
ROWS
 N obj
 L r0
 G r1
 L r2
 L r3
 G r4
 L r5
 L r6
 G r7
 G r8
 G r9
 G r10
 L r11
 E r12
 G r13
 L r14
 E r15
 L r16
 L r17
 L r18
 E r19
 E r20
 G r21
 E r22
 G r23
 E r24
 G r25
 G r26
 L r27
 E r28
 G r29
 L r30
 L r31
COLUMNS
 x0 obj 0.0826
 x0 r13 1
 x0 r30 0.01
 x1 obj 0.798
 x1 r17 10
 x1 r26 1
 x2 obj 1.87
 x2 r6 100
 x2 r21 1
 x3 obj 0.276
 x3 r1 10
 x3 r30 0.1
 x4 obj 0.836
 x4 r29 1
 x4 r31 0.1
 x5 obj 0.031
 x5 r6 10
 x5 r29 1
 x6 obj 0
 x6 r15 -0.01
 x7 obj 0.86
 x7 r11 10
 x7 r25 1
 x8 obj 0.0942
 x8 r4 1
 x8 r5 0.1
 x9 obj 5.84
 x9 r6 100
 x9 r26 10
 x10 obj 0.0874
 x10 r5 0.1
 x10 r21 0.01
 x11 obj 0
 x11 r0 100
 x11 r8 10
 x12 obj 5.94
 x12 r2 100
 x12 r13 100
 x13 obj 8.2
 x13 r2 100
 x13 r8 10
 x14 obj 2.87
 x14 r11 10
 x14 r29 10
 x15 obj 0.0485
 x15 r11 0.1
 x15 r26 0.1
 x16 obj 7.3
 x16 r2 100
 x16 r10 1
 x17 obj 0.78
 x17 r7 10
 x17 r30 1
 x18 obj 0.067
 x18 r0 1
 x18 r29 0.1
 x19 obj 6.04
 x19 r5 10
 x19 r29 10
 x20 obj 0.0572
 x20 r1 1
 x20 r2 1
 x21 obj 0
 x21 r12 10000010
 x21 r15 -1000000
 x21 r20 -1
 x22 obj 1.31
 x22 r21 1
 x22 r27 100
 x23 obj 0.0141
 x23 r17 1
 x23 r23 1
 x24 obj 0.0641
 x24 r8 0.1
 x24 r16 0.1
 x25 obj 0.71
 x25 r1 100
 x25 r27 100
 x26 obj 0.38
 x26 r5 1
 x26 r23 10
 x27 obj 0.0961
 x27 r5 0.1
 x27 r10 0.01
 x28 obj 0.16
 x28 r25 1
 x28 r30 1
 x29 obj 0.0047
 x29 r3 0.01
 x29 r29 0.1
 x30 obj 1.94
 x30 r13 100
 x30 r17 100
 x31 obj 2.56
 x31 r21 1
 x31 r31 1
 x32 obj 0.629
 x32 r23 10
 x32 r30 0.1
 x33 obj 0.0625
 x33 r6 1
 x33 r8 0.1
 x34 obj 6.54
 x34 r4 100
 x34 r31 1
 x35 obj 0
 x35 r7 1
 x35 r11 1
 x36 obj 0.0283
 x36 r11 0.1
 x36 r21 0.01
 x37 obj 0
 x37 r6 10
 x37 r23 10
 x38 obj 6.62
 x38 r14 1
 x38 r23 100
 x39 obj 8.34
 x39 r8 10
 x39 r30 1
 x40 obj 7.42
 x40 r3 1
 x40 r7 10
 x41 obj 0
 x41 r4 100
 x41 r17 100
 x42 obj 0.0915
 x42 r0 1
 x42 r21 0.01
 x43 obj 0.0793
 x43 r4 1
 x43 r6 1
 x44 obj 0.645
 x44 r23 10
 x44 r27 10
 x45 obj 0.0408
 x45 r14 0.01
 x45 r25 0.01
 x46 obj 0.0988
 x46 r6 1
 x46 r10 0.01
 x47 obj 0
 x47 r10 0.1
 x47 r30 0.1
 x48 obj 0
 x48 r9 0.1
 x48 r31 0.01
 x49 obj 0.0162
 x49 r8 0.1
 x49 r14 0.01
 x50 obj 9.3
 x50 r0 100
 x50 r10 1
 x51 obj 8.48
 x51 r14 1
 x51 r26 10
 x52 obj 6.22
 x52 r16 10
 x52 r26 10
 x53 obj 0
 x53 r18 0.01
 x53 r19 -0.01
 x53 r22 100000.1
 x53 r28 -100000
 x54 obj 0.512
 x54 r0 10
 x54 r4 10
 x55 obj 3.26
 x55 r7 10
 x55 r16 10
 x56 obj 1.49
 x56 r16 10
 x56 r21 1
 x57 obj 9.45
 x57 r1 100
 x57 r31 1
 x58 obj 1.98
 x58 r5 10
 x58 r26 10
 x59 obj 1.65
 x59 r7 10
 x59 r27 100
 x60 obj 0.455
 x60 r9 1
 x60 r11 1
 x61 obj 0
 x61 r18 -0.01
 x62 obj 2.93
 x62 r2 100
 x62 r7 10
 x63 obj 0.32
 x63 r25 1
 x63 r27 100
 x64 obj 0.0719
 x64 r10 0.01
 x64 r27 1
 x65 obj 0
 x65 r28 -10
 x66 obj 0.0736
 x66 r1 1
 x66 r5 0.1
 x67 obj 8.11
 x67 r0 100
 x67 r9 10
 x68 obj 0
 x68 r18 1
 x68 r19 1000001
 x68 r22 -10000000
 x68 r24 -20
 x69 obj 0.747
 x69 r14 0.1
 x69 r21 0.1
 x70 obj 0.0647
 x70 r0 1
 x70 r1 1
 x71 obj 4.9
 x71 r3 1
 x71 r4 100
 x72 obj 4.74
 x72 r3 1
 x72 r26 10
 x73 obj 2.98
 x73 r7 10
 x73 r14 1
 x74 obj 9.63
 x74 r1 100
 x74 r11 10
 x75 obj 4.52
 x75 r8 10
 x75 r17 100
 x76 obj 0.0947
 x76 r4 1
 x76 r27 1
 x77 obj 0.0967
 x77 r10 0.01
 x77 r17 1
 x78 obj 0.0662
 x78 r3 0.01
 x78 r8 0.1
 x79 obj 8.13
 x79 r14 1
 x79 r29 10
 x80 obj 0.62
 x80 r8 1
 x80 r31 0.1
 x81 obj 0.0971
 x81 r5 0.1
 x81 r9 0.1
 x82 obj 0.159
 x82 r5 1
 x82 r7 1
 x83 obj 0.0574
 x83 r9 0.1
 x83 r14 0.01
 x84 obj 1.15
 x84 r6 100
 x84 r7 10
 x85 obj 0.458
 x85 r9 1
 x85 r17 10
 x86 obj 4.61
 x86 r6 100
 x86 r25 1
 x87 obj 9.9
 x87 r4 100
 x87 r11 10
 x88 obj 0.0066
 x88 r2 1
 x88 r21 0.01
 x89 obj 0
 x89 r13 10
 x89 r16 1
 x90 obj 1.03
 x90 r16 10
 x90 r23 100
 x91 obj 8.79
 x91 r11 10
 x91 r13 100
 x92 obj 0
 x92 r22 -1
 x92 r28 1000001
 x93 obj 0.0021
 x93 r0 1
 x93 r7 0.1
 x94 obj 8.59
 x94 r0 100
 x94 r13 100
 x95 obj 0.853
 x95 r8 1
 x95 r27 10
 x96 obj 9.31
 x96 r17 100
 x96 r21 1
 x97 obj 8.2
 x97 r29 10
 x97 r30 1
 x98 obj 0.0999
 x98 r10 0.01
 x98 r14 0.01
 x99 obj 0
 x99 r2 10
 x99 r26 1
 x100 obj 0.957
 x100 r17 10
 x100 r29 1
 x101 obj 0.371
 x101 r10 0.1
 x101 r16 1
 x102 obj 0
 x102 r1 10
 x102 r14 0.1
 x102 r18 0.1
 x103 obj 0.0007
 x103 r1 1
 x103 r6 1
 x104 obj 0.64
 x104 r5 10
 x104 r8 10
 x105 obj 0.025
 x105 r4 1
 x105 r16 0.1
 x106 obj 1
 x106 r19 -100000
 x106 r20 -100000
 x106 r24 3
 x107 obj 0.096
 x107 r4 1
 x107 r14 0.01
 x108 obj 4.89
 x108 r2 100
 x108 r25 1
 x109 obj 0
 x109 r12 -100000
 x109 r20 10000.01
 x109 r24 -0.1
 x110 obj 0.088
 x110 r13 10
 x110 r31 0.1
 x111 obj 0
 x111 r12 -10
 x111 r15 1000001
 x112 obj 0.0731
 x112 r10 0.01
 x112 r31 0.01
 x113 obj 0.633
 x113 r9 1
 x113 r27 10
 x114 obj 2.38
 x114 r1 100
 x114 r16 10
 x115 obj 0.0644
 x115 r3 0.01
 x115 r23 1
 x116 obj 0.01
 x116 r3 0.01
 x116 r10 0.01
 x117 obj 0.0245
 x117 r26 0.1
 x117 r31 0.01
 x118 obj 0.0653
 x118 r1 1
 x118 r17 1
 x119 obj 0.0381
 x119 r23 1
 x119 r31 0.01
 x120 obj 8.38
 x120 r17 100
 x120 r25 1
 x121 obj 0.802
 x121 r21 0.1
 x121 r30 0.1
 x122 obj 0.934
 x122 r0 10
 x122 r23 10
 x123 obj 5.38
 x123 r4 100
 x123 r30 1
 x124 obj 0.549
 x124 r7 1
 x124 r31 0.1
 x125 obj 0.0732
 x125 r3 0.01
 x125 r13 1
 x126 obj 0.86
 x126 r26 10
 x126 r27 100
 x127 obj 0.0299
 x127 r2 1
 x127 r4 1
 x128 obj 0
 x128 r27 1
 x128 r29 0.1
 x129 obj 3.8
 x129 r16 10
 x129 r25 1
 x130 obj 0.0284
 x130 r2 1
 x130 r23 1
 x131 obj 6.99
 x131 r6 100
 x131 r9 10
 x132 obj 0
 x132 r3 0.1
 x132 r21 0.1
 x133 obj 2.81
 x133 r8 10
 x133 r11 10
 x134 obj 0.0504
 x134 r26 0.1
 x134 r30 0.01
 x135 obj 0
 x135 r5 10
 x135 r25 1
 x136 obj 0.59
 x136 r6 100
 x136 r13 100
 x137 obj 0.51
 x137 r5 1
 x137 r13 10
 x138 obj 0.852
 x138 r2 10
 x138 r29 1
 x139 obj 0.0565
 x139 r13 1
 x139 r27 1
 x140 obj 0.0922
 x140 r3 0.01
 x140 r9 0.1
 x141 obj 0.515
 x141 r10 0.1
 x141 r11 1
 x142 obj 0.451
 x142 r7 1
 x142 r17 10
 x143 obj 0.0698
 x143 r16 0.1
 x143 r29 0.1
 x144 obj 3.69
 x144 r2 100
 x144 r9 10
 x145 obj 0.0711
 x145 r0 1
 x145 r26 0.1
 x146 obj 0.0272
 x146 r0 1
 x146 r25 0.01
 x147 obj 0.35
 x147 r11 10
 x147 r23 100
 x148 obj 0.05
 x148 r13 1
 x148 r14 0.01
 x149 obj 0.039
 x149 r1 10
 x149 r3 0.1
 x150 obj 0.0481
 x150 r9 0.1
 x150 r30 0.01
 x151 obj 0.0033
 x151 r25 0.01
 x151 r31 0.01
 x152 obj 0.0148
 x152 r9 0.1
 x152 r16 0.1
 x153 obj 0.0685
 x153 r3 0.01
 x153 r25 0.01
RHS
 rhs obj 41
 rhs r0 950
 rhs r1 50
 rhs r2 970
 rhs r3 0.5
 rhs r4 980
 rhs r5 23
 rhs r6 950
 rhs r7 27
 rhs r8 95
 rhs r9 90
 rhs r10 4.4
 rhs r11 27
 rhs r12 79000079
 rhs r13 480
 rhs r14 0.5
 rhs r15 -7899998.9
 rhs r16 48
 rhs r17 980
 rhs r18 0
 rhs r19 -6200006.4
 rhs r20 -7300007.9
 rhs r21 0.5
 rhs r22 64000003
 rhs r23 950
 rhs r24 197
 rhs r25 2.3
 rhs r26 97
 rhs r27 70
 rhs r28 -2999915
 rhs r29 7
 rhs r30 4.4
 rhs r31 9
BOUNDS
 LO bnd x6 -420
 UP bnd x6 -420
 LO bnd x21 4.7
 UP bnd x21 4.8
 LO bnd x53 430
 UP bnd x53 440
 LO bnd x65 -4.5
 UP bnd x65 -4.5
 LO bnd x68 -2.1
 UP bnd x68 -2
 LO bnd x92 40
 UP bnd x92 41
 LO bnd x106 41
 UP bnd x106 42
 LO bnd x109 -320
 UP bnd x109 -310
 LO bnd x111 -3.2
 UP bnd x111 -3.1
ENDATA
