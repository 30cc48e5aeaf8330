"""The core-annular WRIBL model in SciPy, on the coefficients of derive.py."""

import functools
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from types import CodeType
from typing import Any

import mpmath as mp
import numpy as np
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline
from scipy.sparse import csc_matrix

CACHE = Path(os.environ.get("WRIBL_PEER_CACHE", "build/benchmark/scratch/peers"))
mp.mp.dps = 150


@dataclass(frozen=True)
class Case:
    mu: float
    Ca: float
    Rec: float
    Rea: float
    Bc: float
    Ba: float
    d0: float
    amplitude: float = 1e-3
    domain: float | None = None
    fixed_flow: bool = False
    frame_speed: float = 0

    @property
    def length(self) -> float:
        return self.domain or float(2 * np.pi * np.sqrt(2) * self.d0)


CASE1 = Case(0.0018, 2213.25, 0.023, 0.037, 0, 0, 0.86)
CASE2 = Case(0.018, 7458.82, 0.203, 3.05, 5.78, 86.65, 0.9)


@functools.cache
def program() -> CodeType:
    if not (CACHE / "shared.py").exists():
        subprocess.run(
            [sys.executable, Path(__file__).with_name("derive.py")], check=True, stdout=sys.stderr
        )
    return compile((CACHE / "shared.py").read_text(), "shared", "exec")


def evaluate(d: Any, mu: Any, log: Any) -> Any:
    scope = {"d": d, "mu": mu, "log": log}
    exec(program(), scope)
    return scope["values"]


def exact(d: Any, mu: float) -> Any:
    """All coefficients at 150 digits."""
    return evaluate(mp.mpf(d), mp.mpf(mu), mp.log)


@functools.cache
def table(mu: float) -> Callable[[Any], dict[str, Any]]:
    """Splines of the exact values in x = log((1-d)/d), good to about 1e-9."""
    file = CACHE / f"table-{mu}.pickle"
    x = np.linspace(-11, 6, 1400)
    if not file.exists():
        rows = [exact(1 / (1 + mp.exp(xi)), mu) for xi in x]
        file.write_bytes(
            pickle.dumps(
                (list(rows[0]), np.array([[float(v) for v in row.values()] for row in rows]))
            )
        )
    names, values = pickle.loads(file.read_bytes())
    spline = CubicSpline(x, values)
    return lambda d: dict(zip(names, spline(np.log((1 - d) / d)).T, strict=True))


def balance(
    c: Any, p: Case, s: str, Qc: Any, Qa: Any, Qz: Any, Qzz: Any, dz: Any, dzz: Any
) -> tuple[Any, Any, Any]:
    """One averaged equation as mc dQc/dt + ma dQa/dt = rest, less capillarity and pressure."""

    def g(name: str) -> Any:
        return c[name + s]

    Q, rest, mc, ma = {"c": Qc, "a": Qa}, p.mu * g("Cc") * Qc - Qa, 0, 0
    for i, Re in (("c", p.mu * p.Rec), ("a", p.Rea)):
        mc, ma = mc + Re * g(f"S{i}c"), ma + Re * g(f"S{i}a")
        rest = rest - Re * (
            sum((g(f"F{i}{j}c") - g(f"F{i}{j}a")) * Q[j] for j in "ca") * Qz
            + (g(f"G{i}cc") * Qc**2 + g(f"G{i}ca") * Qc * Qa + g(f"G{i}aa") * Qa**2) * dz
        )
    rest = rest + sum(Q[j] * (g("J" + j) * dz**2 + g("L" + j) * dzz) for j in "ca")
    rest = rest + (g("Kc") - g("Ka")) * Qz * dz + (g("Mc") - g("Ma")) * Qzz
    return mc, ma, rest + (p.mu * p.Bc + (p.Ba if s else -p.Ba)) * g("I")


def base_flow(p: Case) -> Any:
    c = {k: float(v) for k, v in exact(p.d0, p.mu).items()}
    return np.linalg.solve(
        [[p.mu * c["Cc"], -1], [p.mu * c["Cc_p"], -1]],
        [-(p.mu * p.Bc - p.Ba) * c["I"], -(p.mu * p.Bc + p.Ba) * c["I_p"]],
    )


STENCILS: dict[int, tuple[list[float], list[float]]] = {
    2: ([1 / 2], [1]),
    6: ([3 / 4, -3 / 20, 1 / 60], [3 / 2, -3 / 20, 1 / 90]),
}


