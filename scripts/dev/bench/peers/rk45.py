"""The steps of SciPy's RK45 on Kepler's problem with eccentricity 1/2.

Usage: rk45.py TOLERANCES, a JSON list of values for both rtol and atol.
"""
import json
import math
import sys

from scipy.integrate import solve_ivp


def kepler(_, state):
    x, y, u, v = state
    cube = math.hypot(x, y) ** 3
    return [u, v, -x / cube, -y / cube]


start = [0.5, 0, 0, math.sqrt(3)]
runs = [solve_ivp(kepler, (0, 20), start, "RK45", rtol=tol, atol=tol) for tol in json.loads(sys.argv[1])]
print(json.dumps([len(run.t) - 1 for run in runs]))
