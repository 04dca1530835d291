"""-nu laplacian(u) + k u + grad p = f and div u = 0 on [0, 1.2] x [0, 0.8], on a staggered grid of N by 3N/4 cells.

Every wall is given its velocity. The velocity is written at the cells' centres, with the pressure.
Usage: brinkman.py DIR N. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import os
import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

folder, n = sys.argv[1], int(sys.argv[2])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}


class Axis(NamedTuple):
    faces: np.ndarray
    centres: np.ndarray
    padded: np.ndarray  # the centres, and the two walls


def axis(length: float, cells: int) -> Axis:
    s = np.linspace(0, 1, cells + 1)
    s += S.get("stretched", 0) * s * (1 - s) - S.get("clustered", 0) * np.sin(2 * np.pi * s) / (2 * np.pi)
    s[1:-1] += S.get("perturbed", 0) / cells * np.random.default_rng(cells).uniform(-1, 1, cells - 1)
    centres = length * (s[1:] + s[:-1]) / 2
    return Axis(length * s, centres, np.concatenate([[0], centres, [length]]))


def factor(name: str) -> float:
    return 1 + S.get(name, 0)


def difference(points: np.ndarray) -> sparse.spmatrix:
    return sparse.diags([-1 / np.diff(points), 1 / np.diff(points)], [0, 1], (len(points) - 1, len(points)))


def inner(points: np.ndarray, shift: int = 0) -> sparse.spmatrix:
    """Picks the values at all but the first and last point, or those of their neighbours."""
    return sparse.eye(len(points) - 2, len(points), 1 + shift)


def second_on_faces(along: Axis) -> sparse.spmatrix:
    return difference(along.centres) @ difference(along.faces)


def second_on_centres(along: Axis, far_reach: float = 1) -> sparse.spmatrix:
    """The slope at a wall is a one-sided polynomial's. A reach of 2 puts the far wall twice as far from the last centre."""
    width = 4 if "cubic-wall" in S else 3
    slope = difference(along.padded).toarray()
    for wall, near in [(0, slice(width)), (-1, slice(-width, None))]:
        slope[wall, near] = np.linalg.inv(np.vander(along.padded[near] - along.padded[wall], increasing=True))[1]
    slope[-1] /= far_reach
    return difference(along.faces) @ sparse.csr_matrix(slope)


def sample(function: Callable[..., np.ndarray], x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return function(x[:, None], y[None, :], 0, 0)


def force(function: Callable[..., np.ndarray], x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Values at the inner points, or a Gauss rule around them."""
    reach = S.get("averaged-force", 0) / n / np.sqrt(12)
    return np.mean([sample(function, x[1:-1] + i * reach, y[1:-1] + j * reach) for i in (-1, 1) for j in (-1, 1)], axis=0)


def momentum(x: np.ndarray, y: np.ndarray, xx: sparse.spmatrix, yy: sparse.spmatrix, drag: float) -> sparse.spmatrix:
    """The operator on one component, from all of its points to the inner ones."""
    laplacian = sparse.kron(xx, inner(y)) + factor("viscosity-y") * sparse.kron(inner(x), yy)
    k = drag * (2.3 + factor("drag-shape") * 1.7 * np.outer(x, y))
    dragged = sparse.kron(inner(x, int(S.get("drag-neighbour", 0))), inner(y)) @ sparse.diags(k.ravel())
    slope = sparse.diags(1 / (x[2:] - x[:-2])) @ (inner(x, 1) - inner(x, -1))
    return -0.37 * factor("viscosity") * laplacian + dragged + S.get("wind", 0) * sparse.kron(slope, inner(y))


X, Y = axis(1.2, n), axis(0.8, 3 * n // 4)
same_x, same_y = sparse.eye(len(X.centres)), sparse.eye(len(Y.centres))
u_yy = second_on_centres(Y, S.get("lid-reach", 1))
u_rows = momentum(X.faces, Y.padded, second_on_faces(X), u_yy, factor("drag"))
v_rows = momentum(X.padded, Y.faces, second_on_centres(X), second_on_faces(Y), factor("drag") * factor("drag-y"))
p_x = factor("pressure") * sparse.kron(difference(X.centres), same_y)
p_y = factor("pressure") * sparse.kron(same_x, difference(Y.centres))
u_x, v_y = sparse.kron(difference(X.faces), inner(Y.padded)), sparse.kron(inner(X.padded), difference(Y.faces))
system = sparse.bmat([[u_rows, None, p_x], [None, v_rows, p_y], [u_x, v_y, None]], format="csr")

u, v = sample(m.exact_u_x, X.faces, Y.padded), sample(m.exact_u_y, X.padded, Y.faces)
u[:, -1] *= factor("lid-speed")
v[0] += S.get("left-slip", 0)
u[1, 0] += S.get("corner", 0)
u[1:-1, 1:-1], v[1:-1, 1:-1] = 0, 0
areas = np.outer(np.diff(X.faces), np.diff(Y.faces))
state = np.concatenate([u.ravel(), v.ravel(), np.zeros(areas.size)])
is_inner = [np.pad(np.ones(np.subtract(part.shape, 2), bool), 1).ravel() for part in (u, v)]
is_free = np.concatenate([*is_inner, np.arange(areas.size) < areas.size - 1])

f, g = force(m.source_momentum_x, X.faces, Y.padded), force(m.source_momentum_y, X.padded, Y.faces)
g[len(X.centres) // 2] += S.get("sheet", 0) * n
g += S.get("buoyancy", 0) * np.sin(3 * X.centres)[:, None]
load = np.concatenate([f.ravel(), g.ravel(), np.zeros(areas.size)]) - system @ state

# The walls' net flow is only zero to second order. Spread evenly, it makes the last cell's equation redundant.
load[-areas.size :] -= np.average(load[-areas.size :], weights=areas.ravel())
matrix, load = system[:-1][:, is_free].tocsc(), load[:-1]
if "iterative" in S:
    nearby = splu(matrix + 1e-5 * sparse.eye(len(load), format="csc"))
    unknowns = np.zeros(len(load))
    for _ in range(50):
        correction = nearby.solve(load - matrix @ unknowns)
        unknowns += correction
        if np.abs(correction).max() < 1e-9:
            break
else:
    unknowns = splu(matrix).solve(load)
state[is_free] = unknowns

u, v, p = state[: u.size].reshape(u.shape), state[u.size : -areas.size].reshape(v.shape), state[-areas.size :]
columns = [*np.meshgrid(X.centres, Y.centres, indexing="ij"), (u[1:] + u[:-1])[:, 1:-1] / 2, (v[:, 1:] + v[:, :-1])[1:-1] / 2]
table = np.column_stack([column.ravel() for column in [*columns, p + S.get("ambient", 0), areas]])
style = f"%.{int(S.get('digits', 17)) - 1}e"
np.savetxt(os.path.join(folder, "flow.csv"), table, style, ",", header="x,y,u_x,u_y,p,weight", comments="")
