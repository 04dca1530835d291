"""The presets' equations in index notation, written apart from the product's, and evaluated by SymPy.

Reads a JSON list of cases from the file named on the command line, and prints each case's sources at its point.
"""

import json
import sys
from types import SimpleNamespace

import sympy
from sympy import Expr, diff

x, y, z, t = sympy.symbols("x y z t", real=True)


def sources(preset: str, axes: list[sympy.Symbol], f: SimpleNamespace) -> list[Expr]:
    """The fields and parameters are attributes of f, and vectors are lists."""
    n = range(len(axes))

    def d(u: Expr, i: int) -> Expr:
        return diff(u, axes[i])

    def laplacian(u: Expr) -> Expr:
        return sum(d(d(u, i), i) for i in n)

    def along(a: list[Expr], u: Expr) -> Expr:
        return sum(a[i] * d(u, i) for i in n)

    def conserved(u: Expr, velocity: list[Expr]) -> Expr:
        return diff(u, t) + sum(d(u * velocity[i], i) for i in n)

    def divergence(u: list[Expr]) -> Expr:
        return sum(d(u[i], i) for i in n)

    def gas(mu: Expr, conductivity: Expr, temperature: Expr) -> list[Expr]:
        tau = [[mu * (d(f.u[i], j) + d(f.u[j], i) - 2 * int(i == j) * divergence(f.u) / 3) for j in n] for i in n]
        energy = f.p / (f.gamma - 1) + f.rho * sum(u**2 for u in f.u) / 2
        work = [f.p * f.u[i] - sum(tau[i][j] * f.u[j] for j in n) - conductivity * d(temperature, i) for i in n]
        momentum = [conserved(f.rho * f.u[i], f.u) + d(f.p, i) - divergence(tau[i]) for i in n]
        return [conserved(f.rho, f.u), *momentum, conserved(energy, f.u) + divergence(work)]

    match preset:
        case "poisson":
            return [-laplacian(f.u)]
        case "heat":
            return [diff(f.u, t) - f.kappa * laplacian(f.u)]
        case "advection-diffusion-reaction":
            return [diff(f.u, t) + along(f.a, f.u) - f.nu * laplacian(f.u) + f.c * f.u]
        case "burgers":
            return [diff(f.u, t) + diff(f.u**2 / 2 - f.nu * diff(f.u, x), x)]
        case "shallow-water":
            momentum = [conserved(f.h * f.u[i], f.u) + d(f.g * f.h**2 / 2, i) + f.g * f.h * d(f.b, i) for i in n]
            return [conserved(f.h, f.u), *momentum]
        case "euler":
            return gas(sympy.S.Zero, sympy.S.Zero, sympy.S.Zero)
        case "compressible-navier-stokes":
            return gas(f.mu, f.mu * f.gamma * f.R / (f.gamma - 1) / f.Pr, f.p / f.rho / f.R)
        case "incompressible-navier-stokes" | "ghost-fem":
            return [*(diff(u, t) + along(f.u, u) + d(f.p, i) - f.nu * laplacian(u) for i, u in enumerate(f.u)), divergence(f.u)]
        case "stokes":
            return [*(diff(u, t) + d(f.p, i) - f.nu * laplacian(u) for i, u in enumerate(f.u)), divergence(f.u)]
        case "linear-elasticity":
            return [-(vars(f)["lambda"] + f.mu) * d(divergence(f.u), i) - f.mu * laplacian(f.u[i]) for i in n]
        case "cahn-hilliard":
            return [diff(f.u, t) - f.M * laplacian(f.u**3 - f.u) + f.M * f.epsilon**2 * laplacian(laplacian(f.u))]
        case "absorbing-boundaries" | "sylvester-imex":
            return [diff(f.u, t) - laplacian(f.u) - f.u**f.p]
        case "adaptive-imex-dg":
            return [diff(f.u, t) - f.epsilon * laplacian(f.u) + along(f.a, f.u) - f.u**2]
        case "bubble-sorption":
            return [conserved(f.c, f.a) - f.D * laplacian(f.c)]
        case "ghost-multigrid":
            return [f.q * f.u - laplacian(f.u)]
        case "nls-collapse":
            psi = f.u + sympy.I * f.v
            whole = sympy.I * diff(psi, t) + laplacian(psi) + f.g * psi * sympy.conjugate(psi) * psi
            return [(whole + sympy.conjugate(whole)) / 2, (whole - sympy.conjugate(whole)) / (2 * sympy.I)]
        case "parabolic-ldg":
            return [diff(f.u, t) - diff(f.u**f.alpha, x, x) - diff(f.u**f.beta, y, y) - f.u**f.m]
        case "particle-field":
            taxis = conserved(f.u, [f.chi * d(f.v, i) for i in n])
            return [
                taxis - (f.Du * laplacian(f.u) - f.u + 2 * f.w / (1 + f.w) * f.u),
                diff(f.v, t) + f.alpha * f.m * f.v,
                diff(f.m, t) - (f.Dm * laplacian(f.m) - f.beta * f.m + f.u),
                diff(f.w, t) - (f.Dw * laplacian(f.w) - 2 * f.u / (1 + f.u) * f.w + f.gamma * f.v - f.w),
            ]
        case "two-grid-blowup":
            return [conserved(f.u, [f.chi * d(f.v, i) for i in n]) - laplacian(f.u), diff(f.v, t) - laplacian(f.v) - (f.u - f.v)]
        case "pressureless-euler":
            return [conserved(f.rho, f.u), *(conserved(f.rho * u, f.u) for u in f.u)]
        case "wave-dg":
            return [diff(f.u, t, t) - diff(f.u, x, x) - abs(f.u) ** f.p]
    raise ValueError(f"no equation for {preset}")


def evaluate(case: dict) -> list[float]:
    fields = {name: sympy.sympify(text, locals={"x": x, "y": y, "z": z, "t": t}) for name, text in case["fields"].items()}
    point = dict(zip((x, y, z, t), map(sympy.Float, case["point"])))
    derived = sources(case["preset"], [x, y, z][: case["dimension"]], SimpleNamespace(**fields))
    return [complex(source.xreplace(point)).real for source in derived]


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8") as cases:
        print(json.dumps([evaluate(case) for case in json.load(cases)]))
