"""The paper's recipe in SymPy (section 4), written here from the paper's text.

The source of the reference coefficients, and the peer for derivation time. Writes one
text file per coefficient, in d and mu, into the folder given (default: the benchmark's cache).
"""

import os
import sys
import time
from pathlib import Path
from typing import Any

import sympy as sp

CACHE = Path(os.environ.get("WRIBL_PEER_CACHE", "build/benchmark/scratch/peers"))
r, z, t = sp.symbols("r z t", positive=True)
mu, D = sp.symbols("mu d", positive=True)
d, Qc, Qa = (sp.Function(n, positive=True)(z, t) for n in ("dd", "Qc", "Qa"))
Q = {"c": Qc, "a": Qa}
LIMITS = {"c": (0, d), "a": (d, 1)}
VISC: dict[str, Any] = {"c": mu, "a": 1}
named: dict[Any, Any] = {}


def name(expr: Any) -> Any:
    """Stand a named function of d in for a long expression, as the paper does."""
    if not expr.has(D):
        return expr
    f = sp.Function(f"A{len(named)}")
    named[f] = sp.Lambda(D, sp.factor(expr))
    return f(d)


def profiles(forcing_c: Any, forcing_a: Any) -> tuple[Any, Any]:
    f = sp.Function("f")
    c1, c2, k1, k2, k3 = sp.symbols("C1 C2 k1 k2 k3")

    def general(g: Any) -> Any:
        return sp.dsolve(sp.diff(r * f(r).diff(r), r) / r - g).rhs

    core = general(forcing_c).subs({c1: k3, c2: 0})
    film = general(forcing_a).subs({c1: k1, c2: k2})
    known = sp.solve(
        [film.subs(r, 1), (film - core).subs(r, D), (film - mu * core).diff(r).subs(r, D)],
        [k1, k2, k3],
    )
    return core.subs(known), film.subs(known)


def by_shape(expr: Any) -> Any:
    expr = sp.expand(expr)
    square, log = expr.coeff(r**2), expr.coeff(sp.log(r))
    rest = sp.expand(expr - square * r**2 - log * sp.log(r))
    return (
        name(sp.together(square)) * r**2
        + name(sp.together(log)) * sp.log(r)
        + name(sp.together(rest))
    )


def integrate(expr: Any, lo: Any, hi: Any) -> Any:
    """Term by term, the paper's remedy for its slowest integral."""
    total = []
    for term in sp.Add.make_args(sp.expand(expr)):
        constant, shape = term.as_independent(r, as_Add=False)
        total.append(constant * sp.integrate(shape, (r, lo, hi)))
    return sp.expand(sp.Add(*total))


def at(e: Any) -> Any:
    return e.subs(r, d)


def restore(e: Any) -> Any:
    return e.replace(lambda x: x.func in named, lambda x: named[x.func](*x.args))


def derive() -> dict[str, Any]:
    Ac, Aa, C, qc, qa = sp.symbols("Ac Aa C qc qa")
    uc, ua = profiles(Ac, Aa)
    A = sp.solve(
        [sp.integrate(uc * r, (r, 0, D)) - qc, sp.integrate(ua * r, (r, D, 1)) - qa], [Ac, Aa]
    )
    u = {
        i: by_shape(e.subs(A).subs({qc: 1, qa: 0})) * Qc
        + by_shape(e.subs(A).subs({qc: 0, qa: 1})) * Qa
        for i, e in (("c", uc), ("a", ua))
    }
    s = sp.Symbol("s", positive=True)
    v = {
        "c": -integrate(u["c"].diff(z) * r, 0, s).subs(s, r) / r,
        "a": integrate(u["a"].diff(z) * r, s, 1).subs(s, r) / r,
    }
    wc, wa = profiles(C, -1)
    Ic, Ia = sp.integrate(wc * r, (r, 0, D)), sp.integrate(wa * r, (r, D, 1))
    dz = d.diff(z)
    out = {}
    for suffix, sign in (("", 1), ("_p", -1)):
        Cc = sp.factor(sp.solve(Ic + sign * Ia, C)[0])
        w = {"c": by_shape(wc.subs(C, Cc)), "a": by_shape(wa.subs(C, Cc))}
        total = {i: integrate(w[i] * r, *LIMITS[i]) for i in "ca"}
        out["Cc" + suffix], out["I" + suffix] = Cc, total["c"]
        viscous: Any = 0
        for i in "ca":
            inertia = (
                u[i].diff(t).subs(d.diff(t), -Qc.diff(z) / d)
                + u[i] * u[i].diff(z)
                + v[i] * u[i].diff(r)
            )
            n = integrate(inertia * w[i] * r, *LIMITS[i])
            for j in "ca":
                out[f"S{i}{j}{suffix}"] = n.coeff(Q[j].diff(t))
                for k in "ca":
                    out[f"F{i}{j}{k}{suffix}"] = n.coeff(Q[k].diff(z)).coeff(Q[j])
            slope = sp.Poly(
                n.xreplace({Qc.diff(z): 0, Qa.diff(z): 0, Qc.diff(t): 0, Qa.diff(t): 0, dz: 1}),
                Qc,
                Qa,
            )
            for jk, power in (("cc", (2, 0)), ("ca", (1, 1)), ("aa", (0, 2))):
                out[f"G{i}{jk}{suffix}"] = slope.coeff_monomial(power)
            side = 1 if i == "a" else -1
            viscous += VISC[i] * (
                2 * integrate(u[i].diff(z, 2) * w[i] * r, *LIMITS[i])
                - at(u[i].diff(z)).diff(z) * total[i]
                - side * d * at(w["a"]) * at(2 * dz * (u[i].diff(z) - v[i].diff(r)) - v[i].diff(z))
                + sign * side * 2 * total["c"] * at(v[i].diff(r)).diff(z)
            )
        jets = {
            e: sp.Dummy()
            for e in (
                d.diff(z, 2),
                dz,
                Qc.diff(z, 2),
                Qa.diff(z, 2),
                Qc.diff(z),
                Qa.diff(z),
                Qc,
                Qa,
            )
        }
        poly = sp.Poly(sp.expand(viscous.xreplace(jets)), *jets.values())
        for j in "ca":
            for letter, monomial in (
                ("J", Q[j] * dz**2),
                ("K", Q[j].diff(z) * dz),
                ("L", Q[j] * d.diff(z, 2)),
                ("M", Q[j].diff(z, 2)),
            ):
                out[f"{letter}{j}{suffix}"] = poly.coeff_monomial(monomial.xreplace(jets))
    return {k: restore(sp.sympify(e).subs(d, D)).doit() for k, e in out.items()}


def with_shared_terms(coefficients: dict[str, Any]) -> str:
    """Python source that sets `values`, each common subexpression computed once."""
    steps, results = sp.cse(list(coefficients.values()), order="none")
    pairs = ", ".join(f"{k!r}: {e}" for k, e in zip(coefficients, results, strict=True))
    return "".join(f"{a} = {b}\n" for a, b in steps) + f"values = {{{pairs}}}\n"


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else CACHE
    folder.mkdir(parents=True, exist_ok=True)
    start = time.time()
    coefficients = derive()
    for key, expr in coefficients.items():
        (folder / f"{key}.txt").write_text(str(expr))
    seconds = time.time() - start
    (folder / "shared.py").write_text(with_shared_terms(coefficients))
    print(f"{len(coefficients)} coefficients in {seconds:.1f} s")
