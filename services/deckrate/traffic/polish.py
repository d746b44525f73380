"""The last few centimetres: each vehicle is nudged along its own line while that makes things worse."""

from collections.abc import Sequence

import numpy as np

from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block
from deckrate.traffic.crossing import COARSER, on_road
from deckrate.traffic.tables import Singles, between
from deckrate.traffic.trains import LaneCase
from deckrate.traffic.wheels import WheelSet

# Shifts to try, first in steps of the search's grid and then in parts of the best of those.
_FIRST = np.array([0, *(side * size for size in (0.03, 0.08, 0.2, 0.4, 0.7) for side in (-1, 1))])
_SECOND = np.array([0, -0.2, 0.2, -0.45, 0.45])


def polished(
    block: Block,
    case: LaneCase,
    sets: Sequence[WheelSet],
    across: Sequence[Singles],
    probe: Indices,
    line: Indices,
    heading: Indices,
    fronts: Floats,
) -> Floats:
    """Better `fronts`, [stand, group].

    `across[wheel set]` is [probe, line, term], signed so that more is worse, and each stand is on a `line`.
    """
    key, step = block.travel.keys[probe], COARSER * block.travel.step
    group, behind = np.array(case.group), np.array([axle.at for axle in case.train.axles])
    lines = [
        wheels.influence(block.travel.keys, terms)[:, probe, line]
        for wheels, terms in zip(sets, across, strict=True)
    ]

    def best_shift(moved: Floats, shifts: Floats) -> Floats:
        """[stand, 1], in whole millimetres. The first shift is none, and wins a tie."""
        shifts = np.broadcast_to(shifts.round(3), (len(fronts), shifts.shape[-1]))
        tried = fronts[:, None] + shifts[..., None] * moved  # [stand, shift, group]
        total = np.zeros(shifts.shape, dtype=np.float32)
        for wheels, influence in zip(sets, lines, strict=True):
            mine = moved[group[wheels.axles]] > 0
            axles = wheels.axles[mine]
            places = on_road(block.road, tried[:, :, group[axles]] - behind[axles], heading[:, None, None])
            effects = _axle_effects(wheels, influence, key, places)
            total += (np.maximum(effects, 0) if case.drops else effects) @ wheels.loads[mine].astype(
                np.float32
            )
        if case.slack:
            gaps = -np.diff(tried, axis=2)
            total[((gaps < -1e-8) | (gaps > np.array(case.slack) + 1e-8)).any(axis=2)] = -np.inf
        total[:, 0] += 1e-6 * np.abs(total[:, 0])
        return shifts[np.arange(len(shifts)), total.argmax(axis=1), None]

    groups = len(case.slack) + 1
    for moved in (np.ones(groups), *(np.eye(groups) if groups > 1 else ())):  # all together, then each alone
        shift = best_shift(moved, step * _FIRST)
        fronts = fronts + shift * moved
        fronts = fronts + best_shift(moved, np.maximum(np.abs(shift), step * _FIRST[2]) * _SECOND) * moved
    return fronts


def _axle_effects(wheels: WheelSet, influence: Singles, key: Indices, places: Floats) -> Singles:
    """[stand, shift, axle] for unit axles, from `influence` as [wheel line, stand, node]."""
    grid, key = wheels.travel.grid, key[:, None, None]
    own_row = (np.arange(len(places))[:, None, None] - key) * grid.nodes.shape[1]
    effects = np.zeros(places.shape, dtype=np.float32)
    for lead, line in zip(wheels.leads, influence, strict=True):
        node, part = grid.locate(key, places + lead)
        effects += between(line.ravel(), node + own_row, part)
    return effects
