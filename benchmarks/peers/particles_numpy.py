"""Times one step of the particle method in 3D against vectorised NumPy, from the same state, on the same threads.

Usage: python3 benchmarks/peers/particles_numpy.py BENCHMARKS [ARGUMENT...]
where the arguments are the command that starts the benchmarks program.
"""

import ctypes
import itertools
import subprocess
import sys
import tempfile
import time
import timeit
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from numpy.typing import NDArray
from scipy import fft

Real = NDArray[np.float64]
COUNT, CELLS, LENGTH = 1 << 22, 64, 6.0
TAU, CHI, DIFFUSION, ALPHA, BETA, GAMMA = 1e-3, 0.4, 0.01, 5.0, 0.01, 5.0
SIDE = CELLS + 3
STRIDES = (1, SIDE, SIDE**2)
CORNERS = list(itertools.product((0, 1), repeat=3))
# Temporaries of this many particles stay in the cache. The deposit takes more, since each bincount makes a whole grid.
MOVE_CHUNK, DEPOSIT_CHUNK = 1 << 13, 1 << 15


def locate(x: Real) -> tuple[NDArray[np.int64], Real]:
    """Each particle's cell on a grid padded with periodic images, and its fractions of that cell."""
    place = x * (CELLS / LENGTH)
    cell = place.astype(np.int64)
    return cell[0] + SIDE * cell[1] + SIDE**2 * cell[2] + sum(STRIDES), place - cell


class Solver:
    def __init__(self, state: Real, threads: int) -> None:
        self.state, self.threads = state, threads
        self.x, self.a = state[: 3 * COUNT].reshape(3, COUNT), state[3 * COUNT : 4 * COUNT]
        self.u, self.v, self.m, self.w = state[4 * COUNT :].reshape(4, CELLS, CELLS, CELLS)
        self.generators = [np.random.Generator(np.random.SFC64(seed)) for seed in range(threads)]
        q = fft.fftfreq(CELLS, 1 / CELLS)
        axes = [q[: CELLS // 2 + 1], q[:, None], q[:, None, None]]
        self.derivatives = [2j * np.pi / LENGTH * np.where(abs(k) == CELLS // 2, 0, k) for k in axes]
        self.heat = np.exp(-DIFFUSION * TAU * sum((2 * CELLS / LENGTH * np.sin(np.pi * k / CELLS)) ** 2 for k in axes))

    def chunks(self, thread: int, size: int) -> list[slice]:
        return [slice(start, start + size) for start in range(thread * size, COUNT, self.threads * size)]

    def move(self, thread: int, fields: Real, noise: Real | None) -> None:
        for part in self.chunks(thread, MOVE_CHUNK):
            x = self.x[:, part]
            cell, t = locate(x)
            shares = (1 - t, t)
            read = np.zeros((MOVE_CHUNK, 4))
            for j, k in itertools.product((0, 1), repeat=2):
                across = shares[j][1] * shares[k][2]
                for i in (0, 1):
                    corner = fields[i + j * SIDE + k * SIDE**2 :].take(cell, axis=0)
                    corner *= (across * shares[i][0])[:, None]
                    read += corner
            kicks = self.generators[thread].standard_normal(x.shape) if noise is None else noise[:, part]
            x += CHI * TAU * read.T[:3] + np.sqrt(2 * DIFFUSION * TAU) * kicks
            x -= LENGTH * np.floor(x / LENGTH)
            self.a[part] *= 1 - TAU + 2 * TAU * read[:, 3] / (1 + read[:, 3])

    def deposit(self, thread: int) -> Real:
        """(2.11), with one bincount for all 32 nodes of a chunk."""
        total = np.zeros(SIDE**3)
        nodes, weights = np.empty((32, DEPOSIT_CHUNK), np.int64), np.empty((32, DEPOSIT_CHUNK))
        for part in self.chunks(thread, DEPOSIT_CHUNK):
            cell, t = locate(self.x[:, part])
            shares = (1 - t, t)
            inner = 1 + (t * shares[0]).sum(axis=0) / 2
            outer = (t * (t - 2) / 6, (t * t - 1) / 6)
            for number, corner in enumerate(CORNERS):
                linear = self.a[part] * shares[corner[0]][0] * shares[corner[1]][1] * shares[corner[2]][2]
                offset = int(np.dot(corner, STRIDES))
                np.add(cell, offset, out=nodes[4 * number])
                np.multiply(linear, inner, out=weights[4 * number])
                for axis, side in enumerate(corner):
                    np.add(cell, offset + (2 * side - 1) * STRIDES[axis], out=nodes[4 * number + 1 + axis])
                    np.multiply(linear, outer[side][axis], out=weights[4 * number + 1 + axis])
            total += np.bincount(nodes.ravel(), weights.ravel(), SIDE**3)
        return total

    def step(self, noise: Real | None = None) -> None:
        with fft.set_workers(self.threads), ThreadPoolExecutor(self.threads) as pool:
            spectrum = fft.rfftn(self.v)
            read = np.stack([*(fft.irfftn(d * spectrum) for d in self.derivatives), self.w], axis=-1)
            fields = np.pad(read, [(1, 2)] * 3 + [(0, 0)], mode="wrap").reshape(-1, 4)
            list(pool.map(lambda thread: self.move(thread, fields, noise), range(self.threads)))

            u = np.maximum(self.u, 0)
            self.w += TAU * (GAMMA * self.v - 2 * u / (1 + u) * self.w)
            self.v /= 1 + ALPHA * TAU * self.m
            self.m[:] = np.exp(-BETA * TAU) * fft.irfftn(self.heat * fft.rfftn(self.m + TAU * self.u))
            self.w[:] = np.exp(-TAU) * fft.irfftn(self.heat * fft.rfftn(self.w))
            padded = np.sum(list(pool.map(self.deposit, range(self.threads))), axis=0).reshape(SIDE, SIDE, SIDE)

        for _ in range(3):
            padded[CELLS] += padded[0]
            padded[1:3] += padded[-2:]
            padded = np.moveaxis(padded[1:-2], 0, -1)
        self.u[:] = padded * (CELLS / LENGTH) ** 3


def compare(program: list[str], threads: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [*program, "kernel-case", "particles", "3", str(CELLS), str(COUNT), str(threads), folder]
        ours, memory = map(float, subprocess.run(command, check=True, capture_output=True, text=True).stdout.split())
        peer = Solver(np.fromfile(f"{folder}/before"), threads)

        # With our noise in place of its own, the peer must reach our state.
        peer.step(np.fromfile(f"{folder}/noise").reshape(3, COUNT))
        gap = np.abs(peer.state - np.fromfile(f"{folder}/after")).max()

    if not gap < 1e-11:
        sys.exit(f"The answers differ by {gap:.1e}.")
    best = min(timeit.repeat(peer.step, timer=time.process_time, number=1, repeat=4))
    print(
        f"{threads} threads: ours {1e3 * ours:.0f} ms, NumPy {1e3 * best:.0f} ms, ratio {ours / best:.3f}; "
        f"our peak memory {memory / 1e6:.0f} MB; gap {gap:.0e}"
    )


if __name__ == "__main__":
    # M_MMAP_MAX and M_TRIM_THRESHOLD: glibc then reuses the temporaries' memory, which spares the peer its page faults.
    ctypes.CDLL(None).mallopt(-4, 0)
    ctypes.CDLL(None).mallopt(-1, 2**31 - 1)
    for workers in (1, 2):
        compare(sys.argv[1:], workers)
