name: gauss
title: Collocation at the s Gauss nodes, of order 2s at the end of each step
source: >-
  Butcher, J. C. (1964). Implicit Runge-Kutta processes. Mathematics of Computation 18, 50-64.
parameters: { s: 2 }
published: { s: 1..5 }
from: y(0), f(gauss(s))
evaluate: y(gauss(s)), y(1)

claims:
  - { cite: Butcher (1964), at: { s: 1 }, order: 2 }
  - { cite: Butcher (1964), at: { s: 2 }, order: 4 }
  - { cite: Butcher (1964), at: { s: 3 }, order: 6 }
  - { cite: Butcher (1964), at: { s: 4 }, order: 8 }
  - { cite: Butcher (1964), at: { s: 5 }, order: 10 }
  - cite: Ehle (1968), BIT 8, 276-278
    at: { s: 1..5 }
    aStable: true
  - cite: Sanz-Serna (1988), BIT 28, 877-883
    at: { s: 1..5 }
    symplectic: true
