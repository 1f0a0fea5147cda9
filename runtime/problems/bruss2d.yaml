name: bruss2d
title: Brusselator with diffusion on a periodic square, in 2 N^2 unknowns
source: >-
  Hairer and Wanner, Solving Ordinary Differential Equations II, section IV.10, problem BRUSS-2D, where
  N = 128. A source is switched on at t = 1.1.
parameters: { N: 32, g: 0.1*N^2 }
definitions:
  u[0, j = 1..N]: u[N, j]
  u[N+1, j = 1..N]: u[1, j]
  u[i = 1..N, 0]: u[i, N]
  u[i = 1..N, N+1]: u[i, 1]
  v[0, j = 1..N]: v[N, j]
  v[N+1, j = 1..N]: v[1, j]
  v[i = 1..N, 0]: v[i, N]
  v[i = 1..N, N+1]: v[i, 1]
equations:
  - u[i, j]' = 1 + u[i, j]^2*v[i, j] - 4.4*u[i, j] + g*(u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4*u[i, j]) + 5*(t >= 1.1)*((i/N - 0.3)^2 + (j/N - 0.6)^2 <= 0.01) for i = 1..N, j = 1..N
  - v[i, j]' = 3.4*u[i, j] - u[i, j]^2*v[i, j] + g*(v[i-1, j] + v[i+1, j] + v[i, j-1] + v[i, j+1] - 4*v[i, j]) for i = 1..N, j = 1..N
initial:
  u[i = 1..N, j = 1..N]: 22*((j - 1)/N)*(1 - (j - 1)/N)^1.5
  v[i = 1..N, j = 1..N]: 27*((i - 1)/N)*(1 - (i - 1)/N)^1.5
interval: [0, 11.5]
