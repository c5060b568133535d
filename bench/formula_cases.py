"""The part of the benchmark that sets formulas beside the built-ins that they restate."""

import tempfile
from pathlib import Path

from hard_cases import scaled
from measure import OURS, ROOT, Row, show

RESTATED = ROOT / "src/test/resources/formulas/restated.toml"
LENGTH = 200
# A process and a statistic, built in and as formulas.
PAIRS = {
    "ar(phi=1) adf": "my-ar adf-constant",
    "ar(phi=1) adf(trend=linear,lags=4)": "my-ar adf-linear(lags=4)",
    "ar(phi=1) adf(trend=linear,lags=12)": "my-ar adf-linear(lags=12)",
}


def job_seconds(subject: str, n: int, replications: int, *flags: str, keys: str = "") -> float:
    process, statistic = subject.split()
    with tempfile.TemporaryDirectory() as folder:
        job = Path(folder, "job.toml")
        job.write_text(f'[[experiment]]\nprocess = "{process}"\nn = {n}\nstatistics = "{statistic}"\n{keys}\n')
        return OURS.job_file(job, "--replications", str(replications), *flags).cpu


def formulas(scale: float) -> None:
    replications = scaled(2e7, scale)

    def row(built_in: str, formula: str) -> Row:
        theirs, ours = OURS.kernel_nanoseconds(LENGTH, built_in, formula)
        whole = job_seconds(formula, LENGTH, replications, "--define", str(RESTATED)) / job_seconds(built_in, LENGTH, replications)
        return f"`{built_in}`", theirs, ours, ours / theirs, whole

    header = ["Process and statistic", "Built in", "As formulas", "Ratio", f"Ratio for a whole job of {replications:,}"]
    show(f"Formulas at n = {LENGTH} (CPU ns an observation)", header, (row(*pair) for pair in PAIRS.items()))
