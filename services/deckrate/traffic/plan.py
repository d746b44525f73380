"""The probes that symmetry leaves to be swept, in blocks small enough to bound the memory of a search."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby

import numpy as np

from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.model.extremes import Extremes
from deckrate.model.placements import Stands
from deckrate.model.probes import Probe
from deckrate.model.vehicle import LoadingCurve
from deckrate.solver.surfaces import Floats, Solver
from deckrate.traffic.areas import Areas, cell_edges
from deckrate.traffic.axes import steps_of
from deckrate.traffic.block import Block
from deckrate.traffic.curve import load_curve
from deckrate.traffic.lane_loading import load_lanes, trains_of
from deckrate.traffic.lanes import Traffic
from deckrate.traffic.mirrors import Mirror, distinct
from deckrate.traffic.settle import settle
from deckrate.traffic.strip_rule import with_strip_rule

_NODES_IN_A_BLOCK = 30_000  # probes times the nodes of their tables
_CELLS_IN_A_BLOCK = 4_000_000  # probes times the cells of the road
_MOST_CELLS = 1_000_000_000  # the same for all the probes: each costs a byte
_BLOCKS_KEPT = 3


class Plan:
    def __init__(
        self, deck: Deck, solver: Solver, probes: Sequence[Probe], mirrors: Sequence[Mirror]
    ) -> None:
        self._deck, self._solver = deck, solver
        swept, origins = distinct(deck, probes, mirrors)
        order = sorted(range(len(swept)), key=lambda index: (swept[index].y is None, swept[index].band))
        self._swept = [swept[index] for index in order]
        self.origins = origins._replace(swept=np.argsort(order)[origins.swept])
        self._kept: dict[tuple[int, int], Block] = {}

    def sweep(self, loadings: Sequence[Traffic | LoadingCurve]) -> list[Extremes]:
        """Block by block, so that each block's surfaces serve all the loadings."""
        x_step, y_step = steps_of(self._deck)
        size = max(int(_NODES_IN_A_BLOCK / (self._deck.length / x_step + self._deck.width / y_step)), 24)
        if any(map(_is_spread, loadings)):
            cells = len(self._edges[0]) * len(self._edges[1])
            if cells * len(self._swept) > _MOST_CELLS:
                raise InputError(
                    "probes", "are too many for a uniform load on this deck; ask for fewer at a time"
                )
            size = max(min(size, _CELLS_IN_A_BLOCK // cells), 2)
        found = [[self._sweep(block, loading) for loading in loadings] for block in self._blocks(size)]
        return [Extremes.joined(parts) for parts in zip(*found, strict=True)]

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        return cell_edges(self._deck, self._swept)

    def _blocks(self, size: int) -> Iterator[Block]:
        """A band's probes stay together where they fit, since they share most."""
        groups: list[list[Probe]] = [[]]
        for _, same_band in groupby(self._swept, key=lambda probe: probe.band):
            line = list(same_band)
            for start in range(0, len(line), size):
                if len(groups[-1]) + len(line[start : start + size]) > size:
                    groups.append([])
                groups[-1] += line[start : start + size]
        first = 0
        for probes in groups:
            place = (first, first := first + len(probes))
            block = self._kept.get(place) or Block(self._deck, self._solver, probes)
            if len(self._kept) < _BLOCKS_KEPT:
                self._kept[place] = block
            yield block

    def _sweep(self, block: Block, loading: Traffic | LoadingCurve) -> Extremes:
        def areas() -> Areas:
            return block.remember("areas", lambda: Areas(block, *self._edges))

        if isinstance(loading, Traffic):
            stands, strips = load_lanes(block, loading, areas)
            return settle(block, trains_of(loading), stands, strips, areas if _is_spread(loading) else None)
        spread = settle(block, {}, Stands.none(), load_curve(block, loading, areas()), areas)
        return with_strip_rule(self._deck, loading, spread)


def _is_spread(loading: Traffic | LoadingCurve) -> bool:
    if isinstance(loading, LoadingCurve):
        return True
    return bool(loading.area_load) or any(
        kind.pressure or case.pressure for kind in loading.kinds for case in kind.cases
    )
