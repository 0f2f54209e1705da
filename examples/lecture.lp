\ An LP in two variables for `ipmbench draw`. The rows "far" never bind, but they bend the central path.
Maximize
 profit: x + 4 y
Subject To
 a: -2 x + 3 y <= 6
 b: - x + 4 y <= 16
 c: x + 2 y <= 22
 d: 3 x + y <= 41
 far1: y <= 8
 far2: - x + 3 y <= 14
Bounds
 x <= 13
End
