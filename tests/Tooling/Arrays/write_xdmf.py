"""Writes XDMF with DOLFINx, to CASE/N/out, and prints DOLFINx's own L2 error for each."""
import os

import numpy as np
import ufl
from dolfinx import fem, io, mesh
from mpi4py import MPI

for name, degree in (("p1", 1), ("p2", 2)):
    for n in (4, 8, 16, 32):
        os.makedirs(f"{name}/{n}")
        domain = mesh.create_rectangle(MPI.COMM_WORLD, [[0.2, -0.5], [1.2, 1.0]], [n, 2 * n])
        u = fem.Function(fem.FunctionSpace(domain, ("Lagrange", degree)), name="u")
        c = fem.Function(fem.FunctionSpace(domain, ("DG", 0)), name="c")
        with io.XDMFFile(domain.comm, f"{name}/{n}/out", "w") as file:
            file.write_mesh(domain)
            domain.topology.create_connectivity(1, 2)
            side = mesh.locate_entities_boundary(domain, 1, lambda p: np.isclose(p[0], 0.2))
            file.write_meshtags(mesh.meshtags(domain, 1, np.sort(side), 1))
            for t in (0.0, 0.9, 0.7):
                # The error at the nodes is of the order that superconvergence leaves.
                shift = 0.1 / n ** (2 * degree)
                for function in (u, c):
                    function.interpolate(lambda p: np.exp(-t) * np.sin(2 * p[0] + 1) * np.cos(3 * p[1]) + p[0] + shift)
                    file.write_function(function, t)
        x = ufl.SpatialCoordinate(domain)
        error = u - np.exp(-0.7) * ufl.sin(2 * x[0] + 1) * ufl.cos(3 * x[1]) - x[0]
        with open(f"{name}/{n}/error", "w") as f:
            print(fem.assemble_scalar(fem.form(error**2 * ufl.dx(degree=8))) ** 0.5, file=f)
