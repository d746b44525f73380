"""A block of probes with their surfaces, seen along the road and across it."""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np

from deckrate.model.cross_section import bearing_lines
from deckrate.model.deck import Deck
from deckrate.model.patches import BESIDE, cut_off, narrowed
from deckrate.model.placements import Flags, Patches, Targets
from deckrate.model.probes import Probe, trusted_probe
from deckrate.solver.sums import keys_of
from deckrate.solver.surfaces import Floats, Indices, Solver
from deckrate.traffic.stations import spans_of
from deckrate.traffic.tables import Grid, Table, gathered, graded, spaced
from deckrate.traffic.trains import road_of

T = TypeVar("T")
Terms = Callable[[Indices, Floats, Floats | float], Floats]

_PARTNER = {"member_moment": "member_shear", "member_shear": "member_moment"}
_NODES_PER_SPAN = 48
_NODES_PER_PANEL = 12
_LATERAL_STEPS = (0.03, 0.125)  # m: the finest and the coarsest step of a table across the deck
_PATCHES_AT_ONCE = 8192
_FINE = 12
_GROWTH = 0.10


class Axis:
    """One direction of a block's surfaces. Probes that have the same functions in it share a key.

    `marks` are where a key's functions peak or break: its station, its line, or its band's two cuts.
    `step` is close enough to follow them everywhere else.
    """

    def __init__(
        self,
        terms: Terms,
        keys: Indices,
        marks: Floats,
        pointed: Flags,
        peaked: Flags,
        limit: float,
        step: float,
    ) -> None:
        self.terms, self.limit, self.step = terms, limit, step
        self.surface_keys = keys  # these go on to cover the partners
        own = 2 * keys[: len(marks)] + pointed
        _, self.rows, self.keys = np.unique(own, return_index=True, return_inverse=True)
        self.every = np.arange(len(self.rows))
        self.marks = marks[self.rows]
        self.pointed = pointed[self.rows, None]  # [key, 1]: a wheel has no extent in this direction
        self.peaked = np.bincount(self.keys, peaked)[:, None] > 0  # [key, 1]: its functions peak at the mark

    def near(self, extent: float, detail: float, coarser: float = 1.0, step: float = 0.0) -> Floats:
        """[key, place]: wheel centres around each key's marks, out to where a grid of `step` takes over.

        A moment has a peak under the wheel, and in a slab lobes beside it, which need places that close
        in geometrically. On a band's cut an effect only changes slope, and a shear only jumps.
        """
        step = step or self.step
        peaked = np.append(
            graded(coarser * detail / _FINE, coarser * _GROWTH, step), [0, -extent / 2, extent / 2]
        )
        sloped = graded(coarser * detail / 4, coarser * 0.25, step)
        sharp = np.where(self.pointed, [-BESIDE, BESIDE, BESIDE], [-extent / 2, 0, extent / 2])
        around = np.hstack(
            [self.marks[:, [mark]] + own for mark in range(self.marks.shape[1]) for own in (sloped, sharp)]
        )
        count = np.arange(max(len(peaked), around.shape[1]))
        return np.where(
            self.peaked, self.marks[:, :1] + peaked[count % len(peaked)], around[:, count % around.shape[1]]
        )

    def table(self, extent: float, detail: float, travel: bool) -> Table:
        """The terms under a unit wheel, wherever its centre is. `detail` is the size of the peaks."""
        # Nodes inside the two sides of a jump keep those sides clear of rounding.
        jump = self.marks[:, :1] + self.pointed * np.array([-BESIDE / 2, 0, BESIDE / 2])
        margin = extent / 2 + BESIDE if travel else 0.0
        inward = np.array([-margin, -BESIDE / 2, extent / 2])
        common = np.concatenate([spaced(0, self.limit, self.step), inward, self.limit - inward])
        nodes = gathered(common, np.hstack([self.near(extent, detail), jump]), -margin, self.limit + margin)
        extents = np.where(self.pointed, 0.0, extent)
        if travel:
            centre, length, share = cut_off(nodes, extents, self.limit)
            return Table(Grid(nodes), self.terms(self.rows, centre, length) * share[..., None])
        return Table(Grid(nodes), self.terms(self.rows, *narrowed(nodes, extents, self.limit)))

    def exact(self, probes: Indices, centre: Floats, extent: Floats) -> Floats:
        """[patch, term] in full precision. Each distinct patch is evaluated once."""
        columns = (extent, centre, self.surface_keys[probes])
        order = np.lexsort(columns)
        fresh = np.zeros(len(order), dtype=bool)
        fresh[:1] = True
        for column in columns:
            fresh[1:] |= np.diff(column[order]) != 0
        first, distinct = order[fresh], np.empty_like(order)
        distinct[order] = np.cumsum(fresh) - 1
        terms: Floats = self.terms(probes[first], centre[first, None], extent[first, None])[distinct, 0]
        return terms