class Grid:
    """Central differences on n periodic points; the state is d, Q_a and Q_t."""

    def __init__(self, p: Case, n: int, order: int, coefficients: Any) -> None:
        self.p, self.n, self.order, self.coefficients, self.dx = (
            p,
            n,
            order,
            coefficients,
            p.length / n,
        )

    def D1(self, f: Any) -> Any:
        return (
            sum(
                w * (np.roll(f, -j) - np.roll(f, j))
                for j, w in enumerate(STENCILS[self.order][0], 1)
            )
            / self.dx
        )

    def D2(self, f: Any) -> Any:
        return (
            sum(
                w * ((np.roll(f, -j) - f) + (np.roll(f, j) - f))
                for j, w in enumerate(STENCILS[self.order][1], 1)
            )
            / self.dx**2
        )

    def local(self, y: Any) -> Any:
        """Rates at a frozen Q_t, their response to dQt/dt, and the two pressure integrands."""
        p, n = self.p, self.n
        d, Qa, Qt = y[:n], y[n:-1], y[-1]
        c, dz, dzz, Qaz = self.coefficients(d), self.D1(d), self.D2(d), self.D1(Qa)
        capillary = p.Ca * self.D1(1 / d - dz**2 / (2 * d) - dzz)
        jets = Qt - Qa, Qa, -Qaz, -self.D2(Qa), dz, dzz
        mc, ma, rest = balance(c, p, "", *jets)
        pc, pa, prest = balance(c, p, "_p", *jets)
        free, per_Qt = (rest - capillary * c["I"]) / (ma - mc), -mc / (ma - mc)
        drive = (prest - (pa - pc) * free) / c["I_p"] + capillary
        return np.array(
            [
                Qaz / d + p.frame_speed * self.D1(d**2) / (2 * d),
                free + p.frame_speed * Qaz,
                drive * (not p.fixed_flow),
                per_Qt,
                (pc + (pa - pc) * per_Qt) / c["I_p"],
            ]
        )

    def rates(self, _: float, y: Any) -> Any:
        dd, free, drive, per_Qt, inertia = self.local(y)
        dQt = drive.sum() / inertia.sum()
        return np.concatenate([dd, free + per_Qt * dQt, [dQt]])

    def jacobian(self, _: float, y: Any) -> Any:
        """Coloured central differences. The dense rank-one part through dQt/dt is left out."""
        n, reach = self.n, self.order
        colours = next(c for c in range(2 * reach + 1, n + 1) if n % c == 0)
        inertia, rows, columns, values = self.local(y)[4].sum(), [], [], []

        def nudge(e: Any) -> Any:
            change = self.local(y + 1e-7 * e) - self.local(y - 1e-7 * e)
            return change[:3] / 2e-7 / [[1], [1], [inertia]]

        point = np.arange(n)
        targets = np.concatenate([point, point + n, np.full(n, 2 * n)])
        for field in (0, n):
            for colour in range(colours):
                e = np.zeros(2 * n + 1)
                e[field + colour : field + n : colours] = 1
                offset = (colour - point + colours // 2) % colours - colours // 2
                near = np.tile(abs(offset) <= reach, 3)
                rows.append(targets[near])
                columns.append(np.tile(field + (point + offset) % n, 3)[near])
                values.append(nudge(e).ravel()[near])
        rows.append(targets)
        columns.append(np.full(3 * n, 2 * n))
        values.append(nudge(np.eye(1, 2 * n + 1, 2 * n)[0]).ravel())
        return csc_matrix((np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))))


def initial_state(p: Case, n: int) -> Any:
    """The paper's initial film on the uniform base flow."""
    Qc, Qa = base_flow(p)
    d = p.d0 + p.amplitude * np.cos(2 * np.pi * np.arange(n) / n)
    return np.concatenate([d, np.full(n, float(Qa)), [Qc + Qa]])


def simulate(
    p: Case, end: float, n: int, order: int, rtol: float, atol: float, stop: float = 0.1
) -> Any:
    """BDF on spline tables with a sparse Jacobian; ends early where d_min reaches `stop`."""
    grid = Grid(p, n, order, table(p.mu))

    def plug(_: float, y: Any) -> Any:
        return y[:n].min() - stop

    vars(plug)["terminal"] = True
    return solve_ivp(
        grid.rates,
        (0, end),
        initial_state(p, n),
        rtol=rtol,
        atol=atol,
        events=plug,
        method="BDF",
        jac=grid.jacobian,
    )
