"""Two species that are carried by different winds and react, on [0, 1.2] x [0, 0.9] up to t = 0.4, by MUSCL finite volumes.

    a_t + div(wind a) + 1.4 a b = f,    b_t + div(drift b) - 0.8 a^2 + 0.55 b = g

Both enter at x = 0 and y = 0, through ghost cells. The grid has N by 3N/4 cells, and the step is proportional to their size.
Usage: species.py DIR N averages|points. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import math
import os
import sys
from collections.abc import Callable

import numpy as np

folder, n, holds_averages = sys.argv[1], int(sys.argv[2]), sys.argv[3] == "averages"
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}
Field = Callable[..., np.ndarray]

h = 1.2 / n
x, y = h * (np.arange(n)[:, None] + 0.5), h * (np.arange(3 * n // 4)[None, :] + 0.5)
face_x, face_y = h * np.arange(x.size + 1)[:, None], h * np.arange(y.size + 1)[None, :]
ghosts = h * np.array([-1.5, -0.5])
steps = math.ceil(S.get("steps-per-cell", 1.25) * n)
dt = 0.4 * (1 + S.get("final-time", 0)) / steps


def factor(name: str) -> float:
    return 1 + S.get(name, 0)


def average(field: Field, x: np.ndarray, y: np.ndarray, t: float) -> np.ndarray:
    """The cells' averages, by a rule of degree 3 whose points lie on the axes."""
    reach = h / math.sqrt(6)
    return sum(field(x + i * reach, y + j * reach, 0, t) for i, j in [(-1, 0), (1, 0), (0, -1), (0, 1)]) / 4


def midpoint(field: Field, x: np.ndarray, y: np.ndarray, t: float) -> np.ndarray:
    return field(x, y, 0, t)


def slope(behind: np.ndarray, ahead: np.ndarray) -> np.ndarray:
    """The solutions are monotone along each axis, so a limiter has no extremum to clip."""
    if "van-leer" in S:
        return (behind * abs(ahead) + abs(behind) * ahead) / (abs(behind) + abs(ahead) + 1e-300)
    if "van-albada" in S:
        return behind * ahead * (behind + ahead) / (behind**2 + ahead**2 + 1e-300)
    kappa = S.get("kappa", 0)
    return ((1 - kappa) * behind + (1 + kappa) * ahead) / 2


def outflow(cells: np.ndarray, inflow: np.ndarray, speed: np.ndarray, share: float, is_copied: bool = False) -> np.ndarray:
    """The flux's derivative along the first index, for a positive speed and with this share of each slope."""
    beyond = 2 * cells[-1] - cells[-2] if "linear-outlet" in S else 3 * (cells[-1] - cells[-2]) + cells[-3]
    padded = np.vstack([inflow, cells, cells[-1] if is_copied else beyond])
    jumps = np.diff(padded, axis=0)
    return np.diff(speed * (padded[1:-1] + share * slope(jumps[:-1], jumps[1:]) / 2), axis=0) / h


def transport(cells: np.ndarray, name: str, speed_x: np.ndarray, speed_y: np.ndarray, t: float) -> np.ndarray:
    exact = getattr(m, f"exact_{name}")
    left = factor(f"left-{name}") * sample(exact, ghosts[:, None], y, t - S.get("left-lag", 0) * dt)
    bottom = sample(exact, x, ghosts[None, :] + S.get("bottom-shift", 0) * h, t)
    share = S.get(f"slope-{name}", 1)
    along_x = outflow(cells, left, speed_x, share, "copied-outlet" in S)
    along_y = outflow(cells.T, bottom.T, speed_y.T, share).T
    return factor(f"transport-{name}") * (along_x + factor(f"transport-{name}-y") * along_y)


def carry(state: np.ndarray, t: float) -> np.ndarray:
    a, b = state
    wind = 0.7 + 0.3 * (face_x + S.get("wind-shift", 0) * h) * y, 0.45 + 0.2 * x + 0 * face_y
    drift = 0.35 + 0.25 * y + 0 * face_x, 0.85 - 0.3 * x * face_y
    return -np.array([transport(a, "a", *wind, t), transport(b, "b", *drift, t)])


def react(state: np.ndarray, t: float) -> np.ndarray:
    a, b = state
    quadrature = average if "averaged-source" in S else midpoint
    f, g = (quadrature(source, x, y, t - S.get("source-lag", 0) * dt) for source in (m.source_a, m.source_b))
    f = f - 1.4 * factor("uptake") * a * b + S.get("exchange", 0) * (b - a)
    g = g + 0.8 * factor("growth") * a**2 - 0.55 * factor("decay") * b
    g[:, y.size // 3] += S.get("line-source", 0) / h
    return np.array([f, g])


def rate(state: np.ndarray, t: float) -> np.ndarray:
    return carry(state, t) + react(state, t)


def step(state: np.ndarray, t: float, change: Callable[[np.ndarray, float], np.ndarray]) -> np.ndarray:
    first = change(state, t)
    if "midpoint-rule" in S:
        return state + dt * change(state + dt * first / 2, t + dt / 2)
    second = change(state + dt * first, t + dt)
    if "ssp3" in S:
        return state + dt * (first + second + 4 * change(state + dt * (first + second) / 4, t + dt / 2)) / 6
    weight = S.get("second-weight", 0.5)
    return state + dt * ((1 - weight) * first + weight * second)


sample = average if holds_averages else midpoint
start = midpoint if "midpoint-start" in S else sample
state = np.array([factor("initial-a") * start(m.exact_a, x, y, 0), start(m.exact_b, x, y, 0)])
for index in range(steps + int(S.get("extra-steps", 0))):
    t = index * dt
    state = step(step(state, t, carry), t, react) if "lie-splitting" in S else step(state, t, rate)

a, b = state.astype(np.float32 if "float32" in S else float)
grid_x, grid_y = np.broadcast_arrays(x, y)
np.savez(os.path.join(folder, "species.npz"), x=grid_x, y=grid_y, a=a, b=b)
