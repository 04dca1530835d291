"""Prints the functions of mms.py, in the working folder, at the centre of one triangle and at two times."""
import json
import runpy

import numpy as np
import ufl
from dolfinx import fem, mesh
from mpi4py import MPI

mms = runpy.run_path("mms.py")
cell = ufl.Mesh(ufl.VectorElement("Lagrange", "triangle", 1))
domain = mesh.create_mesh(MPI.COMM_WORLD, np.array([[0, 1, 2]]), np.array([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]), cell)
x, t = ufl.SpatialCoordinate(domain), fem.Constant(domain, 0.0)
names = "exact_u exact_p source_momentum source_continuity source_zero source_number source_power source_steps"
functions = [mms[name](x, t) for name in f"{names} source_special source_inverse".split()]
parts = [part for f in functions for part in (f if f.ufl_shape else [f])]

# A zero and a number must each make a form on their own.
for name in ["source_zero", "source_number"]:
    assert (mms[name](x, 0.5) * ufl.dx).integrals()

v = ufl.TestFunction(fem.VectorFunctionSpace(domain, ("DG", 0), dim=len(parts)))
area = 0.5
form = fem.form(ufl.inner(ufl.as_vector(parts), v) / area * ufl.dx(degree=1))
values = []
for t.value in [0.2, 1.5]:
    values.append(fem.assemble_vector(form).array.tolist())
print(json.dumps(values))
