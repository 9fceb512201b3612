"""The reference jobs in SciPy and NumPy.

Each line printed is a job, its median time in milliseconds, and its results.
"""

import statistics
import time
from typing import Callable

import numpy as np
from numpy.typing import NDArray
from scipy import fft, special

Floats = NDArray[np.float64]

RATE, MEANLOG, SDLOG, THRESHOLD = 27.7383, 18.58, 1.49, 25e6
LEVELS = np.linspace(3.74e9, 44.84e9, 10)
HORIZONS = np.arange(1, 11) / 4
SPAN = 48e9
PATHS = 100_000


def tail(amounts: Floats, shift: float = 0) -> Floats:
    return special.ndtr((MEANLOG - np.log(amounts)) / SDLOG + shift)


SHARE_RECORDED = float(tail(np.array(THRESHOLD)))


def surface(points: int, padding: int = 1, tilt: float = 18) -> Floats:
    """P(L <= level) by a tilted FFT, with each loss rounded so that its mean is kept."""
    step = SPAN / points
    edges = np.arange(points + 1) * step
    above = np.maximum(edges, THRESHOLD)
    mean = np.exp(MEANLOG + SDLOG**2 / 2)
    stop_loss = (mean * tail(above, SDLOG) - edges * tail(above)) / SHARE_RECORDED
    masses = -np.diff(-np.diff(stop_loss) / step, prepend=1)
    damping = np.exp(-tilt / (points * padding) * np.arange(points))
    deficit = 1 - fft.rfft(masses * damping, points * padding)
    totals = fft.irfft(np.exp(-RATE * np.outer(HORIZONS, deficit)))[:, :points]
    cdfs = np.cumsum(totals / damping, axis=1)
    return np.array([np.interp(LEVELS, edges[:-1] + step / 2, cdf) for cdf in cdfs]).T


def simulated_probability(random: np.random.Generator) -> Floats:
    """P(L <= 2e10) in a year. Drawing again below the threshold beats inverting."""
    counts = random.poisson(RATE, PATHS)
    needed = int(counts.sum())
    scores = random.standard_normal(int(needed / SHARE_RECORDED * 1.005))
    kept = scores[scores > (np.log(THRESHOLD) - MEANLOG) / SDLOG][:needed]
    totals = np.add.reduceat(np.exp(MEANLOG + SDLOG * kept), np.cumsum(counts) - counts)
    return np.mean((totals <= 2e10) | (counts == 0), keepdims=True)


def report(job: str, work: Callable[[], Floats], times: int) -> None:
    millis = []
    for _ in range(times):
        start = time.perf_counter()
        results = work()
        millis.append(1000 * (time.perf_counter() - start))
    print(job, statistics.median(millis), *results.ravel())


report(
    "reference", lambda: (4 * surface(2**17, 4, 25) - surface(2**16, 4, 25)) / 3, 1
)
report("scipy", lambda: surface(2**14), 300)
report("numpy", lambda: simulated_probability(np.random.default_rng(1)), 40)
