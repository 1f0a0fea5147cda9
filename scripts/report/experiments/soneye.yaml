paper: Soneye, Akinfenwa and Okunuga
tables:
  - cite: Table 1
    problem: dae-implicit-linear
    scheme: ehbbdf
    dae: differentiate
    digits: 45
    note: The printed errors grow as the step shrinks, as rounding does. The paper does not state its precision.
    rows:
      - { step: 0.001, at: 3, errors: { x: 9.79100e-26, y: 3.62700e-26, z: 1.90470e-26 } }
      - { step: 0.001, at: 6, errors: { x: 9.59100e-25, y: 1.96000e-25, z: 4.08870e-26 } }
      - { step: 0.0001, at: 3, errors: { x: 6.30090e-25, y: 1.49360e-24, z: 1.91476e-25 }, slow: true }
      - { step: 0.0001, at: 6, errors: { x: 2.86202e-23, y: 1.44644e-23, z: 4.09201e-25 }, slow: true }
  - cite: Table 2
    problem: dae-index2-moving
    step: 0.001
    scheme: ehbbdf
    dae: differentiate
    digits: 45
    note: >-
      The printed errors are far above those of order 9 at this step. The problem is singular at t = 0.5, so later
      rows are left out.
    rows:
      - { at: 0.1, errors: { y1: 4.354e-14, y2: 2.325e-14, z: 4.824e-12 } }
      - { at: 0.3, errors: { y1: 4.955e-13, y2: 3.003e-13, z: 2.691e-11 } }
  - cite: Table 3
    problem: dae-index2-pole
    step: 0.001
    scheme: ehbbdf
    dae: differentiate
    digits: 45
    note: >-
      The step is not printed; this is that of Table 2. The solution has a pole at t = 0.5, so later rows are left
      out.
    rows:
      - { at: 0.1, errors: { x1: 4.25e-28, x2: 4.95e-29, y: 9.20e-28 } }
      - { at: 0.3, errors: { x1: 9.58e-28, x2: 4.77e-28, y: 4.24e-27 } }
  - cite: Table 4
    problem: pendulum-driven
    scheme: ehbbdf
    dae: differentiate
    digits: 35
    note: >-
      The steps are those of the rows, not of the caption. The gaps may come from the ODE that the DAE is reduced
      to, which is not printed.
    rows:
      - { step: 0.0625, maxErrors: { y1: 1.06500e-15, y2: 3.90690e-16, y3: 7.86563e-16, y4: 1.97841e-15, y5: 5.39186e-16 } }
      - { step: 0.00625, maxErrors: { y1: 1.06700e-24, y2: 3.18463e-25, y3: 7.87165e-25, y4: 1.94774e-24, y5: 5.64849e-25 } }
