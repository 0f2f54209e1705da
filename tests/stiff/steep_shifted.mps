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
COLUMNS
 x0 obj 0
 x0 r0 -1
 x1 obj 0
 x1 r0 10000001
 x1 r1 -1
 x2 obj 0
 x2 r0 -10000000
 x2 r1 10000001
 x2 r2 -1
 x3 obj 0
 x3 r1 -10000000
 x3 r2 10000001
 x3 r3 -1
 x4 obj 0
 x4 r2 -10000000
 x4 r3 10000001
 x4 r4 -1
 x5 obj 0
 x5 r3 -10000000
 x5 r4 10000001
 x5 r5 -1
 x6 obj 1
 x6 r4 -10000000
 x6 r5 3
 x6 r6 -10000000
 x7 obj 0
 x7 r5 -2
 x7 r6 10000001
 x7 r7 -10000000
 x8 obj 0
 x8 r6 -1
 x8 r7 10000001
 x8 r8 -10000000
 x9 obj 0
 x9 r7 -1
 x9 r8 10000001
 x9 r9 -10000000
 x10 obj 0
 x10 r8 -1
 x10 r9 10000001
 x10 r10 -10000000
 x11 obj 0
 x11 r9 -1
 x11 r10 10000001
 x12 obj 0
 x12 r10 -1
RHS
 rhs obj 3.992
 rhs r0 -3440000.408
 rhs r1 12660000.344
 rhs r2 39998.734
 rhs r3 -24310000.004
 rhs r4 23990002.431
 rhs r5 -2.157
 rhs r6 -1210001.474
 rhs r7 14740000.991
 rhs r8 -9909998.692
 rhs r9 -13080003.607
 rhs r10 36069996.908
BOUNDS
 LO bnd x0 6.294
 UP bnd x0 6.294
 LO bnd x1 4.886
 UP bnd x1 5.886
 LO bnd x2 5.23
 UP bnd x2 6.23
 LO bnd x3 3.964
 UP bnd x3 4.964
 LO bnd x4 3.96
 UP bnd x4 4.96
 LO bnd x5 6.391
 UP bnd x5 7.391
 LO bnd x6 3.992
 UP bnd x6 4.992
 LO bnd x7 3.871
 UP bnd x7 4.871
 LO bnd x8 5.345
 UP bnd x8 6.345
 LO bnd x9 4.354
 UP bnd x9 5.354
 LO bnd x10 3.046
 UP bnd x10 4.046
 LO bnd x11 6.653
 UP bnd x11 7.653
 LO bnd x12 9.745
 UP bnd x12 9.745
ENDATA
