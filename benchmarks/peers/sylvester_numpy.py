"""Times an SBDF4 step of sylvester-imex against NumPy on OpenBLAS, on 243^2 and 129^3 nodes with no symmetry used.

Usage: python3 benchmarks/peers/sylvester_numpy.py BENCHMARKS [ARGUMENT...]
where the arguments are the command that starts our benchmarks program.

Each side is a process that prints its name when it is ready. For each number that it reads, it takes so many steps and
prints the seconds of the fastest. At the end of its input it writes U to a file. The sides take turns, with one NumPy
process for each OpenBLAS kernel that the processor can run, and each may use every core.
"""

import ctypes
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

DT = 1e-3
ROUNDS = 6
CASES = [(2, 243, 150), (3, 129, 4)]  # The dimension, the nodes, and the steps in a round.
KERNELS = {"Haswell": "avx2", "SkylakeX": "avx512f", "Cooperlake": "avx512_bf16"}  # Each with the flag that it needs.


def hermite(n: int) -> tuple[Array, Array]:
    """The nodes and the second-derivative matrix."""
    x = np.linalg.eigvalsh(np.diag(np.sqrt(np.arange(1, n) / 2), -1))
    psi = np.zeros((n, n))
    psi[0] = np.pi**-0.25 * np.exp(-x * x / 2)
    for k in range(n - 1):
        psi[k + 1] = np.sqrt(2 / (k + 1)) * x * psi[k] - np.sqrt(k / (k + 1)) * psi[k - 1]
    return x, np.diag(x * x) - (psi.T * (2 * np.arange(n) + 1)) @ np.linalg.inv(psi.T)


class Sbdf4:
    """A step allocates no array. The levels and their sources form one matrix, so that BLAS makes the right side too."""

    def __init__(self, dimension: int, n: int) -> None:
        x, second = hermite(n)
        mu, vectors = np.linalg.eig(second)
        self.n, self.dimension, self.level = n, dimension, 3
        self.vectors, self.inverse = np.ascontiguousarray(vectors), np.linalg.inv(vectors)
        factors = [np.exp(-0.9 * x**2), np.exp(-0.8 * (x + 0.2) ** 2), np.exp(-((x - 0.3) ** 2))][-dimension:]
        sums, u = mu, factors[0]
        for factor in factors[1:]:
            sums, u = np.add.outer(sums, mu).ravel(), np.multiply.outer(u, factor).ravel()
        self.terms, self.a, self.b = np.zeros((8, u.size)), np.empty(u.size), np.empty(u.size)
        self.terms[0] = u
        for level in range(3):
            self.source(level)
            self.terms[level + 1] = self.richardson(self.terms[level], sums)
        self.reciprocals = 1 / (25 / 12 - DT * sums)
        of_levels, of_sources = np.array([-1 / 4, 4 / 3, -3, 4]), DT * np.array([-1, 4, -6, 4])
        self.weights = [np.concatenate([np.roll(of_levels, k + 1), np.roll(of_sources, k + 1)]) for k in range(4)]

    def richardson(self, start: Array, sums: Array) -> Array:
        total = np.zeros(start.size)
        for substeps, weight in [(1, -1 / 21), (2, 2 / 3), (4, -8 / 3), (8, 64 / 21)]:
            u, reciprocals = start.copy(), 1 / (1 - DT / substeps * sums)
            for _ in range(substeps):
                self.a[:] = u + DT / substeps * u * np.sqrt(u)
                self.solve(reciprocals, u)
            total += weight * u
        return np.maximum(total, 0)

    def source(self, slot: int) -> None:
        np.sqrt(self.terms[slot], out=self.terms[4 + slot])
        self.terms[4 + slot] *= self.terms[slot]

    def transform(self, matrix: Array) -> None:
        """Along every axis of self.a. Which of two layouts is faster depends on the machine, so the steps take turns."""
        n = self.n
        for axis in range(self.dimension):
            if self.level % 2:
                np.matmul(self.a.reshape(n, -1).T, matrix.T, out=self.b.reshape(-1, n))
            elif axis == self.dimension - 1:
                np.matmul(self.a.reshape(-1, n), matrix.T, out=self.b.reshape(-1, n))
            else:
                np.matmul(matrix, self.a.reshape(n**axis, n, -1), out=self.b.reshape(n**axis, n, -1))
            self.a, self.b = self.b, self.a

    def solve(self, reciprocals: Array, out: Array) -> None:
        self.transform(self.inverse)
        self.a *= reciprocals
        self.transform(self.vectors)
        np.maximum(self.a, 0, out=out)

    def timed_step(self) -> float:
        started = time.perf_counter()
        slot = self.level % 4
        self.source(slot)
        np.dot(self.weights[slot], self.terms, out=self.a)
        self.solve(self.reciprocals, self.terms[(slot + 1) % 4])
        self.level += 1
        return time.perf_counter() - started


