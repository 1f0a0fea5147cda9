name: ladder
title: A driven ladder of resistors, diodes and capacitors, whose capacities span four decades
source: Our own.
parameters: { N: 100 }
definitions:
  v[0]: 2*sin(2*pi*t)
  v[N+1]: 0
  q[i = 0..N]: 20*(v[i] - v[i+1]) + 0.1*(exp(20*(v[i] - v[i+1])) - 1)
equations:
  - v[i]' = 10^(2 + 2*sin(i))*(q[i-1] - q[i]) for i = 1..N
initial:
  v[1..N]: 0
interval: [0, 3]
