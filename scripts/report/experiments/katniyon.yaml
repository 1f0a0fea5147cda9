paper: Katniyon and Kumleng
tables:
  - cite: Table 1
    problem: kaps
    scheme: tom3:advance=1
    at: 1
    digits: 30
    note: >-
      The printed errors do not fall with the step, so they are not the scheme's. The time is not stated; this is
      the end of the interval.
    rows:
      - { step: 0.01, errors: { y1: 2.1720e-7, y2: 1.4625e-9 } }
      - { step: 0.05, errors: { y1: 3.9503e-5, y2: 1.0154e-8 } }
      - { step: 0.001, errors: { y1: 2.0928e-6, y2: 2.3542e-9 } }
      - { step: 0.005, errors: { y1: 2.3542e-9, y2: 2.3542e-10 } }
  - cite: Table 2
    problem: linear-kinetics
    scheme: tom3:advance=1
    step: 0.1
    rows:
      - { at: 0.1, values: { y1: 0.905743, y2: 9.057427 } }
      - { at: 0.2, values: { y1: 0.82037, y2: 8.203699 } }
      - { at: 0.3, values: { y1: 0.743044, y2: 7.43044 } }
      - { at: 0.4, values: { y1: 0.673007, y2: 6.730067 } }
      - { at: 0.5, values: { y1: 0.609571, y2: 6.095709 } }
      - { at: 0.6, values: { y1: 0.552114, y2: 5.521144 } }
      - { at: 0.7, values: { y1: 0.500074, y2: 5.000736 } }
      - { at: 0.8, values: { y1: 0.452938, y2: 4.52938 } }
      - { at: 0.9, values: { y1: 0.410245, y2: 4.102453 } }
  - cite: Table 3
    problem: linear-kinetics
    scheme: tom3:advance=1
    step: 0.1
    rows:
      - { at: 0.1, errors: { y1: 2.59e-10, y2: 2.59e-9 } }
      - { at: 0.2, errors: { y1: 4.69e-10, y2: 4.69e-9 } }
      - { at: 0.3, errors: { y1: 6.37e-10, y2: 6.37e-9 } }
      - { at: 0.4, errors: { y1: 7.69e-10, y2: 7.69e-9 } }
      - { at: 0.5, errors: { y1: 8.71e-10, y2: 8.71e-9 } }
      - { at: 0.6, errors: { y1: 9.46e-10, y2: 9.46e-9 } }
      - { at: 0.7, errors: { y1: 1.00e-9, y2: 1.00e-8 } }
      - { at: 0.8, errors: { y1: 1.04e-9, y2: 1.04e-8 } }
      - { at: 0.9, errors: { y1: 1.05e-9, y2: 1.05e-8 } }
