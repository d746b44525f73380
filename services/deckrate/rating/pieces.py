"""What each member is made of, and the section that it has at a station."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from deckrate.model.cross_section import Girder, girders_of, members_of, slab_bands
from deckrate.model.deck import Deck, Member
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.reinforcement import Bars, BeamLayer, SlabBars, SlabLayer
from deckrate.model.sections import SteelBeam, TBeam
from deckrate.model.strengths import Resistance
from deckrate.rating.concrete import Bending, Web

Layers = tuple[tuple[SlabLayer | BeamLayer, float], ...]  # each with its number of bars
_NO_BARS = SlabBars.model_construct()


@dataclass(frozen=True)
class Concrete:
    """A strip of slab, or a T-beam."""

    width: float
    web_width: float
    flange: float
    height: float
    bottom: Layers
    top: Layers
    stem: TBeam | None = None

    def bending(self, x: float, sagging: bool) -> Bending | None:
        """None where no bars reach."""
        layers = [(bars, n) for bars, n in (self.bottom if sagging else self.top) if bars.reach(x)]
        if not layers:
            return None
        area = sum(count * bars.bar_area for bars, count in layers)
        depth = self.height - sum(count * bars.bar_area * bars.inset for bars, count in layers) / area
        return Bending(self.width if sagging else self.web_width, self.web_width, self.flange, depth, area)

    def web(self, x: float | None, continuous: bool) -> Web | None:
        """Its depth is to the main bars as they were built, so that a loss cannot add to it."""
        depths = [
            self.height
            - sum(n * bars.diameter**2 * bars.inset for bars, n in layers)
            / sum(n * bars.diameter**2 for bars, n in layers)
            for layers in (self.bottom, self.top if continuous else ())
            if layers
        ]
        runs = [run for run in self.stem.stirrups if run.reach(x)] if self.stem and x is not None else []
        stirrups = tuple((run.legs * run.bar_area, run.spacing) for run in runs)
        return Web(self.web_width, min(depths), self.height, stirrups) if depths else None


@dataclass(frozen=True)
class Steel:
    girder: Girder
    section: SteelBeam
    flange_width: float


Piece = Concrete | Steel | str  # or why there is no section to compute with


class Pieces:
    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self.continuous = len(deck.span_lengths) > 1 or bool(deck.point_supports)
        self._girders, self._bands = girders_of(deck), slab_bands(deck)
        self.members = members_of(deck)
        self.of = {member.name: tuple(self._pieces(member)) for member in self.members}
        faces = (face for bars in slab_bars(deck) for face in bars.faces.values())
        self.slab_changes = self._ends(layer for face in faces for layer in face)

    def changes(self, member: Member, effect: Literal["moment", "shear"]) -> set[float]:
        """The stations at which the member's resistance to the effect changes."""
        concrete = [piece for piece in self.of[member.name] if isinstance(piece, Concrete)]
        if effect == "shear":
            found = self._ends(run for piece in concrete if piece.stem for run in piece.stem.stirrups)
        else:
            found = self._ends(bars for piece in concrete for bars, _ in (*piece.bottom, *piece.top))
        keys = ("shear",) if effect == "shear" else ("moment", "hogging")
        stations = (station for stated in _stated(member) for station in stated.stations)
        return found | {s.x for s in stations if any(getattr(s, key) is not None for key in keys)}

    def critical_section(self, member: Member) -> float:
        """From a support to where shear is first checked: dv in concrete (LRFD 5.7.3.2), and else nothing."""
        if stated := [one.critical_section for one in _stated(member) if one.points("shear")]:
            return min(stated)
        pieces = self.of[member.name]
        webs = (p.web(None, self.continuous) if isinstance(p, Concrete) else None for p in pieces)
        return min(web.shear_depth if web else 0.0 for web in webs)

    def at_point(self, y: float, side: str, along: bool) -> Concrete:
        """A metre's width of the slab."""
        inside = _beside(self.deck, y, side)
        thickness = next(band.thickness for band in self._bands if inside <= band.to)
        return _strip(1.0, thickness, bars_at(self.deck, y, side), along)

    def _pieces(self, member: Member) -> Iterator[Piece]:
        start, end = member.from_, member.to
        girders = [g for g in self._girders if start - SAME_PLACE <= g.beam.at <= end + SAME_PLACE]
        for girder in girders:
            at, stem = girder.beam.at, girder.beam.t_beam
            own = Girder(girder.beam, max(girder.from_, start), min(girder.to, end), girder.slab)
            width = own.flange_width(min(self.deck.span_lengths))
            if min(at - start, end - at) <= SAME_PLACE < min(at, self.deck.width - at):
                yield "a beam lies on the member's edge, and no resistance is stated"
            elif stem:
                width = max(width, stem.web_width)
                slab = _strip(width, girder.slab.thickness, bars_at(self.deck, at, "left"), along=True)
                bottom, top = (
                    tuple((b, b.count) for b in face) for face in (stem.bottom_bars, stem.top_bars)
                )
                yield Concrete(width, stem.web_width, slab.height, stem.depth, bottom, top + slab.top, stem)
            elif girder.beam.steel:
                yield Steel(girder, girder.beam.steel, width)
            else:
                yield "the beam is given by stiffness, and no resistance is stated"
        for band in () if girders else self._bands:
            left, right = max(band.from_, start), min(band.to, end)
            if right - left > SAME_PLACE / 2:
                bars = bars_at(self.deck, (left + right) / 2, "left")
                yield _strip(round(right - left, 9), band.thickness, bars, along=True)

    def _ends(self, sets: Iterable[Bars]) -> set[float]:
        ends = (x for bars in sets for x in (bars.start, bars.end) if x is not None)
        return {min(max(x, 0.0), self.deck.length) for x in ends}


def slab_bars(deck: Deck) -> list[SlabBars]:
    return [bars for bars in (deck.slab.bars, *(zone.bars for zone in deck.zones)) if bars]


def bars_at(deck: Deck, y: float, side: str) -> SlabBars | None:
    y = _beside(deck, y, side)
    return next(
        (zone.bars for zone in deck.zones if zone.bars and zone.from_ <= y <= zone.to), deck.slab.bars
    )


def member_at(deck: Deck, y: float) -> Member | None:
    """The narrowest of the deck's own members that holds the point."""
    holding = (member for member in deck.members if member.from_ <= y <= member.to)
    return min(holding, key=lambda member: member.to - member.from_, default=None)


def longest_unbraced(deck: Deck, girder: Girder) -> float:
    """The greatest gap between a beam's supports and the diaphragms that join it."""
    at = girder.beam.at
    joined = (
        d.x for d in deck.diaphragms if (d.from_ or 0.0) <= at <= (deck.width if d.to is None else d.to)
    )
    return max(after - before for before, after in pairwise(sorted({*deck.support_lines, *joined})))


def _beside(deck: Deck, y: float, side: str) -> float:
    return min(max(y + (2 if side == "right" else -2) * SAME_PLACE, 0.0), deck.width)


def _strip(width: float, thickness: float, bars: SlabBars | None, along: bool) -> Concrete:
    bars = bars or _NO_BARS
    faces = (bars.bottom_along, bars.top_along) if along else (bars.bottom_across, bars.top_across)
    bottom, top = (tuple((layer, width / layer.spacing) for layer in face) for face in faces)
    return Concrete(width, width, thickness, thickness, bottom, top)


def _stated(member: Member) -> list[Resistance]:
    permissible = member.permissible
    given = (member.resistance, *((permissible.inventory, permissible.operating) if permissible else ()))
    return [one for one in given if one]
