"""The search along the road: a lane case's worst position for every lateral line of the vehicle.

1. On a few lines, try every position: an even grid, and closer ones that put each axle near the probe.
2. Slide each of those best positions across a fine grid of lines, and keep the best on each.
3. Once the lanes are chosen, polish each vehicle's position on its own line.

A group's position is its `front`: how far the first axle would have come if no gap were stretched.
"""

from typing import NamedTuple

import numpy as np

from deckrate.model.patches import BESIDE
from deckrate.model.placements import on_grid
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block, detail_of
from deckrate.traffic.tables import Grid, Singles, between, gathered, spaced, window_max
from deckrate.traffic.trains import LaneCase
from deckrate.traffic.wheels import Layout, WheelSet, wheel_sets

SENSES = np.array([1.0, -1.0], dtype=np.float32)  # the maximum, then the minimum
_COARSER = 1.5  # the first grid's step over the tables'
_COARSER_NEAR = 3.0
_FIRST_SHIFTS = np.array([0, *(side * size for size in (0.03, 0.08, 0.2, 0.4, 0.7) for side in (-1, 1))])
_SECOND_SHIFTS = np.array([0, -0.2, 0.2, -0.45, 0.45])


class Positions(NamedTuple):
    heading: Indices  # [stand]
    axles: Floats  # [stand, axle]


class _Part(NamedTuple):
    """Axles that move together and count together, and their terms: [key, position, term]."""

    group: int
    wheels: int
    terms: Singles


