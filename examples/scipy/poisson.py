"""Solves -Δu = f on the unit square with zero boundary values, by the five-point stencil.

Usage: python3 poisson.py POINTS FIELD.npy
"""

import sys

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve


def solve(points: int) -> np.ndarray:
    """The solution on points × points interior nodes, indexed [x, y]."""
    h = 1 / (points + 1)
    nodes = h * np.arange(1, points + 1)
    x, y = np.meshgrid(nodes, nodes, indexing="ij")
    source = 5 * np.pi**2 * np.sin(np.pi * x) * np.sin(2 * np.pi * y)
    line = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(points, points)) / h**2
    return spsolve(sparse.kronsum(line, line, format="csc"), source.ravel()).reshape(points, points)


if __name__ == "__main__":
    np.save(sys.argv[2], solve(int(sys.argv[1])))
