name: rk4
title: The classical Runge-Kutta method of order 4
source: >-
  Kutta, W. (1901). Beitrag zur näherungsweisen Integration totaler Differentialgleichungen. Zeitschrift für
  Mathematik und Physik 46, 435-453.
tableau:
  c: [0, 1/2, 1/2, 1]
  A:
    - []
    - [1/2]
    - [0, 1/2]
    - [0, 0, 1]
  b: [1/6, 1/3, 1/3, 1/6]

claims:
  - { cite: Kutta (1901), order: 4 }
