name: ringmod
title: Ring modulator, a stiff circuit of 15 unknowns that oscillates fast
source: >-
  Mazzia and Magherini, Test Set for IVP Solvers, with Cs = 2e-12. The equations and the reference values were
  taken from the R package deTestSet.
parameters:
  C: 1.6e-8
  Cs: 2e-12
  Cp: 1e-8
  R: 25e3
  Rp: 50
  Lh: 4.45
  Ls1: 2e-3
  Ls2: 5e-4
  Ls3: 5e-4
  Rg1: 36.3
  Rg2: 17.3
  Rg3: 17.3
  Ri: 50
  Rc: 600
  gamma: 40.67286402e-9
  delta: 17.7493332
definitions:
  Uin1: 0.5*sin(2000*pi*t)
  Uin2: 2*sin(20000*pi*t)
  q(U): gamma*(exp(delta*U) - 1)
  q1: q(y3 - y5 - y7 - Uin2)
  q2: q(-y4 + y6 - y7 - Uin2)
  q3: q(y4 + y5 + y7 + Uin2)
  q4: q(-y3 - y6 + y7 + Uin2)
equations:
  - y1' = (y8 - 0.5*y10 + 0.5*y11 + y14 - y1/R)/C
  - y2' = (y9 - 0.5*y12 + 0.5*y13 + y15 - y2/R)/C
  - y3' = (y10 - q1 + q4)/Cs
  - y4' = (-y11 + q2 - q3)/Cs
  - y5' = (y12 + q1 - q3)/Cs
  - y6' = (-y13 - q2 + q4)/Cs
  - y7' = (-y7/Rp + q1 + q2 - q3 - q4)/Cp
  - y8' = -y1/Lh
  - y9' = -y2/Lh
  - y10' = (0.5*y1 - y3 - Rg2*y10)/Ls2
  - y11' = (-0.5*y1 + y4 - Rg3*y11)/Ls3
  - y12' = (0.5*y2 - y5 - Rg2*y12)/Ls2
  - y13' = (-0.5*y2 + y6 - Rg3*y13)/Ls3
  - y14' = (-y1 + Uin1 - (Ri + Rg1)*y14)/Ls1
  - y15' = (-y2 - (Rc + Rg1)*y15)/Ls1
initial:
  y1: 0
  y2: 0
  y3: 0
  y4: 0
  y5: 0
  y6: 0
  y7: 0
  y8: 0
  y9: 0
  y10: 0
  y11: 0
  y12: 0
  y13: 0
  y14: 0
  y15: 0
interval: [0, 1e-3]
reference:
  y1: -0.02339057358486745
  y2: -0.007367485485540825
  y3: 0.2582956709291169
  y4: -0.406446572128345
  y5: -0.4039455665149794
  y6: 0.2607966765422943
  y7: 0.1106761861269975
  y8: 2.939904342435596e-07
  y9: -2.840029933642329e-08
  y10: 0.0007267198267264553
  y11: 0.000792948719696084
  y12: -0.0007255283495698965
  y13: -0.0007941401968526521
  y14: 7.088495416976114e-05
  y15: 2.39005907523657e-05
