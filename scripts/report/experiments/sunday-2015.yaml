paper: Sunday, Skwame and Tumba (2015)
tables:
  - cite: Table 1
    problem: ramp
    scheme: quarter-step
    step: 0.1
    digits: 30
    note: >-
      The printed errors are near the rounding of double precision, and the two solutions printed beside them are
      equal.
    rows:
      - { at: 0.1, errors: { y: 1.0899e-14 } }
      - { at: 0.2, errors: { y: 3.6577e-14 } }
      - { at: 0.3, errors: { y: 4.4761e-14 } }
      - { at: 0.4, errors: { y: 6.1209e-14 } }
      - { at: 0.5, errors: { y: 6.1209e-14 } }
      - { at: 0.6, errors: { y: 7.0592e-14 } }
      - { at: 0.7, errors: { y: 7.9268e-14 } }
      - { at: 0.8, errors: { y: 8.3601e-15 } }
      - { at: 0.9, errors: { y: 9.4146e-15 } }
      - { at: 1, errors: { y: 9.7071e-15 } }
  - cite: Table 2
    problem: gaussian-growth
    scheme: quarter-step
    step: 0.1
    digits: 30
    note: Unexplained. The printed errors are not the differences of the two solutions printed beside them.
    rows:
      - { at: 0.1, errors: { y: 1.2473e-13 } }
      - { at: 0.2, errors: { y: 2.4989e-13 } }
      - { at: 0.3, errors: { y: 4.0149e-13 } }
      - { at: 0.4, errors: { y: 5.7196e-13 } }
      - { at: 0.5, errors: { y: 7.5116e-13 } }
      - { at: 0.6, errors: { y: 9.2698e-13 } }
      - { at: 0.7, errors: { y: 3.0572e-12 } }
      - { at: 0.8, errors: { y: 3.1135e-12 } }
      - { at: 0.9, errors: { y: 6.1995e-12 } }
      - { at: 1, errors: { y: 6.6348e-12 } }
