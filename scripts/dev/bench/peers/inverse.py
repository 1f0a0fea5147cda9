"""Times the exact inverse of D for y(0), f(0..31), g(1..31). Usage: inverse.py flint|sympy"""
import json
import math
import sys
import time

CONDITIONS = [(0, 0)] + [(1, c) for c in range(32)] + [(2, c) for c in range(1, 32)]
D = [[math.perm(q, d) * c ** (q - d) if q >= d else 0 for q in range(len(CONDITIONS))] for d, c in CONDITIONS]

if sys.argv[1] == "flint":
    from flint import fmpq_mat as Matrix

    runs = 7
else:
    from sympy import Matrix

    runs = 1

times = []
for _ in range(runs):
    matrix = Matrix(D)
    start = time.perf_counter()
    matrix.inv()
    times.append(time.perf_counter() - start)
print(json.dumps({"milliseconds": 1000 * min(times)}))
