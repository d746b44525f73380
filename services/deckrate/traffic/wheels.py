"""Axles that have the same wheels."""

from typing import NamedTuple

import numpy as np

from deckrate.model.placements import Train, TrainAxle
from deckrate.solver.batches import batches
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.axes import detail_of
from deckrate.traffic.block import Block
from deckrate.traffic.tables import Singles, side_by_side


class Shape(NamedTuple):
    offsets: tuple[float, ...]
    length: float
    width: float

    @classmethod
    def of(cls, axle: TrainAxle, heading: int) -> "Shape":
        return cls(tuple(sorted(heading * wheel + 0.0 for wheel in axle.wheels)), axle.length, axle.width)

    @property
    def detail_along(self) -> float:
        return detail_of(self.length, self.width)

    @property
    def detail_across(self) -> float:
        return detail_of(self.width, self.length)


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
        # An axle further than this beyond an end of the road is clear of the deck.
        self.reach = (
            shape.length + abs(block.road.lean) * (shape.width + 2 * max(map(abs, shape.offsets)))
        ) / 2 + 1e-3

    def along(self, keys: Indices, places: Floats, loads: Floats | float) -> Singles:
        """The terms of axles at these places, summed over the last axis."""
        return side_by_side([self.travel.total(keys, places + lead, loads) for lead in self.leads])

    def across(self, keys: Indices, centres: Floats) -> Singles:
        """The terms of a unit axle on these centre lines, whose last axis has length 1."""
        share = 1 / len(self.shape.offsets)
        return side_by_side([self._lateral.total(keys, centres + line, share) for line in self._lines])

    def influence(self, keys: Indices, across: Singles) -> Singles:
        """Influence lines along the road, from [probe, line, term]: [wheel line, probe, line, node]."""
        by_wheel_line = across.reshape(*across.shape[:2], len(self.leads), -1).transpose(2, 0, 1, 3)
        values = self.travel.by_term
        each = batches(len(keys), values[0].nbytes)
        return np.concatenate([by_wheel_line[:, few] @ values[keys[few]] for few in each], axis=1)


def wheel_sets(block: Block, train: Train, heading: int) -> list[WheelSet]:
    alike: dict[Shape, list[int]] = {}
    for index, axle in enumerate(train.axles):
        alike.setdefault(Shape.of(axle, heading), []).append(index)
    return [WheelSet(block, shape, axles, train) for shape, axles in alike.items()]
