"""The parts of the benchmark for the studies that people run: lag rules, grids, short series, and tests of a series.

Each takes a scale for its replications. Some compare with a baseline, which is a checkout of an earlier release.
"""

import re
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
from measure import CLIFFS, JOBS, OURS, ROOT, ROUNDS, Checkout, KernelTiming, Row, Seconds, best, show
from peers import Array
from plain_cases import name

# A kernel counts as slower than the baseline's past this ratio.
MAX_SLOWDOWN = 1.1
UNIT_SECONDS = {"s": 1, "min": 60, "h": 3600}


def scaled(replications: float, scale: float) -> int:
    return max(100, round(replications * scale))


def save(series: Array, path: Path) -> Path:
    np.savetxt(path, series, fmt="%.17g", header="y", comments="")
    return path


def whole_jobs(baseline: Checkout, scale: float) -> None:
    def cell(spec: str, n: int, replications: float) -> Callable[[Checkout], Seconds]:
        return lambda checkout: checkout.job(spec, n, scaled(replications, scale))

    def file(name: str, replications: float) -> Callable[[Checkout], Seconds]:
        return lambda checkout: checkout.job_file(JOBS / name, "--replications", str(scaled(replications, scale)))

    def tutorial(checkout: Checkout) -> Seconds:
        with tempfile.NamedTemporaryFile("w", suffix=".toml") as job:
            job.write((ROOT / "docs/tutorial.md").read_text().split("```toml")[1].split("```")[0])
            job.flush()
            return checkout.job_file(Path(job.name))

    def row(job: str, run: Callable[[Checkout], Seconds]) -> Row:
        ours, theirs = (min(times) for times in zip(*([run(OURS).cpu, run(baseline).cpu] for _ in range(ROUNDS))))
        return job, ours, theirs, ours / theirs

    jobs = {
        "`adf`, n = 25": cell("adf", 25, 3e8),
        "Six statistics, n = 25": cell("adf(trend=[none,constant,linear],lags=[0,1])", 25, 5e7),
        "`adf`, n = 1000": cell("adf", 1000, 1e7),
        "`own.toml`": file("own.toml", 5e7),
        "`grid.toml`": file("grid.toml", 5000),
        "`study.toml`": file("study.toml", 1e5),
        "The tutorial's job": tutorial,
    }
    show("Whole jobs, in CPU seconds", ["Job", "Donsker", "Baseline", "Ratio"], (row(*job) for job in jobs.items()))


def estimates(scale: float) -> None:
    def row(job: Path) -> Row:
        flags = [] if scale == 1 else ["--replications", str(scaled(1e5, scale))]
        truth = OURS.job_file(job, *flags).wall
        said = OURS.donsker("run", job, "--dry-run", *flags).partition("Estimated time:")[2]
        estimate = sum(int(count) * UNIT_SECONDS[unit] for count, unit in re.findall(r"(\d+) (s|min|h)\b", said))
        return f"`{job.name}`", estimate, truth, estimate / truth

    show("`--dry-run`, in seconds", ["Job in `bench/jobs`", "Estimate", "Whole command", "Ratio"], map(row, sorted(JOBS.glob("*.toml"))))


def lags(scale: float) -> None:
    def row(spec: str, replications: int) -> Row:
        (kernel,) = OURS.kernel_nanoseconds(200, f"ar(phi=1) {spec}")
        net = (OURS.job(spec, 200, replications).cpu - OURS.start_up().cpu) / (200 * replications) * 1e9
        return f"`{spec}`", replications, kernel, net, net / kernel

    rows = (row(spec, scaled(count, scale)) for spec in ("kurozumi-exp(lags=auto)", "lksn(lags=4)") for count in (3e6, 2e7))
    header = ["Statistic", "Replications", "Kernel", "A whole job, less an empty one", "Ratio"]
    show("Break searches with lags at n = 200 (CPU ns an observation)", header, rows)


