"""Times the 2D singular convolution against scipy.fft, with the kernel's transforms cached, on the same threads.

Usage: python3 benchmarks/peers/convolution_scipy.py BENCHMARKS [ARGUMENT...]
where the arguments are the command that starts the benchmarks program.
"""

import ctypes
import math
import subprocess
import sys
import tempfile
import time
import timeit

import numpy as np
from numpy.typing import NDArray
from scipy import fft

Real = NDArray[np.float64]
CASES = [(100, 1), (200, 1), (400, 1), (512, 1), (800, 1), (512, 2), (800, 2)]


class Convolution:
    """One padded transform of the density, which skips the rows of padding, and transforms of single lines for the edges."""

    def __init__(self, table: Real, n: int, workers: int) -> None:
        self.n, self.size, self.workers = n, fft.next_fast_len(2 * n, real=True), workers
        padded = np.zeros((self.size, self.size))
        offsets = np.arange(1 - n, n + 1)
        padded[np.ix_(offsets, offsets)] = table
        up = fft.rfft2(padded)
        down = np.roll(up[::-1], 1, axis=0)
        self.even = 2 * (up + down).real

        # The edge terms are 1D convolutions along an edge, one for each distance from it.
        odd_in_y = fft.ifft(2j * (up - down).imag, axis=0).real
        self.from_bottom, self.from_top = odd_in_y[: n + 1].copy(), odd_in_y[np.arange(-n, 1)]
        self.corner = fft.irfft2(2 * (up - down).real, padded.shape)[: n + 1, : n + 1].copy()

    def bulk(self, c: Real) -> Real:
        """The convolution with whole hats alone, which is all that a periodic or empty-walled problem needs."""
        n, size, workers = self.n, self.size, self.workers
        spectrum = fft.fft(fft.rfft(c, size, workers=workers), size, axis=0, overwrite_x=True, workers=workers)
        spectrum *= self.even
        rows = fft.ifft(spectrum, axis=0, overwrite_x=True, workers=workers)[: n + 1]
        return fft.irfft(rows, size, workers=workers)[:, : n + 1]

    def ends(self, c: Real) -> Real:
        bottom, top = fft.rfft(c[[0, -1]], self.size)
        return fft.irfft(self.from_bottom * bottom - self.from_top * top, self.size, workers=self.workers)[:, : self.n + 1]

    def whole(self, density: Real) -> Real:
        c = density.copy()
        c[[0, -1]] /= 2
        c[:, [0, -1]] /= 2
        field = self.bulk(c) + self.ends(c) + self.ends(c.T).T
        for j, step_j in ((0, 1), (-1, -1)):
            for i, step_i in ((0, 1), (-1, -1)):
                field += c[j, i] * self.corner[::step_j, ::step_i]
        return field


def compare(program: list[str], n: int, threads: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [*program, "kernel-case", "convolution", str(n), str(threads), folder]
        ours = float(subprocess.run(command, check=True, capture_output=True, text=True).stdout)
        peer = Convolution(np.fromfile(f"{folder}/table").reshape(2 * n, 2 * n), n, threads)
        density, field = (np.fromfile(f"{folder}/{name}").reshape(n + 1, n + 1) for name in ("density", "field"))

    gap = np.abs(peer.whole(density) - field).max() / np.abs(field).max()
    if not gap < 1e-12:
        sys.exit(f"The answers differ by {gap:.1e}.")
    whole = min(timeit.repeat(lambda: peer.whole(density), timer=time.process_time, number=1, repeat=15))
    bulk = min(timeit.repeat(lambda: peer.bulk(density), timer=time.process_time, number=1, repeat=15))
    nodes = (n + 1) ** 2
    print(
        f"{n + 1}^2 nodes, {threads} threads: ours {1e3 * ours:.2f} ms "
        f"({1e9 * ours / (nodes * math.log(nodes)):.2f} ns per N ln N), "
        f"SciPy {1e3 * whole:.2f} ms, ratio {ours / whole:.2f}; without edges {1e3 * bulk:.2f} ms, ratio {ours / bulk:.2f}; "
        f"gap {gap:.0e}"
    )


if __name__ == "__main__":
    # M_MMAP_MAX and M_TRIM_THRESHOLD: glibc then reuses the temporaries' memory, which spares the peer its page faults.
    ctypes.CDLL(None).mallopt(-4, 0)
    ctypes.CDLL(None).mallopt(-1, 2**31 - 1)
    for case in CASES:
        compare(sys.argv[1:], *case)
