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
 E r35
 E r36
 E r37
 E r38
 E r39
 E r40
 E r41
 E r42
 E r43
 E r44
 E r45
 E r46
 E r47
 E r48
 E r49
 E r50
 E r51
 E r52
 E r53
 E r54
 E r55
 E r56
 E r57
 E r58
 E r59
 E r60
 E r61
 E r62
 E r63
 E r64
 E r65
 E r66
 E r67
 E r68
 E r69
 E r70
 E r71
 E r72
 E r73
 E r74
 E r75
 E r76
 E r77
 E r78
 E r79
 E r80
 E r81
 E r82
 E r83
 E r84
 E r85
 E r86
 E r87
 E r88
 E r89
 E r90
 E r91
 E r92
 E r93
 E r94
 E r95
 E r96
COLUMNS
 x0 obj 0.0
 x0 r19 -1.0
 x0 r23 10.0
 x0 r25 1.0
 x0 r43 -10.0
 x0 r48 1.0
 x0 r49 -1.0
 x1 obj 0.0
 x1 r25 -1.0
 x1 r36 10.0
 x1 r39 -1.0
 x1 r43 10.0
 x1 r49 1.0
 x1 r50 -1.0
 x2 obj 4.0
 x2 r14 1.0
 x2 r36 -10.0
 x2 r39 1.0
 x2 r50 1.0
 x2 r51 -1.0
 x3 obj -4.0
 x3 r14 -1.0
 x3 r41 10.0
 x3 r47 -1.0
 x3 r51 1.0
 x3 r52 -1.0
 x4 obj 0.0
 x4 r16 -10.0
 x4 r27 1.0
 x4 r41 -10.0
 x4 r47 1.0
 x4 r52 1.0
 x4 r53 -1.0
 x5 obj 0.0
 x5 r16 10.0
 x5 r17 10.0
 x5 r27 -1.0
 x5 r30 -1.0
 x5 r53 1.0
 x5 r54 -1.0
 x6 obj 0.0
 x6 r17 -10.0
 x6 r30 1.0
 x6 r37 -1.0
 x6 r40 10.0
 x6 r54 1.0
 x6 r55 -1.0
 x7 obj 0.0
 x7 r2 1.0
 x7 r37 1.0
 x7 r38 -10.0
 x7 r40 -10.0
 x7 r55 1.0
 x7 r56 -1.0
 x8 obj 0.0
 x8 r2 -1.0
 x8 r7 -1.0
 x8 r37 10.0
 x8 r38 10.0
 x8 r56 1.0
 x8 r57 -1.0
 x9 obj 0.0
 x9 r7 1.0
 x9 r10 -1.0
 x9 r18 10.0
 x9 r37 -10.0
 x9 r57 1.0
 x9 r58 -1.0
 x10 obj 0.0
 x10 r10 1.0
 x10 r18 -10.0
 x10 r26 -1.0
 x10 r39 10.0
 x10 r58 1.0
 x10 r59 -1.0
 x11 obj 0.0
 x11 r26 1.0
 x11 r35 -1.0
 x11 r39 -10.0
 x11 r44 10.0
 x11 r59 1.0
 x11 r60 -1.0
 x12 obj 0.0
 x12 r10 10.0
 x12 r13 -1.0
 x12 r35 1.0
 x12 r44 -10.0
 x12 r60 1.0
 x12 r61 -1.0
 x13 obj 0.0
 x13 r8 -10.0
 x13 r10 -10.0
 x13 r13 1.0
 x13 r46 1.0
 x13 r61 1.0
 x13 r62 -1.0
 x14 obj 0.0
 x14 r4 -10.0
 x14 r8 10.0
 x14 r33 1.0
 x14 r46 -1.0
 x14 r62 1.0
 x14 r63 -1.0
 x15 obj 0.0
 x15 r3 1.0
 x15 r4 10.0
 x15 r22 -10.0
 x15 r33 -1.0
 x15 r63 1.0
 x15 r64 -1.0
 x16 obj 0.0
 x16 r2 -10.0
 x16 r3 -1.0
 x16 r22 10.0
 x16 r31 1.0
 x16 r64 1.0
 x16 r65 -1.0
 x17 obj 0.0
 x17 r2 10.0
 x17 r24 1.0
 x17 r31 -1.0
 x17 r34 -10.0
 x17 r65 1.0
 x17 r66 -1.0
 x18 obj 0.0
 x18 r9 -10.0
 x18 r23 1.0
 x18 r24 -1.0
 x18 r34 10.0
 x18 r66 1.0
 x18 r67 -1.0
 x19 obj 0.0
 x19 r9 10.0
 x19 r12 1.0
 x19 r15 -10.0
 x19 r23 -1.0
 x19 r67 1.0
 x19 r68 -1.0
 x20 obj 0.0
 x20 r12 -1.0
 x20 r15 10.0
 x20 r29 10.0
 x20 r36 -1.0
 x20 r68 1.0
 x20 r69 -1.0
 x21 obj 0.0
 x21 r12 -10.0
 x21 r22 1.0
 x21 r29 -10.0
 x21 r36 1.0
 x21 r69 1.0
 x21 r70 -1.0
 x22 obj 0.0
 x22 r12 10.0
 x22 r19 -10.0
 x22 r22 -1.0
 x22 r43 1.0
 x22 r70 1.0
 x22 r71 -1.0
 x23 obj 0.0
 x23 r19 10.0
 x23 r20 1.0
 x23 r21 -10.0
 x23 r43 -1.0
 x23 r71 1.0
 x23 r72 -1.0
 x24 obj 0.0
 x24 r5 1.0
 x24 r20 -1.0
 x24 r21 10.0
 x24 r25 -10.0
 x24 r72 1.0
 x24 r73 -1.0
 x25 obj 0.0
 x25 r5 -1.0
 x25 r25 10.0
 x25 r26 10.0
 x25 r41 -1.0
 x25 r73 1.0
 x25 r74 -1.0
 x26 obj 0.0
 x26 r26 -10.0
 x26 r32 10.0
 x26 r41 1.0
 x26 r45 -1.0
 x26 r74 1.0
 x26 r75 -1.0
 x27 obj 0.0
 x27 r16 1.0
 x27 r20 -10.0
 x27 r32 -10.0
 x27 r45 1.0
 x27 r75 1.0
 x27 r76 -1.0
 x28 obj 0.0
 x28 r3 -10.0
 x28 r4 1.0
 x28 r16 -1.0
 x28 r20 10.0
 x28 r76 1.0
 x28 r77 -1.0
 x29 obj 0.0
 x29 r3 10.0
 x29 r4 -1.0
 x29 r8 1.0
 x29 r24 -10.0
 x29 r77 1.0
 x29 r78 -1.0
 x30 obj 0.0
 x30 r8 -1.0
 x30 r11 -1.0
 x30 r24 10.0
 x30 r47 10.0
 x30 r78 1.0
 x30 r79 -1.0
 x31 obj 0.0
 x31 r9 1.0
 x31 r11 1.0
 x31 r31 -10.0
 x31 r47 -10.0
 x31 r79 1.0
 x31 r80 -1.0
 x32 obj -2.0
 x32 r0 -1.0
 x32 r9 -1.0
 x32 r31 10.0
 x32 r80 1.0
 x32 r81 -1.0
 x33 obj 2.0
 x33 r0 1.0
 x33 r5 -10.0
 x33 r34 1.0
 x33 r81 1.0
 x33 r82 -1.0
 x34 obj 0.0
 x34 r5 10.0
 x34 r15 1.0
 x34 r34 -1.0
 x34 r46 -10.0
 x34 r82 1.0
 x34 r83 -1.0
 x35 obj 0.0
 x35 r15 -1.0
 x35 r28 10.0
 x35 r42 -1.0
 x35 r46 10.0
 x35 r83 1.0
 x35 r84 -1.0
 x36 obj 0.0
 x36 r27 -10.0
 x36 r28 -10.0
 x36 r30 10.0
 x36 r42 1.0
 x36 r84 1.0
 x36 r85 -1.0
 x37 obj 0.0
 x37 r7 10.0
 x37 r27 10.0
 x37 r30 -10.0
 x37 r44 -1.0
 x37 r85 1.0
 x37 r86 -1.0
 x38 obj 0.0
 x38 r6 -1.0
 x38 r7 -10.0
 x38 r13 10.0
 x38 r44 1.0
 x38 r86 1.0
 x38 r87 -1.0
 x39 obj 0.0
 x39 r6 1.0
 x39 r13 -10.0
 x39 r17 -1.0
 x39 r35 10.0
 x39 r87 1.0
 x39 r88 -1.0
 x40 obj 0.0
 x40 r14 -10.0
 x40 r17 1.0
 x40 r35 -10.0
 x40 r38 1.0
 x40 r88 1.0
 x40 r89 -1.0
 x41 obj 0.0
 x41 r6 10.0
 x41 r14 10.0
 x41 r28 -1.0
 x41 r38 -1.0
 x41 r89 1.0
 x41 r90 -1.0
 x42 obj 0.0
 x42 r0 10.0
 x42 r1 -1.0
 x42 r6 -10.0
 x42 r28 1.0
 x42 r90 1.0
 x42 r91 -1.0
 x43 obj 0.0
 x43 r0 -10.0
 x43 r1 1.0
 x43 r21 1.0
 x43 r33 -10.0
 x43 r91 1.0
 x43 r92 -1.0
 x44 obj 0.0
 x44 r21 -1.0
 x44 r29 -1.0
 x44 r33 10.0
 x44 r45 10.0
 x44 r92 1.0
 x44 r93 -1.0
 x45 obj 0.0
 x45 r11 10.0
 x45 r18 -1.0
 x45 r29 1.0
 x45 r45 -10.0
 x45 r93 1.0
 x45 r94 -1.0
 x46 obj 0.0
 x46 r11 -10.0
 x46 r18 1.0
 x46 r40 -1.0
 x46 r42 10.0
 x46 r94 1.0
 x46 r95 -1.0
 x47 obj 0.0
 x47 r1 10.0
 x47 r32 -1.0
 x47 r40 1.0
 x47 r42 -10.0
 x47 r95 1.0
 x47 r96 -1.0
 x48 obj 0.0
 x48 r1 -10.0
 x48 r32 1.0
 x48 r96 1.0
 x49 obj 0.0
 x49 r0 -1.0
 x50 obj 0.0
 x50 r1 -1.0
 x51 obj 0.0
 x51 r2 -1.0
 x52 obj 0.0
 x52 r3 -1.0
 x53 obj 0.0
 x53 r4 -1.0
 x54 obj 0.0
 x54 r5 -1.0
 x55 obj 0.0
 x55 r6 -1.0
 x56 obj 0.0
 x56 r7 -1.0
 x57 obj 0.0
 x57 r8 -1.0
 x58 obj 0.0
 x58 r9 -1.0
 x59 obj 0.0
 x59 r10 -1.0
 x60 obj 0.0
 x60 r11 -1.0
 x61 obj 0.0
 x61 r12 -1.0
 x62 obj 0.0
 x62 r13 -1.0
 x63 obj 0.0
 x63 r14 -1.0
 x64 obj 0.0
 x64 r15 -1.0
 x65 obj 0.0
 x65 r16 -1.0
 x66 obj 0.0
 x66 r17 -1.0
 x67 obj 0.0
 x67 r18 -1.0
 x68 obj 0.0
 x68 r19 -1.0
 x69 obj 0.0
 x69 r20 -1.0
 x70 obj 0.0
 x70 r21 -1.0
 x71 obj 0.0
 x71 r22 -1.0
 x72 obj 0.0
 x72 r23 -1.0
 x73 obj 0.0
 x73 r24 -1.0
 x74 obj 0.0
 x74 r25 -1.0
 x75 obj 0.0
 x75 r26 -1.0
 x76 obj 0.0
 x76 r27 -1.0
 x77 obj 0.0
 x77 r28 -1.0
 x78 obj 0.0
 x78 r29 -1.0
 x79 obj 0.0
 x79 r30 -1.0
 x80 obj 0.0
 x80 r31 -1.0
 x81 obj 0.0
 x81 r32 -1.0
 x82 obj 0.0
 x82 r33 -1.0
 x83 obj 0.0
 x83 r34 -1.0
 x84 obj 0.0
 x84 r35 -1.0
 x85 obj 0.0
 x85 r36 -1.0
 x86 obj 0.0
 x86 r37 -1.0
 x87 obj 0.0
 x87 r38 -1.0
 x88 obj 0.0
 x88 r39 -1.0
 x89 obj 0.0
 x89 r40 -1.0
 x90 obj 0.0
 x90 r41 -1.0
 x91 obj 0.0
 x91 r42 -1.0
 x92 obj 0.0
 x92 r43 -1.0
 x93 obj 0.0
 x93 r44 -1.0
 x94 obj 0.0
 x94 r45 -1.0
 x95 obj 0.0
 x95 r46 -1.0
 x96 obj 0.0
 x96 r47 -1.0
 x97 obj 0.0
 x97 r48 -1.0
 x98 obj 0.0
 x98 r49 -1.0
 x99 obj 0.0
 x99 r50 -1.0
 x100 obj 0.0
 x100 r51 -1.0
 x101 obj 0.0
 x101 r52 -1.0
 x102 obj 0.0
 x102 r53 -1.0
 x103 obj 0.0
 x103 r54 -1.0
 x104 obj 0.0
 x104 r55 -1.0
 x105 obj 0.0
 x105 r56 -1.0
 x106 obj 0.0
 x106 r57 -1.0
 x107 obj 0.0
 x107 r58 -1.0
 x108 obj 0.0
 x108 r59 -1.0
 x109 obj 0.0
 x109 r60 -1.0
 x110 obj 0.0
 x110 r61 -1.0
 x111 obj 0.0
 x111 r62 -1.0
 x112 obj 0.0
 x112 r63 -1.0
 x113 obj 0.0
 x113 r64 -1.0
 x114 obj 0.0
 x114 r65 -1.0
 x115 obj 0.0
 x115 r66 -1.0
 x116 obj 0.0
 x116 r67 -1.0
 x117 obj 0.0
 x117 r68 -1.0
 x118 obj 0.0
 x118 r69 -1.0
 x119 obj 0.0
 x119 r70 -1.0
 x120 obj 0.0
 x120 r71 -1.0
 x121 obj 0.0
 x121 r72 -1.0
 x122 obj 0.0
 x122 r73 -1.0
 x123 obj 0.0
 x123 r74 -1.0
 x124 obj 0.0
 x124 r75 -1.0
 x125 obj 0.0
 x125 r76 -1.0
 x126 obj 0.0
 x126 r77 -1.0
 x127 obj 0.0
 x127 r78 -1.0
 x128 obj 0.0
 x128 r79 -1.0
 x129 obj 0.0
 x129 r80 -1.0
 x130 obj 0.0
 x130 r81 -1.0
 x131 obj 0.0
 x131 r82 -1.0
 x132 obj 0.0
 x132 r83 -1.0
 x133 obj 0.0
 x133 r84 -1.0
 x134 obj 0.0
 x134 r85 -1.0
 x135 obj 0.0
 x135 r86 -1.0
 x136 obj 0.0
 x136 r87 -1.0
 x137 obj 0.0
 x137 r88 -1.0
 x138 obj 0.0
 x138 r89 -1.0
 x139 obj 0.0
 x139 r90 -1.0
 x140 obj 0.0
 x140 r91 -1.0
 x141 obj 0.0
 x141 r92 -1.0
 x142 obj 0.0
 x142 r93 -1.0
 x143 obj 0.0
 x143 r94 -1.0
 x144 obj 0.0
 x144 r95 -1.0
 x145 obj 0.0
 x145 r96 -1.0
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
 rhs r96 0.0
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
 UP bnd x98 50.0
 UP bnd x99 50.0
 UP bnd x100 50.0
 UP bnd x103 50.0
 UP bnd x104 50.0
 UP bnd x106 50.0
 UP bnd x109 50.0
 UP bnd x110 50.0
 UP bnd x115 50.0
 UP bnd x119 50.0
 UP bnd x121 50.0
 UP bnd x123 50.0
 UP bnd x126 50.0
 UP bnd x130 3.0
 UP bnd x134 50.0
 UP bnd x137 50.0
 UP bnd x138 50.0
 UP bnd x142 50.0
 UP bnd x144 50.0
ENDATA
