"""Piecewise cubic curves, many at once, and their exact means over any stretch."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from deckrate.solver.surfaces import Floats, Indices

_NO_EXTENT = 1e-6  # m: over less than this, the mean is the value at the centre
_POWERS = 5  # of a curve's integral
_POINTS_AT_ONCE = 8192  # so few that the work stays in the processor's cache


class Curves:
    """Each curve has its own nodes, is a vector of terms, and is zero beyond its ends.

    `freedoms` is [2·node, term], curve after curve. A node that is given twice is a break.
    """

    def __init__(self, nodes: Sequence[Floats], freedoms: Floats) -> None:
        counts = np.array([len(own) for own in nodes])
        self._last = counts.cumsum() - 2  # element
        self._first = self._last - counts + 2
        self._nodes = np.concatenate(nodes)
        self._low, self._high = self._nodes[self._first], self._nodes[self._last + 1]
        self._shared = nodes[0][1:-1] if all(own is nodes[0] for own in nodes) else None
        # The curves are laid end to end, so that one search serves them all.
        self._shift = (self._high - self._low + 1).cumsum() - self._high
        self._laid = self._nodes + self._shift.repeat(counts)

        sizes = np.diff(self._nodes)[:, None]
        inverse = np.divide(1.0, sizes, out=np.zeros_like(sizes), where=sizes > 0)
        values, start, end = freedoms[0::2], freedoms[1:-2:2], freedoms[3::2]
        chord = np.diff(values, axis=0) * inverse
        # [power of the distance into an element, element, term]: the integral from the curve's start.
        table = np.zeros((_POWERS, len(sizes), values.shape[1]))
        table[1], table[2] = values[:-1], start / 2
        table[3], table[4] = (
            (3 * chord - 2 * start - end) * (inverse / 3),
            (start + end - 2 * chord) * (inverse**2 / 4),
        )
        areas = sizes / 2 * (values[:-1] + values[1:] + sizes / 6 * (start - end))
        for first, last in zip(self._first.tolist(), self._last.tolist(), strict=True):
            areas[first:last].cumsum(axis=0, out=table[0, first + 1 : last + 1])
        self._table, self.terms = table.reshape(-1, values.shape[1]), values.shape[1]

    def write_means(self, curves: Indices, centre: Floats, extent: Floats, out: Floats) -> None:
        """The mean over centre ± extent/2: [point] for all three, into a zeroed [point, term]."""
        half = np.where(extent < _NO_EXTENT, 0.0, extent / 2)
        (points,) = np.nonzero((centre + half >= self._low[curves]) & (centre - half <= self._high[curves]))
        for start in range(0, len(points), _POINTS_AT_ONCE):
            part = slice(start, start + _POINTS_AT_ONCE)
            chosen = part if len(points) == len(curves) else points[part]
            out[chosen] = self._means(curves[chosen], centre[chosen], half[chosen])

    def _means(self, curves: Indices, centre: Floats, half: Floats) -> Floats:
        ends = np.stack(
            [np.maximum(centre - half, self._low[curves]), np.minimum(centre + half, self._high[curves])]
        )
        if self._shared is None:
            element = np.minimum(
                self._laid.searchsorted(ends + self._shift[curves], side="right") - 1, self._last[curves]
            )
        else:
            element = self._shared.searchsorted(ends, side="right") + self._first[curves]
        within = ends - self._nodes[element]
        weights = np.empty((_POWERS, *ends.shape))
        (points,) = np.nonzero(half == 0)
        weights[0] = np.array([[-0.5], [0.5]]) / np.where(half > 0, half, np.inf)
        for power in range(1, _POWERS):
            np.multiply(weights[power - 1], within, out=weights[power])
        # At a point, the value is the integral's slope.
        weights[1, 0, points] = 1.0
        for power in range(2, _POWERS):
            weights[power, 0, points] = (
                weights[power - 1, 0, points] * within[0, points] * (power / (power - 1))
            )
        rows = (
            element.astype(np.int32)
            + (np.arange(_POWERS, dtype=np.int32) * (len(self._nodes) - 1))[:, None, None]
        )
        starts = np.arange(0, weights.size + 1, 2 * _POWERS, dtype=np.int32)
        matrix = csr_array((weights.T.ravel(), rows.T.ravel(), starts), shape=(len(curves), len(self._table)))
        means: Floats = matrix @ self._table
        return means
