"""The lateral lines on which a vehicle is tried."""

from collections.abc import Sequence

import numpy as np

from deckrate.model.patches import BESIDE
from deckrate.solver.batches import batches
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block
from deckrate.traffic.tables import Grid, Singles, gathered, side_by_side, spaced, spread
from deckrate.traffic.wheels import Shape, WheelSet

SENSES = np.array([1.0, -1.0], dtype=np.float32)  # the maximum, then the minimum
_EVEN_STEPS = 6.0  # an evenly spread line is tried for this many of the table's steps
_PEAKS = 4  # and so are this many of those on which one axle does most
_PEAK_STEPS = 3.0  # how thinly the road is sampled to find those


class Layout:
    """Centre lines from `start` to `end`, with each probe's lateral terms on them.

    `fine` is [probe, term, line] on all the `lines`. `tried[wheel set]` is [probe, sense·line, term], signed,
    on the few along which the vehicle crosses.
    """

    def __init__(self, block: Block, sets: Sequence[WheelSet], start: float, end: float) -> None:
        axis = block.lateral
        keys = axis.every[:, None, None]
        shapes = [wheels.shape for wheels in sets]
        gauge = max(abs(offset) for shape in shapes for offset in shape.offsets)
        even = spread(axis.marks, gauge, start, end, axis.step)
        self.lines = Grid(gathered(np.hstack([even, marked_lines(block, shapes)]), start, end))
        fine = [wheels.across(keys, self.lines.nodes[..., None]) for wheels in sets]  # [key, line, term]
        self.fine = np.ascontiguousarray(side_by_side(fine).transpose(0, 2, 1))[axis.keys]

        few = spread(axis.marks, gauge, start, end, _EVEN_STEPS * axis.step)
        if axis.pointed.any():  # a wheel on either side of a shear's section
            few = np.hstack([few, *(axis.sharp - offset for shape in shapes for offset in shape.offsets)])
        few = np.minimum(self.lines.count(axis.every[:, None], few - BESIDE / 4), self.fine.shape[2] - 1)
        heaviest = max(range(len(sets)), key=lambda number: sets[number].loads.max())
        peaks = _peaks(block, sets[heaviest], fine[heaviest])
        chosen = np.concatenate([np.repeat(few[axis.keys, None], 2, axis=1), peaks], axis=2)
        rows = chosen + axis.keys[:, None, None] * self.fine.shape[2]
        signed = [
            terms.reshape(-1, terms.shape[2]).take(rows, axis=0) * SENSES[:, None, None] for terms in fine
        ]
        self.tried: list[Singles] = [terms.reshape(len(block), -1, terms.shape[3]) for terms in signed]


def marked_lines(block: Block, shapes: Sequence[Shape]) -> Floats:
    """[key, line]: the centre lines that put a wheel near a mark."""
    axis = block.lateral
    lines = [
        axis.near(shape.width, shape.detail_across) - offset for shape in shapes for offset in shape.offsets
    ]
    return np.hstack([np.zeros((len(axis.marks), 0)), *lines])


def _peaks(block: Block, wheels: WheelSet, across: Singles) -> Indices:
    """[probe, sense, peak]: the best of the lines on which one axle does more than on the lines beside."""
    axis, shape = block.travel, wheels.shape
    near = axis.near(shape.length, shape.detail_along, 2 * _PEAK_STEPS, _PEAK_STEPS)
    places = gathered(
        near[..., None] - wheels.leads, 0, axis.limit, spaced(0, axis.limit, _PEAK_STEPS * axis.step)
    )
    along = wheels.along(axis.every[:, None, None], places[..., None], 1.0)
    sampled = np.ascontiguousarray(across.transpose(0, 2, 1))
    worst = np.full((len(block), 2, sampled.shape[2] + 2), -np.inf, dtype=np.float32)
    own = worst[..., 1:-1]
    for few in batches(len(block), places.shape[1] * sampled.shape[2] * sampled.itemsize):
        effects = along[axis.keys[few]] @ sampled[block.lateral.keys[few]]  # [probe, place, line]
        own[few, 0], own[few, 1] = effects.max(axis=1), -effects.min(axis=1)
    score = np.where((own > worst[..., :-2]) & (own >= worst[..., 2:]), -own, np.inf)
    return score.argsort(axis=2, kind="stable")[..., :_PEAKS]
