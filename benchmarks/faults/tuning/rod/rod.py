"""-(k u')' + a u' + c u^3 = f on [0.3, 1.7] by finite differences of order 2 or 4, and Newton's method.

The left end is Dirichlet, and the right is Robin (u' + 1.5u = g).
Usage: rod.py DIR N ORDER. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import math
import os
import sys

import numpy as np

folder, n, order = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}

s = np.linspace(0, 1, n + 1)
s += S.get("stretched", 0) * s * (1 - s)
s[1:-1] += S.get("perturbed", 0) / n * np.random.default_rng([n, int(S.get("seed", 0))]).uniform(-1, 1, n - 1)
x = 0.3 + 1.4 * s


def derivative(count: int, width: int, shift: int = 0) -> np.ndarray:
    """The matrix of a derivative, on stencils that are centred as far as the ends allow."""
    matrix = np.zeros((n + 1, n + 1))
    for i in range(n + 1):
        first = min(max(i - width // 2 + shift, 0), n + 1 - width)
        powers = np.vander(n * (x[first : first + width] - x[i]), increasing=True).T
        matrix[i, first : first + width] = np.linalg.solve(powers, np.eye(width)[count]) * math.factorial(count) * n**count
    return matrix


first, second = derivative(1, order + 1), derivative(2, order + 1)
if order == 4:
    second[[1, -2]] = derivative(2, 6)[[1, -2]]
carried = first + S.get("upwind", 0) * (derivative(1, order) - first)
k, slope = 0.4 + x**2 / 5, 2 * x / 5
diffusion = -(k[:, None] * second + S.get("slope-of-k", 1) * slope[:, None] * first)
linear = (1 + S.get("diffusion", 0)) * diffusion + (1 + S.get("advection", 0)) * (1.3 + np.sin(x))[:, None] * carried
c = np.full(n + 1, 0.6 * (1 + S.get("reaction", 0)))
f = m.source_u(x, 0, 0, 0) + S.get("point-load", 0) * n * (np.arange(n + 1) == n // 2)

ends = np.eye(n + 1)[[0, -1]]
linear[0], f[0] = ends[0], m.exact_u(x[0] + S.get("left-shift", 0) / n, 0, 0, 0)
linear[-1] = (derivative(1, order) if "right-low-order" in S else first)[-1] + 1.5 * (1 + S.get("robin", 0)) * ends[1]
f[-1] = m.exact_u_dx(x[-1], 0, 0, 0) + 1.5 * m.exact_u(x[-1], 0, 0, 0)
c[[0, -1]] = 0

u = m.exact_u(x, 0, 0, 0)
for _ in range(12):
    u = u - np.linalg.solve(linear + np.diag(3 * c * u**2), linear @ u + c * u**3 - f)
np.savez(os.path.join(folder, "u.npz"), x=x, u=u.astype(np.float32 if "float32" in S else float))
