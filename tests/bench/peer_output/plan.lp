\ Every kind of row and bound, in a form that no presolve solves outright.
Minimize
 cost: 2 a + 3 b + 4 c - d + 0.5 e + 1.25 f
Subject To
 need: a + 2 b + c + 0.5 e + f >= 8
 blend: 3 a + b + 2 c - d + 2 f >= 6
 room: a + b + 3 c + 2 d + e - f <= 14
 balance: a - b + c + d - 2 e + 0.25 f = 1
 band: 2 <= 2 a - b + d + e + 3 f <= 9
Bounds
 1 <= b <= 6
 d <= 5
 e free
 -2 <= f <= 2
End
