"""Has DOLFINx write interpolants of a known function into the folder in the first argument, each with its own errors.

A case has CASE/u.pvd, and CASE/errors.txt with its errors in the L2 norm and in the H1 seminorm.
"""

import sys
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType

import numpy as np
import ufl
from dolfinx import fem, io, mesh
from mpi4py import MPI

WORLD = MPI.COMM_WORLD


def bent(degree: int) -> mesh.Mesh:
    """A square whose triangles have curved edges of this degree."""
    flat = mesh.create_unit_square(MPI.COMM_SELF, 3, 3)
    space = fem.FunctionSpace(flat, ("Lagrange", degree))
    x, y, _ = space.tabulate_dof_coordinates().T
    points = np.column_stack([(1 + x) * np.cos(y), (1 + x) * np.sin(y)])
    cells = space.dofmap.list.array.reshape(18, -1).astype(np.int64)
    share = slice(None) if WORLD.rank == 0 else slice(0)
    return mesh.create_mesh(WORLD, cells[share], points[share], ufl.Mesh(ufl.VectorElement("Lagrange", "triangle", degree)))


def exact(point: Sequence, functions: ModuleType = np) -> np.ndarray | ufl.core.expr.Expr:
    x, y, z = *point, *[0] * (3 - len(point))
    return 1 + functions.sin(2 * x + 1) * functions.cos(3 * y - z)


def write(case: str, domain: mesh.Mesh, family: str, degree: int) -> None:
    u = fem.Function(fem.FunctionSpace(domain, (family, degree)), name="u")
    u.interpolate(exact)
    error = u - exact(ufl.SpatialCoordinate(domain), ufl)

    # One form serves both norms, since each takes seconds to compile.
    share = fem.Constant(domain, 0.0)
    integrand = (1 - share) * error**2 + share * ufl.inner(ufl.grad(error), ufl.grad(error))
    form = fem.form(integrand * ufl.dx(degree=2 * degree + 6), jit_params={"cffi_extra_compile_args": ["-O0"]})
    norms = []
    for share.value in (0, 1):
        norms.append(WORLD.allreduce(fem.assemble_scalar(form)) ** 0.5)

    folder = Path(sys.argv[1]) / case
    folder.mkdir(parents=True, exist_ok=True)
    with io.VTKFile(WORLD, str(folder / "u.pvd"), "w") as file:
        file.write_function(u, 0.0)
    if WORLD.rank == 0:
        (folder / "errors.txt").write_text(" ".join(map(repr, norms)))


square, cube = mesh.create_unit_square, mesh.create_unit_cube
write("interval-3", mesh.create_unit_interval(WORLD, 6), "Lagrange", 3)
write("triangle-5", square(WORLD, 3, 2), "Lagrange", 5)
write("discontinuous-2", square(WORLD, 4, 3), "DG", 2)
write("curved-4", bent(2), "Lagrange", 4)
write("quadrilateral-3", square(WORLD, 3, 4, mesh.CellType.quadrilateral), "Lagrange", 3)
for order in (1, 2, 3):
    write(f"tetrahedron-{order}", cube(WORLD, 3, 2, 2), "Lagrange", order)
write("hexahedron-2", cube(WORLD, 3, 2, 2, mesh.CellType.hexahedron), "Lagrange", 2)
