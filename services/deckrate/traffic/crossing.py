"""A train crossing the deck on given lateral lines: its worst position on each.

Every position on a grid is tried: even ones, and closer ones that put each axle near the probe. A rigid
group's position is its front: how far the first axle would have come if no gap were stretched.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from deckrate.model.patches import BESIDE
from deckrate.model.placements import Road
from deckrate.solver.batches import batches
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block, Team
from deckrate.traffic.chain import Chain, Part
from deckrate.traffic.tables import Grid, Singles, gathered, side_by_side, spaced
from deckrate.traffic.trains import LaneCase
from deckrate.traffic.wheels import Shape, WheelSet

COARSER = 1.5  # this grid's step over the tables'
_COARSER_AT_LOBES = 3.0  # and its spacing near a probe over theirs
_COARSER_ELSEWHERE = 12.0
_NUMBERS_AT_ONCE = 10_000_000


class Best(NamedTuple):
    """For each [key, line] of a team."""

    heading: Indices
    fronts: Floats  # [key, line, group]
    terms: Singles  # [key, line, term]: the train's, in that position


def on_road(road: Road, distance: Floats, heading: Indices) -> Floats:
    """A distance from the end at which the vehicle entered, as a place on the road; and the reverse."""
    return (heading < 0) * road.length + heading * distance


def in_parts(block: Block, team: Team, case: LaneCase, sets: Sequence[WheelSet]) -> list[Team]:
    """The team, a few keys at a time if a long train would otherwise take too much memory."""
    axles, axis = case.train.axles, block.travel
    wheel_lines = max(len(wheels.leads) for wheels in sets)
    positions = 2 * ((axis.limit + axles[-1].at) / axis.step + 30 * len(axles) * wheel_lines)
    at_once = sum(axle.at < axis.limit for axle in axles) + len(case.slack)
    numbers = positions * (
        at_once * wheel_lines * sets[0].travel.terms + 50 * team.probes.shape[1] * len(sets)
    )
    step = max(int(_NUMBERS_AT_ONCE / numbers), 1)
    return [
        Team(team.in_slab, team.keys[start : start + step], team.probes[start : start + step])
        for start in range(0, len(team.keys), step)
    ]


class Crossing:
    def __init__(
        self, block: Block, team: Team, case: LaneCase, sets: Sequence[WheelSet], headings: Indices
    ) -> None:
        self._road, self._case, self._headings = block.road, case, headings
        self._behind = np.array([axle.at for axle in case.train.axles])
        self._fronts = self._grid(block, team, sets)  # [key·heading, position]
        fronts = self._fronts.nodes.reshape(len(team.keys), len(headings), -1, 1)
        groups = np.array(case.group)
        self._parts = [
            Part(group, number, self._terms(team.keys, fronts, wheels, groups[wheels.axles] == group))
            for number, wheels in enumerate(sets)
            for group in sorted({case.group[axle] for axle in wheels.axles.tolist()})
        ]
        self._chain = Chain(case, self._fronts, self._parts) if case.drops or case.slack else None

    def best(self, across: Sequence[Singles]) -> Best:
        """`across[wheel set]` is [key, line, term], signed so that the greatest effect is the worst."""
        if self._chain:
            chosen = self._chain.best(across)
        else:
            lines, along = side_by_side(across), side_by_side([part.terms[0] for part in self._parts]).mT
            few = batches(len(lines), lines.shape[1] * along.shape[2] * along.itemsize)
            chosen = np.concatenate([(lines[keys] @ along[keys]).argmax(axis=2) for keys in few])[None]
        positions = self._fronts.nodes.shape[1]
        rows = chosen + np.arange(chosen.shape[1])[:, None] * (len(self._headings) * positions)
        totals = [np.zeros_like(terms) for terms in across]
        for group, wheels, terms in self._parts:
            picked = terms.reshape(len(terms), -1, terms.shape[3]).take(rows[group], axis=1)
            if self._case.drops:
                picked *= (np.vecdot(picked, across[wheels]) > 0)[..., None]
            totals[wheels] += picked.sum(axis=0) if len(picked) > 1 else picked[0]
        fronts = self._fronts.nodes.take(rows).transpose(1, 2, 0)
        return Best(self._headings[chosen[0] // positions], fronts, side_by_side(totals))

    def _grid(self, block: Block, team: Team, sets: Sequence[WheelSet]) -> Grid:
        axis, road, headings = block.travel, self._road, self._headings[:, None]
        step, own = COARSER * axis.step, []
        sharp = on_road(road, axis.sharp[team.keys, None], headings)  # [key, heading, place]
        for wheels in sets:
            near = _near(block, team, wheels.shape)
            behind = self._behind[wheels.axles, None] - headings[..., None] * wheels.leads
            behind = behind.reshape(len(headings), -1, 1)
            own.append(on_road(road, near[:, None], headings)[:, :, None] + behind)
            # A gap at its limit puts the other groups' axles this far from where they would be.
            for gap in {gap for gap in self._case.slack if gap < np.inf}:
                own += [sharp[:, :, None] + behind + way * gap for way in (-1, 1)]
        margin = max(wheels.reach for wheels in sets)
        start, end = -margin, road.length + self._behind[-1] + margin
        rows = np.concatenate([part.reshape(sharp[..., 0].size, -1) for part in own], axis=1)
        return Grid(gathered(rows, start, end, spaced(start, end, step)))

    def _terms(self, keys: Indices, fronts: Floats, wheels: WheelSet, chosen: Indices) -> Singles:
        behind, loads = self._behind[wheels.axles[chosen]], wheels.loads[chosen]
        # Only a few axles of a long train are on the deck at once.
        length = self._road.length + 2 * wheels.reach
        at_once = int((behind.searchsorted(behind + length) - np.arange(len(behind))).max())
        axle = np.arange(at_once)
        if at_once < len(behind):
            first = behind.searchsorted(fronts + wheels.reach - length)
            axle = axle + np.minimum(first, len(behind) - at_once)
        places = on_road(self._road, fronts - behind[axle], self._headings[:, None, None])
        weights = np.broadcast_to(loads[axle], places.shape)
        if self._case.drops:  # each axle counts, or is left off, by itself
            places, weights = (np.moveaxis(array, -1, 0)[..., None] for array in (places, weights))
        terms = wheels.along(keys[:, None, None, None], places, weights)
        return terms.reshape(-1, len(keys), fronts[0].size, terms.shape[-1])


def _near(block: Block, team: Team, shape: Shape) -> Floats:
    """[key, place]: where on the road an axle is tried, besides the even grid."""
    axis = block.travel
    # Beside a line support a member has lobes near its section, as a slab moment does.
    lobed = team.in_slab or block.road.across or block.deck.supports
    coarser = _COARSER_AT_LOBES if lobed else _COARSER_ELSEWHERE
    near = axis.near(shape.length, shape.detail_along, coarser, COARSER)[team.keys]
    if block.road.across:  # there a road may end on a cantilever, so it matters just when a wheel leaves
        ends = np.add.outer([0, axis.limit], np.array([-1, 1]) * (shape.length / 2 + BESIDE)).ravel()
        near = np.hstack([near, np.tile(ends, (len(near), 1))])
    return near
