"""Solves u_t = u_xx on [0, 1] with insulated ends, by central differences and forward Euler.

Usage: python3 heat.py CELLS STEPS FIELD.csv HISTORY.csv
"""

import math
import sys

END_TIME = 0.1


def step(u: list[float], ratio: float) -> list[float]:
    """One step of dt = ratio * h^2. Mirrored ghost cells let no heat through the ends."""
    padded = [u[0], *u, u[-1]]
    return [centre + ratio * (left - 2 * centre + right) for left, centre, right in zip(padded, u, padded[2:])]


def main(cells: int, steps: int, field_path: str, history_path: str) -> None:
    h = 1 / cells
    dt = END_TIME / steps
    x = [(i + 0.5) * h for i in range(cells)]
    u = [1 + math.cos(math.pi * position) for position in x]

    with open(history_path, "w", encoding="utf-8") as history:
        print("t,mass,minimum", file=history)
        for done in range(steps + 1):
            if done > 0:
                u = step(u, dt / h**2)
            print(done * dt, h * sum(u), min(u), sep=",", file=history)

    with open(field_path, "w", encoding="utf-8") as field:
        print("x,u", file=field)
        for position, value in zip(x, u):
            print(position, value, sep=",", file=field)

    print("energy =", h * sum(value**2 for value in u))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3], sys.argv[4])
