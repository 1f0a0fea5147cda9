paper: Areo and Adeniyi
tables:
  - cite: Table 1
    problem: decay
    scheme: areo7
    step: 0.1
    digits: 30
    note: >-
      The printed errors are one unit in the tenth digit, so they are rounding. Those printed as zero are left out.
    rows:
      - { at: 0.6, errors: { y: 1e-10 } }
      - { at: 0.8, errors: { y: 1e-10 } }
      - { at: 1, errors: { y: 1e-10 } }
  - cite: Table 2
    problem: ramp-8
    scheme: areo7
    step: 0.1
    digits: 30
    note: Every gap is below 1e-9, as from ten-digit arithmetic.
    rows:
      - { at: 0.1, errors: { y: 5.70e-9 } }
      - { at: 0.2, errors: { y: 5.30e-9 } }
      - { at: 0.3, errors: { y: 3.00e-9 } }
      - { at: 0.4, errors: { y: 2.20e-9 } }
      - { at: 0.5, errors: { y: 4.00e-10 } }
      - { at: 0.6, errors: { y: 5.00e-10 } }
      - { at: 0.7, errors: { y: 1.00e-10 } }
      - { at: 0.8, errors: { y: 4.00e-10 } }
      - { at: 0.9, errors: { y: 5.00e-10 } }
  - cite: Table 3
    problem: ramp
    scheme: areo7
    step: 0.1
    digits: 30
    note: Rounding, as in Table 1.
    rows:
      - { at: 0.3, errors: { y: 6.0e-10 } }
      - { at: 0.4, errors: { y: 3.0e-11 } }
      - { at: 0.6, errors: { y: 1.0e-10 } }
      - { at: 1, errors: { y: 1.0e-10 } }
omitted: >-
  Table 4, where every error is printed as zero. The problem is chlorine-tank.
