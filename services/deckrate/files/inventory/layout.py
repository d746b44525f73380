"""Between a row's counts and spacings, and a deck's lists of positions."""

from itertools import pairwise
from typing import Any

from deckrate.model.cross_section import members_of
from deckrate.model.deck import MOST_BEAMS, Deck
from deckrate.model.errors import InputError
from deckrate.model.strengths import STATED_EFFECTS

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


def loads_beside_road(values: dict[str, Any], roads: list[dict[str, float]]) -> dict[str, Any]:
    """A deck's `parapets`, `kerbs` and `footways`."""
    width, loads = values["width"], {}
    if weight := values.get("parapet_weight"):
        inset = values.get("parapet_inset", 0.0)
        loads["parapets"] = [{"at": at, "weight": weight} for at in (inset, round(width - inset, PLACES))]
    elif "parapet_weight" not in values and "parapet_inset" in values:
        raise InputError("parapet_weight", "is needed, since the parapet's inset is given")
    cuts = [0.0, *(cut for road in roads for cut in (road["from"], road["to"])), width]
    bands = [{"from": left, "to": right} for left, right in list(pairwise(cuts))[::2] if right - left > 1e-6]
    for name, field, key in (
        ("kerb_height", "kerbs", "height"),
        ("pedestrian_load", "footways", "pedestrians"),
    ):
        if values.get(name):
            if not bands:
                raise InputError(name, "has nowhere to stand: the carriageway is as wide as the deck")
            loads[field] = [band | {key: values[name]} for band in bands]
    return loads


def stated_members(values: dict[str, Any], deck: Deck) -> list[dict[str, Any]]:
    """The deck's usual members with the row's resistances, if it states any. A slab's are per metre."""
    own, other = ("beam", "slab") if deck.beams else ("slab", "beam")
    for effect in STATED_EFFECTS:
        if (name := f"{other}_{effect}_resistance") in values:
            raise InputError(name, f"does not fit this deck: give {own} {effect} resistance")
        if values.get(name := f"{own}_{effect}_resistance", 0) < 0:
            raise InputError(name, "must not be negative: give its size")
    stated = {key: values[name] for key in STATED_EFFECTS if (name := f"{own}_{key}_resistance") in values}
    members = []
    for member in members_of(deck) if stated else ():
        share = 1 if deck.beams else member.to - member.from_
        resistance = {effect: round(value * share, PLACES) for effect, value in stated.items()}
        members.append(member.document() | {"resistance": resistance})
    return members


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
    if deck.parapets:
        values |= {"parapet_weight": deck.parapets[0].weight, "parapet_inset": deck.parapets[0].at}
    if deck.kerbs:
        values["kerb_height"] = deck.kerbs[0].height
    if deck.footways:
        values["pedestrian_load"] = deck.footways[0].pedestrians
    if deck.members and (first := deck.members[0]).resistance:
        kind, share = ("beam", 1) if deck.beams else ("slab", first.to - first.from_)
        for effect in STATED_EFFECTS:
            if (stated := getattr(first.resistance, effect)) is not None:
                values[f"{kind}_{effect}_resistance"] = round(stated / share, PLACES)
    return values
