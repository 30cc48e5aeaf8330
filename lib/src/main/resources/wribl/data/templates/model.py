"""The coefficients of a thin-film model, exported by wribl. It needs only NumPy.

    values = coefficients(d, mu=0.018)  # d is a number or an array
    values["Saa"]

The closed forms lose every digit near a wall. They are therefore evaluated in decimal
arithmetic of high precision, once for each octave of the distance from the walls, and
interpolated. Where the model has I and I_p, each is interpolated as its ratio to one of them,
which has no pole.
"""

import decimal
import functools
import math
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import ArrayLike, NDArray

Formula = Callable[[dict[str, Decimal]], Any]
Parameters = tuple[tuple[str, float], ...]

NODES = 32
DIGITS = 120
# More digits are lost with each octave towards a wall.
DIGITS_PER_OCTAVE = 12

PARAMETERS: list[str] = []
LIMITS: dict[str, Formula] = {}
FORMULAS: dict[str, Formula] = {}


def coefficients(d: ArrayLike, **parameters: float) -> dict[str, NDArray[np.float64]]:
    """Each coefficient at each d, in double precision."""
    if sorted(parameters) != PARAMETERS:
        raise ValueError(f"give exactly these parameters: {PARAMETERS}")
    given = tuple(sorted((name, float(value)) for name, value in parameters.items()))
    lower, upper = (float(limit) for limit in _limits(given))
    position = np.asarray(d, dtype=float).ravel()
    if not np.all((position > lower) & (position < upper)):
        raise ValueError(f"d must lie between {lower} and {upper}")
    if math.isinf(upper):
        stretched = position - lower
    else:
        stretched = (upper - position) / (1 if math.isinf(lower) else position - lower)
    mantissas, octaves = np.frexp(stretched)
    table = np.empty((len(FORMULAS), position.size))
    for octave in np.unique(octaves):
        inside = octaves == octave
        local = 2 * np.log2(mantissas[inside]) + 1
        table[:, inside] = chebyshev.chebval(local, _series(given, int(octave)))
    ratios = dict(zip(FORMULAS, table.reshape(len(FORMULAS), *np.shape(d)), strict=True))
    return {name: _divided(name, ratios) for name in ratios}


def _divided(name: str, values: dict[str, Any]) -> Any:
    """A ratio from the values, or a value from the ratios: the step is its own inverse."""
    divisor = "I_p" if name.endswith("_p") else "I"
    if divisor not in values:
        return values[name]
    return (1 if name == divisor else values[name]) / values[divisor]


def _exact(given: Parameters) -> dict[str, Decimal]:
    return {name: Decimal(repr(value)) for name, value in given}


def _limits(given: Parameters) -> tuple[Decimal, Decimal]:
    return LIMITS["lower"](_exact(given)), LIMITS["upper"](_exact(given))


@functools.lru_cache(maxsize=4096)
def _series(given: Parameters, octave: int) -> NDArray[np.float64]:
    nodes = chebyshev.chebpts1(NODES)
    lower, upper = _limits(given)
    rows = []
    with decimal.localcontext(decimal.Context(prec=DIGITS + DIGITS_PER_OCTAVE * abs(octave))):
        for node in nodes:
            x = Decimal(math.ldexp(2 ** ((node - 1) / 2), octave))
            if upper.is_infinite():
                d = lower + x
            else:
                d = upper - x if lower.is_infinite() else (lower * x + upper) / (1 + x)
            symbols = _exact(given) | {"d": d}
            values = {name: formula(symbols) for name, formula in FORMULAS.items()}
            rows.append([float(_divided(name, values)) for name in values])
    return np.asarray(chebyshev.chebfit(nodes, rows, NODES - 1), dtype=np.float64)


@functools.lru_cache(maxsize=8)
def _log(x: Decimal, digits: int) -> Decimal:
    return x.ln(decimal.Context(prec=digits))


def log(x: Decimal) -> Decimal:
    """The formulas take the same few logarithms many times."""
    return _log(x, decimal.getcontext().prec)
