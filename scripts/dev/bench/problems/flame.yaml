name: flame
title: Ignition and a front of reaction on a square, in N^2 unknowns
source: Our own grid for the hot spot problem of combustion.
parameters: { N: 10, g: N^2 }
definitions:
  u[0, j = 1..N]: u[1, j]
  u[i = 1..N, 0]: u[i, 1]
  u[N+1, j = 1..N]: 1
  u[i = 1..N, N+1]: 1
equations:
  - u[i, j]' = g*(u[i-1, j] + u[i+1, j] + u[i, j-1] + u[i, j+1] - 4*u[i, j]) + 0.25*(2 - u[i, j])*exp(20 - 20/u[i, j]) for i = 1..N, j = 1..N
initial:
  u[1..N, 1..N]: 1
interval: [0, 0.3]
