"""Uniform loads on the adverse area. The road is cut into cells, and a cell is loaded if that does harm."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from deckrate.model.cross_section import bearing_lines
from deckrate.model.deck import Deck
from deckrate.model.placements import Cells, Strips
from deckrate.model.probes import SLAB_MOMENTS, Probe
from deckrate.solver.batches import batches
from deckrate.solver.sums import keys_of
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.axes import Axis, steps_of
from deckrate.traffic.block import Block
from deckrate.traffic.tables import Grid, Singles, between, graded, spaced
from deckrate.traffic.trains import road_of

_CELLS_PER_SPAN = 40
_SHORTEST_CELL, _LONGEST_CELL = 0.15, 0.5  # m
_MOST_GRADED = 200  # edges a span
_CELLS_AT_ONCE = 2_000_000


def cell_edges(deck: Deck, probes: Sequence[Probe]) -> tuple[Floats, Floats]:
    """Edges along the road and across it. A shear's jump and a kerb always fall on one."""
    x = [np.array([probe.x for probe in probes if probe.effect == "member_shear"]).clip(0, deck.length)]
    for start, span in zip(deck.support_lines, deck.span_lengths, strict=False):
        per_tenth = max(_CELLS_PER_SPAN // 10, int(np.ceil(span / 10 / _LONGEST_CELL)))
        x.append(np.linspace(start, start + span, 10 * per_tenth + 1))
    # A slab moment's surface changes sign close to the probe, and on the lines that carry the slab.
    close = graded(_SHORTEST_CELL, 0.5, max(np.diff(edges).max() for edges in x[1:]))
    stations = np.unique([probe.x for probe in probes if probe.effect in SLAB_MOMENTS])
    if len(stations) * len(close) > _MOST_GRADED * len(deck.span_lengths):  # an even grid is then fewer cells
        stations, x = stations[:0], [*x, spaced(0, deck.length, _SHORTEST_CELL)]
    x.append(np.add.outer(stations, np.append(close, 0)).ravel().clip(0, deck.length))
    y = [np.array(bearing_lines(deck)).clip(0, deck.width), spaced(0, deck.width, steps_of(deck)[1])]
    travel, lateral = (y, x) if deck.traffic == "across" else (x, y)
    lateral.append(
        np.array([(way.from_, way.to) for way in deck.carriageways]).ravel().clip(0, road_of(deck).width)
    )
    return np.unique(np.concatenate(travel).round(10)), np.unique(np.concatenate(lateral).round(10))


class Areas:
    """`effects` is that of 1 kPa on each cell of the carriageways, as [probe, travel, lateral]."""

    def __init__(self, block: Block, travel: Floats, lateral: Floats) -> None:
        # Not the block, which remembers this: a cycle would keep both until the collector came round.
        self._travel, self._lateral = block.travel, block.lateral
        self._worth: dict[tuple[Grid, float], Singles] = {}
        self.kerbs = np.array(sorted((way.from_, way.to) for way in block.deck.carriageways))
        middles = (lateral[:-1] + lateral[1:]) / 2
        on_road = self.kerbs.ravel().searchsorted(middles) % 2
        self._along, self._along_keys = _integrals(block.travel, travel)
        across, across_keys = _integrals(block.lateral, lateral)
        across = (across * on_road[:, None]).transpose(0, 2, 1)[across_keys]
        self._with_partners: Floats = self._along[self._along_keys] @ across
        self.across = across[: len(block)]  # [probe, term, lateral]
        self.effects = self._with_partners[: len(block)]
        # A cell that does nothing but for rounding joins those that raise, which keeps the areas whole.
        noise = 1e-9 * np.maximum(self.effects.max(axis=(1, 2)), -self.effects.min(axis=(1, 2)))
        self.cells = Cells(travel, lateral, self.effects >= -noise[:, None, None])

    @cached_property
    def adverse(self) -> Floats:
        """[probe, sense, travel, lateral], made positive."""
        return np.stack([np.maximum(self.effects, 0), np.maximum(-self.effects, 0)], axis=1)

    @cached_property
    def _running(self) -> Singles:
        """[probe, sense, lateral edge]: the adverse effect of all cells left of it."""
        each = batches(len(self.effects), self.effects[0].nbytes)
        raising = np.concatenate([np.maximum(self.effects[few], 0).sum(axis=1) for few in each])
        columns = np.stack([raising, raising - self.effects.sum(axis=1)], axis=1)
        return np.cumulative_sum(columns, axis=2, include_initial=True).astype(np.float32)

    def strip_worth(self, lines: Grid, width: float) -> Singles:
        """[probe, sense, line]: the adverse effect of 1 kPa on a strip centred on each line."""
        if (lines, width) not in self._worth:
            edges, keys = self.cells.lateral, self._lateral.keys
            rows = np.arange(2 * len(keys)).reshape(-1, 2, 1) * len(edges)
            ends = []
            for side in self.sides(lines.nodes, width):
                node, part = Grid(edges[None]).locate(np.zeros(1, dtype=np.intp), side)
                ends.append(between(self._running.ravel(), rows + node[keys, None], part[keys, None]))
            self._worth[lines, width] = ends[1] - ends[0]
        return self._worth[lines, width]

    def sides(self, centres: Floats, width: float | Floats) -> tuple[Floats, Floats]:
        """The edges of strips on these lines, each held inside its carriageway."""
        kerbs = self.kerbs[(self.kerbs[:-1, 1] + self.kerbs[1:, 0]).searchsorted(2 * centres)]
        left, right = kerbs[..., 0], kerbs[..., 1]
        return (centres - width / 2).clip(left, right), (centres + width / 2).clip(left, right)

    def strip_effects(self, probes: Indices, strips: Strips) -> Floats:
        """The effect of each strip on the given probe, in full precision."""
        result = np.zeros(len(strips))
        line = np.flatnonzero(strips.start == strips.end)
        if len(line):
            left, right = strips.left[line], strips.right[line]
            along = self._travel.exact(probes[line], strips.start[line], np.zeros(len(line)))
            across = self._lateral.exact(probes[line], (left + right) / 2, right - left)
            result[line] = np.vecdot(along, across) * (right - left)
        area = np.flatnonzero(strips.start < strips.end)
        area = area[strips.extreme[area].argsort(kind="stable")]
        step = max(_CELLS_AT_ONCE // self.effects[0].size, 1)
        for start in range(0, len(area), step):
            rows = area[start : start + step]
            result[rows] = self._area_effects(probes[rows], strips.take(rows))
        return result * strips.intensity

    def _area_effects(self, probes: Indices, strips: Strips) -> Floats:
        """Along the road a strip ends on cell edges. Across it, its two outer cells are cut to fit."""
        travel, lateral, raises = self.cells
        first = (lateral.searchsorted(strips.left, side="right") - 1).clip(0, len(lateral) - 2)
        last = (lateral.searchsorted(strips.right) - 1).clip(first, len(lateral) - 2)
        probe, sense = np.divmod(strips.extreme, 2)
        middles = (travel[:-1] + travel[1:]) / 2
        within = (strips.start[:, None] < middles) & (middles < strips.end[:, None])  # [strip, travel]

        # The inner cells are summed along the road once for all the strips that load the same length.
        runs = np.column_stack([strips.extreme, probes, within.argmax(axis=1), within.sum(axis=1)])
        which = keys_of(map(tuple, runs.tolist()))
        one = np.unique(which, return_index=True)[1]
        loaded = raises[probe[one]] != (sense[one] == 1)[:, None, None]
        columns = np.empty((len(one), len(lateral) - 1))
        for few in batches(len(one), self.effects[0].nbytes):
            effects = self._with_partners[probes[one[few]]] * loaded[few]
            columns[few] = (within[one[few], None].astype(float) @ effects)[:, 0]
        cells = np.arange(len(lateral) - 1)
        total: Floats = (columns[which] * ((first[:, None] < cells) & (cells < last[:, None]))).sum(axis=1)

        cell = np.column_stack([first, last])
        left = np.maximum(lateral[cell], strips.left[:, None])
        right = np.minimum(lateral[cell + 1], strips.right[:, None])
        width = (right - left) * np.column_stack([first >= 0, last > first])
        across = self._lateral.exact(np.repeat(probes, 2), ((left + right) / 2).ravel(), width.ravel())
        outer = (loaded[which[:, None], :, cell] & within[:, None]).astype(float)  # [strip, side, travel]
        along = outer @ self._along[self._along_keys[probes]]
        total += (np.vecdot(along, across.reshape(along.shape)) * width).sum(axis=1)
        return total


def _integrals(axis: Axis, edges: Floats) -> tuple[Floats, Indices]:
    """The terms' integrals over each cell, as [key, cell, term], and each probe's key."""
    _, rows, keys = np.unique(axis.surface_keys, return_index=True, return_inverse=True)
    sizes = np.diff(edges)
    return axis.terms(rows, np.tile(edges[:-1] + sizes / 2, (len(rows), 1)), sizes) * sizes[:, None], keys
