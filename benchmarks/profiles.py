"""Where the time goes, by sampling the stack every millisecond of processor time."""

import signal
import time
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from types import FrameType
from typing import Any

from benchmarks.decks import rated_standard_deck, varied_decks
from benchmarks.jobs import standard_job
from benchmarks.service import PERMIT_VEHICLE
from deckrate import Vehicle, check_permit, rate

# A sample belongs to the innermost of these modules on its stack, or else to the last step.
_STEPS = {
    "exact values": ("settle.py",),
    "tables": ("axes.py:sampled", "block.py:make"),
    "solve": ("choice.py", "solver.py:surfaces"),
    "along the road": ("crossing.py",),
    "polish": ("polish.py",),
    "across the road": ("layout.py", "search.py"),
    "lanes": ("slots.py", "abreast.py", "lane_loading.py"),
    "adverse areas": ("areas.py",),
    "probes and results": ("sweep.py", "plan.py"),
    "rating": (),
}
_SECONDS = 6


def measure() -> dict[str, Any]:
    deck, route, permit = rated_standard_deck(), varied_decks(12), Vehicle.model_validate(PERMIT_VEHICLE)
    jobs: dict[str, Callable[[], object]] = {
        "standard job": standard_job,
        "full rating": lambda: rate(deck),
        "permit check": lambda: [check_permit(one, permit) for one in route],
    }
    return {name: _percentages(job) for name, job in jobs.items()}


def _percentages(job: Callable[[], object]) -> dict[str, int]:
    samples: Counter[str] = Counter()
    job()
    signal.signal(signal.SIGPROF, lambda _, frame: samples.update([_step_of(frame)]))
    signal.setitimer(signal.ITIMER_PROF, 0.001, 0.001)
    try:
        end = time.perf_counter() + _SECONDS
        while time.perf_counter() < end:
            job()
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
    return {step: round(100 * samples[step] / samples.total()) for step in _STEPS}


def _step_of(frame: FrameType | None) -> str:
    while frame:
        module = Path(frame.f_code.co_filename).name
        for step, places in _STEPS.items():
            if module in places or f"{module}:{frame.f_code.co_name}" in places:
                return step
        frame = frame.f_back
    return "rating"
