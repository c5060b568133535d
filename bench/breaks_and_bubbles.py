"""`gsadf` and `zivot-andrews` beside scalar C that also uses running sums."""

import tempfile
from pathlib import Path

import numpy as np
from hard_cases import save
from measure import OURS, ROUNDS, Row, output, require_same, show

WALK = "ar(phi=1)"
# A process, a statistic, and what the C program calls it. C takes the same time on any series, but under a drift gsadf can skip no date.
SUBJECTS = (
    (WALK, "gsadf", "gsadf"),
    ("ar(phi=1,drift=0.5)", "gsadf", "gsadf"),
    (WALK, "zivot-andrews", "intercept"),
    (WALK, "zivot-andrews(model=both)", "both"),
)
LENGTHS = 200, 1000
WALKS = 16


def rows_at(n: int, program: Path) -> list[Row]:
    walks, file = np.random.default_rng(1).standard_normal((WALKS, n)).cumsum(axis=1), program.with_name("walks")
    walks.tofile(file)
    first = save(walks[0], program.with_name(f"walk-{n}.csv"))
    draws, *kernels = OURS.kernel_nanoseconds(n, WALK, *(f"{process} {spec}" for process, spec, _ in SUBJECTS))
    rows: list[Row] = []
    for (process, spec, name), kernel in zip(SUBJECTS, kernels, strict=True):
        runs = [output(program, name, str(n), file).split() for _ in range(ROUNDS)]
        require_same("C", spec, first, float(runs[0][0]))
        c = min(float(run[1]) for run in runs)
        label = f"`{spec}`" if process == WALK else f"`{spec}` under `{process}`"
        rows.append((label, n, kernel, c + draws, (c + draws) / kernel, c / (kernel - draws)))
    return rows


def compare() -> None:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "yardstick")
        output("gcc", "-O3", "-march=native", "-fno-tree-vectorize", "bench/breaks_and_bubbles.c", "-lm", "-o", program)
        header = ["Statistic", "n", "Donsker's kernel", "C, with Donsker's draws", "Speed-up", "The same, without the draws"]
        show("Breaks and bubbles (CPU ns an observation)", header, (row for n in LENGTHS for row in rows_at(n, program)))
