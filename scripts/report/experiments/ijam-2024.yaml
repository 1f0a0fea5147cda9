paper: Mohd Ijam, Ibrahim and Mohd Zawawi (2024)
tables:
  - cite: Table 6
    problem: cosine
    scheme: rho-asdibbdf
    measure: mixed
    note: Errors are divided by 1 + |y|, as in equation (20).
    rows:
      - { tolerance: 1e-2, steps: 53, maxError: 5.08545e-5 }
      - { tolerance: 1e-4, steps: 114, maxError: 2.69909e-7 }
      - { tolerance: 1e-6, steps: 396, maxError: 1.51905e-8 }
  - cite: Table 7
    problem: kaps:eps=1e-5
    end: 20
    scheme: rho-asdibbdf
    measure: mixed
    rows:
      - { tolerance: 1e-2, steps: 26, maxError: 3.50065e-5 }
      - { tolerance: 1e-4, steps: 54, maxError: 6.91081e-7 }
      - { tolerance: 1e-6, steps: 102, maxError: 4.91825e-9 }
  - cite: Table 8
    problem: orego
    scheme: rho-asdibbdf
    measure: mixed
    tolerance: 1e-4
    note: >-
      Values of an oscillator, from runs with different steps. The tolerance is the one stated for the solver beside
      them. Two exponents look misprinted.
    rows:
      - { at: 20, values: { y1: 2.76058e1, y2: 9.92734e-1, y3: 5.50050 } }
      - { at: 40, values: { y1: 1.00058, y2: 1.73568e3, y3: 2.07151e3 } }
      - { at: 60, values: { y1: 1.00075, y2: 1.14456e3, y3: 8.37285e1 } }
      - { at: 80, values: { y1: 1.00144, y2: 6.86466e2, y3: 4.30660 } }
      - { at: 100, values: { y1: 1.00244, y2: 4.09248e2, y3: 1.13415 } }
      - { at: 120, values: { y1: 1.00411, y2: 2.43882e2, y3: 1.00881 } }
      - { at: 140, values: { y1: 1.00689, y2: 1.45331e2, y3: 1.00616 } }
      - { at: 160, values: { y1: 1.01165, y2: 8.66045e1, y3: 1.01004 } }
      - { at: 180, values: { y1: 1.01974, y2: 5.16080e1, y3: 1.01696 } }
      - { at: 200, values: { y1: 1.03360, y2: 3.07530e1, y3: 1.02883 } }
      - { at: 220, values: { y1: 1.05771, y2: 1.83247e1, y3: 1.04937 } }
      - { at: 240, values: { y1: 1.10082, y2: 1.09175e1, y3: 1.08581 } }
      - { at: 260, values: { y1: 1.18173, y2: 6.50156, y3: 1.15320 } }
      - { at: 280, values: { y1: 1.34885, y2: 3.86561, y3: 1.28841 } }
      - { at: 300, values: { y1: 1.77972, y2: 2.28185, y3: 1.61375 } }
      - { at: 320, values: { y1: 4.93887, y2: 1.25096, y3: 3.20493 } }
      - { at: 340, values: { y1: 1.00056, y2: 1.76765e3, y3: 3.28356e3 } }
      - { at: 360, values: { y1: 1.00081, y2: 1.22876e3, y3: 1.32463e2 } }
      - { at: 380, values: { y1: 1.00135, y2: 7.38859e3, y3: 6.23734 } }
      - { at: 400, values: { y1: 1.00227, y2: 4.40577e3, y3: 1.21118 } }
