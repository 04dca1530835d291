"""Solves -div(k grad u) = f on the unit square, with k = 1 + xy. Usage: diffusion.py N DEGREE FILE.pvd"""

import sys

import manufactured
import ufl
from dolfinx import fem, io, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc

n, degree, path = int(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
domain = mesh.create_unit_square(MPI.COMM_WORLD, n, n)
function_space = getattr(fem, "functionspace", fem.FunctionSpace)  # Its name changed in DOLFINx 0.7.
space = function_space(domain, ("Lagrange", degree))

x = ufl.SpatialCoordinate(domain)
normal = ufl.FacetNormal(domain)
dx, ds = ufl.dx(degree=2 * degree + 2), ufl.ds(degree=2 * degree + 2)
k = 1 + x[0] * x[1]
f = manufactured.source_u(x)

# Every side has the Robin condition k du/dn + 3u = g.
exact = manufactured.exact_u(x)
g = k * ufl.dot(ufl.grad(exact), normal) + 3 * exact

u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
a = k * ufl.inner(ufl.grad(u), ufl.grad(v)) * dx + 3 * u * v * ds
L = f * v * dx + g * v * ds

matrix = petsc.assemble_matrix(fem.form(a))
matrix.assemble()
load = petsc.assemble_vector(fem.form(L))
load.ghostUpdate(addv=PETSc.InsertMode.ADD, mode=PETSc.ScatterMode.REVERSE)

solver = PETSc.KSP().create(domain.comm)
solver.setOperators(matrix)
solver.setType("preonly")
solver.getPC().setType("lu")
values = load.duplicate()
solver.solve(load, values)

solution = fem.Function(space, name="u")
solution.x.array[: values.local_size] = values.array
solution.x.scatter_forward()
with io.VTKFile(domain.comm, path, "w") as file:
    file.write_function(solution, 0.0)
