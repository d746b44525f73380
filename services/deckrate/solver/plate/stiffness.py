"""The stiffness of a grid of bicubic elements, factorised once as a band."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dtrmm, dtrsm
from scipy.linalg.lapack import dpbtrf, dpbtrs

from deckrate.model.errors import InputError
from deckrate.solver.surfaces import Floats, Indices

_MANY_LOADS = 4  # from here on, solving by blocks is the quicker
_NUMBERS_IN_CACHE = 16_000


class Direction(NamedTuple):
    rows: Floats  # from `hermite.joined`
    held: NDArray[np.bool_]  # [node, (value, slope)]


class Spring(NamedTuple):
    """A stiffness between the deflections of some nodes at one station."""

    x: int
    y: Indices
    matrix: Floats


class Forces(NamedTuple):
    """Forces on a block of nodes, whose first are these."""

    x: int
    y: int
    values: Floats  # [freedom in x, freedom in y]


class Stiffness:
    """The sum, over the terms, of the Kronecker product of the matrices in x and in y, and the springs."""

    def __init__(self, x: Direction, y: Direction, springs: Sequence[Spring]) -> None:
        self._nodes = len(x.rows), len(y.rows)
        self._kept = _unclamped(x), _unclamped(y)
        x, y = (
            Direction(line.rows[kept], line.held[kept]) for line, kept in zip((x, y), self._kept, strict=True)
        )
        # Nodes are numbered across the shorter side, unless a diaphragm ties a whole station together.
        tied = any(np.count_nonzero(np.triu(spring.matrix, 1)) for spring in springs)
        self._turned = len(y.rows) > len(x.rows) and not tied
        outer, inner = (y, x) if self._turned else (x, y)
        self._free = ~(outer.held[:, None, :, None] | inner.held[None, :, None, :])
        self._width = width = 4 * len(inner.rows) + 7

        band = np.zeros((-(-self._free.size // width) * width, width + 1))  # [column, distance below it]
        sources, targets = _band_places(len(inner.rows))
        first, second = _freed(outer)[..., 2:], _freed(inner)
        terms = first.shape[1]
        entries = first.transpose(0, 2, 3, 1).reshape(-1, terms) @ second.transpose(1, 0, 2, 3).reshape(
            terms, -1
        )
        by_node = band[: self._free.size].reshape(len(first), -1)
        by_node[:, targets] = entries.reshape(len(first), -1).take(sources, axis=1)
        for spring in springs:
            self._add(band, spring)
        self._held = np.flatnonzero(~self._free)
        band[self._held, 0] = band[self._free.size :, 0] = 1.0

        self._factor, failed = dpbtrf(band.T, lower=1, overwrite_ab=1)
        if failed:
            raise InputError("", "the deck's equations could not be solved; check its stiffnesses")

    def deflections(self, cases: Sequence[Forces]) -> Floats:
        """[case, freedom in x, freedom in y]."""
        work = np.zeros((self._factor.shape[1], len(cases)))
        numbered = work[: self._free.size].reshape(*self._free.shape, -1)
        # [case, node in x, 2, node in y, 2], without the clamped nodes.
        by_case = numbered.transpose((4, 1, 3, 0, 2) if self._turned else (4, 0, 2, 1, 3))
        x_kept, y_kept = self._kept
        for target, (x, y, forces) in zip(by_case, cases, strict=True):
            x, y = x - x_kept.start, y - y_kept.start
            target = target[max(x, 0) :, :, max(y, 0) :]
            nodes = forces.reshape(len(forces) // 2, 2, -1, 2)[max(-x, 0) :, :, max(-y, 0) :]
            rows, _, columns, _ = map(min, target.shape, nodes.shape)
            target[:rows, :, :columns] = nodes[:rows, :, :columns]
        work[self._held] = 0.0
        if len(cases) < _MANY_LOADS:
            work[:] = dpbtrs(self._factor, work, lower=1)[0]
        else:
            self._substitute(work)
        result = np.zeros((len(cases), self._nodes[0], 2, self._nodes[1], 2))
        kept = result[:, x_kept, :, y_kept]
        # Many cases are turned round a few outer nodes at a time, which keeps the work in the cache.
        step = max(_NUMBERS_IN_CACHE // (self._width * len(cases)), 1)
        for start in range(0, len(numbered), step):
            part = (slice(None),) * (3 if self._turned else 1) + (slice(start, start + step),)
            kept[part] = by_case[part]
        return result.reshape(len(cases), 2 * self._nodes[0], -1)

    def _substitute(self, work: Floats) -> None:
        """In blocks as tall as the band is wide, the factor is two triangles a row, which level-3 BLAS takes.

        Each triangle lies in the band's own storage as a square matrix whose other half is never read.
        """
        size, flat = self._width, self._factor.T.ravel()

        def square(block: int, below: int) -> Floats:
            start = block * size * (size + 1) + below * size
            matrix: Floats = flat[start : start + size * size].reshape(size, size)
            return matrix.T

        blocks = [block.T for block in work.reshape(-1, size, work.shape[1])]
        loaded = int(work.reshape(len(blocks), -1).any(axis=1).argmax())
        for index in range(loaded, len(blocks)):
            if index > loaded:
                blocks[index] -= dtrmm(1.0, square(index - 1, 1), blocks[index - 1], side=1, trans_a=1)
            dtrsm(1.0, square(index, 0), blocks[index], side=1, lower=1, trans_a=1, overwrite_b=1)
        for index in reversed(range(len(blocks))):
            if index + 1 < len(blocks):
                blocks[index] -= dtrmm(1.0, square(index, 1), blocks[index + 1], side=1)
            dtrsm(1.0, square(index, 0), blocks[index], side=1, lower=1, overwrite_b=1)

    def _add(self, band: Floats, spring: Spring) -> None:
        (x_kept, y_kept), inner = self._kept, self._free.shape[1]
        inside = np.flatnonzero((y_kept.start <= spring.y) & (spring.y < y_kept.stop))
        if x_kept.start <= spring.x < x_kept.stop:
            x, y = spring.x - x_kept.start, spring.y[inside] - y_kept.start
            freedom = 4 * (y * inner + x if self._turned else x * inner + y)
            matrix = spring.matrix[np.ix_(inside, inside)] * self._free.ravel()[freedom]
            row, column = np.nonzero(np.tril(matrix))
            band[freedom[column], freedom[row] - freedom[column]] += matrix[row, column]


def _unclamped(line: Direction) -> slice:
    """The nodes that need equations: all but an end that is held both ways."""
    return slice(int(line.held[0].all()), len(line.held) - int(line.held[-1].all()))


def _freed(line: Direction) -> Floats:
    """The rows, with nothing left in those of held freedoms, in their columns, or beyond the ends."""
    free = np.zeros((len(line.held) + 2, 2))
    free[1:-1] = ~line.held
    around = np.concatenate([free[:-2], free[1:-1], free[2:]], axis=1)
    return line.rows * (free[1:-1, :, None] * around[:, None])[:, None]


@lru_cache(maxsize=64)
def _band_places(nodes: int) -> tuple[Indices, Indices]:
    """For one outer node: which products of an outer and an inner entry lie in the band, and where."""
    own, outer_step, other, node, inner_own, inner_step, inner_other = np.indices(
        (2, 2, 2, nodes, 2, 3, 2)
    ).reshape(7, -1)
    neighbour = node + inner_step - 1
    column = 4 * node + 2 * own + inner_own
    below = 4 * (outer_step * nodes + neighbour) + 2 * other + inner_other - column
    sources = np.flatnonzero((below >= 0) & (neighbour >= 0) & (neighbour < nodes))
    return sources, (column * (4 * nodes + 8) + below)[sources]
