"""On each width of vector that this processor has: the Dickey-Fuller test beside C, Numba and NumPy, and every kernel."""

import os
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from unittest.mock import patch

import numpy as np
from hard_cases import save, scaled
from measure import OURS, ROUNDS, Row, best, output, processor, require_same, show
from peers import PEERS, adf_aic
from plain_cases import name, numba_nanoseconds, numpy_nanoseconds

LAG_RULE = "adf(lags=aic)"
# For each number of bits on x86: the processor's flag, Java's flags, and gcc's.
WIDTHS = {
    512: ("avx512vl", "-XX:UseAVX=3", "-march=native"),
    256: ("avx2", "-XX:UseAVX=2", "-mavx2 -mfma"),
    128: ("avx2", "-XX:UseAVX=2 -XX:MaxVectorSize=16", "-mavx -mfma"),
}


def widths() -> Iterator[tuple[int, str]]:
    """Each width with gcc's flags, while Java is held to it. Any other processor has only its own, of 128 bits."""
    usable = {bits: flags for bits, (needed, *flags) in WIDTHS.items() if needed in processor("flags").split()}
    for bits, (java, gcc) in (usable or {128: ["", ""]}).items():
        with patch.dict(os.environ, JAVA_TOOL_OPTIONS=java):
            yield bits, gcc


def c_nanoseconds(bits: int, flags: str) -> float:
    """The statistic alone, without its draws."""
    lanes = bits // 64
    with tempfile.TemporaryDirectory() as folder:
        program, file = Path(folder, "adf_aic"), Path(folder, "steps")
        output("gcc", "-O3", *flags.split(), "bench/adf_aic.c", "-lm", "-o", program)
        # Moving averages, so that the rule chooses some lags.
        errors = np.random.default_rng(1).standard_normal((201, lanes))
        steps = errors[1:] + np.linspace(-0.8, 0.8, lanes) * errors[:-1]
        steps.tofile(file)
        for lane, value in enumerate(output(program, file).splitlines()[:lanes]):
            series = save(np.append(0, steps[:, lane].cumsum()), Path(folder, f"lane-{bits}-{lane}.csv"))
            require_same("C", LAG_RULE, series, float(value))
        return min(float(output(program).split()[0]) for _ in range(2))


def yardstick(scale: float) -> None:
    def lag_rule(numba: float, numpy: float) -> Iterable[Row]:
        replications = scaled(2e7, scale)
        for bits, flags in widths():
            draws, kernel = OURS.kernel_nanoseconds(200, "ar(phi=1)", f"ar(phi=1) {LAG_RULE}")
            c = c_nanoseconds(bits, flags) + draws
            job = OURS.job(LAG_RULE, 200, replications).cpu / (200 * replications) * 1e9
            yield bits, c, kernel, kernel / c, job, job / c, numba / kernel, numpy / kernel

    def plain(numba: float, numpy: float) -> Iterable[Row]:
        replications = scaled(3e7, scale)
        for bits, _ in widths():
            (kernel,) = OURS.kernel_nanoseconds(1000, "ar(phi=1) adf")
            job = OURS.job("adf", 1000, replications).cpu / (1000 * replications) * 1e9
            yield bits, kernel, job, numba / kernel, numpy / kernel, numpy / job

    peers = ["Numba / kernel", "NumPy / kernel"]
    header = ["Bits", "C with Donsker's draws", "Kernel", "Times C", "A whole job", "Times C", *peers]
    rows = lag_rule(numba_nanoseconds(LAG_RULE, 200), numpy_nanoseconds(LAG_RULE, (adf_aic, 0), 200))
    show(f"`{LAG_RULE}` at n = 200 (CPU ns an observation)", header, rows)
    rows = plain(numba_nanoseconds("adf", 1000), numpy_nanoseconds("adf", PEERS["adf"], 1000))
    show("`adf` at n = 1000 (CPU ns an observation)", ["Bits", "Kernel", "A whole job", *peers, "NumPy / job"], rows)


def kernels() -> None:
    timings = {bits: best(OURS.kernels("200", "auto", *["all"] * ROUNDS)) for bits, _ in widths()}
    rows = ((name(row[0].subject), *(timing.nanoseconds for timing in row), round(row[0].allocated)) for row in zip(*timings.values()))
    header = ["Process or statistic", *(f"{bits} bits" for bits in timings), "Bytes a replication"]
    show("Every process and statistic at n = 200 (ns an observation)", header, rows)
