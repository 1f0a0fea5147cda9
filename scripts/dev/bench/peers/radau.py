"""SciPy's Radau on a problem of stiff.c, whose f and Jacobian it calls in compiled form.

Usage: radau.py LIBRARY JOB, where JOB is JSON with name, y0, end and tolerances ([rtol, atol] pairs).
"""
import ctypes
import json
import sys
import time

import numpy as np
from scipy.integrate import solve_ivp

Function = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_void_p)


class Problem(ctypes.Structure):
    _fields_ = [("name", ctypes.c_char_p), ("f", Function), ("jacobian", Function)]


def wrap(function, size, shape):
    state, result = np.zeros(size), np.zeros(shape, order="F")
    addresses = state.ctypes.data, result.ctypes.data

    def call(_, y):
        state[:] = y
        result.fill(0)
        function(*addresses)
        return result.copy()

    return call


library, job = ctypes.CDLL(sys.argv[1]), json.loads(sys.argv[2])
library.find_problem.restype = ctypes.POINTER(Problem)
problem, n = library.find_problem(job["name"].encode()).contents, len(job["y0"])
f, jacobian = wrap(problem.f, n, n), wrap(problem.jacobian, n, (n, n))
runs = []
for rtol, atol in job["tolerances"]:
    start = time.process_time()
    solution = solve_ivp(f, (0, job["end"]), job["y0"], "Radau", jac=jacobian, rtol=rtol, atol=atol)
    milliseconds = 1e3 * (time.process_time() - start)
    runs.append({"milliseconds": milliseconds, "y": solution.y[:, -1].tolist() if solution.success else []})
print(json.dumps(runs))
