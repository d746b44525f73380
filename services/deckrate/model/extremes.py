"""The arrays behind a set of envelopes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from deckrate.model.patches import Floats
from deckrate.model.placements import Cells, Flags, Indices, Road, Stands, Strips, Train
from deckrate.model.probes import Probe

DIGITS = 8  # values keep this many: more than the solvers resolve, and few enough to store exactly


@dataclass(frozen=True)
class Extremes:
    """The maximum and minimum of each probe that was swept, with the loads that caused them."""

    road: Road
    trains: tuple[Train, ...]
    probes: tuple[Probe, ...]
    values: Floats  # [probe, (max, min)]
    coincident: Floats  # [probe, (max, min)]; 0 for a probe that is not a member's
    rules: tuple[str, ...]  # [extreme]: the hand rule that gave the value, if one did
    stands: Stands
    strips: Strips
    cells: Cells | None

    def take(self, chosen: Indices) -> Self:
        numbers = np.full(self.values.shape, -1, dtype=np.intp)
        numbers[chosen] = np.arange(2 * len(chosen)).reshape(-1, 2)
        return type(self)(
            self.road,
            self.trains,
            tuple(self.probes[index] for index in chosen.tolist()),
            self.values[chosen],
            self.coincident[chosen],
            tuple(self.rules[2 * index + sense] for index in chosen.tolist() for sense in (0, 1)),
            self.stands.renumbered(numbers.ravel()),
            self.strips.renumbered(numbers.ravel()),
            self.cells and self.cells._replace(raises=self.cells.raises[chosen]),
        )

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """Parts that were swept with the same trains and on the same cells, end to end."""
        if len(parts) == 1:
            return parts[0]
        sizes = [part.values.size for part in parts]
        numbers = np.split(np.arange(sum(sizes)), np.cumsum(sizes)[:-1])
        cells = [part.cells for part in parts if part.cells]
        return cls(
            parts[0].road,
            parts[0].trains,
            tuple(probe for part in parts for probe in part.probes),
            np.concatenate([part.values for part in parts]),
            np.concatenate([part.coincident for part in parts]),
            tuple(rule for part in parts for rule in part.rules),
            Stands.joined([part.stands.renumbered(own) for part, own in zip(parts, numbers, strict=True)]),
            Strips.joined([part.strips.renumbered(own) for part, own in zip(parts, numbers, strict=True)]),
            cells[0]._replace(raises=np.concatenate([grid.raises for grid in cells])) if cells else None,
        )


class Origins(NamedTuple):
    """For each probe asked for, the swept probe that answers it and the mirror that leads there."""

    swept: Indices
    mirror_x: Flags
    mirror_y: Flags
    negated: Flags

    def take(self, chosen: Indices) -> "Origins":
        return Origins(self.swept[chosen], self.mirror_x[chosen], self.mirror_y[chosen], self.negated[chosen])


def decimal_parts(values: Floats) -> tuple[Floats, Floats]:
    """Whole numbers (digits, power) such that each value is digits / 10^power, to `DIGITS` figures."""
    magnitude = np.floor(np.log10(np.where(values == 0, 1.0, np.abs(values))))
    power = (DIGITS - 1 - magnitude).clip(0, 22)  # powers of ten are exact up to there
    return np.rint(values * 10.0**power), power


def rounded(values: Floats) -> Floats:
    digits, power = decimal_parts(values)
    return digits / 10.0**power + 0.0
