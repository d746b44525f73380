"""One direction of a block's surfaces, and how closely it must be sampled."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from deckrate.model.cross_section import bearing_lines
from deckrate.model.deck import Deck
from deckrate.model.patches import BESIDE, cut_off, narrowed
from deckrate.model.placements import Flags
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.stations import spans_of
from deckrate.traffic.tables import gathered, graded, spaced, spread

Terms = Callable[[Indices, Floats, Floats | float], Floats]

_NODES_PER_SPAN = 48
_NODES_PER_PANEL = 12
_LATERAL_STEPS = (0.03, 0.125)  # m: the finest and the coarsest step of a table across the deck
_FINE = 12  # nodes under a wheel
_GROWTH = 0.10  # and beside it, their spacing over their distance
_LEAST_HALF_WIDTH = 1e-3  # m: of a wheel narrowed at the deck's side


class Axis:
    """One direction of a block's surfaces. Probes that have the same functions in it share a key.

    `marks` are where a key's functions peak or break: its station, its line, or its band's two cuts.
    `step` is close enough to follow them everywhere else.
    """

    def __init__(
        self, terms: Terms, keys: Indices, marks: Floats, pointed: Flags, limit: float, step: float
    ) -> None:
        self.terms, self.limit, self.step = terms, limit, step
        self.surface_keys = keys  # these go on to cover the partners
        own = 2 * keys[: len(marks)] + pointed
        _, self.rows, self.keys = np.unique(own, return_index=True, return_inverse=True)
        self.every = np.arange(len(self.rows))
        self.marks = marks[self.rows]  # [key, mark]
        self.pointed = pointed[self.rows, None]  # [key, 1]: a wheel has no extent in this direction
        # [key, place]: on the marks, or on both sides of a jump.
        self.sharp = np.hstack([self.marks - BESIDE * self.pointed, self.marks + BESIDE * self.pointed])
        self._near: dict[tuple[float, ...], Floats] = {}

    def near(self, extent: float, detail: float, coarser: float = 1.0, steps: float = 1.0) -> Floats:
        """[key, place]: wheel centres around each key's marks, out to where a grid of `steps` takes over.

        Around a station or a line there is a peak, and there may be lobes beside it, which need places that
        close in geometrically. On a band's cut an effect only changes slope.
        """
        if (asked := (extent, detail, coarser, steps)) not in self._near:
            edges = [-extent / 2, extent / 2]
            peak = np.append(graded(coarser * detail / _FINE, coarser * _GROWTH, steps * self.step), edges)
            near = self.marks[:, :1] + peak
            if self.marks.shape[1] > 1:
                slope = np.append(graded(coarser * detail / 4, coarser / 4, steps * self.step), edges)
                cuts = (self.marks[:, :, None] + slope).reshape(len(near), -1)
                each = np.arange(max(near.shape[1], cuts.shape[1]))
                banded = self.marks[:, :1] != self.marks[:, 1:]
                near = np.where(banded, cuts[:, each % cuts.shape[1]], near[:, each % near.shape[1]])
            self._near[asked] = np.hstack([near, self.sharp])
        return self._near[asked]

    def sampled(self, extent: float, detail: float, run_off: float | None) -> tuple[Floats, Floats]:
        """Nodes, and the terms under a unit wheel centred on each. `detail` is the size of the peaks.

        Along the road the nodes go `run_off` further than the wheel's leaving the deck. Across, it is None.
        """
        # Nodes inside the two sides of a jump keep those sides clear of rounding.
        jump = self.marks[:, :1] + self.pointed * np.array([-BESIDE / 2, 0, BESIDE / 2])
        own = np.hstack([self.near(extent, detail), jump])
        extents = np.where(self.pointed, 0.0, extent)
        if run_off is not None:
            margin = extent / 2 + BESIDE + run_off
            ends = np.array([-margin, run_off - margin, -BESIDE / 2, extent / 2, extent / 2 + run_off])
            even = np.concatenate([spaced(0, self.limit, self.step), ends, self.limit - ends])
            nodes = gathered(own, -margin, self.limit + margin, even)
            centre, length, share = cut_off(nodes, extents, self.limit)
            return nodes, self.terms(self.rows, centre, length) * share[..., None]
        inset = 0.0 if self.pointed.any() else min(extent / 2, _LEAST_HALF_WIDTH)
        own = np.hstack([own, spread(self.marks, 0.0, 0.0, self.limit, self.step)])
        nodes = gathered(own, inset, self.limit - inset, np.array([extent / 2, self.limit - extent / 2]))
        return nodes, self.terms(self.rows, *narrowed(nodes, extents, self.limit))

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
