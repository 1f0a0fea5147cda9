name: andrews
title: Andrews' squeezing mechanism, seven rigid bodies as a DAE of index 3
source: >-
  Mazzia and Magherini, Test Set for IVP Solvers, in the form M(q) q'' = f(q, q') - G(q)^T lambda, g(q) = 0.
  The equations and the reference values were taken from the R package deTestSet.
parameters:
  m1: 0.04325
  m2: 0.00365
  m3: 0.02373
  m4: 0.00706
  m5: 0.07050
  m6: 0.00706
  m7: 0.05498
  xa: -0.06934
  ya: -0.00227
  xb: -0.03635
  yb: 0.03273
  xc: 0.014
  yc: 0.072
  c0: 4530
  I1: 2.194e-6
  I2: 4.410e-7
  I3: 5.255e-6
  I4: 5.667e-7
  I5: 1.169e-5
  I6: 5.667e-7
  I7: 1.912e-5
  d: 28e-3
  da: 115e-4
  e: 2e-2
  ea: 1421e-5
  rr: 7e-3
  ra: 92e-5
  l0: 7785e-5
  ss: 35e-3
  sa: 1874e-5
  sb: 1043e-5
  sc: 18e-3
  sd: 2e-2
  ta: 2308e-5
  tb: 916e-5
  u: 4e-2
  ua: 1228e-5
  ub: 449e-5
  zf: 2e-2
  zt: 4e-2
  fa: 1421e-5
  mom: 33e-3
definitions:
  M11: m1*ra^2 + m2*(rr^2 - 2*da*rr*cos(th) + da^2) + I1 + I2
  M21: m2*(da^2 - da*rr*cos(th)) + I2
  M22: m2*da^2 + I2
  M33: m3*(sa^2 + sb^2) + I3
  M44: m4*(e - ea)^2 + I4
  M54: m4*((e - ea)^2 + zt*(e - ea)*sin(ph)) + I4
  M55: m4*(zt^2 + 2*zt*(e - ea)*sin(ph) + (e - ea)^2) + m5*(ta^2 + tb^2) + I4 + I5
  M66: m6*(zf - fa)^2 + I6
  M76: m6*((zf - fa)^2 - u*(zf - fa)*sin(om)) + I6
  M77: m6*((zf - fa)^2 - 2*u*(zf - fa)*sin(om) + u^2) + m7*(ua^2 + ub^2) + I6 + I7
  xd: sd*cos(ga) + sc*sin(ga) + xb
  yd: sd*sin(ga) - sc*cos(ga) + yb
  L: sqrt((xd - xc)^2 + (yd - yc)^2)
  F: -c0*(L - l0)/L
  X: rr*cos(be) - d*cos(be + th)
  Y: rr*sin(be) - d*sin(be + th)
  LX: la1 + la3 + la5
  LY: la2 + la4 + la6
equations:
  - M11*be'' + M21*th'' = mom - m2*da*rr*th'*(th' + 2*be')*sin(th) + Y*LX - X*LY
  - M21*be'' + M22*th'' = m2*da*rr*be'^2*sin(th) - d*sin(be + th)*LX + d*cos(be + th)*LY
  - M33*ga'' = F*(xd - xc)*(sc*cos(ga) - sd*sin(ga)) + F*(yd - yc)*(sd*cos(ga) + sc*sin(ga)) + ss*cos(ga)*la1 + ss*sin(ga)*la2
  - M44*ph'' + M54*de'' = m4*zt*(e - ea)*de'^2*cos(ph) + e*cos(ph + de)*la3 + e*sin(ph + de)*la4
  - M54*ph'' + M55*de'' = -m4*zt*(e - ea)*ph'*(ph' + 2*de')*cos(ph) + (e*cos(ph + de) - zt*sin(de))*la3 + (e*sin(ph + de) + zt*cos(de))*la4
  - M66*om'' + M76*ep'' = -m6*u*(zf - fa)*ep'^2*cos(om) - zf*sin(om + ep)*la5 + zf*cos(om + ep)*la6
  - M76*om'' + M77*ep'' = m6*u*(zf - fa)*om'*(om' + 2*ep')*cos(om) - (zf*sin(om + ep) - u*cos(ep))*la5 + (zf*cos(om + ep) + u*sin(ep))*la6
  - X - ss*sin(ga) = xb
  - Y + ss*cos(ga) = yb
  - X - e*sin(ph + de) - zt*cos(de) = xa
  - Y + e*cos(ph + de) - zt*sin(de) = ya
  - X - zf*cos(om + ep) - u*sin(ep) = xa
  - Y - zf*sin(om + ep) + u*cos(ep) = ya
initial:
  be: -0.0617138900142764496358948458001
  th: 0
  ga: 0.455279819163070380255912382449
  ph: 0.222668390165885884674473185609
  de: 0.487364979543842550225598953530
  om: -0.222668390165885884674473185609
  ep: 1.23054744454982119249735015568
  be': 0
  th': 0
  ga': 0
  ph': 0
  de': 0
  om': 0
  ep': 0
  la1: 0
  la2: 0
  la3: 0
  la4: 0
  la5: 0
  la6: 0
interval: [0, 0.03]
reference:
  be: 15.81077119629904
  th: -15.75637105984298
  ga: 0.04082224013073101
  ph: -0.5347301163226948
  de: 0.5244099658805303
  om: 0.5347301163226948
  ep: 1.048080741042263
  be': 1139.920302151208
  th': -1424.379294994111
  ga': 11.03291221937134
  ph': 19.29337464421385
  de': 0.5735699284790808
  om': -19.29337464421385
  ep': 0.3231791658026955
  la1: 199.175333373191
  la2: -29.75531228015052
  la3: 23.06654119098399
  la4: 31.45271365475927
  la5: 22.64249232082739
  la6: 11.61740700019673
