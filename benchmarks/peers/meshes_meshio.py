"""Times `harness check` on a .vtu of a million cells against meshio reading it, and then on ten times as many cells.

Usage: python3 benchmarks/peers/meshes_meshio.py HARNESS [ARGUMENT...]
where the arguments are the command that starts harness. Times are the best of several runs.
"""

import itertools
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from readers_numpy import RUNS, Cost, run

# The solver only links a file that is already there, so all the time is the harness's.
STUDY = """
command = "ln -s {{study}}/{{n}}.vtu {{dir}}/u.vtu"
levels = {{ n = {sides}, h = "1/n" }}
order = [{{ file = "u.vtu", field = "u", exact = "sin(3*x + 2*y + z)", expect = 1 }}]
"""

# The cells that fill a box, by its corners: one bit for each axis.
CELLS = {
    "triangle": [[0, 1, 3], [0, 3, 2]],
    "tetra": [[0, first, first + second, 7] for first, second in itertools.permutations([1, 2, 4], 2)],
    "hexahedron": [[0, 1, 3, 2, 4, 5, 7, 6]],
}


class Case(NamedTuple):
    cell: str
    data: str
    encoding: str

    @property
    def dimension(self) -> int:
        return 2 if self.cell == "triangle" else 3

    def side(self, cells: float) -> int:
        return round((cells / len(CELLS[self.cell])) ** (1 / self.dimension))


def write_mesh(path: str, case: Case, side: int) -> None:
    """A sheared box, so that no grid is to be found. Point data has its points moved at random."""
    import meshio
    import numpy as np

    dimension = case.dimension
    index = np.indices([side + 1] * dimension).reshape(dimension, -1).T
    points = np.zeros((len(index), 3))
    jitter = np.random.default_rng(1).uniform(-0.1, 0.1, index.shape) if case.data == "point" else 0
    points[:, :dimension] = (index + jitter) / side
    points[:, 0] += 0.2371 * points[:, 1]
    strides = (side + 1) ** np.arange(dimension)[::-1]
    first = np.flatnonzero((index < side).all(axis=1))
    offsets = ((np.array(CELLS[case.cell])[..., None] >> np.arange(dimension)) & 1) @ strides
    cells = (first[:, None, None] + offsets).reshape(-1, offsets.shape[1])
    places = points[cells].mean(axis=1) if case.data == "cell" else points
    u = np.sin(places @ [3, 2, 1]) + 1 / side
    data = {"cell_data": {"u": [u]}} if case.data == "cell" else {"point_data": {"u": u}}
    meshio.write(path, meshio.Mesh(points, [(case.cell, cells)], **data), binary=case.encoding == "zlib")

    # The bytes of its arrays. Beside these three, the file has an offset and a type of 8 bytes each for every cell.
    print(points.nbytes + cells.nbytes + u.nbytes + 16 * len(cells))


def time_meshio(path: str) -> None:
    import meshio

    started = time.perf_counter()
    meshio.read(path)
    print(time.perf_counter() - started)


def prepare(folder: Path, case: Case, cells: float) -> tuple[Path, float]:
    """Returns the finest file, and the megabytes of its arrays."""
    sides = [4, 8, case.side(cells)]
    sizes = [int(run([sys.executable, __file__, "--write", f"{folder}/{side}.vtu", *case, str(side)]).output) for side in sides]
    (folder / "study.toml").write_text(STUDY.format(sides=sides))
    return folder / f"{sides[-1]}.vtu", sizes[-1] / 1e6


def fastest(costs: list[Cost]) -> Cost:
    return min(costs, key=lambda cost: cost.wall)


def compare(harness: list[str], folder: Path, case: Case) -> None:
    check = [*harness, "check", str(folder / "study.toml")]
    file, megabytes = prepare(folder, case, 1e6)
    rounds = [(run(check), run([sys.executable, __file__, "--meshio", str(file)])) for _ in range(RUNS)]
    ours, theirs = fastest([pair[0] for pair in rounds]), fastest([pair[1] for pair in rounds])
    call = min(float(pair[1].output) for pair in rounds)
    print(
        f"{' '.join(case)}: harness {ours.wall:.2f} s ({ours.cpu:.2f} s CPU); {ours.wall / theirs.wall:.2f} of meshio's process,"
        f" {ours.wall / call:.2f} of its call; {ours.megabytes:.0f} MB, {ours.megabytes / megabytes:.1f} times the arrays",
        flush=True,
    )
    if case.cell == "triangle" and case.encoding == "zlib":
        prepare(folder, case, 1e7)
        larger = fastest([run(check) for _ in range(RUNS)])
        print(f"ten times the cells: {larger.wall / ours.wall:.1f} times the time", flush=True)


def main(harness: list[str]) -> None:
    for case in "triangle point zlib", "tetra point zlib", "hexahedron cell zlib", "triangle point ascii":
        with tempfile.TemporaryDirectory() as name:
            compare(harness, Path(name), Case(*case.split()))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["--write", file, cell, data, encoding, side]:
            write_mesh(file, Case(cell, data, encoding), int(side))
        case ["--meshio", file]:
            time_meshio(file)
        case []:
            sys.exit(__doc__)
        case words:
            main(words)
