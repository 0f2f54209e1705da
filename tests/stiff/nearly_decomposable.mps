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
COLUMNS
 x0 obj 1
 x0 r0 -41801
 x0 r1 -13096
 x0 r4 -2e-06
 x0 r11 1
 x1 obj 1
 x1 r0 158966
 x1 r1 -90359
 x1 r2 -68607
 x1 r11 1
 x2 obj 1
 x2 r1 59958
 x2 r2 -34151
 x2 r11 1
 x3 obj 1
 x3 r0 -55305
 x3 r2 150689
 x3 r11 1
 x4 obj 0
 x4 r3 85669.000007
 x4 r4 -40375
 x4 r5 -45294
 x4 r8 -7e-06
 x4 r11 1
 x5 obj 0
 x5 r4 68382
 x5 r5 -16510
 x5 r6 -51872
 x5 r11 1
 x6 obj 0
 x6 r3 -33480
 x6 r5 122273
 x6 r6 -88793
 x6 r11 1
 x7 obj 0
 x7 r3 -82352
 x7 r4 -99819
 x7 r6 182171
 x7 r11 1
 x8 obj 0
 x8 r0 -3e-06
 x8 r7 101998.000003
 x8 r8 -16350
 x8 r9 -85648
 x8 r11 1
 x9 obj 0
 x9 r8 100070
 x9 r9 -12795
 x9 r10 -87275
 x9 r11 1
 x10 obj 0
 x10 r7 -50722
 x10 r9 95322
 x10 r10 -44600
 x10 r11 1
 x11 obj 0
 x11 r7 -65250
 x11 r8 -34922
 x11 r9 -24624
 x11 r10 124796
 x11 r11 1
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
 rhs r11 1
ENDATA
