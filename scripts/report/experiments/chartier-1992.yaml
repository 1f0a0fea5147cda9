paper: Chartier and Philippe (1992)
tables:
  - cite: Table 2
    problem: kaps:eps=1e-8
    at: 4
    start: exact
    note: In double precision, as in the paper, so figures past 12 digits are touched by rounding.
    rows:
      - { scheme: chartier:k=2, step: 1/4, correctDigits: 2.57 }
      - { scheme: chartier:k=2, step: 1/8, correctDigits: 3.13 }
      - { scheme: chartier:k=2, step: 1/16, correctDigits: 3.75 }
      - { scheme: chartier:k=2, step: 1/32, correctDigits: 4.37 }
      - { scheme: chartier:k=2, step: 1/64, correctDigits: 4.98 }
      - { scheme: chartier:k=2, step: 1/128, correctDigits: 5.58 }
      - { scheme: chartier:k=2, step: 1/256, correctDigits: 6.18 }
      - { scheme: chartier:k=3, step: 1/4, correctDigits: 2.63 }
      - { scheme: chartier:k=3, step: 1/8, correctDigits: 3.23 }
      - { scheme: chartier:k=3, step: 1/16, correctDigits: 3.83 }
      - { scheme: chartier:k=3, step: 1/32, correctDigits: 4.43 }
      - { scheme: chartier:k=3, step: 1/64, correctDigits: 5.03 }
      - { scheme: chartier:k=3, step: 1/128, correctDigits: 5.64 }
      - { scheme: chartier:k=3, step: 1/256, correctDigits: 6.24 }
      - { scheme: chartier:k=4, step: 1/4, correctDigits: 3.75 }
      - { scheme: chartier:k=4, step: 1/8, correctDigits: 4.74 }
      - { scheme: chartier:k=4, step: 1/16, correctDigits: 5.89 }
      - { scheme: chartier:k=4, step: 1/32, correctDigits: 7.08 }
      - { scheme: chartier:k=4, step: 1/64, correctDigits: 8.28 }
      - { scheme: chartier:k=4, step: 1/128, correctDigits: 9.48 }
      - { scheme: chartier:k=4, step: 1/256, correctDigits: 10.68 }
      - { scheme: chartier:k=5, step: 1/4, correctDigits: 3.85 }
      - { scheme: chartier:k=5, step: 1/8, correctDigits: 4.91 }
      - { scheme: chartier:k=5, step: 1/16, correctDigits: 6.07 }
      - { scheme: chartier:k=5, step: 1/32, correctDigits: 7.26 }
      - { scheme: chartier:k=5, step: 1/64, correctDigits: 8.46 }
      - { scheme: chartier:k=5, step: 1/128, correctDigits: 9.66 }
      - { scheme: chartier:k=5, step: 1/256, correctDigits: 10.86 }
      - { scheme: chartier:k=6, step: 1/4, correctDigits: 5.47 }
      - { scheme: chartier:k=6, step: 1/8, correctDigits: 6.97 }
      - { scheme: chartier:k=6, step: 1/16, correctDigits: 8.94 }
      - { scheme: chartier:k=6, step: 1/32, correctDigits: 9.86 }
      - { scheme: chartier:k=6, step: 1/64, correctDigits: 11.22 }
      - { scheme: chartier:k=6, step: 1/128, correctDigits: 12.69 }
      - { scheme: chartier:k=6, step: 1/256, correctDigits: 13.96 }
      - { scheme: chartier:k=7, step: 1/4, correctDigits: 5.34 }
      - { scheme: chartier:k=7, step: 1/8, correctDigits: 6.90 }
      - { scheme: chartier:k=7, step: 1/16, correctDigits: 8.68 }
      - { scheme: chartier:k=7, step: 1/32, correctDigits: 10.50 }
      - { scheme: chartier:k=7, step: 1/64, correctDigits: 12.33 }
      - { scheme: chartier:k=7, step: 1/128, correctDigits: 13.78 }
      - { scheme: chartier:k=8, step: 1/4, correctDigits: 6.96 }
      - { scheme: chartier:k=8, step: 1/8, correctDigits: 8.73 }
      - { scheme: chartier:k=8, step: 1/16, correctDigits: 10.42 }
      - { scheme: chartier:k=8, step: 1/32, correctDigits: 12.40 }
      - { scheme: chartier:k=8, step: 1/64, correctDigits: 13.47 }
  - cite: Table 3
    problem: pure-imaginary
    at: 100
    start: exact
    measure: euclidean
    note: >-
      The printed figures are those of the length of the error vector, used here, though the text defines them by
      its largest entry. The widest gap is rounding.
    rows:
      - { scheme: chartier:k=2, step: 4/5, correctDigits: 1.43 }
      - { scheme: chartier:k=2, step: 2/5, correctDigits: 1.73 }
      - { scheme: chartier:k=2, step: 1/5, correctDigits: 2.05 }
      - { scheme: chartier:k=2, step: 1/10, correctDigits: 2.39 }
      - { scheme: chartier:k=2, step: 1/20, correctDigits: 2.81 }
      - { scheme: chartier:k=2, step: 1/40, correctDigits: 3.33 }
      - { scheme: chartier:k=3, step: 4/5, correctDigits: 1.88 }
      - { scheme: chartier:k=3, step: 2/5, correctDigits: 2.42 }
      - { scheme: chartier:k=3, step: 1/5, correctDigits: 2.91 }
      - { scheme: chartier:k=3, step: 1/10, correctDigits: 3.40 }
      - { scheme: chartier:k=3, step: 1/20, correctDigits: 3.95 }
      - { scheme: chartier:k=3, step: 1/40, correctDigits: 4.53 }
      - { scheme: chartier:k=4, step: 4/5, correctDigits: 2.29 }
      - { scheme: chartier:k=4, step: 2/5, correctDigits: 3.13 }
      - { scheme: chartier:k=4, step: 1/5, correctDigits: 3.95 }
      - { scheme: chartier:k=4, step: 1/10, correctDigits: 4.79 }
      - { scheme: chartier:k=4, step: 1/20, correctDigits: 5.73 }
      - { scheme: chartier:k=4, step: 1/40, correctDigits: 6.73 }
      - { scheme: chartier:k=5, step: 4/5, correctDigits: 2.62 }
      - { scheme: chartier:k=5, step: 2/5, correctDigits: 3.81 }
      - { scheme: chartier:k=5, step: 1/5, correctDigits: 4.92 }
      - { scheme: chartier:k=5, step: 1/10, correctDigits: 5.88 }
      - { scheme: chartier:k=5, step: 1/20, correctDigits: 6.82 }
      - { scheme: chartier:k=5, step: 1/40, correctDigits: 7.66 }
      - { scheme: chartier:k=6, step: 4/5, correctDigits: 2.93 }
      - { scheme: chartier:k=6, step: 2/5, correctDigits: 4.46 }
      - { scheme: chartier:k=6, step: 1/5, correctDigits: 5.97 }
      - { scheme: chartier:k=6, step: 1/10, correctDigits: 7.25 }
      - { scheme: chartier:k=6, step: 1/20, correctDigits: 8.74 }
      - { scheme: chartier:k=6, step: 1/40, correctDigits: 9.79 }
      - { scheme: chartier:k=7, step: 4/5, correctDigits: 3.20 }
      - { scheme: chartier:k=7, step: 2/5, correctDigits: 5.06 }
      - { scheme: chartier:k=7, step: 1/5, correctDigits: 7.03 }
      - { scheme: chartier:k=7, step: 1/10, correctDigits: 8.34 }
      - { scheme: chartier:k=7, step: 1/20, correctDigits: 9.62 }
      - { scheme: chartier:k=7, step: 1/40, correctDigits: 10.79 }
      - { scheme: chartier:k=8, step: 4/5, correctDigits: 3.45 }
      - { scheme: chartier:k=8, step: 2/5, correctDigits: 5.69 }
      - { scheme: chartier:k=8, step: 1/5, correctDigits: 8.31 }
      - { scheme: chartier:k=8, step: 1/10, correctDigits: 9.60 }
      - { scheme: chartier:k=8, step: 1/20, correctDigits: 11.73 }
      - { scheme: chartier:k=8, step: 1/40, correctDigits: 13.01 }
  - cite: Table 3, BDF
    problem: pure-imaginary
    at: 100
    start: exact
    measure: euclidean
    note: Unexplained. The starting values of these runs are not printed, and nothing damps their effect.
    rows:
      - { scheme: bdf:k=4, step: 4/5, correctDigits: 2.2 }
      - { scheme: bdf:k=4, step: 1/40, correctDigits: 8.2 }
      - { scheme: bdf:k=5, step: 1/20, correctDigits: 8.5 }
      - { scheme: bdf:k=5, step: 1/40, correctDigits: 10.3 }
      - { scheme: bdf:k=6, step: 1/20, correctDigits: 9.64 }
      - { scheme: bdf:k=6, step: 1/40, correctDigits: 11.48 }
omitted: >-
  The entries of Table 3 at steps where BDF is unstable.
