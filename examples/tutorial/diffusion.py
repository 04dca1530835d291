"""Solves u_t = ((1 + u^2) u_x)_x + f on [0, 1] with given end values, by finite differences and forward Euler."""

import math
from typing import Callable

Function = Callable[[float, float], float]


def flux(left: float, right: float, h: float) -> float:
    face = left
    return (1 + face**2) * (right - left) / h


def solve(cells: int, end_time: float, data: Function, source: Function) -> list[float]:
    """The solution at the nodes. data(x, t) gives the initial and the end values, which must stay below 2."""
    h = 1 / cells
    steps = math.ceil(12 * end_time / h**2)
    dt = end_time / steps
    u = [data(i * h, 0) for i in range(cells + 1)]
    for step in range(steps):
        t = step * dt
        fluxes = [flux(left, right, h) for left, right in zip(u, u[1:])]
        inner = [u[i] + dt * ((fluxes[i] - fluxes[i - 1]) / h + source(i * h, t)) for i in range(1, cells)]
        u = [data(0, t + dt), *inner, data(1, t + dt)]
    return u


if __name__ == "__main__":
    print(f"peak = {max(solve(32, 0.05, lambda x, t: math.sin(math.pi * x), lambda x, t: 0)):.4f}")
