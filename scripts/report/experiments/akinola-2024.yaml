paper: Akinola, Shokri, Sunday, Marian and Akinlabi (2024)
# The paper prints 17 digits in Tables 3 to 7. The first five are kept here, and its zeros are left out.
tables:
  - cite: Table 3
    problem: kaps
    step: 0.1
    note: >-
      The printed errors of y1 are a steady 1% of y1, which is what a single Newton iteration in each step leaves.
      The paper's linear problems are not affected.
    rows:
      - { scheme: butcher-hybrid:p=7/4, at: 5, errors: { y1: 4.5935e-7, y2: 4.8050e-8 } }
      - { scheme: butcher-hybrid:p=7/4, at: 10, errors: { y1: 2.0855e-11, y2: 3.1704e-10 } }
      - { scheme: butcher-hybrid:p=7/4, at: 20, errors: { y1: 4.2987e-20, y2: 1.3851e-14 } }
      - { scheme: butcher-hybrid:p=7/4, at: 30, errors: { y1: 8.8609e-29, y2: 6.0424e-19 } }
      - { scheme: butcher-hybrid:p=7/4, at: 40, errors: { y1: 1.8264e-37, y2: 2.6315e-23 } }
      - { scheme: butcher-hybrid:p=7/4, at: 50, errors: { y1: 3.7648e-46, y2: 1.1440e-27 } }
      - { scheme: butcher-hybrid:p=5/2, at: 5, errors: { y1: 4.4495e-7, y2: 4.6460e-8 } }
      - { scheme: butcher-hybrid:p=5/2, at: 10, errors: { y1: 2.0201e-11, y2: 3.0313e-10 } }
      - { scheme: butcher-hybrid:p=5/2, at: 20, errors: { y1: 4.1642e-20, y2: 1.2925e-14 } }
      - { scheme: butcher-hybrid:p=5/2, at: 30, errors: { y1: 8.5838e-29, y2: 5.4886e-19 } }
      - { scheme: butcher-hybrid:p=5/2, at: 40, errors: { y1: 1.7694e-37, y2: 2.3195e-23 } }
      - { scheme: butcher-hybrid:p=5/2, at: 50, errors: { y1: 3.6473e-46, y2: 9.7481e-28 } }
  - cite: Table 5
    problem: wu
    step: 0.1
    digits: 25
    note: Double precision, which the paper uses, loses several digits of these errors to rounding.
    rows:
      - { scheme: butcher-hybrid:p=7/4, at: 5, errors: { y1: 1.8429e-10, y2: 1.8429e-10 } }
      - { scheme: butcher-hybrid:p=7/4, at: 10, errors: { y1: 2.8917e-11, y2: 2.8917e-11 } }
      - { scheme: butcher-hybrid:p=7/4, at: 20, errors: { y1: 3.8537e-13, y2: 3.8537e-13 } }
      - { scheme: butcher-hybrid:p=7/4, at: 30, errors: { y1: 3.9031e-15, y2: 3.9031e-15 } }
      - { scheme: butcher-hybrid:p=7/4, at: 40, errors: { y1: 3.5794e-17, y2: 3.5794e-17 } }
      - { scheme: butcher-hybrid:p=7/4, at: 50, errors: { y1: 3.0204e-19, y2: 3.0204e-19 } }
      - { scheme: butcher-hybrid:p=5/2, at: 5, errors: { y1: 2.7234e-10, y2: 2.7233e-10 } }
      - { scheme: butcher-hybrid:p=5/2, at: 10, errors: { y1: 4.4907e-11, y2: 4.4906e-11 } }
      - { scheme: butcher-hybrid:p=5/2, at: 20, errors: { y1: 6.0765e-13, y2: 6.0765e-13 } }
      - { scheme: butcher-hybrid:p=5/2, at: 30, errors: { y1: 6.1072e-15, y2: 6.1071e-15 } }
      - { scheme: butcher-hybrid:p=5/2, at: 40, errors: { y1: 5.4886e-17, y2: 5.4886e-17 } }
      - { scheme: butcher-hybrid:p=5/2, at: 50, errors: { y1: 4.6178e-19, y2: 4.6178e-19 } }
  - cite: Table 6
    problem: shampine
    step: 0.1
    note: At t = 10 the labels of y2 and y3 are swapped in the text we have; the rows are read by position.
    rows:
      - { scheme: butcher-hybrid:p=7/4, at: 5, errors: { y1: 2.3285e-22, y2: 1.3218e-22, y3: 1.2354e-23 } }
      - { scheme: butcher-hybrid:p=7/4, at: 10, errors: { y1: 1.5438e-44, y2: 5.0309e-44, y3: 4.6131e-45 } }
      - { scheme: butcher-hybrid:p=7/4, at: 20, errors: { y1: 3.6580e-88, y2: 1.9226e-87, y3: 3.2194e-88 } }
      - { scheme: butcher-hybrid:p=5/2, at: 5, errors: { y1: 2.2493e-22, y2: 1.4477e-22, y3: 1.7115e-23 } }
      - { scheme: butcher-hybrid:p=5/2, at: 10, errors: { y1: 1.5546e-44, y2: 5.0285e-44, y3: 6.3093e-45 } }
      - { scheme: butcher-hybrid:p=5/2, at: 20, errors: { y1: 3.6581e-88, y2: 1.9226e-87, y3: 4.2961e-88 } }
  - cite: Table 7
    problem: enright-b5
    step: 0.1
    note: The errors of y6 are near 1e-13, where rounding in double precision shows.
    rows:
      - { scheme: butcher-hybrid:p=7/4, at: 5, errors: { y1: 2.6069e-22, y2: 8.0250e-23, y3: 8.6744e-13, y4: 8.8587e-10, y5: 1.7596e-10, y6: 8.6153e-14 } }
      - { scheme: butcher-hybrid:p=7/4, at: 10, errors: { y1: 5.1681e-44, y2: 9.8396e-45, y3: 3.5751e-21, y4: 1.1937e-11, y5: 2.8888e-11, y6: 1.0447e-13 } }
      - { scheme: butcher-hybrid:p=7/4, at: 20, errors: { y1: 7.7855e-88, y2: 1.7956e-87, y3: 3.0364e-38, y4: 1.0839e-15, y5: 3.8929e-13, y6: 7.6882e-14 } }
      - { scheme: butcher-hybrid:p=7/4, at: 30, errors: { y3: 1.9341e-55, y4: 7.3817e-20, y5: 3.9345e-15, y6: 4.2445e-14 } }
      - { scheme: butcher-hybrid:p=7/4, at: 40, errors: { y3: 1.0951e-72, y4: 4.4684e-24, y5: 3.5348e-17, y6: 2.0799e-14 } }
      - { scheme: butcher-hybrid:p=7/4, at: 50, errors: { y3: 5.8132e-90, y4: 2.5358e-28, y5: 2.9771e-19, y6: 9.5591e-15 } }
      - { scheme: butcher-hybrid:p=5/2, at: 5, errors: { y1: 2.6069e-22, y2: 8.0250e-23, y3: 1.2898e-12, y4: 1.3666e-9, y5: 2.7328e-10, y6: 1.3411e-13 } }
      - { scheme: butcher-hybrid:p=5/2, at: 10, errors: { y1: 5.1681e-44, y2: 9.8396e-45, y3: 5.3153e-21, y4: 1.8416e-11, y5: 4.4864e-11, y6: 1.6314e-13 } }
      - { scheme: butcher-hybrid:p=5/2, at: 20, errors: { y1: 7.7855e-88, y2: 1.7956e-87, y3: 4.5134e-38, y4: 1.6722e-15, y5: 6.0458e-13, y6: 1.2007e-13 } }
      - { scheme: butcher-hybrid:p=5/2, at: 30, errors: { y3: 2.8744e-55, y4: 1.1388e-19, y5: 6.1105e-15, y6: 6.6252e-14 } }
      - { scheme: butcher-hybrid:p=5/2, at: 40, errors: { y3: 1.6271e-72, y4: 6.8935e-24, y5: 5.4896e-17, y6: 3.2505e-14 } }
      - { scheme: butcher-hybrid:p=5/2, at: 50, errors: { y3: 8.6356e-90, y4: 3.9120e-28, y5: 4.6236e-19, y6: 1.4946e-14 } }
  - cite: Table 9
    step: 0.1
    at: 50
    note: >-
      Condition numbers in the 2-norm, of the Newton matrix of the formulas as the paper writes them, at the end of
      the run.
    rows:
      - { problem: kaps, scheme: butcher-hybrid:p=7/4, condition: 1091.10 }
      - { problem: kaps, scheme: butcher-hybrid:p=5/2, condition: 633.14 }
      - { problem: wu, scheme: butcher-hybrid:p=7/4, condition: 1072275.37 }
      - { problem: wu, scheme: butcher-hybrid:p=5/2, condition: 652920.00 }
      - { problem: shampine, scheme: butcher-hybrid:p=7/4, condition: 67.65 }
      - { problem: shampine, scheme: butcher-hybrid:p=5/2, condition: 22.11 }
      - { problem: enright-b5, scheme: butcher-hybrid:p=7/4, condition: 137.34 }
      - { problem: enright-b5, scheme: butcher-hybrid:p=5/2, condition: 68.07 }
omitted: >-
  Tables 4 and 8, which repeat rows of Tables 3 and 7, and add only zeros.
