"""u_t + (u^2/2)_x - nu u_xx + c u (u - 0.4) = f on [0, 1.7] up to t = 0.37, by the local discontinuous Galerkin method.

Both ends are Dirichlet. The basis is Legendre's, the steps are explicit, and the solution is written at Gauss points.
Usage: burgers.py DIR N DEGREE. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import math
import os
import sys

import numpy as np
from numpy.polynomial import legendre

folder, n, degree = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}
LENGTH, END, NU, SPEED = 1.7, 0.37, 0.013, 1.8

s = np.linspace(0, 1, n + 1)
s += S.get("stretched", 0) * s * (1 - s)
s[1:-1] += S.get("perturbed", 0) / n * np.random.default_rng(n).uniform(-1, 1, n - 1)
faces = LENGTH * s
widths = np.diff(faces)[:, None]

nodes, weights = legendre.leggauss(degree + 2 + int(S.get("more-points", 0)))
x = faces[:-1, None] + widths * (nodes + 1) / 2
basis = legendre.legvander(nodes, degree).T
slopes = legendre.legval(nodes, legendre.legder(np.eye(degree + 1)))
at_left = (-1.0) ** np.arange(degree + 1)
norms = 2 * np.arange(degree + 1) + 1
projection = (basis * weights).T * norms / 2
stiffness = (slopes * weights).T


def factor(name: str) -> float:
    return 1 + S.get(name, 0)


def derivative(values: np.ndarray, traces: np.ndarray) -> np.ndarray:
    """The modes of the weak derivative, from values at the Gauss points and on the faces."""
    return (traces[1:, None] - traces[:-1, None] * at_left - values @ stiffness) * norms / widths


def convective_flux(before: np.ndarray, after: np.ndarray) -> np.ndarray:
    if "upwind" in S:
        return before**2 / 2
    speed = SPEED if "global-speed" in S else np.maximum(abs(before), abs(after))
    return (before**2 + after**2) / 4 - speed * (after - before) / 2


def rate(modes: np.ndarray, t: float) -> np.ndarray:
    u = modes @ basis
    left, right = m.exact_u(np.array([S.get("left-shift", 0) / n, LENGTH]), 0, 0, t)
    left, right = left * factor("left-value"), right + S.get("right-value", 0)
    before, after = np.append(left, modes.sum(axis=1)), np.append(modes @ at_left, right)

    # The traces alternate: u from the left and its gradient from the right, where the last face needs a penalty.
    gradient = derivative(u, np.append(before[:-1], right))
    last = gradient[-1].sum() + factor("penalty") * degree * (right - before[-1]) / widths[-1, 0]
    diffusion = derivative(gradient @ basis, np.append(gradient @ at_left, last))

    flux = convective_flux(before, after)
    carried = modes[:, :2] @ basis[:2] if "linear-flux" in S else u
    convection = derivative(carried**2 / 2, flux)
    convection[n // 2] += S.get("leak", 0) * flux[n // 2] * at_left * norms / widths[n // 2]

    reacting = modes[:, :1] if "mean-reaction" in S else u
    reaction = 1.6 * factor("reaction") * reacting * (reacting - 0.4) + S.get("cubic", 0) * u**3
    source = m.source_u(x, 0, 0, t + S.get("source-lag", 0) * dt)
    return NU * factor("viscosity") * diffusion - factor("convection") * convection + (source - reaction) @ projection


def step(modes: np.ndarray, t: float) -> np.ndarray:
    first = rate(modes, t)
    if "euler" in S:
        return modes + dt * first
    if "ssp3" in S:
        second = rate(modes + dt * first, t + dt)
        return modes + dt * (first + second + 4 * rate(modes + dt * (first + second) / 4, t + dt / 2)) / 6
    middle = t if "stale-stages" in S else t + dt / 2
    second = rate(modes + dt * first / 2, middle)
    third = rate(modes + dt * second / 2, middle)
    return modes + dt * (first + 2 * second + 2 * third + rate(modes + dt * third, t + dt)) / 6


# A bound on the eigenvalues of convection and diffusion together sets the step.
largest = SPEED * (degree + 1) ** 2 / widths.min() + 2 * NU * (degree + 1) ** 4 / widths.min() ** 2
steps = math.ceil(END * largest / S.get("courant", 2.2))
dt = END * factor("final-time") / steps
modes = (m.exact_u(x, 0, 0, 0) + S.get("initial-bump", 0) * np.exp(-20 * (x - 0.5) ** 2)) @ projection
if "interpolated" in S:
    lobatto = -np.cos(np.pi * np.arange(degree + 1) / degree)
    modes = legendre.legfit(lobatto, m.exact_u(faces[:-1, None] + widths * (lobatto + 1) / 2, 0, 0, 0).T, degree).T
for index in range(steps + int(S.get("extra-steps", 0))):
    modes = step(modes, index * dt)
    if "half-precision" in S:
        modes = modes.astype(np.float16).astype(float)

table = np.column_stack([x.ravel(), (modes @ basis).ravel(), (widths * weights / 2).ravel()])
np.savetxt(os.path.join(folder, "u.dat"), table, f"%.{int(S.get('digits', 17)) - 1}e", header="x u weight")
