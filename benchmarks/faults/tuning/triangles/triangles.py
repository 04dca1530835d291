"""-div(k grad(u)) + b.grad(u) + c u = f on [0, 1.5] x [-0.5, 0.5], by linear elements on triangles.

East has a given flux, and the other sides are Dirichlet.
Usage: triangles.py DIR N. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import os
import sys

import numpy as np

folder, n = sys.argv[1], int(sys.argv[2])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}
random = np.random.default_rng([n, int(S.get("seed", 0))])

i, j = np.indices((n + 1, n + 1)).reshape(2, -1)
inside = (0 < i) & (i < n) & (0 < j) & (j < n)
unit = np.column_stack([i, j]) / n
unit += S.get("swirled", 0) * np.prod(np.sin(np.pi * unit), axis=1)[:, None] * [1, -0.6]
unit += S.get("perturbed", 0) / n * inside[:, None] * random.uniform(-1, 1, unit.shape)
points = unit * [1.5, 1] - [0, 0.5]
first = np.flatnonzero((i < n) & (j < n))
flipped = random.random(n * n) < 0.5 if "random-diagonals" in S else ("alternating" in S) & ((i + j)[first] % 2 == 1)
halves = np.where(flipped[:, None], [0, n + 1, 1, 1, n + 1, n + 2], [0, n + 1, n + 2, 0, n + 2, 1])
cells = (first[:, None] + halves).reshape(-1, 3)


def factor(name: str) -> float:
    return 1 + S.get(name, 0)


def conductivity(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    return 0.7 + x * (y + 1) / 3


corners = points[cells]
frames = np.concatenate([np.ones((len(cells), 3, 1)), corners], axis=2)
area, gradients = abs(np.linalg.det(frames)) / 2, np.linalg.inv(frames)[:, 1:]
basis = (1 - np.eye(3)) / 2  # At the middles of the edges.
x, y = np.einsum("qa,cad->dcq", basis, corners)
k = conductivity(x + S.get("shifted-k", 0) / n, y).mean(axis=1) * factor("diffusion")
b = np.array([(2 + y) * factor("advection-x"), x - 1.5]) * factor("advection")
mass = np.eye(3) / 3 if "lumped" in S else basis.T @ basis / 3
local = area[:, None, None] * (
    k[:, None, None] * np.einsum("d,cda,cdb->cab", [1, factor("diffusion-y")], gradients, gradients)
    + S.get("upwind", 0) / n * np.einsum("c,ca,cb->cab", b[0].mean(axis=1), gradients[:, 0], gradients[:, 0])
    + np.einsum("qa,dcq,cdb->cab", basis, b, gradients) / 3
    + 2.5 * factor("reaction") * mass
)
load = np.bincount(cells.ravel(), (area[:, None] / 3 * m.source_u(x, y, 0, 0) @ basis).ravel())
east = np.flatnonzero(i == n)
middles = (points[east[1:], 1] + points[east[:-1], 1]) / 2
own = 1 if "true-flux" in S else factor("diffusion")
flow = own * factor("east-flux") * conductivity(1.5, middles) * m.exact_u_dx(1.5, middles, 0, 0) / (2 * n)
load[east] += np.append(flow, 0) + np.append(0, flow)
load[(i == n // 2)] *= factor("seam")

# The matrix has three blocks in each row of blocks, one for each line of points.
blocks = np.zeros((n + 1, 3, n + 1, n + 1))
row, column = cells[:, :, None], cells[:, None, :]
np.add.at(blocks, (i[row], i[column] - i[row] + 1, j[row], j[column]), local)
fixed = (i == 0) | (j == 0) | (j == n)
blocks[i[fixed], :, j[fixed]] = 0
blocks[i[fixed], 1, j[fixed], j[fixed]] = 1
load[fixed] = m.exact_u(points[:, 0], points[:, 1] + S.get("south-shift", 0) / n * (j == 0), 0, 0)[fixed]
load[i == 0] *= factor("west-value")

u = load.reshape(n + 1, n + 1)
for line in range(1, n + 1):
    share = blocks[line, 0] @ np.linalg.inv(blocks[line - 1, 1])
    blocks[line, 1] -= share @ blocks[line - 1, 2]
    u[line] -= share @ u[line - 1]
for line in range(n, -1, -1):
    u[line] = np.linalg.solve(blocks[line, 1], u[line] - (blocks[line, 2] @ u[line + 1] if line < n else 0))

with open(os.path.join(folder, "u.vtk"), "w", encoding="ascii") as file:
    print(f"# vtk DataFile Version 3.0\nu\nASCII\nDATASET POLYDATA\nPOINTS {len(points)} double", file=file)
    np.savetxt(file, np.column_stack([points, 0 * i]))
    print(f"POLYGONS {len(cells)} {4 * len(cells)}", file=file)
    np.savetxt(file, np.column_stack([np.full(len(cells), 3), cells]), fmt="%d")
    print(f"POINT_DATA {len(points)}\nSCALARS u double\nLOOKUP_TABLE default", file=file)
    np.savetxt(file, u.ravel())
