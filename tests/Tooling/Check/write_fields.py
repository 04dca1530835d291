"""Has NumPy save fields whose error is h**2, as `CASE-N`, in the ways that people save them."""

import meshio
import numpy as np


def solution(x: np.ndarray, y: np.ndarray | float = 0, t: np.ndarray | float = 0) -> np.ndarray:
    return np.sin(3 * x + t) * np.cos(y)


def archive(name: str, **arrays: object) -> None:
    with open(name, "wb") as file:
        np.savez_compressed(file, **arrays)


def save(name: str, *arrays: np.ndarray) -> None:
    with open(name, "wb") as file:
        for array in arrays:
            np.save(file, array)


def write(n: int) -> None:
    x, y, t = np.linspace(0, 1, n + 1), np.linspace(1, 0.1, n + 3) ** 2, np.linspace(0, 0.7, 3)
    error = n**-2.0
    u, plane = solution(x) + error, solution(x[:, None], y) + error
    archive(f"xy-{n}", x=x, y=y, u=plane)
    archive(f"yx-{n}", x=x, y=y, u=plane.T)
    archive(f"square-{n}", x=x, y=y[2:], u=plane[:, 2:].T)
    save(f"bare-{n}", solution(x, x[:, None]) + error)
    archive(f"symmetric-{n}", x=x, y=x, u=np.sin(x[:, None] + x) + error)
    archive(f"faces-{n}", x=x, y=y, u=plane[1:, 1:])
    archive(f"snapshots-{n}", x=x, t=t, u=solution(x, t=t[:, None]) + error)
    archive(f"columns-{n}", x=x, t=t, u=solution(x[:, None], t=t) + error)
    archive(f"start-{n}", x=x, t=0.0, u=u)
    others = {"scheme": "upwind", "spectrum": np.fft.fft(x), "events": [], "options": {"cfl": 1}, "day": np.datetime64(0, "D")}
    archive(f"others-{n}", x=x, u=u, **others)
    records = np.zeros(n + 1, np.dtype([("tag", "U3"), ("x", "f8"), ("v", "f4", (2,)), ("z0", "c8"), ("u", ">f8")], align=True))
    records["x"], records["u"] = x, u
    save(f"records-{n}", records)
    save(f"appended-{n}", np.array([x, u]), np.array([x, 0 * u]))

    # First-order upwinding, with the times of as many steps as there are points. Its last row is at a crest.
    wave = np.cos(2 * np.pi * x[:-1])
    for _ in range(n):
        wave -= 0.25 * (wave - np.roll(wave, 1))
    archive(f"steps-{n}", x=x, t=0.25 * x, u=np.append(wave, wave[0]))

    # An error that falls far below a single float's rounding.
    stretched = np.expm1(x) / 2
    sharp = solution(stretched) + 1e-2 * float(n) ** -6
    save(f"single-{n}", np.array([stretched, sharp], "f4"))
    save(f"widened-{n}", np.array([stretched, sharp], "f4").astype("f8"))
    save(f"double-{n}", np.array([stretched, solution(stretched) + float(n) ** -6]))
    points, lines = np.outer(stretched, [1, 0, 0]), [("line", np.arange(n)[:, None] + [0, 1])]
    meshio.vtu.write(f"single-values-{n}", meshio.Mesh(points, lines, point_data={"u": sharp.astype("f4")}))
    meshio.vtu.write(f"single-points-{n}", meshio.Mesh(points.astype("f4"), lines, point_data={"u": sharp}))
    centres = (stretched[1:] + stretched[:-1]) / 2
    means = -np.diff(np.cos(3 * stretched)) / np.diff(3 * stretched) + float(n) ** -4
    both = meshio.Mesh(points, lines, point_data={"u": np.interp(stretched, centres, means)}, cell_data={"u": [means]})
    meshio.vtu.write(f"both-{n}", both)


for cells in (8, 16, 32, 64):
    write(cells)
