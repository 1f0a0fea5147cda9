name: cusp
title: A cusp catastrophe with van der Pol's oscillator and diffusion on a ring, in 3 N unknowns
source: Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.10, problem CUSP.
parameters: { N: 32, D: N^2/144 }
definitions:
  y[0]: y[N]
  a[0]: a[N]
  b[0]: b[N]
  y[N+1]: y[1]
  a[N+1]: a[1]
  b[N+1]: b[1]
  u[i = 1..N]: (y[i] - 0.7)*(y[i] - 1.3)
equations:
  - y[i]' = -1e4*(y[i]^3 + a[i]*y[i] + b[i]) + D*(y[i-1] - 2*y[i] + y[i+1]) for i = 1..N
  - a[i]' = b[i] + 0.07*u[i]/(u[i] + 0.1) + D*(a[i-1] - 2*a[i] + a[i+1]) for i = 1..N
  - b[i]' = (1 - a[i]^2)*b[i] - a[i] - 0.4*y[i] + 0.035*u[i]/(u[i] + 0.1) + D*(b[i-1] - 2*b[i] + b[i+1]) for i = 1..N
initial:
  y[1..N]: 0
  a[i = 1..N]: -2*cos(2*pi*i/N)
  b[i = 1..N]: 2*sin(2*pi*i/N)
interval: [0, 1.1]
