"""Axles that have the same wheels, and the lateral lines on which a vehicle is tried."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from deckrate.model.patches import BESIDE
from deckrate.model.placements import Train
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.block import Block, detail_of
from deckrate.traffic.tables import Grid, Singles, gathered, spaced

_NEAR_A_MARK = np.array([0, -1 / 16, 1 / 16, -1 / 8, 1 / 8, -1 / 4, 1 / 4])  # of a wheel's detail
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


def marked_lines(block: Block, shapes: Sequence[Shape]) -> Floats:
    """[key, line]: the centre lines that put a wheel's middle near a mark, or its edge on one."""
    axis = block.lateral
    banded = axis.marks[:, :1] != axis.marks[:, -1:]
    lines = [np.zeros((len(axis.marks), 0))]
    for shape in shapes:
        edges = np.array([-0.5, 0.5]) * np.where(axis.pointed, 2 * BESIDE, shape.width)
        # A band's cut makes a slope, where a point makes a peak that needs closer lines.
        middle = _NEAR_A_MARK * detail_of(shape.width, shape.length) * ~banded
        near = np.concatenate([edges, middle], axis=1)
        places = axis.marks[:, :, None, None] - np.array(shape.offsets)[:, None] + near[:, None, None]
        lines.append(places.reshape(len(places), -1))
    return np.concatenate(lines, axis=1)


def _coarse_lines(block: Block, sets: Sequence[WheelSet], start: float, end: float) -> Floats:
    """[key, line]: even near the probe and ever further apart beyond, and with a wheel on each mark."""
    axis = block.lateral
    offsets = np.unique([offset for wheels in sets for offset in wheels.shape.offsets])
    middle = axis.marks.mean(axis=1, keepdims=True)
    near = _NEAR + np.ptp(axis.marks, axis=1, keepdims=True) / 2 + np.abs(offsets).max() / 2
    low, high = np.arcsinh((start - middle) / near), np.arcsinh((end - middle) / near)
    count = np.maximum(np.ceil((high - low) * near / (_COARSE_STEPS * axis.step) - 1e-6), 1)
    spread = middle + near * np.sinh(low + (high - low) * np.minimum(np.arange(count.max() + 1) / count, 1))
    beside = np.array([-BESIDE, BESIDE] if block.road.across else [0.0])
    on_marks = (axis.marks[:, :, None, None] - offsets[:, None] + beside).reshape(len(middle), -1)
    return gathered(np.zeros(0), np.concatenate([spread, on_marks], axis=1), start, end)


def _side_by_side(terms: list[Singles]) -> Singles:
    return terms[0] if len(terms) == 1 else np.concatenate(terms, axis=-1)