class Search:
    """`adverse` is the worst effect of the axles, made positive, as [probe, sense, line] on `lines`."""

    def __init__(
        self, block: Block, case: LaneCase, headings: tuple[int, ...], reach: tuple[float, float]
    ) -> None:
        self._block, self._case, self._headings = block, case, np.array(headings)
        self._behind = np.array([axle.at for axle in case.train.axles])
        self._group = np.array(case.group, dtype=np.intp)
        self._sets = wheel_sets(block, case.train, headings[0])
        shapes = tuple(wheels.shape for wheels in self._sets)
        layout = block.remember(("layout", shapes, reach), lambda: Layout(block, self._sets, *reach))
        self.lines = layout.lines
        self._step = _COARSER * block.travel.step
        self._fronts = self._grid_of_fronts()  # [key·heading, position]

        parts = self._parts()
        if case.drops or case.slack:
            self._best = self._best_chains(parts, layout)
        else:
            self._best = self._best_rigid(parts, layout)  # [group, probe, sense, coarse line]
        self._terms = self._terms_at_best(parts, layout)  # [probe, sense, coarse line, term]
        probes, _, coarse, terms = self._terms.shape
        slid = self._terms.reshape(probes, -1, terms) @ layout.fine
        self.adverse: Singles = slid.reshape(probes, 2, coarse, -1).max(axis=2)

    def positions(self, probe: Indices, sense: Indices, centre: Floats) -> Positions:
        """The worst position of vehicles on these centre lines."""
        block = self._block
        across = [wheels.across(block.lateral.keys[probe, None], centre[:, None]) for wheels in self._sets]
        coarse = (self._terms[probe, sense] @ np.concatenate(across, axis=-1)[..., None])[..., 0].argmax(
            axis=1
        )
        row, place = np.divmod(self._best[:, probe, sense, coarse].T, self._fronts.nodes.shape[1])
        key = block.travel.keys[probe]
        heading = self._headings[row[:, 0]]
        fronts = self._fronts.nodes[key[:, None] * len(self._headings) + row, place]  # [stand, group]
        lines = [
            wheels.influence(key, terms * SENSES[sense, None])
            for wheels, terms in zip(self._sets, across, strict=True)
        ]
        for moved in self._moves():
            shift = self._best_shift(fronts, moved, self._step * _FIRST_SHIFTS, key, heading, lines)
            fronts = fronts + shift * moved
            shifts = np.maximum(np.abs(shift), self._step * 0.03) * _SECOND_SHIFTS
            fronts = fronts + self._best_shift(fronts, moved, shifts, key, heading, lines) * moved
        first = on_grid(self._travel(fronts, heading[:, None]))
        return Positions(heading, on_grid(first[:, self._group] - heading[:, None] * self._behind))

    def _travel(self, distance: Floats, heading: Indices) -> Floats:
        """A distance from the end at which the vehicle entered, as a place on the road; and the reverse."""
        return (heading < 0) * self._block.road.length + heading * distance

    def _grid_of_fronts(self) -> Grid:
        axis, road = self._block.travel, self._block.road
        marks = self._travel(axis.marks[:, None, :], self._headings[:, None])  # [key, heading, mark]
        own, margin = [], 0.0
        for wheels in self._sets:
            detail = detail_of(wheels.shape.length, wheels.shape.width)
            near = axis.near(wheels.shape.length, detail, _COARSER_NEAR, self._step)
            places = self._travel(near[:, None, :], self._headings[:, None])
            if road.across:  # there a road may end on a cantilever, where the last wheel to leave does most
                ends = np.array([0, road.length]) + np.array([1, -1]) * (wheels.shape.length / 2 + BESIDE)
                places = np.concatenate([places, np.broadcast_to(ends, (*marks.shape[:2], 2))], axis=-1)
            on_mark = marks[..., None] + np.array([-BESIDE, BESIDE])
            behind = self._behind[wheels.axles, None] - self._headings[:, None, None] * wheels.leads
            behind = behind.reshape(len(self._headings), -1, 1)
            own.append(places[:, :, None] + behind)
            # A gap at its limit puts the other groups' axles this far from where they would be.
            for gap in {gap for gap in self._case.slack if gap < np.inf}:
                own += [on_mark.reshape(*marks.shape[:2], 1, -1) + behind + way * gap for way in (-1, 1)]
            margin = max(margin, wheels.shape.length / 2 + np.abs(wheels.leads).max() + 1e-3)
        start, end = -margin, road.length + self._behind[-1] + margin
        rows = np.concatenate([part.reshape(marks[..., 0].size, -1) for part in own], axis=1)
        return Grid(gathered(spaced(start, end, self._step), rows, start, end))

    def _parts(self) -> list[_Part]:
        keys = self._block.travel.every
        fronts = self._fronts.nodes.reshape(len(keys), len(self._headings), -1, 1)
        parts = []
        for number, wheels in enumerate(self._sets):
            for group in np.unique(self._group[wheels.axles]).tolist():
                members = self._group[wheels.axles] == group
                behind, loads = self._behind[wheels.axles][members], wheels.loads[members]
                # Only a few axles of a long train are on the deck at once.
                reach = wheels.shape.length / 2 + np.abs(wheels.leads).max() + 1e-3
                length = self._block.road.length + 2 * reach
                at_once = int((behind.searchsorted(behind + length) - np.arange(len(behind))).max())
                axle = np.arange(at_once)
                if at_once < len(behind):
                    axle = axle + np.minimum(
                        behind.searchsorted(fronts + reach - length), len(behind) - at_once
                    )
                places = self._travel(fronts - behind[axle], self._headings[:, None, None])
                weights = np.broadcast_to(loads[axle], places.shape)
                if self._case.drops:
                    each = [np.moveaxis(array, -1, 0)[..., None] for array in (places, weights)]
                    terms = wheels.along(keys[:, None, None, None], *each)
                else:
                    terms = wheels.along(keys[:, None, None, None], places, weights)[None]
                parts += [_Part(group, number, one.reshape(len(keys), -1, one.shape[-1])) for one in terms]
        return parts

    def _best_rigid(self, parts: list[_Part], layout: Layout) -> Indices:
        keys = self._block.travel.keys
        terms = np.concatenate([part.terms.transpose(0, 2, 1) for part in parts], axis=1)
        effects = layout.coarse_together @ terms[keys]  # [probe, coarse line, position]
        return np.stack([effects.argmax(axis=2), effects.argmin(axis=2)], axis=1)[None]

    def _best_chains(self, parts: list[_Part], layout: Layout) -> Indices:
        """Dynamic programming from the last group to the first, and then back to read off the positions."""
        keys, fronts, slack = self._block.travel.keys, self._fronts, self._case.slack
        positions, coarse = fronts.nodes.shape[1], layout.coarse[0].shape[2]
        shape = (len(keys), len(self._headings) * positions, coarse)
        totals = np.zeros(
            (len(slack) + 1, 2, *shape), dtype=np.float32
        )  # [group, sense, probe, position, line]
        plain, effects = np.zeros((2, *shape), dtype=np.float32)
        for group, (most, least) in enumerate(totals):
            plain[:] = 0
            for part in (part for part in parts if part.group == group):
                np.matmul(part.terms[keys], layout.coarse[part.wheels], out=effects)
                plain += effects
                most += np.maximum(effects, 0, out=effects) if self._case.drops else effects
            np.subtract(most if self._case.drops else 0, plain, out=least)

        rows = (keys[:, None] * len(self._headings) + np.arange(len(self._headings))).ravel()
        start = np.arange(len(rows))[:, None] * positions
        every = np.arange(len(fronts.nodes))[:, None]
        # [group, probe·heading, position]: the furthest back that the next group may be.
        furthest = [fronts.count(every, fronts.nodes - gap - 1e-9)[rows] for gap in slack]
        for group in reversed(range(len(slack))):
            for sense in range(2):
                following = totals[group + 1, sense].reshape(len(rows), positions, coarse)
                if slack[group] == np.inf:
                    best = np.maximum.accumulate(following, axis=1)
                else:
                    window = (start + furthest[group]).ravel(), (start + np.arange(positions)).ravel()
                    best = window_max(following.reshape(-1, coarse), *window)
                totals[group, sense] += best.reshape(shape)

        chosen = [totals[0].argmax(axis=2)]  # [sense, probe, line]
        probe = np.arange(len(keys))[:, None]
        for group in range(len(slack)):
            last = chosen[-1]
            first = last - last % positions + furthest[group].reshape(len(keys), -1)[probe, last]
            # Nearest first, so that a gap is stretched only where that gains something.
            tried = np.maximum(last[..., None] - np.arange((last - first).max() + 1), first[..., None])
            base = np.arange(2 * len(keys)).reshape(2, -1, 1, 1) * shape[1]
            values = totals[group + 1].take((base + tried) * coarse + np.arange(coarse)[:, None])
            chosen.append(np.maximum(last - values.argmax(axis=-1), first))
        return np.array(chosen).transpose(0, 2, 1, 3)

    def _terms_at_best(self, parts: list[_Part], layout: Layout) -> Singles:
        keys = self._block.travel.keys[:, None, None]
        sums: dict[int, Singles] = {}
        for part in parts:
            rows = keys * part.terms.shape[1] + self._best[part.group]
            terms = part.terms.reshape(-1, part.terms.shape[2]).take(rows, axis=0)
            terms[:, 1] *= -1
            if self._case.drops:
                terms *= (np.vecdot(terms, layout.coarse_by_line[part.wheels][:, None]) > 0)[..., None]
            sums[part.wheels] = sums[part.wheels] + terms if part.wheels in sums else terms
        return sums[0] if len(sums) == 1 else np.concatenate(list(sums.values()), axis=-1)

    def _moves(self) -> Floats:
        """[move, group]: the whole train, and then each group alone."""
        groups = len(self._case.slack) + 1
        return np.vstack([np.ones(groups), np.eye(groups)]) if groups > 1 else np.ones((1, 1))

    def _best_shift(
        self,
        fronts: Floats,
        moved: Floats,
        shifts: Floats,
        key: Indices,
        heading: Indices,
        lines: list[Singles],
    ) -> Floats:
        """[stand, 1]: the shift, in whole millimetres, that does most. The first is none, and wins ties."""
        shifts = np.broadcast_to(shifts.round(3), (len(fronts), shifts.shape[-1]))
        tried = fronts[:, None] + shifts[..., None] * moved  # [stand, shift, group]
        total = np.zeros(shifts.shape, dtype=np.float32)
        for wheels, influence in zip(self._sets, lines, strict=True):
            mine = moved[self._group[wheels.axles]] > 0
            axles = wheels.axles[mine]
            distance = tried[:, :, self._group[axles]] - self._behind[axles]
            effects = _axle_effects(wheels, influence, key, self._travel(distance, heading[:, None, None]))
            total += (np.maximum(effects, 0) if self._case.drops else effects) @ wheels.loads[mine].astype(
                np.float32
            )
        if self._case.slack:
            gaps = -np.diff(tried, axis=2)
            total[((gaps < -1e-8) | (gaps > np.array(self._case.slack) + 1e-8)).any(axis=2)] = -np.inf
        total[:, 0] += 1e-6 * np.abs(total[:, 0])
        return np.take_along_axis(shifts, total.argmax(axis=1)[:, None], axis=1)


def _axle_effects(wheels: WheelSet, influence: Singles, key: Indices, places: Floats) -> Singles:
    """[stand, shift, axle] for unit axles, from `influence` as [wheel line, stand, node]."""
    grid, key = wheels.travel.grid, key[:, None, None]
    own_row = (np.arange(len(places))[:, None, None] - key) * grid.nodes.shape[1]
    effects = np.zeros(places.shape, dtype=np.float32)
    for lead, line in zip(wheels.leads, influence, strict=True):
        node, part = grid.locate(key, places + lead)
        effects += between(line, node + own_row, part)
    return effects
