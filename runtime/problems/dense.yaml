name: dense
title: Allen-Cahn equation with forcing and nonlocal diffusion, whose Jacobian is full
source: >-
  Our own, as a test of dense linear algebra. It has no published values.
parameters: { N: 300, D: 1000 }
equations:
  - u[i]' = D*sum((u[j] - u[i])/(1 + (i - j)^2) for j = 1..N) + 50*(u[i] - u[i]^3) + 40*sin(2*pi*(t + i/N)) for i = 1..N
initial:
  u[i = 1..N]: cos(3*pi*i/N)
interval: [0, 2]
