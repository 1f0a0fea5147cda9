paper: Eskandari and Dahaghin (2020)
tables:
  - cite: Table 6
    problem: near-imaginary
    step: 0.01
    start: exact
    digits: 30
    note: >-
      Neither k nor the step is printed. These are those of Table 7; the printed errors suggest a longer step or a
      lower k.
    rows:
      - { scheme: etdbdf:k=4, at: 5, errors: { y1: 6.0e-15, y2: 8.9e-15 } }
      - { scheme: etdbdf:k=4, at: 10, errors: { y1: 4.3e-17, y2: 6.0e-17 } }
      - { scheme: etdbdf:k=4, at: 15, errors: { y1: 2.9e-19, y2: 4.0e-19 } }
      - { scheme: etdbdf:k=4, at: 20, errors: { y1: 2.7e-21, y2: 1.9e-21 } }
      - { scheme: tdbdf:k=4, at: 5, errors: { y1: 1.3e-13, y2: 2.1e-13 } }
      - { scheme: tdbdf:k=4, at: 10, errors: { y1: 9.3e-15, y2: 1.4e-15 } }
      - { scheme: tdbdf:k=4, at: 15, errors: { y1: 9.9e-17, y2: 6.2e-17 } }
      - { scheme: tdbdf:k=4, at: 20, errors: { y1: 6.6e-19, y2: 4.2e-19 } }
  - cite: Table 7, ETDBDF
    problem: linear-20
    step: 0.01
    start: exact
    digits: 30
    rows:
      - { scheme: etdbdf:k=4, at: 10, errors: { y1: 7.5e-22, y2: 7.5e-22, y3: 7.5e-22 } }
      - { scheme: etdbdf:k=4, at: 20, errors: { y1: 1.0e-23, y2: 1.0e-23, y3: 1.0e-23 } }
      - { scheme: etdbdf:k=4, at: 30, errors: { y1: 1.0e-25, y2: 1.0e-25, y3: 1.0e-25 } }
  - cite: Table 7, TDBDF
    problem: linear-20
    step: 0.01
    start: exact
    digits: 30
    note: The text says k = 4, but k = 5 gives the printed figure at t = 10 and comes near the others. Both are run.
    rows:
      - { scheme: tdbdf:k=4, at: 10, errors: { y1: 1.1e-21, y2: 1.1e-21, y3: 1.1e-21 } }
      - { scheme: tdbdf:k=4, at: 20, errors: { y1: 1.3e-23, y2: 1.3e-23, y3: 1.3e-23 } }
      - { scheme: tdbdf:k=4, at: 30, errors: { y1: 1.2e-25, y2: 1.2e-25, y3: 1.2e-25 } }
      - { scheme: tdbdf:k=5, at: 10, errors: { y1: 1.1e-21, y2: 1.1e-21, y3: 1.1e-21 } }
      - { scheme: tdbdf:k=5, at: 20, errors: { y1: 1.3e-23, y2: 1.3e-23, y3: 1.3e-23 } }
      - { scheme: tdbdf:k=5, at: 30, errors: { y1: 1.2e-25, y2: 1.2e-25, y3: 1.2e-25 } }
