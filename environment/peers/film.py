"""Runs film.c, a falling film in explicit, vectorised C. Needs x86-64 gcc."""

import ctypes
import functools
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

FLAGS = "-O3 -march=native -mprefer-vector-width=512 -ffast-math -shared -fPIC"
OUTLET = 150.0


@functools.cache
def library() -> ctypes.CDLL:
    """Linked apart, so that -ffast-math does not change how the whole process rounds."""
    source = Path(__file__).with_name("film.c")
    with tempfile.TemporaryDirectory() as folder:
        code, shared = f"{folder}/film.o", f"{folder}/film.so"
        subprocess.run(["gcc", *FLAGS.split(), "-c", source, "-o", code], check=True)
        subprocess.run(["gcc", "-shared", code, "-o", shared, "-lm"], check=True)
        loaded = ctypes.CDLL(shared)
    loaded.integrate.restype = ctypes.c_double
    return loaded


def integrate(height: Any, length: float, setup: list[float]) -> float:
    """Advances a thickness in place from a flow rate of 1, and returns the seconds."""
    flux = np.ones(len(height))
    numbers = np.array([length / len(height), *setup, OUTLET])
    return float(library().integrate(numbers.ctypes, len(height), height.ctypes, flux.ctypes))


# Each has the coarsest grid and the longest stable step that are accurate. A setup is the step, the
# end, Ca, Re, B, G, and the inlet's amplitude and period.
def long_film() -> tuple[float, float, Any]:
    """The seconds, the length and the final thickness."""
    phase = 2 * np.pi * np.arange(8000) / 8000
    height = 1 + 0.02 * (np.cos(37 * phase) + np.cos(53 * phase + 1) + np.cos(71 * phase + 2))
    return integrate(height, 6000, [0.05, 200, 800, 15, 3, 0, 0, 0]), 6000, height


def forced_film() -> tuple[float, float, Any]:
    """The same for an open plate."""
    height = np.ones(4000)
    setup = [0.04, 1500, 104.96, 19.33, 3, 26.746, 0.03, 49.47]
    return integrate(height, 2000, setup), 2000, height
