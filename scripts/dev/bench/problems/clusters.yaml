name: clusters
title: Becker-Doering kinetics, in which clusters gain and lose monomers that all of them share
source: Our own rates.
parameters: { N: 100 }
definitions:
  r[i = 1..N-1]: 100*i^(2/3)*(c[1]*c[i] - 0.1*exp(2/i^(1/3))*c[i+1])
  r[N]: 0
equations:
  - c[1]' = -r[1] - sum(r[i] for i = 1..N-1)
  - c[i]' = r[i-1] - r[i] for i = 2..N
initial:
  c[1]: 10
  c[2..N]: 0
interval: [0, 10]
