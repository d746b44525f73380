"""Each member's share of a lane, beside the formulas of AASHTO LRFD 4.6.2, which work in feet and inches."""

import math

from deckrate.model.cross_section import Girder, girders_of
from deckrate.model.deck import Deck, Member
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.ratings import Distribution
from deckrate.model.sections import elastic
from deckrate.model.unit_systems import FOOT
from deckrate.model.vehicle import Vehicle
from deckrate.rating.schedule import Schedule
from deckrate.solver.surfaces import Floats
from deckrate.traffic.lanes import traffic_of

_ONE_LANE_PRESENCE = 1.2


class Shares:
    def __init__(self, schedule: Schedule) -> None:
        self._deck = deck = schedule.deck
        middle, (start, end) = schedule.probes[-1].x, schedule.longest_span
        girders = girders_of(deck)
        self._members = [
            (row, member.name, *code_share(deck, member, girders, end - start))
            for row, (probe, member) in enumerate(schedule.places)
            if member and probe.effect == "member_moment" and abs(probe.x - middle) <= SAME_PLACE
        ]

    def of(self, vehicle: Vehicle, maxima: Floats) -> tuple[Distribution, ...]:
        """The last of `maxima` is the whole deck's, where all lanes count alike: that gives one lane's."""
        unequal = vehicle.curve or vehicle.numbered_lanes or vehicle.area_load or vehicle.excess_width
        if unequal or self._deck.traffic == "across" or maxima[-1] <= 0:
            return ()
        factors = traffic_of(self._deck, vehicle).factors
        one_lane = maxima[-1] / max(count * factor for count, factor in enumerate(factors, start=1))
        return tuple(
            Distribution(member=name, refined=round(maxima[row] / one_lane, 4), code=code, note=note)
            for row, name, code, note in self._members
        )


def code_share(deck: Deck, member: Member, girders: list[Girder], span: float) -> tuple[float | None, str]:
    """The code's lanes for the member in moment, with multiple presence, and a note on the formula."""
    widths = [(way.to - way.from_ + SAME_PLACE) / FOOT for way in deck.carriageways]
    lanes = sum(2 if 20 <= width < 24 else max(int(width // 12), 1) for width in widths)
    if deck.supports or deck.point_supports or not lanes:
        return None, "no formula for this form of deck"
    if not girders:
        strip = slab_strip(span / FOOT, deck.width / FOOT, lanes) * FOOT / 12
        return round((member.to - member.from_) / strip, 4), "slab strip"
    inside = [i for i, girder in enumerate(girders) if member.from_ <= girder.beam.at <= member.to]
    if len(inside) != 1 or len(girders) < 3:
        return None, "no formula for this member"
    index = inside[0]
    near = [girder.beam.at for girder in girders[max(index - 1, 0) : index + 2]]
    spacing, girder = (near[-1] - near[0]) / (len(near) - 1) / FOOT, girders[index]
    thickness, length = girder.slab.thickness / FOOT * 12, span / FOOT
    stiffness = _kg(girder, span) / (span * girder.slab.thickness**3)
    one, more = interior_girder(spacing, length, stiffness)
    note = "interior girder"
    if index in (0, len(girders) - 1):
        kerbs = [y for way in deck.carriageways for y in (way.from_, way.to)]
        kerb = (girder.beam.at - min(kerbs) if index == 0 else max(kerbs) - girder.beam.at) / FOOT
        one, more, note = lever_rule(spacing, kerb), more * (0.77 + max(kerb, -1.0) / 9.1), "exterior girder"
    within = 3.5 <= spacing <= 16 and 4.5 <= thickness <= 12 and 20 <= length <= 240 and len(girders) >= 4
    return round(max(one, more) if lanes > 1 else one, 4), note + ("" if within else ", outside its range")


def slab_strip(span: float, width: float, lanes: int) -> float:
    """The width that carries one lane, in inches, from a span and a width in feet (4.6.2.3)."""
    span = min(span, 60)
    one = 10 + 5 * math.sqrt(span * min(width, 30))
    more = min(84 + 1.44 * math.sqrt(span * min(width, 60)), 12 * width / lanes)
    return min(one, more) if lanes > 1 else one


def interior_girder(spacing: float, span: float, stiffness: float) -> tuple[float, float]:
    """For one lane and for more, from feet and Kg/(12·L·ts³) (table 4.6.2.2.2b-1)."""
    return (
        0.06 + (spacing / 14) ** 0.4 * (spacing / span) ** 0.3 * stiffness**0.1,
        0.075 + (spacing / 9.5) ** 0.6 * (spacing / span) ** 0.2 * stiffness**0.1,
    )


def lever_rule(spacing: float, kerb: float) -> float:
    """An exterior girder under one truck 2 ft from a kerb that is `kerb` feet outside it."""
    return _ONE_LANE_PRESENCE * sum(max(1 + (kerb - wheel) / spacing, 0.0) for wheel in (2, 8)) / 2


def _kg(girder: Girder, span: float) -> float:
    """n·(I + A·eg²). A beam given by stiffness has only its inertia to stand for the bracket."""
    ratio = girder.elastic_modulus / girder.slab.elastic_modulus
    if not girder.parts:
        return ratio * girder.inertia(span)
    area, centroid, inertia = elastic(girder.parts)
    apart = girder.beam.steel and not girder.beam.steel.composite
    return ratio * (inertia + (0.0 if apart else area * (centroid - girder.slab.thickness / 2) ** 2))
