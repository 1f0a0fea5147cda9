paper: Mohd Ijam, Ibrahim, Abdul Majid and Senu (2020)
tables:
  - cite: Tables 4 to 10
    scheme: rho-dibbdf
    note: >-
      The paper does not say how it starts. Run again from three steps of Euler's method, the scheme gives the
      printed errors, so they are those of the start.
    rows:
      - { problem: drug-oral-a, step: 1e-2, maxError: 3.09796e-4 }
      - { problem: drug-oral-a, step: 1e-4, maxError: 3.26669e-8 }
      - { problem: drug-oral-a, step: 1e-6, maxError: 5.29902e-11, slow: true }
      - { problem: drug-oral-b1, step: 1e-2, maxError: 1.81939e-3 }
      - { problem: drug-oral-b1, step: 1e-4, maxError: 2.04691e-7 }
      - { problem: drug-oral-b1, step: 1e-6, maxError: 2.05082e-11, slow: true }
      - { problem: drug-oral-b2, step: 1e-2, maxError: 9.00892e-5 }
      - { problem: drug-oral-b2, step: 1e-4, maxError: 9.30291e-9 }
      - { problem: drug-oral-b2, step: 1e-6, maxError: 3.23822e-11, slow: true }
      - { problem: drug-oral-b3, step: 1e-2, maxError: 1.91097e-4 }
      - { problem: drug-oral-b3, step: 1e-4, maxError: 1.99379e-8 }
      - { problem: drug-oral-b3, step: 1e-6, maxError: 4.19052e-11, slow: true }
      - { problem: drug-oral, step: 1e-2, maxError: 8.69438e-2 }
      - { problem: drug-oral, step: 1e-4, maxError: 9.05767e-6 }
      - { problem: drug-oral, step: 1e-6, maxError: 2.24617e-8, slow: true }
      - { problem: drug-intravenous, step: 1e-2, maxError: 1.28576e-1 }
      - { problem: drug-intravenous, step: 1e-4, maxError: 1.35922e-5 }
      - { problem: drug-intravenous, step: 1e-6, maxError: 2.21650e-8, slow: true }
      - { problem: drug-three-compartment, step: 1e-2, maxError: 9.46454e-2 }
      - { problem: drug-three-compartment, step: 1e-4, maxError: 9.87337e-6 }
      - { problem: drug-three-compartment, step: 1e-6, maxError: 2.01807e-8, slow: true }
  - cite: Tables 4 to 10, after Euler's steps
    scheme: rho-dibbdf
    eulerSteps: 3
    note: The same runs, started by three steps of Euler's method.
    rows:
      - { problem: drug-oral-a, step: 1e-2, maxError: 3.09796e-4 }
      - { problem: drug-oral-a, step: 1e-4, maxError: 3.26669e-8 }
      - { problem: drug-oral-b1, step: 1e-2, maxError: 1.81939e-3 }
      - { problem: drug-oral-b1, step: 1e-4, maxError: 2.04691e-7 }
      - { problem: drug-oral-b2, step: 1e-2, maxError: 9.00892e-5 }
      - { problem: drug-oral-b2, step: 1e-4, maxError: 9.30291e-9 }
      - { problem: drug-oral-b3, step: 1e-2, maxError: 1.91097e-4 }
      - { problem: drug-oral-b3, step: 1e-4, maxError: 1.99379e-8 }
      - { problem: drug-oral, step: 1e-2, maxError: 8.69438e-2 }
      - { problem: drug-oral, step: 1e-4, maxError: 9.05767e-6 }
      - { problem: drug-intravenous, step: 1e-2, maxError: 1.28576e-1 }
      - { problem: drug-intravenous, step: 1e-4, maxError: 1.35922e-5 }
      - { problem: drug-three-compartment, step: 1e-2, maxError: 9.46454e-2 }
      - { problem: drug-three-compartment, step: 1e-4, maxError: 9.87337e-6 }
