"""model.simulate with SUNDIALS CVODE and C. Needs x86-64 gcc and libsundials-dev (6.x)."""

import ctypes
import functools
import os
import subprocess
from pathlib import Path
from typing import Any

import model
import numpy as np
from scipy.interpolate import CubicSpline

X = np.linspace(-11, 6, 1400)  # the knots of model.table, in log((1-d)/d)
FLAGS = "-O3 -march=native -mprefer-vector-width=512 -fno-math-errno -fopenmp-simd -shared -fPIC"


@functools.cache
def library(order: int) -> ctypes.CDLL:
    """cvode.c, compiled afresh by each process."""
    model.CACHE.mkdir(parents=True, exist_ok=True)
    file = model.CACHE / f"cvode-{order}-{os.getpid()}.so"
    subprocess.run(
        [
            "gcc",
            *FLAGS.split(),
            f"-DORDER={order}",
            Path(__file__).with_name("cvode.c"),
            "-o",
            file,
            "-lsundials_cvode",
            "-lmvec",
            "-lm",
        ],
        check=True,
    )
    loaded = ctypes.CDLL(str(file))
    file.unlink()
    return loaded


@functools.cache
def splines(p: model.Case) -> Any:
    """Cubic pieces [piece, power, term, equation] of the 16 terms of dQa/dt and of dp/dz."""
    c = model.table(p.mu)(1 / (1 + np.exp(X)))

    def terms(s: str, sign: int) -> tuple[Any, Any]:
        def g(name: str) -> Any:
            return c[name + s]

        def both(kind: str, rest: str) -> Any:
            return p.mu * p.Rec * g(f"{kind}c{rest}") + p.Rea * g(f"{kind}a{rest}")

        return both("S", "a") - both("S", "c"), np.array(
            [
                (p.mu * p.Bc + sign * p.Ba) * g("I"),
                p.mu * g("Cc"),
                -np.ones_like(X),
                both("F", "cc") - both("F", "ca"),
                both("F", "ac") - both("F", "aa"),
                -both("G", "cc"),
                -both("G", "ca"),
                -both("G", "aa"),
                g("Jc"),
                g("Ja"),
                g("Lc"),
                g("La"),
                g("Ka") - g("Kc"),
                g("Ma") - g("Mc"),
                sign * g("I"),
                -both("S", "c"),
            ]
        )

    (mass, flow), (mass_p, pressure) = terms("", -1), terms("_p", 1)
    values = np.array([flow / mass, (pressure - mass_p * flow / mass) / c["I_p"]]).T
    pieces = CubicSpline(np.arange(len(X)), values).c.swapaxes(0, 1).ravel()
    aligned = np.empty(pieces.size + 8)
    aligned = aligned[-aligned.ctypes.data % 64 // 8 :][: pieces.size]  # starts on a cache line
    aligned[:] = pieces
    return aligned


def simulate(
    p: model.Case, end: float, n: int, order: int, rtol: float, atol: float, stop: float = 0.1
) -> dict[str, Any]:
    """The paper's initial film on the uniform base flow; ends early where d_min reaches `stop`."""
    if order not in model.STENCILS or n <= 2 * order or not (end > 0 and rtol >= 0 and atol > 0):
        raise ValueError("need order 2 or 6, n > 2 order, end > 0, rtol >= 0 and atol > 0")
    y = model.initial_state(p, n)
    setup = np.array(
        [
            p.length / n,
            p.Ca,
            p.frame_speed,
            not p.fixed_flow,
            X[0],
            X[1] - X[0],
            len(X) - 1,
            end,
            rtol,
            atol,
            stop,
        ]
    )
    stencils, report = np.array(model.STENCILS[order], float), np.zeros(5)
    flag = library(order).integrate(
        setup.ctypes, int(n), stencils.ctypes, splines(p).ctypes, y.ctypes, report.ctypes
    )
    time, seconds, steps, rhs, jacobians = report.tolist()
    if flag < 0:
        raise RuntimeError(f"CVODE failed with flag {flag} at t = {time}")
    return dict(
        final_time=time,
        d=y[:n],
        Q_t=float(y[-1]),
        steps=int(steps),
        solve_seconds=seconds,
        rhs_evaluations=int(rhs),
        jacobian_evaluations=int(jacobians),
    )
