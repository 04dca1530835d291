"""Times `harness mms` against SymPy on 3D compressible Navier-Stokes, from the equations to C with shared subexpressions.

Usage: python3 benchmarks/peers/mms_sympy.py HARNESS [ARGUMENT...]
where the arguments are the command that starts harness. Times are CPU seconds, the best of several runs.
"""

import contextlib
import io
import resource
import subprocess
import sys
import time

import sympy

RUNS = 5
DENSITY = "2 + sin(pi*x)*cos(2*y + z)*exp(-t)/2"
VELOCITY = "[sin(x + 2*y)*cos(z - t), cos(2*x - z)*sin(y + t), sin(x*y + z)*exp(-t)]"
PRESSURE = "3 + cos(x - y)*sin(2*z + t)"


def derive_with_sympy() -> float:
    """Prints the code, and returns the time that this took."""
    sympy.core.cache.clear_cache()
    started = time.process_time()
    *axes, t = sympy.symbols("x y z t")
    gamma, mu, gas_constant, prandtl = sympy.symbols("gamma mu R Pr")
    rho, u, p = (sympy.sympify(text) for text in (DENSITY, VELOCITY, PRESSURE))
    n = range(3)

    def divergence(flux: list[sympy.Expr]) -> sympy.Expr:
        return sum(flux[i].diff(axes[i]) for i in n)

    expansion = divergence(u)
    tau = [[mu * (u[i].diff(axes[j]) + u[j].diff(axes[i]) - 2 * int(i == j) * expansion / 3) for j in n] for i in n]
    energy = p / (gamma - 1) + rho * sum(component**2 for component in u) / 2
    conductivity = mu * gamma * gas_constant / ((gamma - 1) * prandtl)
    heat = [conductivity * (p / (rho * gas_constant)).diff(axis) for axis in axes]
    sources = [
        rho.diff(t) + divergence([rho * u[j] for j in n]),
        *((rho * u[i]).diff(t) + divergence([rho * u[i] * u[j] - tau[i][j] for j in n]) + p.diff(axes[i]) for i in n),
        energy.diff(t) + divergence([(energy + p) * u[i] - sum(tau[i][j] * u[j] for j in n) - heat[i] for i in n]),
    ]
    fields = [rho, *u, p]
    for function in [*fields, *(field.diff(axis) for field in fields for axis in axes), *sources]:
        shared, (result,) = sympy.cse(function)
        for name, value in [*shared, ("result", result)]:
            print(f"double {name} = {sympy.ccode(value)};")
    return time.process_time() - started


def run(command: list[str]) -> float:
    """The CPU time of a whole process."""

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return spent() - before


def compare(harness: list[str]) -> None:
    solutions = ["--solution", f"rho={DENSITY}", "--solution", f"u={VELOCITY}", "--solution", f"p={PRESSURE}"]
    command = [*harness, "mms", "--preset", "compressible-navier-stokes", *solutions, "--lang", "c"]
    ours = min(run(command) for _ in range(RUNS))
    whole = min(run([sys.executable, __file__, "--sympy"]) for _ in range(RUNS))
    with contextlib.redirect_stdout(io.StringIO()):
        warm = min(derive_with_sympy() for _ in range(RUNS))
    print(f"harness, whole process  {ours:.3f} s")
    print(f"SymPy, whole process    {whole:.3f} s   ratio {ours / whole:.3f}")
    print(f"SymPy, derivation alone {warm:.3f} s")


if __name__ == "__main__":
    if sys.argv[1:] == ["--sympy"]:
        derive_with_sympy()
    elif len(sys.argv) > 1:
        compare(sys.argv[1:])
    else:
        sys.exit(__doc__)