class Block:
    """What is worked out from the surfaces alone is remembered, and serves every vehicle."""

    def __init__(self, deck: Deck, solver: Solver, probes: Sequence[Probe]) -> None:
        self.deck, self.road, self.probes = deck, road_of(deck), tuple(probes)
        self.targets = Targets.of(probes, self.road)
        solved, self.partner = _with_partners(probes)
        surfaces = solver.surfaces(solved)

        x_step, y_step = steps_of(deck)
        stations, _, shear, in_slab = self.targets
        bands, never = np.array([probe.band for probe in probes]), np.zeros_like(shear)
        self.x = Axis(
            surfaces.along, surfaces.along_key, stations[:, None], shear, ~shear, deck.length, x_step
        )
        self.y = Axis(surfaces.across, surfaces.across_key, bands, never, in_slab, deck.width, y_step)
        self.travel, self.lateral = (self.y, self.x) if self.road.across else (self.x, self.y)
        self._remembered: dict[Hashable, Any] = {}

    def __len__(self) -> int:
        return len(self.probes)

    def remember(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._remembered:
            self._remembered[key] = make()
        made: T = self._remembered[key]
        return made

    def tables(self, length: float, width: float) -> tuple[Table, Table]:
        """Along the road and across it, for a wheel patch of this size."""
        return self.remember(
            ("tables", length, width),
            lambda: (
                self.travel.table(length, detail_of(length, width), travel=True),
                self.lateral.table(width, detail_of(width, length), travel=False),
            ),
        )

    def effects(self, probes: Indices, patches: Patches) -> Floats:
        """The effect of each patch on its own probe, in full precision."""
        result = np.zeros(len(probes))
        for start in range(0, len(probes), _PATCHES_AT_ONCE):
            part = slice(start, start + _PATCHES_AT_ONCE)
            along = self.x.exact(probes[part], patches.x[part], patches.length[part])
            across = self.y.exact(probes[part], patches.y[part], patches.width[part])
            result[part] = np.vecdot(along, across)
        return result * patches.force


def detail_of(extent: float, other_extent: float) -> float:
    """The distance over which a wheel's peak is rounded off in one direction."""
    smaller, larger = sorted((extent, other_extent))
    return min(max(min(extent, 1.5 * smaller), larger / 3, 0.02), 1.0)


def steps_of(deck: Deck) -> tuple[float, float]:
    """Steps in x and y that follow a surface away from its probe."""
    spans = [end - start for start, end in spans_of(deck)]
    span = min(spans)
    narrowest = min((right - left for left, right in pairwise(bearing_lines(deck))), default=deck.width)
    finest, coarsest = _LATERAL_STEPS
    across = min(max(min(narrowest, span / 2) / _NODES_PER_PANEL, finest), coarsest)
    return max(span, max(spans) / 3) / _NODES_PER_SPAN, across


def _with_partners(probes: Sequence[Probe]) -> tuple[list[Probe], Indices]:
    """The probes and then any missing partner, with the number of each one's partner, or −1.

    A member's moment and its shear at one section are partners: each is the other's coincident effect.
    """
    places = [(p.effect, p.x, p.y, p.from_, p.to, p.side) for p in probes]
    members = [index for index, probe in enumerate(probes) if probe.y is None]
    wanted = [(_PARTNER[places[index][0]], *places[index][1:]) for index in members]
    partner = np.full(len(probes), -1, dtype=np.intp)
    partner[members] = keys_of(places + wanted)[len(places) :]
    missing = [trusted_probe(*place) for place in list(dict.fromkeys(places + wanted))[len(places) :]]
    return [*probes, *missing], partner
