paper: Asnor, Yatim and Ibrahim
tables:
  - cite: Tables 1 to 3
    scheme: hobbdf
    note: >-
      The paper gives no step counts, estimator or first step, nor how it raises the equation to third order. Here
      the tolerance bounds the error of one step, and in a third-order equation such errors add up as the cube of
      the number of steps.
    rows:
      - { problem: production-loss-third-order, tolerance: 1e-2, maxError: 5.0258e-4 }
      - { problem: production-loss-third-order, tolerance: 1e-3, maxError: 9.4945e-5 }
      - { problem: production-loss-third-order, tolerance: 1e-4, maxError: 4.8851e-5 }
      - { problem: production-loss-third-order, tolerance: 1e-5, maxError: 1.1892e-5 }
      - { problem: production-loss-2-third-order, tolerance: 1e-2, maxError: 1.2373e-3 }
      - { problem: production-loss-2-third-order, tolerance: 1e-3, maxError: 3.3781e-4 }
      - { problem: production-loss-2-third-order, tolerance: 1e-4, maxError: 8.3498e-5 }
      - { problem: production-loss-2-third-order, tolerance: 1e-5, maxError: 2.5054e-5 }
      - { problem: production-loss-3-third-order, tolerance: 1e-2, maxError: 2.0700e-2 }
      - { problem: production-loss-3-third-order, tolerance: 1e-3, maxError: 8.3437e-3 }
      - { problem: production-loss-3-third-order, tolerance: 1e-4, maxError: 2.3445e-3 }
      - { problem: production-loss-3-third-order, tolerance: 1e-5, maxError: 7.7423e-4 }
omitted: >-
  The columns of average errors, which depend on how many steps are taken.
