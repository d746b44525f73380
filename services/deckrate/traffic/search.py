"""A lane case's worst effect on every lateral line, and its worst position on the lines that are chosen.

1. Cross the deck on a few lines, and note the worst position on each.
2. Slide each of those positions across a fine grid of lines, and keep the worst on each.
3. Once the lanes are chosen, cross again on exactly their lines, and polish.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from deckrate.model.placements import on_grid
from deckrate.solver.batches import batches
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block
from deckrate.traffic.crossing import Best, Crossing, in_parts, on_road
from deckrate.traffic.layout import SENSES, Layout
from deckrate.traffic.polish import polished
from deckrate.traffic.tables import Singles
from deckrate.traffic.trains import LaneCase
from deckrate.traffic.wheels import wheel_sets

_CROSSINGS_KEPT = 2


class Positions(NamedTuple):
    heading: Indices  # [stand]
    axles: Floats  # [stand, axle]


class Search:
    """`adverse` is the worst effect of the axles, made positive, as [probe, sense, line] on `lines`."""

    def __init__(
        self, block: Block, case: LaneCase, headings: tuple[int, ...], reach: tuple[float, float]
    ) -> None:
        self._block, self._case = block, case
        self._sets = wheel_sets(block, case.train, headings[0])
        shapes = tuple(wheels.shape for wheels in self._sets)
        layout = block.remember(("layout", shapes, reach), lambda: Layout(block, self._sets, *reach))
        self._headings = np.array(headings)
        self._teams = [part for team in block.teams for part in in_parts(block, team, case, self._sets)]
        self._crossings: dict[int, Crossing] = {}

        terms = self._cross(layout.tried).terms.reshape(len(block), 2, -1, layout.fine.shape[1])
        terms[:, 1] *= -1
        self.lines = layout.lines
        self.adverse: Singles = np.empty((len(block), 2, layout.fine.shape[2]), dtype=np.float32)
        for few in batches(len(block), terms.shape[2] * self.adverse[0].nbytes):
            self.adverse[few] = (terms[few] @ layout.fine[few, None]).max(axis=2)

    def positions(self, probe: Indices, sense: Indices, centre: Floats) -> Positions:
        """The worst position of vehicles on these centre lines."""
        block, case = self._block, self._case
        keys, signs = block.lateral.keys[probe, None], SENSES[sense, None]
        across = [wheels.across(keys, centre[:, None]) * signs for wheels in self._sets]
        line = _ranks(probe)
        by_probe = [
            np.zeros((len(block), line.max() + 1, terms.shape[1]), dtype=np.float32) for terms in across
        ]
        for table, terms in zip(by_probe, across, strict=True):
            table[probe, line] = terms
        best = self._cross(by_probe)
        heading = best.heading[probe, line]
        fronts = polished(block, case, self._sets, by_probe, probe, line, heading, best.fronts[probe, line])
        first = on_grid(on_road(block.road, fronts, heading[:, None]))
        behind = np.array([axle.at for axle in case.train.axles])
        return Positions(heading, on_grid(first[:, case.group] - heading[:, None] * behind))

    def _cross(self, across: Sequence[Singles]) -> Best:
        """As `Crossing.best`, for the whole block and by [probe, line]."""
        lines, found = across[0].shape[1], []
        for number, team in enumerate(self._teams):
            crossing = self._crossings.get(number) or Crossing(
                self._block, team, self._case, self._sets, self._headings
            )
            if number < _CROSSINGS_KEPT:
                self._crossings[number] = crossing
            best = crossing.best(
                [terms[team.probes].reshape(len(team.keys), -1, terms.shape[2]) for terms in across]
            )
            found.append([column.reshape(team.probes.size, lines, *column.shape[2:]) for column in best])
        return Best(*(np.concatenate(column)[self._block.team_places] for column in zip(*found, strict=True)))


def _ranks(items: Indices) -> Indices:
    """For each item, how many equal ones come before it."""
    order = items.argsort(kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(items)) - items[order].searchsorted(items[order])
    return ranks
