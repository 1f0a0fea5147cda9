paper: Akinfenwa and Okunuga (2014)
tables:
  - cite: Tables 1, 3 and 5
    problem: dae-index3-exp
    scheme: bsdf5
    dae: differentiate
    step: 0.1
    note: >-
      The errors of y1 are matched. Those of y2 and y3 depend on which ODE the DAE is reduced to, and the paper does
      not print its own.
    rows:
      - { at: 0.1, errors: { y1: 1.20e-10, y2: 1.20e-10, y3: 1.14e-9 } }
      - { at: 0.2, errors: { y1: 9.10e-11, y2: 9.10e-11, y3: 8.87e-10 } }
      - { at: 0.3, errors: { y1: 1.06e-10, y2: 1.06e-10, y3: 1.05e-9 } }
      - { at: 0.4, errors: { y1: 9.40e-11, y2: 9.40e-11, y3: 9.54e-10 } }
      - { at: 0.5, errors: { y1: 1.05e-10, y2: 1.05e-10, y3: 1.08e-9 } }
      - { at: 0.6, errors: { y1: 3.04e-10, y2: 3.04e-10, y3: 3.10e-9 } }
      - { at: 0.7, errors: { y1: 2.55e-10, y2: 2.55e-10, y3: 2.69e-9 } }
      - { at: 0.8, errors: { y1: 2.80e-10, y2: 2.80e-10, y3: 3.01e-9 } }
      - { at: 0.9, errors: { y1: 2.59e-10, y2: 2.59e-10, y3: 2.88e-9 } }
      - { at: 1, errors: { y1: 2.79e-10, y2: 2.79e-10, y3: 3.15e-9 } }
  - cite: Table 7
    problem: dae-index3-linear
    scheme: bsdf5
    dae: differentiate
    step: 0.1
    note: >-
      The paper starts at t = 0, where the system is singular. This run starts at t = 0.1, so its blocks fall
      elsewhere.
    rows:
      - { at: 0.2, errors: { y1: 4.50e-11 } }
      - { at: 0.3, errors: { y1: 5.01e-11 } }
      - { at: 0.4, errors: { y1: 4.03e-11 } }
      - { at: 0.5, errors: { y1: 4.50e-11 } }
      - { at: 0.6, errors: { y1: 8.30e-11 } }
      - { at: 0.7, errors: { y1: 6.92e-11 } }
      - { at: 0.8, errors: { y1: 7.17e-11 } }
      - { at: 0.9, errors: { y1: 6.60e-11 } }
      - { at: 1, errors: { y1: 6.88e-11 } }
omitted: >-
  Tables 2, 4, 6 and 8, which repeat these errors beside those of another method, and the row of Table 7 for t =
  0.1.
