"""Axles that have the same wheels, and the lateral lines on which a vehicle is tried."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from deckrate.model.placements import Train
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block, detail_of
from deckrate.traffic.tables import Grid, Singles, gathered, spaced

_COARSER = 6.0
_COARSE_STEPS = 3.0  # a coarse line for this many of the table's steps, near the probe
_NEAR = 3.0  # m: beyond this the coarse lines spread out


class Shape(NamedTuple):
    offsets: tuple[float, ...]
    length: float
    width: float


class WheelSet:
    """The axles of a train that differ only in load and place.

    On a square deck all the wheels of an axle meet a section together, so their lateral terms add. On
    a skew deck each wheel leads the centre line by its own distance, and keeps its own terms.
    """

    def __init__(self, block: Block, shape: Shape, axles: list[int], train: Train) -> None:
        self.shape, self.axles = shape, np.array(axles, dtype=np.intp)
        self.loads = np.array([train.axles[index].load for index in axles])
        self.travel, self._lateral = block.tables(shape.length, shape.width)
        offsets = np.array(shape.offsets)
        self._lines = offsets[:, None] if block.road.lean else offsets[None]  # [wheel line, wheel]
        self.leads = -block.road.lean * self._lines[:, 0]

    def along(self, keys: Indices, places: Floats, loads: Floats) -> Singles:
        """The terms of axles at these places, summed over the last axis."""
        return _side_by_side([self.travel.total(keys, places + lead, loads) for lead in self.leads])

    def across(self, keys: Indices, centres: Floats) -> Singles:
        """The terms of a unit axle on these centre lines, whose last axis has length 1."""
        share = 1 / len(self.shape.offsets)
        return _side_by_side([self._lateral.total(keys, centres + line, share) for line in self._lines])

    def influence(self, keys: Indices, across: Singles) -> Singles:
        """Influence lines along the road, from `across` as [stand, term]: [wheel line, stand, node]."""
        by_line = across.reshape(len(keys), len(self.leads), -1).transpose(0, 2, 1)
        return np.ascontiguousarray((self.travel.values[keys] @ by_line).transpose(2, 0, 1))


def wheel_sets(block: Block, train: Train, heading: int) -> list[WheelSet]:
    alike: dict[Shape, list[int]] = {}
    for index, axle in enumerate(train.axles):
        offsets = tuple(sorted(heading * wheel + 0.0 for wheel in axle.wheels))
        alike.setdefault(Shape(offsets, axle.length, axle.width), []).append(index)
    return [WheelSet(block, shape, axles, train) for shape, axles in alike.items()]


class Layout:
    """Centre lines from `start` to `end`, coarse and fine, with each probe's lateral terms on them."""

    def __init__(self, block: Block, sets: Sequence[WheelSet], start: float, end: float) -> None:
        axis = block.lateral
        keys = axis.every[:, None, None]
        own = marked_lines(block, [wheels.shape for wheels in sets])
        self.lines = Grid(gathered(spaced(start, end, axis.step), own, start, end))
        fine = _side_by_side([wheels.across(keys, self.lines.nodes[..., None]) for wheels in sets])
        self.fine = np.ascontiguousarray(fine.transpose(0, 2, 1))[axis.keys]  # [probe, term, line]

        coarse = _coarse_lines(block, sets, start, end)[..., None]
        self.coarse_by_line = [
            wheels.across(keys, coarse)[axis.keys] for wheels in sets
        ]  # [probe, line, term]
        self.coarse_together = _side_by_side(self.coarse_by_line)

    @cached_property
    def coarse(self) -> list[Singles]:
        """For each wheel set, [probe, term, line]."""
        return [np.ascontiguousarray(terms.transpose(0, 2, 1)) for terms in self.coarse_by_line]


def marked_lines(block: Block, shapes: Sequence[Shape], coarser: float = 1.0, step: float = 0.0) -> Floats:
    """[key, line]: the centre lines that put a wheel near a mark."""
    axis = block.lateral
    lines = [np.zeros((len(axis.marks), 0))]
    for shape in shapes:
        near = axis.near(shape.width, detail_of(shape.width, shape.length), coarser, step)
        lines += [near - offset for offset in shape.offsets]
    return np.hstack(lines)


def _coarse_lines(block: Block, sets: Sequence[WheelSet], start: float, end: float) -> Floats:
    """[key, line]: even near the probe and ever further apart beyond, and with a wheel on each mark."""
    axis = block.lateral
    offsets = np.unique([offset for wheels in sets for offset in wheels.shape.offsets])
    middle = axis.marks.mean(axis=1, keepdims=True)
    near = _NEAR + np.ptp(axis.marks, axis=1, keepdims=True) / 2 + np.abs(offsets).max() / 2
    low, high = np.arcsinh((start - middle) / near), np.arcsinh((end - middle) / near)
    count = np.maximum(np.ceil((high - low) * near / (_COARSE_STEPS * axis.step) - 1e-6), 1)
    spread = middle + near * np.sinh(low + (high - low) * np.minimum(np.arange(count.max() + 1) / count, 1))
    near_marks = marked_lines(block, [wheels.shape for wheels in sets], _COARSER, _COARSE_STEPS * axis.step)
    return gathered(np.zeros(0), np.hstack([spread, near_marks]), start, end)


def _side_by_side(terms: list[Singles]) -> Singles:
    return terms[0] if len(terms) == 1 else np.concatenate(terms, axis=-1)
