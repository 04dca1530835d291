"""-div(K grad u) + b . grad u + c u^3 = f on [0, 1.3] x [0, 0.9], by Lagrange elements in DOLFINx 0.5 and Newton's method.

The sides x = 0 and y = 0 are Dirichlet, and the other two are given their flux.
Usage: membrane.py DIR N DEGREE. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import os
import sys

import numpy as np
import ufl
from dolfinx import fem, io, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc

folder, n, degree = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}
SIZE = np.array([1.3, 0.9])
JIT = {"cffi_extra_compile_args": ["-O0"]}

diagonal = mesh.DiagonalType.left_right if "alternating" in S else mesh.DiagonalType.right
domain = mesh.create_rectangle(MPI.COMM_WORLD, [np.zeros(2), SIZE], [n, n], diagonal=diagonal)
points = domain.geometry.x[:, :2]
is_inside = (points > 1e-9) & (points < SIZE - 1e-9)
points += S.get("perturbed", 0) * SIZE / n * is_inside * np.random.default_rng(n).uniform(-1, 1, points.shape)
space = fem.FunctionSpace(domain, ("Lagrange", degree))


def planted(name: str) -> fem.Constant:
    """A switch as a constant, so that every case shares one compiled form."""
    return fem.Constant(domain, float(S.get(name, 0)))


x, normal = ufl.SpatialCoordinate(domain), ufl.FacetNormal(domain)
dx, ds = ufl.dx(degree=2 * degree + 2), ufl.ds(degree=2 * degree + 2)
u, v = fem.Function(space, name="u"), ufl.TestFunction(space)
K = ufl.as_matrix([[0.8 + x[0] / 3, 0.25], [0.25, 0.55 + x[1] ** 2 / 4]])
b = ufl.as_vector([1.4, -0.6])
exact = m.exact_u(x)

is_top = ufl.conditional(normal[1] > 0.5, 1, 0)
given_flux = (1 + planted("top-flux") * is_top) * ufl.dot(K * ufl.grad(exact), normal)
diffusion = (1 + planted("diffusion")) * ufl.dot(K * ufl.grad(u), ufl.grad(v))
advection = (1 + planted("advection")) * ufl.dot(b, ufl.grad(u)) * v
streamline = planted("streamline") * ufl.CellDiameter(domain) * ufl.dot(b, ufl.grad(u)) * ufl.dot(b, ufl.grad(v))
reaction = (1 + planted("reaction")) * 0.45 * u**3 * v
load = (m.source_u(x) + planted("heating") * ufl.sin(5 * x[0] * x[1])) * v
weak_form = (diffusion + advection + streamline + reaction - load) * dx - given_flux * v * ds
residual, jacobian = fem.form([weak_form, ufl.derivative(weak_form, u)], jit_params=JIT)

# Newton's method starts from the boundary values, so its corrections vanish there.
u.interpolate(fem.Expression(exact, space.element.interpolation_points(), jit_params=JIT))
left = fem.locate_dofs_geometrical(space, lambda p: np.isclose(p[0], 0))
bottom = fem.locate_dofs_geometrical(space, lambda p: np.isclose(p[1], 0))
u.x.array[left] += S.get("left-value", 0)
fixed = np.union1d(left, bottom)
condition = fem.dirichletbc(PETSc.ScalarType(0), fixed, space)

solver = PETSc.KSP().create(domain.comm)
solver.setType("preonly")
solver.getPC().setType("lu")
for _ in range(10):
    matrix = petsc.assemble_matrix(jacobian, bcs=[condition])
    matrix.assemble()
    defect = petsc.assemble_vector(residual)
    defect.array[fixed] = 0
    correction = defect.duplicate()
    solver.setOperators(matrix)
    solver.solve(defect, correction)
    u.x.array[:] -= correction.array
    if np.abs(correction.array).max() < 1e-8:
        break

with io.VTKFile(domain.comm, os.path.join(folder, "u.pvd"), "w") as file:
    file.write_function(u, 0.0)
