"""The parts of the benchmark for statistics without lags."""

import time
from collections.abc import Iterable

import numpy as np
from measure import OURS, ROUNDS, SERIES, Row, best, output, python_with, require_same, show
from peers import PEERS, Peer, random_walks

MAIN_SUBJECTS = [f"ar(phi=1) {spec}" for spec in PEERS]


def numpy_nanoseconds(spec: str, peer: Peer, n: int) -> float:
    """CPU time an observation, drawing included, at the batch size that suits NumPy best."""
    statistic, first = peer
    for series in SERIES.glob("*.csv"):
        require_same("NumPy", spec, series, float(statistic(np.loadtxt(series, skiprows=1)[None])[0]))
    rng = np.random.default_rng(1)

    def sample(count: int) -> float:
        start, done = time.process_time(), 0
        while time.process_time() - start < 0.08:
            statistic(random_walks(rng, count, n)[:, first:])
            done += count * n
        return (time.process_time() - start) / done * 1e9

    sizes = (10_000, 30_000, 100_000, 300_000, 1_000_000)
    return min(sample(size // n) for _ in range(4 * ROUNDS) for size in sizes)


def numba_nanoseconds(spec: str, n: int) -> float:
    files = sorted(SERIES.glob("*.csv"))
    *values, nanoseconds = map(float, output(python_with("numba"), "bench/numba_peers.py", spec, str(n), *files).split())
    for series, value in zip(files, values, strict=True):
        require_same("Numba", spec, series, value)
    return nanoseconds


def papers() -> None:
    def rows() -> Iterable[Row]:
        for ours in best(OURS.kernels("200,1000", "auto", *MAIN_SUBJECTS * ROUNDS)):
            spec = ours.subject.split()[1]
            theirs = numpy_nanoseconds(spec, PEERS[spec], ours.n)
            yield f"`{spec}`", ours.n, ours.nanoseconds, theirs, theirs / ours.nanoseconds

    show("One core, beside NumPy (ns an observation)", ["Statistic", "n", "Donsker", "NumPy", "Ratio"], rows())


def loops() -> None:
    series = SERIES / "random-walk.csv"
    commands = {
        "statsmodels `adfuller`": (python_with("statsmodels"), "bench/adfuller_loop.py"),
        "urca `ur.df`": ("Rscript", "bench/urdf_loop.R"),
    }
    (ours,) = OURS.kernel_nanoseconds(1000, "ar(phi=1) adf")

    def rows() -> Iterable[Row]:
        for peer, command in commands.items():
            value, theirs = map(float, output(*command, series).split())
            require_same(peer, "adf", series, value)
            yield peer, theirs, theirs / ours

    show("`adf` at n = 1000, in a loop", ["Peer", "CPU ns an observation", "Times Donsker's"], rows())


def mixed() -> None:
    fresh = best(OURS.kernels("1000", "auto", *MAIN_SUBJECTS * ROUNDS))
    late = best(OURS.kernels("1000", "auto", "all", *MAIN_SUBJECTS * ROUNDS)[-len(fresh) * ROUNDS :])
    rows = ((f"`{spec}`", first.nanoseconds, last.nanoseconds) for spec, first, last in zip(PEERS, fresh, late))
    show("n = 1000 (ns an observation)", ["Statistic", "In a fresh JVM", "After every other statistic"], rows)


def name(subject: str) -> str:
    return f"`{subject.removeprefix('ar(phi=1) ').removesuffix('()')}`"
