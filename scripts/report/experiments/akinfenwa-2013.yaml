paper: Akinfenwa and Okunuga (2013)
tables:
  - cite: Table 1
    problem: dae-sine
    step: 0.1
    scheme: ebbdf3
    dae: differentiate
    rows:
      - { at: 2, errors: { y: 5.92e-6, z: 1.18e-6 } }
      - { at: 4, errors: { y: 4.97e-6, z: 1.03e-6 } }
      - { at: 6, errors: { y: 6.04e-6, z: 3.50e-7 } }
      - { at: 8, errors: { y: 1.27e-5, z: 1.25e-6 } }
      - { at: 10, errors: { y: 7.36e-6, z: 7.90e-7 } }
  - cite: Table 2
    problem: dae-cubic
    step: 0.1
    scheme: ebbdf3
    dae: differentiate
    note: The solution is a cubic, which the scheme follows exactly, so both columns show rounding.
    rows:
      - { at: 2, errors: { y: 1.77e-15, z: 8.88e-16 } }
      - { at: 4, errors: { y: 1.42e-14, z: 4.44e-15 } }
      - { at: 6, errors: { y: 1.42e-14, z: 5.68e-14 } }
      - { at: 8, errors: { y: 1.13e-13, z: 2.30e-14 } }
      - { at: 10, errors: { y: 9.94e-14, z: 1.77e-14 } }
  - cite: Table 3
    problem: dae-chirp
    step: 0.1
    scheme: ebbdf3
    dae: differentiate
    note: The columns are matched to the variables by the exact values printed beside them.
    rows:
      - { at: 2, errors: { y1: 1.58e-4, z1: 1.12e-4, y2: 2.00e-4, z2: 2.49e-5 } }
      - { at: 4, errors: { y1: 4.60e-4, z1: 1.02e-3, y2: 2.75e-3, z2: 3.16e-5 } }
      - { at: 6, errors: { y1: 8.88e-3, z1: 5.28e-3, y2: 1.30e-2, z2: 4.31e-3 } }
      - { at: 8, errors: { y1: 2.06e-2, z1: 9.21e-3, y2: 4.19e-4, z2: 2.79e-3 } }
      - { at: 10, errors: { y1: 2.05e-2, z1: 1.72e-2, y2: 2.75e-2, z2: 4.66e-3 } }
  - cite: Table 4
    scheme: ebbdf3
    dae: differentiate
    note: >-
      Rounding touches the errors at h = 0.001 and all those of dae-cubic. The gap for dae-chirp at h = 0.1 is
      unexplained, since the same run gives all of Table 3.
    rows:
      - { problem: dae-sine, step: 0.1, maxError: 1.37516e-5 }
      - { problem: dae-sine, step: 0.01, maxError: 1.36738e-9 }
      - { problem: dae-sine, step: 0.001, maxError: 3.16192e-13 }
      - { problem: dae-cubic, step: 0.1, maxError: 1.35003e-13 }
      - { problem: dae-cubic, step: 0.01, maxError: 2.95586e-12 }
      - { problem: dae-cubic, step: 0.001, maxError: 1.05295e-10 }
      - { problem: dae-chirp, step: 0.1, maxError: 9.11765e-2 }
      - { problem: dae-chirp, step: 0.01, maxError: 1.15275e-5 }
      - { problem: dae-chirp, step: 0.001, maxError: 1.13751e-9 }
