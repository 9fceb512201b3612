"""The reference jobs in SciPy and NumPy.

Each line printed is a job, its median time in milliseconds, and its results.
The one argument is an event loss table with deviations and exposures. With the arguments
"first" and the hurricanes' file, it prints only the times of a surface and of their total.
"""

import statistics
import sys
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
LIMIT = 1e9
LAYER_EDGES = 15e9 + LIMIT * np.arange(51)


def tail(
    amounts: Floats, shift: float = 0, meanlog: float = MEANLOG, sdlog: float = SDLOG
) -> Floats:
    return special.ndtr((meanlog - np.log(amounts)) / sdlog + shift)


SHARE_RECORDED = float(tail(np.array(THRESHOLD)))


def cdfs(
    edges: Floats,
    horizons: Floats,
    padding: int,
    tilt: float,
    meanlog: float = MEANLOG,
    sdlog: float = SDLOG,
) -> Floats:
    """P(L <= each mid-step) by a tilted FFT, with each loss rounded so that its mean is kept."""
    points, step = len(edges) - 1, edges[1]
    above = np.maximum(edges, THRESHOLD)
    mean = np.exp(meanlog + sdlog**2 / 2)
    tails = tail(above, 0, meanlog, sdlog)
    stop_loss = (mean * tail(above, sdlog, meanlog, sdlog) - edges * tails) / tails[0]
    masses = -np.diff(-np.diff(stop_loss) / step, prepend=1)
    damping = np.exp(-tilt / (points * padding) * np.arange(points))
    deficit = 1 - fft.rfft(masses * damping, points * padding)
    totals = fft.irfft(np.exp(-RATE * np.outer(horizons, deficit)))[:, :points]
    return np.cumsum(totals / damping, axis=1)


def surface(points: int, padding: int = 1, tilt: float = 18) -> Floats:
    """P(L <= level) at each level and horizon."""
    edges = np.arange(points + 1) * (SPAN / points)
    middles = edges[:-1] + edges[1] / 2
    curves = cdfs(edges, HORIZONS, padding, tilt)
    return np.array([np.interp(LEVELS, middles, cdf) for cdf in curves]).T


def tower(model: int, points: int, padding: int = 1, tilt: float = 18) -> Floats:
    """The loss to each of 50 layers, as a share of its limit, on one of 200 severities."""
    edges = np.arange(points + 1) * (LAYER_EDGES[-1] / points)
    meanlog, sdlog = 18.4 + model / 500, 1.4 + model / 1000
    cdf = cdfs(edges, np.ones(1), padding, tilt, meanlog, sdlog)[0]
    areas = np.cumsum(1 - cdf) * edges[1]
    return np.diff(np.interp(LAYER_EDGES, edges[1:], areas)) / LIMIT


def betas_on_lattice(events: Floats) -> Floats:
    """The chance of an event above each million, from the betas' tails at 1,024 points."""
    _, rate, mean, deviation, exposure = events
    amounts = np.arange(1, 1025) * (64e6 / 1024)
    ratio = mean / exposure
    size = mean * (exposure - mean) / deviation**2 - 1
    fits = size > 1e-9
    a, b = (ratio * size)[fits, None], ((1 - ratio) * size)[fits, None]
    shares = np.minimum(amounts / exposure[fits, None], 1)
    rates = rate[fits] @ (1 - special.betainc(a, b, shares))
    # An event beyond any beta loses all of its exposure or nothing.
    rates += (rate * ratio)[~fits] @ (exposure[~fits, None] > amounts)
    return -np.expm1(-rates[15::16])


def simulated_probability(random: np.random.Generator) -> Floats:
    """P(L <= 2e10) in a year. Drawing again below the threshold beats inverting."""
    counts = random.poisson(RATE, PATHS)
    needed = int(counts.sum())
    scores = random.standard_normal(int(needed / SHARE_RECORDED * 1.005))
    kept = scores[scores > (np.log(THRESHOLD) - MEANLOG) / SDLOG][:needed]
    totals = np.add.reduceat(np.exp(MEANLOG + SDLOG * kept), np.cumsum(counts) - counts)
    return np.mean((totals <= 2e10) | (counts == 0), keepdims=True)


def total_of_table(events: Floats) -> Floats:
    """The law of a year's total on 2^21 points, from rows of id, rate and loss."""
    points = 2**21
    rates = np.bincount(np.rint(events[:, 2] / 64).astype(int), events[:, 1], points)
    return np.cumsum(fft.irfft(np.exp(fft.rfft(rates) - rates.sum())))


def timed(work: Callable[[], Floats], times: int) -> tuple[float, Floats]:
    millis = []
    for _ in range(times):
        start = time.perf_counter()
        results = work()
        millis.append(1000 * (time.perf_counter() - start))
    return statistics.median(millis), results


def report(job: str, work: Callable[[], Floats], times: int) -> None:
    millis, results = timed(work, times)
    print(job, millis, *results.ravel())


if sys.argv[1] == "first":
    TABLE = np.loadtxt(sys.argv[2], delimiter=";", skiprows=1)
    print(
        timed(lambda: surface(2**14), 300)[0],
        timed(lambda: total_of_table(TABLE), 9)[0],
    )
    sys.exit()

report(
    "reference", lambda: (4 * surface(2**17, 4, 25) - surface(2**16, 4, 25)) / 3, 1
)
report("scipy", lambda: surface(2**14), 300)
report("numpy", lambda: simulated_probability(np.random.default_rng(1)), 40)
report(
    "sheet-reference",
    lambda: (4 * tower(0, 65 * 2**12, 4, 25) - tower(0, 65 * 2**11, 4, 25)) / 3,
    1,
)
report("sheet", lambda: [tower(model, 2**14) for model in range(200)][0], 15)
EVENTS = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
report("betas", lambda: betas_on_lattice(EVENTS), 3)
