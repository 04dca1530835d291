"""Shallow water with friction and viscosity in a periodic channel of length 2, by MUSCL with Rusanov's flux and Heun's method.

Usage: channel.py DIR N T. The variable SWITCH selects a fault or a sound variant, as NAME or NAME=VALUE.
"""

import os
import sys

import numpy as np

folder, n, end = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
sys.path.insert(0, folder)
import manufactured as m

S = {name: float(value or 1) for name, _, value in (item.partition("=") for item in os.environ.get("SWITCH", "").split(","))}
dx = 2 / n
x = -0.5 + (np.arange(n) + 0.5) * dx


def factor(name: str) -> float:
    return 1 + S.get(name, 0)


def slopes(w: np.ndarray) -> np.ndarray:
    a, b = w - np.roll(w, 1, axis=1), np.roll(w, -1, axis=1) - w
    if "van-leer" in S:
        return (a * abs(b) + b * abs(a)) / (abs(a) + abs(b) + 1e-300)
    if "mc" in S:
        return (np.sign(a) + np.sign(b)) / 2 * np.minimum(2 * np.minimum(abs(a), abs(b)), abs(a + b) / 2)
    return (a + b) / 2


def flux(w: np.ndarray) -> np.ndarray:
    depth, q = w
    return np.array([factor("discharge") * q, factor("inertia") * q**2 / depth + factor("pressure") * 1.7 * depth**2 / 2])


def rate(w: np.ndarray, t: float) -> np.ndarray:
    half = slopes(w) / 2 * S.get("slope", 1)
    left, right = w + half, np.roll(w - half, -1, axis=1)
    speed = 2.2 if "global-speed" in S else abs(left[1] / left[0]) + np.sqrt(1.7 * abs(left[0]))
    faces = (flux(left) + flux(right) - (0 if "central" in S else speed) * (right - left)) / 2
    change = (np.roll(faces, 1, axis=1) - faces) / dx
    change[1] -= factor("friction") * 0.8 * w[1] / w[0]
    change[1] -= factor("bed") * 1.7 * w[0] * 0.1 * np.pi * np.cos(np.pi * (x + S.get("bed-shift", 0) * dx))
    change[1] += factor("viscosity") * 0.004 * (np.roll(w[1], 1) - 2 * w[1] + np.roll(w[1], -1)) / dx**2
    return change + np.array([m.source_mass(x, 0, 0, t), m.source_momentum(x, 0, 0, t)])


w, t = np.array([m.exact_d(x, 0, 0, 0.0), m.exact_q(x, 0, 0, 0.0)]), 0.0
stop = end + S.get("late", 0) + S.get("late-steps", 0) * 0.17 * dx
while t < stop - 1e-13:
    dt = min(S.get("courant", 0.17) * dx, stop - t)
    k1 = rate(w, t)
    k2 = rate(w + dt * k1, t if "source-time" in S else t + dt)
    weight = S.get("rk-weight", 0.5)
    w, t = w + dt * ((1 - weight) * k1 + weight * k2), t + dt
np.savez(os.path.join(folder, "w.npz"), x=x, d=w[0], q=w[1])
