name: dormand-prince
title: Explicit Runge-Kutta pair of orders 5 and 4, RK5(4)7M, whose last stage is the next step's first
source: >-
  Dormand, J. R. and Prince, P. J. (1980). A family of embedded Runge-Kutta formulae. Journal of Computational and
  Applied Mathematics 6(1), 19-26. doi:10.1016/0771-050X(80)90013-3
tableau:
  c: [0, 1/5, 3/10, 4/5, 8/9, 1, 1]
  A:
    - []
    - [1/5]
    - [3/40, 9/40]
    - [44/45, -56/15, 32/9]
    - [19372/6561, -25360/2187, 64448/6561, -212/729]
    - [9017/3168, -355/33, 46732/5247, 49/176, -5103/18656]
    - [35/384, 0, 500/1113, 125/192, -2187/6784, 11/84]
  b: [35/384, 0, 500/1113, 125/192, -2187/6784, 11/84, 0]
  embedded: [5179/57600, 0, 7571/16695, 393/640, -92097/339200, 187/2100, 1/40]

claims:
  - { cite: RK5(4)7M, order: 5, embeddedOrder: 4, principalErrorNorm: 3.99e-4 }
