"""Times `harness check` on a ten-million-row field against numpy.loadtxt reading it, and `harness order` on a small table.

Usage: python3 benchmarks/peers/readers_numpy.py HARNESS [ARGUMENT...]
where the arguments are the command that starts harness. Times are the best of several runs.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

RUNS = 3
FINEST = 10_000_000

# The solver only links a file that is already there, so all the time is the harness's.
STUDY = """
command = "ln -s {{study}}/{{n}}.csv {{dir}}/u.csv"
levels = {{ n = {sizes}, h = "{h}" }}
order = [{{ file = "u.csv", field = "u", exact = "{exact}", expect = 1 }}]
"""


class Cost(NamedTuple):
    cpu: float
    wall: float
    megabytes: float
    output: bytes


def run(command: list[str]) -> Cost:
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        output = process.stdout.read() if process.stdout else b""
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed:\n{output.decode()}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6, output)


def write_field(path: str, side: int, dimension: int, digits: int) -> None:
    import numpy as np

    axes = [axis.ravel() for axis in np.meshgrid(*[(np.arange(side) + 0.5) / side] * dimension)]
    u = np.sin(3 * sum(axes)) + 1e3 / side
    header = ",".join([*"xy"[:dimension], "u"])
    np.savetxt(path, np.column_stack([*axes, u]), fmt=f"%.{digits - 1}e", delimiter=",", header=header, comments="")


def time_loadtxt(path: str) -> None:
    import numpy as np

    started = time.process_time()
    np.loadtxt(path, delimiter=",", skiprows=1)
    print(time.process_time() - started)


def compare(harness: list[str], folder: Path, dimension: int, digits: int) -> None:
    side = round(FINEST ** (1 / dimension))
    sizes = [50, 100, side]
    for size in sizes:
        # A child's peak memory starts at its parent's, so the large arrays stay out of this process.
        run([sys.executable, __file__, "--write", f"{folder}/{size}.csv", str(size), str(dimension), str(digits)])
    study = folder / "study.toml"
    study.write_text(STUDY.format(sizes=sizes, h="1/n", exact=f"sin(3*({'+'.join('xy'[:dimension])}))"))

    ours, theirs = [], []
    for _ in range(RUNS):
        ours.append(run([*harness, "check", str(study), "--json"]))
        theirs.append(float(run([sys.executable, __file__, "--loadtxt", f"{folder}/{side}.csv"]).output))
    best = min(ours)
    numbers = 8 * side**dimension * (dimension + 1) / 1e6
    print(
        f"{dimension}D, {digits} digits: {json.loads(best.output)['verdict']}; harness {best.cpu:.2f} s CPU"
        f" ({min(cost.wall for cost in ours):.2f} s wall),"
        f" loadtxt {min(theirs):.2f} s, {min(theirs) / best.cpu:.1f} times as fast;"
        f" {best.megabytes:.0f} MB, {best.megabytes / numbers:.1f} times the numbers"
    )


def main(harness: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        table = Path(name) / "table.csv"
        table.write_text("h,error\n0.1,1e-2\n0.05,2.5e-3\n0.025,6.3e-4\n0.0125,1.6e-4\n")
        for flags in [], ["--json"]:
            best = min((run([*harness, "order", str(table), *flags]) for _ in range(10)), key=lambda cost: cost.wall)
            print(f"{' '.join(['order', *flags])}: {best.wall:.2f} s wall, {best.cpu:.2f} s CPU")
        for dimension, digits in (1, 19), (2, 19), (1, 9):
            compare(harness, Path(name), dimension, digits)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["--write", file, *integers]:
            write_field(file, *map(int, integers))
        case ["--loadtxt", file]:
            time_loadtxt(file)
        case []:
            sys.exit(__doc__)
        case words:
            main(words)
