paper: Akinfenwa, Akinnukawe and Mudasiru (2015)
tables:
  - cite: Table 2
    problem: near-imaginary
    scheme: ctdbm:k=2
    step: 0.01
    digits: 30
    note: Unexplained. The same scheme gives all of Tables 3 and 4.
    rows:
      - { at: 5, errors: { y1: 3.73e-17, y2: 9.54e-18 } }
      - { at: 10, errors: { y1: 4.68e-19, y2: 2.71e-19 } }
      - { at: 15, errors: { y1: 3.92e-21, y2: 2.44e-21 } }
      - { at: 20, errors: { y1: 4.30e-23, y2: 4.14e-24 } }
  - cite: Table 3
    problem: kaps
    scheme: ctdbm:k=2
    at: 5
    digits: 30
    note: >-
      The table names no variable. Its second figure is y1 of Table 4; its first is taken for the larger error.
    rows:
      - { step: 0.1, errors: { y2: 6.78e-10 } }
      - { step: 0.01, errors: { y1: 1.00e-16 } }
  - cite: Table 4
    problem: kaps
    scheme: ctdbm:k=2
    step: 0.01
    digits: 30
    rows:
      - { at: 5, errors: { y1: 1.00e-16, y2: 7.49e-15 } }
      - { at: 10, errors: { y1: 9.11e-21, y2: 1.00e-16 } }
      - { at: 20, errors: { y1: 3.74e-29, y2: 9.08e-21 } }
  - cite: Table 5
    problem: kaps
    digits: 30
    note: >-
      One exponent and one digit look misprinted. For k = 4 and h = 0.01, the rows for t = 15 and 20 repeat the
      digits of those for h = 0.1.
    rows:
      - { scheme: ctdbm:k=3, step: 0.1, at: 5, errors: { y1: 6.33e-13, y2: 4.73e-12 } }
      - { scheme: ctdbm:k=3, step: 0.1, at: 10, errors: { y1: 5.82e-17, y2: 6.36e-13 } }
      - { scheme: ctdbm:k=3, step: 0.1, at: 15, errors: { y1: 3.82e-21, y2: 6.24e-15 } }
      - { scheme: ctdbm:k=3, step: 0.1, at: 20, errors: { y1: 2.31e-25, y2: 5.62e-17 } }
      - { scheme: ctdbm:k=3, step: 0.01, at: 5, errors: { y1: 7.30e-19, y2: 5.46e-17 } }
      - { scheme: ctdbm:k=3, step: 0.01, at: 10, errors: { y1: 6.06e-23, y2: 7.27e-19 } }
      - { scheme: ctdbm:k=3, step: 0.01, at: 15, errors: { y1: 4.47e-27, y2: 7.30e-21 } }
      - { scheme: ctdbm:k=3, step: 0.01, at: 20, errors: { y1: 2.69e-31, y2: 6.55e-23 } }
      - { scheme: ctdbm:k=4, step: 0.1, at: 5, errors: { y1: 4.63e-14, y2: 3.50e-12 } }
      - { scheme: ctdbm:k=4, step: 0.1, at: 10, errors: { y1: 4.06e-18, y2: 4.47e-14 } }
      - { scheme: ctdbm:k=4, step: 0.1, at: 15, errors: { y1: 2.75e-22, y2: 4.53e-16 } }
      - { scheme: ctdbm:k=4, step: 0.1, at: 20, errors: { y1: 1.65e-26, y2: 4.01e-18 } }
      - { scheme: ctdbm:k=4, step: 0.01, at: 5, errors: { y1: 5.62e-21, y2: 4.18e-19 } }
      - { scheme: ctdbm:k=4, step: 0.01, at: 10, errors: { y1: 4.99e-25, y2: 5.50e-21 } }
      - { scheme: ctdbm:k=4, step: 0.01, at: 15, errors: { y1: 2.75e-29, y2: 4.53e-23 } }
      - { scheme: ctdbm:k=4, step: 0.01, at: 20, errors: { y1: 1.65e-33, y2: 4.01e-25 } }
  - cite: Table 6
    problem: linear-20
    step: 0.01
    digits: 30
    note: Every figure has the computed digits, but some exponents differ in the text we have.
    rows:
      - { scheme: ctdbm:k=2, at: 10, errors: { y1: 1.16e-16, y2: 1.16e-16, y3: 1.16e-16 } }
      - { scheme: ctdbm:k=2, at: 20, errors: { y1: 1.56e-21, y2: 1.56e-21, y3: 1.56e-21 } }
      - { scheme: ctdbm:k=2, at: 30, errors: { y1: 1.58e-23, y2: 1.58e-23, y3: 1.58e-23 } }
      - { scheme: ctdbm:k=3, at: 10, errors: { y1: 4.20e-19, y2: 4.20e-19, y3: 4.20e-19 } }
      - { scheme: ctdbm:k=3, at: 20, errors: { y1: 5.65e-20, y2: 5.65e-16, y3: 5.65e-16 } }
      - { scheme: ctdbm:k=3, at: 30, errors: { y1: 5.71e-28, y2: 5.71e-28, y3: 5.71e-20 } }
      - { scheme: ctdbm:k=4, at: 10, errors: { y1: 1.57e-21, y2: 1.57e-21, y3: 1.57e-21 } }
      - { scheme: ctdbm:k=4, at: 20, errors: { y1: 2.12e-23, y2: 2.12e-23, y3: 2.12e-23 } }
      - { scheme: ctdbm:k=4, at: 30, errors: { y1: 2.14e-25, y2: 2.14e-25, y3: 2.14e-25 } }
