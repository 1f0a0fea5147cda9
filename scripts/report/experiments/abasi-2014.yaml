paper: Abasi, Suleiman, Ibrahim, Musa and Rabiei (2014)
tables:
  - cite: Table 1
    problem: dae-cubic
    scheme: bbdf2
    note: The solution is a cubic, which the formulas follow exactly, so the error is that of Newton's iteration.
    rows:
      - { tolerance: 1e-2, steps: 18, maxError: 4.0e-4 }
      - { tolerance: 1e-4, steps: 23, maxError: 6.5e-5 }
      - { tolerance: 1e-6, steps: 31, maxError: 4.2e-6 }
  - cite: Table 2
    problem: dae-sine
    scheme: bbdf2
    rows:
      - { tolerance: 1e-2, steps: 26, maxError: 6.6e-5 }
      - { tolerance: 1e-4, steps: 56, maxError: 3.1e-6 }
      - { tolerance: 1e-6, steps: 111, maxError: 5.3e-8 }
  - cite: Table 3
    problem: dae-chirp
    scheme: bbdf2
    rows:
      - { tolerance: 1e-2, steps: 66, maxError: 1.0e-3 }
      - { tolerance: 1e-4, steps: 193, maxError: 3.0e-6 }
      - { tolerance: 1e-6, steps: 556, maxError: 9.5e-9 }
