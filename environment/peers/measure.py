"""Times a peer for `wribl benchmark`: measure.py derive, or measure.py JOB CASE_NUMBER.

A run is one line of tab-separated cells: settings, seconds, steps, final time, Q_t, and d at each
point. Peers are imported late, so that a missing one does not take the others with it.
"""

import subprocess
import sys
import time
from pathlib import Path
from typing import Any

END_TIME = 100
REPEATS = 7
GRIDS = (56, 64, 72, 76, 80, 84, 88, 92, 96, 128)
# Case 1's disturbance starts at 1e-3, which needs the absolute tolerance a hundred times lower.
TOLERANCES = {1: (2e-5, 1e-5, 5e-6, 2e-6, 1e-6), 2: (2e-4, 1e-4, 5e-5, 2e-5, 1e-5)}


def report(settings: str, seconds: float, steps: int, end: float, total: float, d: Any) -> None:
    print(settings, *(float(x) for x in (seconds, steps, end, total, *d)), sep="\t")


def derive() -> None:
    """SymPy's own figure, which leaves out its start and its search for shared terms."""
    script = Path(__file__).with_name("derive.py")
    done = subprocess.run([sys.executable, script], stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode:
        sys.exit(done.returncode)
    print(done.stdout.split()[-2])


def scipy(number: int) -> None:
    import model

    case = (model.CASE1, model.CASE2)[number - 1]
    model.table(case.mu)
    seconds = []
    for _ in range(3 if number == 1 else 1):
        start = time.perf_counter()
        run = model.simulate(case, END_TIME, 500, 2, rtol=1e-6, atol=1e-8)
        seconds.append(time.perf_counter() - start)
    report("", min(seconds), len(run.t), run.t[-1], run.y[-1, -1], run.y[:500, -1])


def cvode(number: int, points: int, order: int, tolerance: float, repeats: int) -> None:
    import cvode as peer
    import model

    case = (model.CASE1, model.CASE2)[number - 1]
    runs = [
        peer.simulate(case, END_TIME, points, order, tolerance, tolerance / 100)
        for _ in range(repeats)
    ]
    run = min(runs, key=lambda each: float(each["solve_seconds"]))
    settings = f"{points} points, rtol {tolerance:g}"
    report(settings, run["solve_seconds"], run["steps"], run["final_time"], run["Q_t"], run["d"])


def film(number: int) -> None:
    """The line has the length in place of the final time."""
    import film as peer

    runs = [(peer.long_film, peer.forced_film)[number - 1]() for _ in range(3)]
    seconds, length, height = min(runs, key=lambda run: run[0])
    report(f"{len(height)} points", seconds, 0, length, 0, height)


def main(job: str, number: int = 0) -> None:
    if job == "derive":
        derive()
    elif job == "scipy":
        scipy(number)
    elif job == "film":
        film(number)
    elif job == "cvode-tight":
        cvode(number, 500, 2, 1e-9, 1)
    else:
        for points in GRIDS:
            for tolerance in TOLERANCES[number]:
                cvode(number, points, 6, tolerance, REPEATS)


if __name__ == "__main__":
    try:
        main(sys.argv[1], *map(int, sys.argv[2:]))
    except subprocess.CalledProcessError:
        sys.exit(
            "it could not be built; those in C need gcc, and CVODE also SymPy and libsundials-dev"
        )
