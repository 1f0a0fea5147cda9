name: sdirk4
title: L-stable singly diagonally implicit Runge-Kutta method of order 4, with five stages
source: >-
  Hairer, E. and Wanner, G. (1996). Solving Ordinary Differential Equations II, second edition. Springer,
  section IV.6.
tableau:
  c: [1/4, 3/4, 11/20, 1/2, 1]
  A:
    - [1/4]
    - [1/2, 1/4]
    - [17/50, -1/25, 1/4]
    - [371/1360, -137/2720, 15/544, 1/4]
    - [25/24, -49/48, 125/16, -85/12, 1/4]
  b: [25/24, -49/48, 125/16, -85/12, 1/4]
  embedded: [59/48, -17/96, 225/32, -85/12, 0]

claims:
  - { cite: Table 6.5, order: 4, embeddedOrder: 3, lStable: true }
