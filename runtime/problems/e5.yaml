name: e5
title: E5, a pyrolysis whose concentrations fall to 1e-22
source: >-
  Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.10, with the reference values of
  their stiff test set. As they advise, y3' is y2' - y4'. It needs an atol of about 1.7e-24.
parameters: { A: 7.89e-10, B: 1.1e7, C: 1.13e3, M: 1e6 }
equations:
  - y1' = -A*y1 - B*y1*y3
  - y2' = A*y1 - M*C*y2*y3
  - y3' = (A*y1 - M*C*y2*y3) - (B*y1*y3 - C*y4)
  - y4' = B*y1*y3 - C*y4
initial: { y1: 1.76e-3, y2: 0, y3: 0, y4: 0 }
interval: [0, 1e13]
reference:
  y1: 0.0
  y2: 8.861233497626378e-23
  y3: 8.861233497626378e-23
  y4: 0.0
