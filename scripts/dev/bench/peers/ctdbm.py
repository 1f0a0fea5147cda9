"""Kaps' problem by the third derivative block of two points, at 40 digits. Prints the time and y at 5, 10, 20.

Newton's method has exact Jacobians and an extrapolated first guess, and stops as soon as its next correction
would be below the rounding level. It eliminates on lists, which is faster than mpmath's matrices.
"""
import json
import time

from mpmath import ff, libmp, lu_solve, matrix, mp, mpf, nstr

mp.dps = 40
STEPS_PER_UNIT = 100
TIMES = (5, 10, 20)
RUNS = 3
H = mpf(1) / STEPS_PER_UNIT
K = mpf(1000)
A = -2 - K


def weights(point):
    """y(point) - y(0) from f(0), f(1), f(2), g(2) and l(2), with their powers of h."""
    terms = [(1, 0), (1, 1), (1, 2), (2, 2), (3, 2)]
    rows = [[ff(q, d) * mpf(c) ** (q - d) if q >= d else 0 for d, c in terms] for q in range(1, 6)]
    solved = lu_solve(matrix(rows), matrix([point**q for q in range(1, 6)]))
    return [w * H**d for w, (d, _) in zip(solved, terms)]


def slope(u, v):
    """f and its Jacobian."""
    square = v * v
    return (A * u + K * square, u - v - square), ((A, 2 * K * v), (1, -1 - 2 * v))


def higher(f, jacobian):
    """g = J f and l = J g + J' f, each with its Jacobian."""
    (a, b), (_, d) = jacobian
    g = (a * f[0] + b * f[1], f[0] + d * f[1])
    bend = 2 * f[1]
    dg = ((a * a + b, a * b + b * d + K * bend), (a + d, b + d * d - bend))
    extra = bend * f[1]
    dextra = (2 * bend, 2 * bend * d + 2 * g[1])
    l = (a * g[0] + b * g[1] + K * extra, g[0] + d * g[1] - extra)
    dl = (
        [a * dg[0][j] + b * dg[1][j] + K * dextra[j] for j in (0, 1)],
        [dg[0][j] + d * dg[1][j] - dextra[j] for j in (0, 1)],
    )
    return g, dg, l, dl


def eliminate(rows):
    """Solves the system whose right side is the last column."""
    n = len(rows)
    for k in range(n):
        rows[k:] = sorted(rows[k:], key=lambda row: -abs(row[k]))
        for row in rows[k + 1 :]:
            factor = row[k] / rows[k][k]
            for j in range(k + 1, n + 1):
                row[j] -= factor * rows[k][j]
    x = [0] * n
    for k in reversed(range(n)):
        x[k] = (rows[k][n] - sum(rows[k][j] * x[j] for j in range(k + 1, n))) / rows[k][k]
    return x


def block(table, y, x):
    """The two new points, end to end, from the guess x."""
    f0, _ = slope(*y)
    while True:
        (f1, j1), (f2, j2) = slope(*x[:2]), slope(*x[2:])
        g, dg, l, dl = higher(f2, j2)
        rows = []
        for point, (w0, w1, w2, wg, wl) in enumerate(table):
            for i in (0, 1):
                row = [-w1 * entry for entry in j1[i]]
                row += [-(w2 * j2[i][j] + wg * dg[i][j] + wl * dl[i][j]) for j in (0, 1)]
                row[2 * point + i] += 1
                total = y[i] + w0 * f0[i] + w1 * f1[i] + w2 * f2[i] + wg * g[i] + wl * l[i]
                rows.append(row + [total - x[2 * point + i]])
        change = eliminate(rows)
        x = [value + delta for value, delta in zip(x, change)]
        if max(abs(delta / value) for delta, value in zip(change, x)) ** 2 < mp.eps:
            return x


def run(table):
    y = [mpf(1), mpf(1)]
    guess = y + y
    kept = []
    for step in range(2, TIMES[-1] * STEPS_PER_UNIT + 1, 2):
        x = block(table, y, guess)
        guess = [a * y[i] + b * x[i] + c * x[2 + i] for a, b, c in ((1, -3, 3), (3, -8, 6)) for i in (0, 1)]
        y = x[2:]
        if step / STEPS_PER_UNIT in TIMES:
            kept.append([nstr(value, mp.dps) for value in y])
    return kept


coefficients = [weights(1), weights(2)]
times = []
for _ in range(RUNS):
    start = time.perf_counter()
    values = run(coefficients)
    times.append(time.perf_counter() - start)
print(json.dumps({"milliseconds": 1000 * min(times), "y": values, "backend": libmp.BACKEND}))
