"""Times ghost-point multigrid against hypre's BoomerAMG under GMRES, on our matrix, on one thread, set-up included.

Usage: python3 benchmarks/peers/ghost_boomeramg.py BENCHMARKS [ARGUMENT...]
where the arguments are the command that starts the benchmarks program. It needs petsc4py with hypre, NumPy and SciPy.
"""

import itertools
import os
import subprocess
import sys
import tempfile
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import scipy.sparse
from petsc4py import PETSc

CASES = [("circle", 1024), ("flower", 1024), ("ellipsoid", 128)]
HMIS = {"coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": "4"}
# The default smoother, Gauss-Seidel, diverges on ghost rows with a small diagonal. So either it is replaced, or the
# preconditioner is built from a copy of the matrix in which those diagonals are raised (True).
SETTINGS: dict[str, tuple[dict[str, str], bool]] = {
    "l1-Jacobi": ({**HMIS, "relax_type_all": "l1scaled-Jacobi"}, False),
    "ILU on the finest level": ({**HMIS, "smooth_type": "Euclid", "smooth_num_levels": "1"}, False),
    "raised diagonals": (HMIS, True),
    "raised diagonals, default coarsening": ({}, True),
}


def ours(program: list[str], shape: str, cells: int, *export: str) -> list[float]:
    """The unknowns, seconds, bytes and cycles."""
    output = subprocess.run([*program, "ghost-case", shape, str(cells), *export], check=True, capture_output=True, text=True)
    return [float(word) for word in output.stdout.split()]


def to_petsc(matrix: scipy.sparse.spmatrix) -> PETSc.Mat:
    rows = scipy.sparse.csr_matrix(matrix).sorted_indices()
    return PETSc.Mat().createAIJ(rows.shape, csr=(rows.indptr, rows.indices, rows.data))


def peer(matrix: scipy.sparse.spmatrix, b: np.ndarray, settings: dict[str, str], raised: bool) -> tuple[float, np.ndarray]:
    """CPU seconds and the solution; infinite seconds if it does not converge."""
    shortfall = np.maximum(np.asarray(abs(matrix).sum(axis=1)).ravel() - 2 * matrix.diagonal(), 0)
    options = PETSc.Options()
    for key, value in settings.items():
        options[f"pc_hypre_boomeramg_{key}"] = value
    operator = to_petsc(matrix)
    x, rhs = operator.createVecs()
    rhs.array[:] = b
    solver = PETSc.KSP().create()
    solver.setOperators(operator, to_petsc(matrix + scipy.sparse.diags(shortfall)) if raised else operator)
    solver.setType("gmres")
    solver.setPCSide(PETSc.PC.Side.RIGHT)  # So that the true residual is what is tested.
    solver.getPC().setType("hypre")
    solver.setTolerances(rtol=1e-10, max_it=100)
    solver.setFromOptions()
    started = time.process_time()
    solver.solve(rhs, x)
    seconds = time.process_time() - started
    for key in settings:
        options.delValue(f"pc_hypre_boomeramg_{key}")
    return (seconds if solver.getConvergedReason() > 0 else np.inf), x.array.copy()


def compare(program: list[str], shape: str, cells: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "system")
        unknowns, seconds, _, cycles = ours(program, shape, cells, path)
        triples = np.fromfile(path).reshape(-1, 3)
    (_, b, solution), (rows, columns, values) = triples[: int(unknowns)].T, triples[int(unknowns) :].T
    matrix = scipy.sparse.csr_matrix((values, (rows.astype(int), columns.astype(int))))

    scalings = {"scaled": abs(matrix).max(axis=1).toarray().ravel(), "unscaled": np.ones_like(b)}
    best = (np.inf, "")
    for (scaling, sizes), (name, settings) in itertools.product(scalings.items(), SETTINGS.items()):
        theirs, x = peer(scipy.sparse.diags(1 / sizes) @ matrix, b / sizes, *settings)
        print(f"  {name}, rows {scaling}: {theirs:.3f} s", file=sys.stderr)
        if theirs < best[0]:
            assert np.abs(x - solution).max() < 1e-7 * np.abs(solution).max(), "The two solutions differ."
            best = (theirs, f"{name}, rows {scaling}")
    print(f"{shape} N={cells}: {unknowns:.0f} unknowns, ours {seconds:.3f} s ({cycles:.0f} cycles), "
          f"BoomerAMG {best[0]:.3f} s ({best[1]}), ratio {seconds / best[0]:.3f}", flush=True)


def scale(program: list[str], shape: str) -> None:
    for cells in (256, 1024, 4096):
        unknowns, seconds, size, cycles = ours(program, shape, cells)
        print(f"{shape} N={cells}: {1e9 * seconds / unknowns:.0f} ns and {size / unknowns:.0f} bytes an unknown, {cycles:.0f} cycles")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    for case in CASES:
        compare(sys.argv[1:], *case)
    for plane in ("circle", "flower"):
        scale(sys.argv[1:], plane)