def cliffs(scale: float) -> None:
    replications = scaled(1e7, scale)
    processes = ["ar(phi=1)", "ar(phi=1.02)", "ar(phi=1.05)", "twice-integrated", *(f"seasonal-walk(period={p})" for p in (12, 96, 365))]
    kernels = OURS.kernel_nanoseconds(500, *(f"{process} adf(lags=3)" for process in processes))
    jobs = [OURS.job("adf(lags=3)", 500, replications, process, f"--define={CLIFFS}").cpu / (500 * replications) * 1e9 for process in processes]
    rows = ((f"`{name}`", kernel, kernel / kernels[0], job, job / jobs[0]) for name, kernel, job in zip(processes, kernels, jobs))
    header = ["Process", "Kernel", "Times a walk", f"A whole job of {replications:,}", "Times a walk"]
    show("`adf(lags=3)` at n = 500 (CPU ns an observation)", header, rows)

    def explained(lags: int) -> float:
        return min(OURS.command("list", f"long-regression(order={lags})", "--explain", "--n", "500", "--define", CLIFFS).wall for _ in range(ROUNDS))

    few, many = explained(1), explained(120)
    show("Planning a regression (wall seconds of `list --explain`)", ["Lags", "Whole command", "Less that for one lag"], [(120, many, many - few)])


def laws(scale: float) -> None:
    replications = scaled(1e7, scale)
    errors = ["t(5)", "t(4.5)", "chisq(4.5)"]
    kernels = OURS.kernel_nanoseconds(200, *(f"ar(phi=1,errors={law}) adf" for law in errors))
    jobs = [OURS.job("adf", 200, replications, f"ar(phi=1,errors={law})").cpu / (200 * replications) * 1e9 for law in errors]
    rows = ((f"`{law}`", kernel, kernel / kernels[0], job, job / jobs[0]) for law, kernel, job in zip(errors, kernels, jobs))
    header = ["Errors", "Kernel", "Times `t(5)`", f"A whole job of {replications:,}", "Times `t(5)`"]
    show("`adf` at n = 200 (CPU ns an observation)", header, rows)


def short(scale: float) -> None:
    sizes = {n: scaled(2e10 / n, scale) for n in (1000, 25)}
    cpu = {n: OURS.job("adf", n, replications).cpu for n, replications in sizes.items()}
    whole = {n: cpu[n] / (n * sizes[n]) * 1e9 for n in sizes}
    net = {n: (cpu[n] - OURS.start_up().cpu) / (n * sizes[n]) * 1e9 for n in sizes}
    rows = ((n, sizes[n], whole[n], whole[n] / whole[1000], net[n] / net[1000]) for n in sizes)
    header = ["n", "Replications", "CPU ns an observation", "Times n = 1000", "The same, less an empty job's time"]
    show("Whole jobs of `adf`", header, rows)


def commands(scale: float) -> None:
    length = max(250, scaled(1e5, scale))
    walk = np.random.default_rng(1).standard_normal(length).cumsum()
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            ("`run jobs/quickstart.toml`", OURS.job_file(ROOT / "jobs/quickstart.toml").wall),
            *((f"`test` on {n:,} values", OURS.command("test", save(walk[:n], Path(folder, "y.csv"))).wall) for n in (250, length)),
        ]
    show("Whole commands", ["Command", "Wall seconds"], rows)


def slowdowns(baseline: Checkout) -> None:
    """The bare kernel beside the baseline's. What seems slower is timed again on both, in case it was noise."""
    theirs = baseline.kernels("200", "auto", "all")
    ours = OURS.kernels("200", "auto", *dict.fromkeys(timing.subject for timing in theirs))

    def pairs() -> Iterable[tuple[KernelTiming, KernelTiming]]:
        return zip(best(ours), best(theirs), strict=True)

    for _ in range(2 * ROUNDS):
        if again := dict.fromkeys(a.subject for a, b in pairs() if a.nanoseconds > MAX_SLOWDOWN * b.nanoseconds):
            ours += OURS.kernels("200", "auto", *again)
            theirs += baseline.kernels("200", "auto", *again)
    rows = ((name(a.subject), a.nanoseconds, b.nanoseconds, a.nanoseconds / b.nanoseconds, f"{a.allocated:.0f}") for a, b in pairs())
    header = ["Process or statistic", "Donsker", "Baseline", "Times the baseline", "Bytes a replication"]
    show("One core at n = 200, beside the baseline (ns an observation)", header, rows)
