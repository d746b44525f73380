"""The plate solver: the standard deck over three spans at 30 degrees, and over ten.

    python -m benchmarks.plate

Each job is the solve, the search and every default probe, under the standard vehicle, on one core.
"""

import json
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

from threadpoolctl import threadpool_limits

from benchmarks.decks import STANDARD_DECK, STANDARD_VEHICLE
from benchmarks.jobs import standard_job
from benchmarks.timing import side_by_side
from deckrate import Deck, envelope


def continuous_deck(spans: int) -> Deck:
    """The standard deck's span between two shorter ones. Equal spans would share more of their work."""
    lengths = (0.8 * STANDARD_DECK.length, *[STANDARD_DECK.length] * (spans - 2), 0.8 * STANDARD_DECK.length)
    return STANDARD_DECK.model_copy(update={"span": None, "spans": lengths, "skew": 30.0})


def plate_job(spans: int) -> Any:
    return envelope(continuous_deck(spans), STANDARD_VEHICLE)


def measure() -> dict[str, Any]:
    probes = len(plate_job(3))  # this loads SciPy's own BLAS, so that the limit below reaches it
    # Ten standard jobs are timed as one, so that they run as warm as they do when timed alone.
    jobs = {
        "ten_standard": lambda: [standard_job() for _ in range(10)],
        "three": lambda: plate_job(3),
        "ten": lambda: plate_job(10),
    }
    with threadpool_limits(1):
        seconds = side_by_side(jobs, 5)
    standard = seconds["ten_standard"] / 10
    return {
        "standard_job_ms": round(1000 * standard, 1),
        "three_spans_probes": probes,
        "three_spans_seconds": round(seconds["three"], 2),
        "three_spans_in_standard_jobs": round(seconds["three"] / standard, 1),
        "three_spans_megabytes": _peak_megabytes(3),
        "ten_spans_seconds": round(seconds["ten"], 2),
        "ten_spans_over_three": round(seconds["ten"] / seconds["three"], 1),
        "ten_spans_megabytes": _peak_megabytes(10),
    }


def _peak_megabytes(spans: int) -> int:
    """The whole of a new process that does this job alone."""
    with ProcessPoolExecutor(1, mp_context=get_context("forkserver")) as pool:
        return pool.submit(_run_and_weigh, spans).result()


def _run_and_weigh(spans: int) -> int:
    plate_job(spans)
    unit = 1 if sys.platform == "darwin" else 1024
    return round(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6)


if __name__ == "__main__":
    print(json.dumps(measure(), indent=2))
