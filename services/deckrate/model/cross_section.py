"""A deck's cross-section as the solvers read it: every default and derived value filled in."""

import math
from dataclasses import dataclass
from itertools import pairwise

from deckrate.model.deck import Beam, Deck, Member
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.sections import (
    STEEL_MODULUS,
    STEEL_POISSON,
    STEEL_UNIT_WEIGHT,
    Rectangle,
    elastic,
)

STRIP_WIDTH = 1.0  # m


@dataclass(frozen=True)
class SlabBand:
    """A band of uniform slab, with Huber's rigidities: H = √(Dx·Dy), and D1 = ν·H."""

    from_: float
    to: float
    thickness: float
    elastic_modulus: float
    poisson: float
    unit_weight: float
    transverse_stiffness_ratio: float

    @property
    def dx(self) -> float:
        return self.elastic_modulus * self.thickness**3 / (12 * (1 - self.poisson**2))

    @property
    def dy(self) -> float:
        return self.dx * self.transverse_stiffness_ratio


@dataclass(frozen=True)
class BeamLine:
    at: float
    bending: float  # EI, kN·m²
    torsion: float  # GJ, kN·m²


@dataclass(frozen=True)
class Girder:
    """A beam with its share of the slab, which runs `from_`..`to`: to mid-panel, or to the deck's edge."""

    beam: Beam
    from_: float
    to: float
    slab: SlabBand  # the thinnest in that share

    @property
    def elastic_modulus(self) -> float:
        return self.beam.elastic_modulus or (STEEL_MODULUS if self.beam.steel else self.slab.elastic_modulus)

    @property
    def parts(self) -> tuple[Rectangle, ...]:
        """The section below the slab, as built; none for a beam given by stiffness."""
        return self.beam.section.parts(self.slab.thickness) if self.beam.section else ()

    def flange_width(self, span: float) -> float:
        """The slab that acts with the beam: on each side, at most span/8, and 6 thicknesses past the web."""
        web = self.beam.t_beam.web_width if self.beam.t_beam else 0.0
        reach = max(min(span / 8, 6 * self.slab.thickness + web / 2), web / 2)
        return min(self.beam.at - self.from_, reach) + min(self.to - self.beam.at, reach)

    def inertia(self, span: float) -> float:
        """The composite section's, less the flange's own (Newmark, section 29)."""
        if self.beam.inertia:
            return self.beam.inertia
        if self.beam.steel and not self.beam.steel.composite:
            return elastic(self.parts).inertia
        width = self.flange_width(span) * self.slab.elastic_modulus / self.elastic_modulus
        flange = Rectangle(width, self.slab.thickness, 0.0)
        return elastic((flange, *self.parts)).inertia - flange.area * flange.height**2 / 12

    def line(self, span: float) -> BeamLine:
        beam, modulus = self.beam, self.elastic_modulus
        poisson = STEEL_POISSON if beam.steel else beam.poisson
        share = beam.t_beam.torsion_share if beam.t_beam else 1.0
        torsion = beam.torsion_constant or share * sum(part.torsion_constant for part in self.parts)
        return BeamLine(beam.at, modulus * self.inertia(span), modulus / (2 * (1 + poisson)) * torsion)

    @property
    def weight(self) -> float | None:
        """Per metre, without the slab. None for a beam given by stiffness alone."""
        if self.beam.weight is not None or not self.beam.section:
            return self.beam.weight
        area = sum(part.area for part in self.parts)
        if steel := self.beam.steel:
            return area * STEEL_UNIT_WEIGHT + steel.haunch * steel.top_flange.width * self.slab.unit_weight
        return area * self.slab.unit_weight


def slab_bands(deck: Deck) -> list[SlabBand]:
    """Bands that tile the width, from left to right."""
    keys = ("thickness", "elastic_modulus", "poisson", "unit_weight", "transverse_stiffness_ratio")
    plain = {key: getattr(deck.slab, key) for key in keys}
    bands, reached = [], 0.0
    for zone in sorted(deck.zones, key=lambda zone: zone.from_):
        if zone.from_ > reached + SAME_PLACE:
            bands.append(SlabBand(reached, zone.from_, **plain))
            reached = zone.from_
        own = {key: value for key in keys if (value := getattr(zone, key)) is not None}
        end = zone.to if zone.to < deck.width - SAME_PLACE else deck.width
        if end > reached:
            bands.append(SlabBand(reached, end, **(plain | own)))
            reached = end
    if reached < deck.width:
        bands.append(SlabBand(reached, deck.width, **plain))
    return bands


def girders_of(deck: Deck) -> list[Girder]:
    """The beams, from left to right."""
    beams, bands = sorted(deck.beams, key=lambda beam: beam.at), slab_bands(deck)
    cuts = [0.0, *(round((left.at + right.at) / 2, 12) for left, right in pairwise(beams)), deck.width]
    girders = []
    for beam, (start, end) in zip(beams, pairwise(cuts), strict=False):
        shared = (band for band in bands if band.from_ < end - SAME_PLACE and band.to > start + SAME_PLACE)
        girders.append(Girder(beam, start, end, min(shared, key=lambda band: band.thickness)))
    return girders


def beam_lines(deck: Deck) -> list[BeamLine]:
    """The beams' stiffnesses, from left to right."""
    span = min(deck.span_lengths)
    return [girder.line(span) for girder in girders_of(deck)]


def bearing_lines(deck: Deck) -> list[float]:
    """The y of every beam and line support, from left to right."""
    return sorted({beam.at for beam in deck.beams} | {support.at for support in deck.supports})


def members_of(deck: Deck) -> tuple[Member, ...]:
    """The deck's own members, or else one to a beam, or else strips of a solid slab."""
    if deck.members:
        return deck.members
    if deck.beams:
        return _named("G", [(girder.from_, girder.to) for girder in girders_of(deck)])
    return _named("S", _strips(deck.width))


def _strips(width: float) -> list[tuple[float, float]]:
    """Strips that tile the width: whole ones in from both edges, and what is left in the middle.

    The middle strip is between half and one and a half strips wide, or is split in two to be so.
    """
    each_side = max(math.floor((width / STRIP_WIDTH - 0.5) / 2 + SAME_PLACE), 0)
    left = [index * STRIP_WIDTH for index in range(each_side + 1)]
    middle = [width / 2] if width - 2 * left[-1] > 1.5 * STRIP_WIDTH else []
    return list(pairwise([*left, *middle, *(round(width - cut, 12) for cut in reversed(left))]))


def _named(prefix: str, bands: list[tuple[float, float]]) -> tuple[Member, ...]:
    return tuple(
        Member.model_validate({"name": f"{prefix}{number}", "from": start, "to": end})
        for number, (start, end) in enumerate(bands, start=1)
    )


def jump_lines(deck: Deck) -> set[float]:
    """The y at which a slab moment may differ between the two sides."""
    twisting = {beam.at for beam in beam_lines(deck) if beam.torsion}
    fixed = {support.at for support in deck.supports if support.kind == "fixed"}
    return twisting | fixed | {band.to for band in slab_bands(deck)[:-1]}
