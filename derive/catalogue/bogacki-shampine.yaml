name: bogacki-shampine
title: Explicit Runge-Kutta pair of orders 3 and 2, whose last stage is the next step's first
source: >-
  Bogacki, P. and Shampine, L. F. (1989). A 3(2) pair of Runge-Kutta formulas. Applied Mathematics Letters 2(4),
  321-325. doi:10.1016/0893-9659(89)90079-7
tableau:
  c: [0, 1/2, 3/4, 1]
  A:
    - []
    - [1/2]
    - [0, 3/4]
    - [2/9, 1/3, 4/9]
  b: [2/9, 1/3, 4/9, 0]
  embedded: [7/24, 1/4, 1/3, 1/8]

claims:
  - { cite: Title, order: 3, embeddedOrder: 2 }
