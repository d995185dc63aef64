"""SciPy on a minimax problem that the parent process evaluates, until every sampled limit holds.

Usage: scipy_rough_start.py slsqp|evolution. Both ways, messages are arrays of doubles. The first in
holds the numbers of variables and errors, then the start and the bounds. Each out holds a flag for
the Jacobian and a point; the answer holds the errors and, if asked, the Jacobian. The parent counts
the analyses and ends this process.
"""
import sys

import numpy as np
from scipy.optimize import differential_evolution, minimize


def read(count):
    data = sys.stdin.buffer.read(8 * count)
    if len(data) < 8 * count:
        sys.exit(0)
    return np.frombuffer(data)


n, m = read(2).astype(int)
start, lower, upper = np.log(read(3 * n)).reshape(3, n)
random = np.random.default_rng(1)
last = {}


def analyse(u, derivatives=True):
    """In the logarithms of the variables. A point and its Jacobian are one analysis."""
    if last.get("u") != u.tobytes():
        x = np.exp(np.clip(u, lower, upper))
        sys.stdout.buffer.write(np.append(float(derivatives), x).tobytes())
        sys.stdout.buffer.flush()
        last.update(u=u.tobytes(), errors=np.nan_to_num(read(m), nan=1e3, posinf=1e3))
        if derivatives:
            last["jacobian"] = np.nan_to_num(read(m * n)).reshape(m, n) * x
    return last


def slsqp(u):
    """Minimizes t subject to errors <= t."""
    minimize(
        lambda z: z[-1],
        np.append(u, analyse(u)["errors"].max()),
        jac=lambda z: np.eye(n + 1)[-1],
        method="SLSQP",
        bounds=[*zip(lower, upper), (None, None)],
        constraints={
            "type": "ineq",
            "fun": lambda z: z[-1] - analyse(z[:-1])["errors"],
            "jac": lambda z: np.hstack([-analyse(z[:-1])["jacobian"], np.ones((m, 1))]),
        },
        options={"maxiter": 100},
    )


# Both are told what the start is worth: the answer lies within a factor of two of it.
low, high = np.maximum(lower, start - 0.7), np.minimum(upper, start + 0.7)
if sys.argv[1] == "slsqp":
    slsqp(start)
    while True:
        slsqp(random.uniform(low, high))
while True:
    differential_evolution(
        lambda u: analyse(u, False)["errors"].max(), list(zip(low, high)), popsize=5, seed=random, polish=False
    )
