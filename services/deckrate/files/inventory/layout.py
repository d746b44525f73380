"""Between a row's counts and spacings, and a deck's lists of positions."""

from typing import Any

from deckrate.model.deck import MOST_BEAMS, Deck
from deckrate.model.errors import InputError

PLACES = 9  # decimals of a metre: enough to hide binary noise, so that a row always gives the same deck


def beam_places(values: dict[str, Any]) -> list[float]:
    count = values.get("beams", 0)
    if count > MOST_BEAMS:
        raise InputError("beams", f"is over the limit of {MOST_BEAMS}")
    if count > 1 and not values.get("beam_spacing", 0) > 0:
        raise InputError("beam_spacing", "is needed for two beams or more, and must be above 0")
    spacing = values.get("beam_spacing", 0.0)
    first = values.get("first_beam_at", (values["width"] - (count - 1) * spacing) / 2)
    return [round(first + index * spacing, PLACES) + 0.0 for index in range(count)]


def carriageways(values: dict[str, Any]) -> list[dict[str, float]]:
    road, median = values["carriageway_width"], values.get("median_width", 0.0)
    if road <= 0:
        raise InputError("carriageway_width", "must be above 0")
    if median < 0:
        raise InputError("median_width", "must not be negative")
    if road + median > values["width"] + 1e-6 and values["width"] > 0:
        raise InputError("carriageway_width", f"needs {road + median:g} m of a {values['width']:g} m deck")
    start = values.get("carriageway_from", (values["width"] - road - median) / 2)
    halves = [(start, road / 2), (start + road / 2 + median, road / 2)]
    return [
        {"from": round(left, PLACES) + 0.0, "to": round(left + width, PLACES)}
        for left, width in (halves if median else [(start, road)])
    ]


def layout_values(deck: Deck) -> dict[str, Any]:
    """The row's values that would lay out this deck, if it is regular."""
    values: dict[str, Any] = {"span": list(deck.span_lengths)}
    if roads := deck.carriageways:
        values["carriageway_width"] = round(sum(road.to - road.from_ for road in roads), PLACES)
        values["carriageway_from"] = roads[0].from_
        if len(roads) > 1:
            values["median_width"] = round(roads[1].from_ - roads[0].to, PLACES)
    if beams := deck.beams:
        values |= {"beams": len(beams), "first_beam_at": beams[0].at}
        if len(beams) > 1:
            values["beam_spacing"] = round((beams[-1].at - beams[0].at) / (len(beams) - 1), PLACES + 3)
    return values
