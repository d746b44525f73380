"""The checks that involve more than one field of a deck."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from deckrate.model.errors import InputError

if TYPE_CHECKING:
    from deckrate.model.deck import Band, Deck

SAME_PLACE = 1e-6  # m: positions closer than this differ only by rounding
MOST_SKEW = 60.0
CLOSEST_LINES = 0.05  # m


def geometry_faults(deck: "Deck") -> Iterator[InputError]:
    if (deck.span is None) == (deck.spans is None):
        yield InputError("span", "give either 'span', or 'spans' for a continuous deck")
        return
    if abs(deck.skew) > MOST_SKEW:
        yield InputError("skew", f"{deck.skew:g} degrees is beyond the {MOST_SKEW:g} that deckrate can model")
    if deck.skew and deck.traffic == "across":
        yield InputError("traffic", "traffic across the span needs a square deck, and this one has skew")
    yield from _off_the_deck(deck)
    yield from _overlaps("zones", deck.zones)
    yield from _overlaps("carriageways", deck.carriageways)
    yield from _too_close("beams", [beam.at for beam in deck.beams])
    yield from _too_close("supports", [support.at for support in deck.supports])
    names = [member.name for member in deck.members]
    for index, name in enumerate(names):
        if name in names[:index]:
            yield InputError(f"members.{index}.name", f"'{name}' names an earlier member too")


def _off_the_deck(deck: "Deck") -> Iterator[InputError]:
    across, along = ("width", deck.width), ("length", deck.length)
    band = {"from_": across, "to": across}
    road = along if deck.traffic == "across" else across
    limits = {
        "zones": band,
        "members": band,
        "beams": {"at": across},
        "supports": {"at": across},
        "point_supports": {"x": along, "y": across},
        "diaphragms": {"x": along, **band},
        "carriageways": {"from_": road, "to": road},
    }
    for field, keys in limits.items():
        for index, item in enumerate(getattr(deck, field)):
            for key, (name, limit) in keys.items():
                at = getattr(item, key)
                if at is not None and not -SAME_PLACE <= at <= limit + SAME_PLACE:
                    yield InputError(
                        f"{field}.{index}.{key.rstrip('_')}",
                        f"{at:g} m is off the deck, whose {name} runs from 0 to {limit:g} m",
                    )


def _overlaps(field: str, bands: Sequence["Band"]) -> Iterator[InputError]:
    for before, after in pairwise(sorted(range(len(bands)), key=lambda index: bands[index].from_)):
        if bands[after].from_ < bands[before].to - SAME_PLACE:
            yield InputError(f"{field}.{after}.from", f"overlaps {field}.{before}")


def _too_close(field: str, places: Sequence[float]) -> Iterator[InputError]:
    for before, after in pairwise(sorted(range(len(places)), key=places.__getitem__)):
        if places[after] - places[before] < CLOSEST_LINES:
            yield InputError(
                f"{field}.{after}.at", f"is within {CLOSEST_LINES:g} m of {field}.{before}; give them as one"
            )
