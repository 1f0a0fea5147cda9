paper: Akinnukawe and Okunuga (2015)
tables:
  - cite: Table 1
    problem: linear-40
    scheme: bsbdf3
    digits: 30
    note: >-
      Unexplained. The computed errors fall by 2^7 with each halving, as order 7 requires; the printed ones fall by
      860 at first, and then by about 100.
    rows:
      - { step: 0.01, maxError: 1.13e-6 }
      - { step: 0.005, maxError: 1.31e-9 }
      - { step: 0.0025, maxError: 1.43e-11 }
      - { step: 0.00125, maxError: 1.41e-13 }
      - { step: 0.000625, maxError: 1.23e-15 }
  - cite: Table 2
    problem: shampine
    scheme: bsbdf3
    at: 1
    digits: 30
    note: The gaps, at h = 0.001, are about 1e-17 of the solution, as rounding at 20 digits would be.
    rows:
      - { step: 0.1, errors: { y1: 3.17e-6, y2: 1.13e-5, y3: 3.15e-8 } }
      - { step: 0.01, errors: { y1: 2.45e-12, y2: 5.46e-12, y3: 5.03e-15 } }
      - { step: 0.001, errors: { y1: 1.51e-19, y2: 6.41e-19, y3: 2.40e-22 } }
  - cite: Table 3
    problem: shampine
    scheme: bsbdf3
    at: 2
    digits: 30
    note: The gaps, at h = 0.001, are about 1e-17 of the solution, as rounding at 20 digits would be.
    rows:
      - { step: 0.1, errors: { y1: 5.74e-10, y2: 7.04e-10, y3: 2.73e-12 } }
      - { step: 0.01, errors: { y1: 2.89e-16, y2: 4.52e-16, y3: 4.51e-19 } }
      - { step: 0.001, errors: { y1: 4.12e-23, y2: 4.33e-23, y3: 2.03e-26 } }
  - cite: Table 4
    problem: kaps
    scheme: bsbdf3
    digits: 30
    note: >-
      The second step is printed as 0.017, with 600 steps to t = 10. The gaps there are about 1e-17 of the solution.
    rows:
      - { step: 0.05, at: 1, errors: { y1: 2.9131e-14, y2: 3.9452e-14 } }
      - { step: 1/60, at: 10, errors: { y1: 1.7528e-24, y2: 1.9179e-20 } }
omitted: >-
  Table 5, the heat equation, for which the paper states neither the grid nor the step. The problem is heat-pde.
