paper: A-stable and L-stable block implicit one-step methods (received 1984)
tables:
  - cite: Table 4
    problem: krogh
    scheme: abios:k=4
    firstStep: 4e-4
    points: ends
    note: >-
      Steps are blocks of length 4 h. The paper gives the error at the ends of six blocks. The largest is set
      beside ours over the ends of all blocks.
    rows:
      - { tolerance: 1e-5, steps: 30, maxError: 8.45e-6 }
  - cite: Table 5
    problem: enright-b5
    scheme: abios:k=4
    firstStep: 4e-8
    note: The paper counts 208 points, which are 52 blocks.
    rows:
      - { tolerance: 1e-4, steps: 52, maxError: 1.3e-4 }
