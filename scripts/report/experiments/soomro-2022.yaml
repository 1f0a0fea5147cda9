paper: Soomro, Zainuddin, Daud, Sunday, Jamaludin, Abdullah, Apriyanto and Kadir (2022)
tables:
  - cite: Figures 3 to 7
    scheme: vsbhm3
    note: The paper plots these solutions and prints no errors or step counts.
    rows:
      - { problem: belousov, tolerance: 1e-8 }
      - { problem: unstable-quadratic, tolerance: 1e-4 }
      - { problem: hires, end: 50, tolerance: 1e-6 }
omitted: >-
  Nothing can be compared: the paper prints no table of results. The runs of its figures are made.
