paper: Musa, Suleiman, Ismail, Senu, Majid and Ibrahim
tables:
  - cite: Tables 1 to 3
    scheme: nbbdf3
    note: >-
      The paper does not say how it starts. Run again from three steps of Euler's method, the scheme gives the
      printed errors, so they are those of the start.
    rows:
      - { problem: riccati, step: 1e-2, maxError: 3.51456e-3 }
      - { problem: riccati, step: 1e-3, maxError: 4.90191e-5 }
      - { problem: riccati, step: 1e-4, maxError: 5.20417e-7 }
      - { problem: riccati, step: 1e-5, maxError: 5.25030e-9, slow: true }
      - { problem: riccati, step: 1e-6, maxError: 5.25648e-11, slow: true }
      - { problem: linear-39, step: 1e-2, maxError: 6.98707e-2 }
      - { problem: linear-39, step: 1e-3, maxError: 5.40956e-3 }
      - { problem: linear-39, step: 1e-4, maxError: 3.08942e-5 }
      - { problem: linear-39, step: 1e-5, maxError: 3.18534e-7, slow: true }
      - { problem: linear-39, step: 1e-6, maxError: 3.19872e-9, slow: true }
      - { problem: linear-200, step: 1e-2, maxError: 1.94447e-4 }
      - { problem: linear-200, step: 1e-3, maxError: 2.07993e-6 }
      - { problem: linear-200, step: 1e-4, maxError: 2.09995e-8 }
      - { problem: linear-200, step: 1e-5, maxError: 2.10257e-10, slow: true }
      - { problem: linear-200, step: 1e-6, maxError: 1.41029e-11, slow: true }
  - cite: Tables 1 to 3, after Euler's steps
    scheme: nbbdf3
    eulerSteps: 3
    note: The one gap, for linear-39 at h = 1e-3, is unexplained.
    rows:
      - { problem: riccati, step: 1e-2, maxError: 3.51456e-3 }
      - { problem: riccati, step: 1e-3, maxError: 4.90191e-5 }
      - { problem: riccati, step: 1e-4, maxError: 5.20417e-7 }
      - { problem: linear-39, step: 1e-2, maxError: 6.98707e-2 }
      - { problem: linear-39, step: 1e-3, maxError: 5.40956e-3 }
      - { problem: linear-39, step: 1e-4, maxError: 3.08942e-5 }
      - { problem: linear-200, step: 1e-2, maxError: 1.94447e-4 }
      - { problem: linear-200, step: 1e-3, maxError: 2.07993e-6 }
      - { problem: linear-200, step: 1e-4, maxError: 2.09995e-8 }
