"""Times LAPACK's dense and band LU, and SuperLU, on one thread, for the matrices of linear-run.ts."""
import json
import os
import timeit

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu


def filled(pattern):
    pattern = sparse.coo_matrix(pattern)
    i, j = pattern.row, pattern.col
    return sparse.csc_matrix((np.where(i == j, 20, np.sin(i + 2 * j)), (i, j)))


def band(size, width):
    return sum(sparse.eye(size, k=k, format="csr") for k in range(-width, width + 1))


def dense_lu(matrix):
    full = matrix.toarray(order="F")
    getrf, getrs = linalg.get_lapack_funcs(("getrf", "getrs"), (full,))
    lu, pivots, _ = getrf(full)
    return lambda: getrf(full), lambda b: getrs(lu, pivots, b)


def band_lu(matrix):
    stored = np.zeros((7, matrix.shape[0]), matrix.dtype, order="F")
    entries = matrix.tocoo()
    stored[4 + entries.row - entries.col, entries.col] = entries.data
    gbtrf, gbtrs = linalg.get_lapack_funcs(("gbtrf", "gbtrs"), (stored,))
    lu, pivots, _ = gbtrf(stored, 2, 2)
    return lambda: gbtrf(stored, 2, 2), lambda b: gbtrs(lu, 2, 2, b, pivots)


def sparse_lu(matrix):
    """SciPy cannot keep an analysis, so each factorisation repeats it."""
    def factor():
        return splu(matrix, permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True})

    return factor, factor().solve


def best(work, runs):
    return 1000 * min(timeit.repeat(work, number=1, repeat=runs))


CASES = {
    "dense 300": (np.ones((300, 300)), dense_lu),
    "grid 70 by 70": (sparse.kronsum(band(70, 1), band(70, 1), format="csr"), sparse_lu),
    "band 1000 by 5": (band(1000, 2), band_lu),
}
times = {}
for name, (pattern, method) in CASES.items():
    for kind, scale in (("real", 1), ("complex", 1 + 1j)):
        matrix = filled(pattern) * scale
        factor, solve = method(matrix)
        b = np.ones(matrix.shape[0], matrix.dtype)
        times[f"{name}, {kind}"] = {"factor": best(factor, 30), "solve": best(lambda: solve(b), 500)}
print(json.dumps(times))
