name: medakzo
title: Medical Akzo Nobel, antibodies entering a tumour, with a jump on the boundary
source: >-
  Mazzia and Magherini, Test Set for IVP Solvers. There are 2 N unknowns.
parameters: { N: 200, k: 100, c: 4, dz: 1/N }
definitions:
  u[0]: if(t <= 5, 2, 0)
  u[N+1]: u[N]
equations:
  - u[j]' = 2*(j*dz - 1)^3/c^2*(u[j+1] - u[j-1])/(2*dz) + (j*dz - 1)^4/c^2*(u[j-1] - 2*u[j] + u[j+1])/dz^2 - k*u[j]*v[j] for j = 1..N
  - v[j]' = -k*u[j]*v[j] for j = 1..N
initial:
  u[1..N]: 0
  v[1..N]: 1
interval: [0, 20]
