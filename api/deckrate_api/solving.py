"""Computing inside a request, a few at a time."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from fastapi import HTTPException
from pydantic import ValidationError

from deckrate.model.errors import faults_of

T = TypeVar("T")

# A solver bounds one request's memory. These bound how many are solved at once, and keep a queue of
# them off the threads that answer every other route.
SOLVING_AT_ONCE, MOST_WAITING = 2, 30
_solvers = ThreadPoolExecutor(SOLVING_AT_ONCE, thread_name_prefix="solving")
_places = threading.BoundedSemaphore(SOLVING_AT_ONCE + MOST_WAITING)


async def solved(work: Callable[[], T]) -> T:
    if not _places.acquire(blocking=False):
        raise HTTPException(503, "too many calculations are waiting; try again shortly", {"Retry-After": "5"})
    future = _solvers.submit(work)
    future.add_done_callback(lambda _: _places.release())
    try:
        return await asyncio.wrap_future(future)
    except ValidationError as error:  # of a model that the work builds from the request
        raise faults_of(error)[0] from None
