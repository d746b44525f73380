"""Time and memory as the beams, the axles and the decks grow tenfold."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

from benchmarks.decks import STANDARD_DECK, STANDARD_VEHICLE, varied_decks
from benchmarks.timing import side_by_side
from deckrate import Deck, Vehicle, envelope


def measure() -> dict[str, list[dict[str, Any]]]:
    return {
        "beams": [_point(count, partial(_beams, count)) for count in (5, 10, 20, 50)],
        "axles": [_point(count, partial(_axles, count)) for count in (3, 6, 12, 30)],
        "decks": [
            _point(count, partial(_decks, varied_decks(12) * (count // 12))) for count in (12, 24, 48, 120)
        ],
    }


def _point(size: int, job: Callable[[], int]) -> dict[str, Any]:
    seconds = side_by_side({"job": job}, 5)["job"]
    tracemalloc.start()
    envelopes = job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return {
        "size": size,
        "envelopes": envelopes,
        "ms": round(1000 * seconds, 1),
        "peak_mb": round(peak / 1e6, 1),
    }


def _beams(count: int) -> int:
    """The standard deck, widened: ten times the beams is ten times the probes and the lateral positions."""
    document, width = STANDARD_DECK.document(), 2 * count - 0.4
    beams = [document["beams"][0] | {"at": 0.8 + 2 * index} for index in range(count)]
    wide = document | {"width": width, "beams": beams, "carriageways": [{"from": 0.3, "to": width - 0.3}]}
    return len(envelope(Deck(**wide), STANDARD_VEHICLE))


def _axles(count: int) -> int:
    document = STANDARD_VEHICLE.document()
    axles = [document["axles"][min(index, 1)] | {"at": 4.3 * index} for index in range(count)]
    return len(envelope(STANDARD_DECK, Vehicle(**document | {"axles": axles})))


def _decks(decks: list[Deck]) -> int:
    return sum(len(envelope(deck, STANDARD_VEHICLE)) for deck in decks)