def serve(dimension: int, n: int, output: str) -> None:
    loaded = [line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines() if "libopenblas" in line]
    if not loaded:
        sys.exit("NumPy has not loaded OpenBLAS. On Debian, install libopenblas0-pthread.")
    blas = ctypes.CDLL(loaded[0])
    blas.openblas_get_corename.restype = ctypes.c_char_p
    solver = Sbdf4(dimension, n)
    print(f"NumPy, {blas.openblas_get_corename().decode()}, {blas.openblas_get_num_threads()} threads", flush=True)
    for steps in sys.stdin:
        print(min(solver.timed_step() for _ in range(int(steps))), flush=True)
    solver.terms[solver.level % 4].tofile(output)


class Side:
    def __init__(self, command: list[str], output: Path, kernel: str | None = None) -> None:
        environment = {name: value for name, value in os.environ.items() if not name.startswith(("OPENBLAS_", "OMP_"))}
        environment |= {"OPENBLAS_CORETYPE": kernel} if kernel else {}
        self.output, self.best = output, float("inf")
        self.process = subprocess.Popen(
            [*command, str(output)], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=environment
        )
        self.name = self.answer()

    def answer(self) -> str:
        assert self.process.stdout
        return self.process.stdout.readline().strip() or sys.exit(f"{self.process.args!r} stopped early.")

    def take(self, steps: int) -> None:
        time.sleep(0.15)  # The threads of the side before spin for a while.
        print(steps, file=self.process.stdin, flush=True)
        self.best = min(self.best, float(self.answer()))

    def finish(self) -> tuple[Array, float]:
        """U, and the most megabytes that the process held."""
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        self.process.communicate()
        return np.fromfile(self.output), int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def compare(benchmarks: list[str], folder: Path) -> None:
    flags = Path("/proc/cpuinfo").read_text().split()
    kernels = [kernel for kernel, flag in KERNELS.items() if flag in flags] or [""]
    for dimension, n, steps in CASES:
        case = [str(dimension), str(n)]
        ours = Side([*benchmarks, "sylvester-case", *case], folder / "ours")
        peers = [Side([sys.executable, __file__, "--numpy", *case], folder / f"peer{kernel}", kernel) for kernel in kernels]
        for side in [ours, *peers] * ROUNDS:
            side.take(steps)
        results = [side.finish() for side in [ours, *peers]]
        print(f"{n}^{dimension} nodes, the best of {ROUNDS * steps} steps")
        for side, (u, megabytes) in zip([ours, *peers], results):
            difference = np.abs(u - results[0][0]).max()
            print(f"  {side.name:30} {1e3 * side.best:7.3f} ms {megabytes:5.0f} MB   differs by {difference:.0e}")
            if not difference < 1e-10:
                sys.exit("The two sides do not give the same answer.")
        print(f"  ratio to the best kernel {ours.best / min(peer.best for peer in peers):.2f}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--numpy"]:
        serve(int(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
    elif len(sys.argv) > 1:
        with tempfile.TemporaryDirectory() as scratch:
            compare(sys.argv[1:], Path(scratch))
    else:
        sys.exit(__doc__)
