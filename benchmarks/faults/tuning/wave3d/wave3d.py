"""u_tt + d u_t - div(k grad u) + c sin u = f on [0, 1.1] x [0, 0.9] x [0, 0.7] up to t = 0.6, by the leapfrog method.

The top, z = 0.7, is given its flux, and the other sides are Dirichlet. The output is a legacy VTK rectilinear grid.
Usage: wave3d.py DIR N. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import math
import os
import sys

import numpy as np

folder, n = sys.argv[1], int(sys.argv[2])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}


def factor(name: str) -> float:
    return 1 + S.get(name, 0)


def nodes(axis: int, length: float) -> np.ndarray:
    s = np.linspace(0, 1, n + 1)
    s += S.get("stretched", 0) * s * (1 - s)
    s[1:-1] += S.get("perturbed", 0) / n * np.random.default_rng([n, axis]).uniform(-1, 1, n - 1)
    return length * s


def stiffness(x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
    return 0.6 + 0.3 * x * y + 0.2 * factor("layering") * z


def on_faces(axis: int) -> np.ndarray:
    """The stiffness between neighbours along an axis."""
    behind, ahead = np.delete(stiffness(x, y, z), -1, axis), np.delete(stiffness(x, y, z), 0, axis)
    if "harmonic" in S:
        return 2 * behind * ahead / (behind + ahead)
    return behind if "one-sided-stiffness" in S else (behind + ahead) / 2


axes = [nodes(axis, length) for axis, length in enumerate([1.1, 0.9, 0.7])]
x, y, z = grid = np.meshgrid(*axes, indexing="ij", sparse=True)
gaps = [np.diff(grid[axis], axis=axis) for axis in range(3)]
spans = np.meshgrid(*(np.convolve(np.diff(points), [0.5, 0.5]) for points in axes), indexing="ij", sparse=True)
conductances = [on_faces(axis) / gaps[axis] for axis in range(3)]
steps = math.ceil(S.get("steps-per-cell", 2) * n)
dt = 0.6 * factor("final-time") / steps
damping = 0.75 * factor("damping")
inertia = factor("inertia")


def force(u: np.ndarray, t: float) -> np.ndarray:
    """All but the derivatives in time. A node on the top owns half a cell."""
    fluxes = [conductances[axis] * np.diff(u, axis=axis) for axis in range(3)]
    top = factor("top-flux") * stiffness(x, y, 0.7) * m.exact_u_dz(x, y, 0.7 - S.get("top-shift", 0) * 0.7 / n, t)
    xx, yy, zz = (np.diff(fluxes[axis], axis=axis, prepend=0, append=top if axis == 2 else 0) / spans[axis] for axis in range(3))
    restoring = 1.9 * factor("restoring") * (u if "linearised" in S else np.sin(u))
    source = m.source_u(x, y, z, t + S.get("source-lead", 0) * dt)
    return factor("stiffness") * (xx + yy + factor("stiffness-z") * zz) - restoring + source + S.get("gravity", 0)


def set_walls(u: np.ndarray, t: float) -> np.ndarray:
    u[[0, -1]] = m.exact_u(x[[0, -1]], y, z, t)
    u[:, [0, -1]] = m.exact_u(x, y[:, [0, -1]], z, t)
    u[:, :, :1] = m.exact_u(x, y, 0, t - S.get("floor-lag", 0) * dt)
    u[-1] += S.get("right-value", 0) * t**2
    return u


u = m.exact_u(x, y, z, 0)
velocity = factor("initial-velocity") * (m.exact_u(x, y, z, 1e-5) - m.exact_u(x, y, z, -1e-5)) / 2e-5
acceleration = 0 if "euler-start" in S else (force(u, 0) - damping * velocity) / inertia
old, u = u, set_walls(m.exact_u(x, y, z, dt) if "exact-start" in S else u + dt * velocity + dt**2 / 2 * acceleration, dt)

# The damping takes this share of its difference from the step ahead, and the rest from the step behind.
ahead = S.get("damping-ahead", 0.5)
for index in range(1, steps + int(S.get("extra-steps", 0))):
    change = (inertia - (1 - ahead) * damping * dt) * (u - old) + dt**2 * force(u, index * dt)
    old, u = u, set_walls(u + change / (inertia + ahead * damping * dt), (index + 1) * dt)
    if "half-precision" in S:
        u = u.astype(np.float16).astype(float)

with open(os.path.join(folder, "u.vtk"), "w", encoding="ascii") as file:
    file.write(f"# vtk DataFile Version 3.0\nwave\nASCII\nDATASET RECTILINEAR_GRID\nDIMENSIONS {n + 1} {n + 1} {n + 1}\n")
    for name, points in zip("XYZ", axes):
        print(f"{name}_COORDINATES {n + 1} double", " ".join(map(str, points)), sep="\n", file=file)
    file.write(f"POINT_DATA {u.size}\nSCALARS u double\nLOOKUP_TABLE default\n")
    np.savetxt(file, u.T.reshape(-1, n + 1), f"%.{int(S.get('digits', 17)) - 1}e")
