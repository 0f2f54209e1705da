NAME lp FREE
ROWS
 N obj
 E r0
 E r1
 E r2
 E r3
 G r4
 G r5
 G r6
 G r7
 G r8
 G r9
 G r10
 G r11
COLUMNS
 x0 obj -1.0
 x0 r2 -2.0
 x0 r3 1e-10
 x0 r4 1.0
 x0 r5 -1.0
 x1 obj -11.0
 x1 r0 2.0
 x1 r2 -2.0
 x1 r3 2.0
 x1 r5 1.0
 x1 r6 -1.0
 x2 obj 9.0
 x2 r0 -1.0
 x2 r1 -1.0
 x2 r3 -2.0
 x2 r6 1.0
 x2 r7 -1.0
 x3 obj -5.0
 x3 r1 -3.0
 x3 r3 -3.0
 x3 r7 1.0
 x3 r8 -1.0
 x4 obj 4.0
 x4 r0 -2.0
 x4 r1 2.0
 x4 r2 4.0
 x4 r8 1.0
 x4 r9 -1.0
 x5 obj 4.0
 x5 r0 3.0
 x5 r1 -2.0
 x5 r2 -4.0
 x5 r3 1.0
 x5 r9 1.0
 x5 r10 -1.0
 x6 obj -14.0
 x6 r1 1.0
 x6 r2 1.0
 x6 r3 1.0
 x6 r10 1.0
 x6 r11 -1.0
 x7 obj 9.0
 x7 r0 2.0
 x7 r1 4.0
 x7 r2 4.0
 x7 r3 6.0
 x7 r11 1.0
RHS
 rhs r0 116.0
 rhs r1 91.0
 rhs r2 134.0
 rhs r3 207.0000000005
 rhs r4 0.0
 rhs r5 0.0
 rhs r6 0.0
 rhs r7 0.0
 rhs r8 0.0
 rhs r9 0.0
 rhs r10 0.0
 rhs r11 0.0
RANGES
 rng r4 30.0
 rng r5 30.0
 rng r6 30.0
 rng r7 30.0
 rng r8 30.0
 rng r9 30.0
 rng r10 30.0
 rng r11 30.0
BOUNDS
 FR bnd x0
 FR bnd x1
 FR bnd x2
 FR bnd x3
 FR bnd x4
 FR bnd x5
 FR bnd x6
 FR bnd x7
ENDATA
