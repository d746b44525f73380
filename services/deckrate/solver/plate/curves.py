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
        values, slopes = freedoms[0::2], freedoms[1::2]
        # [power of the distance into an element, its first node, term]: the integral from the curve's start.
        table = np.zeros((_POWERS, *values.shape))
        table[1] = values
        np.multiply(slopes, 0.5, out=table[2])
        values, half_slopes = table[1], table[2]
        start, end, cubic, quartic = half_slopes[:-1], half_slopes[1:], table[3, :-1], table[4, :-1]
        chord = np.diff(values, axis=0)
        chord *= inverse
        bow = start + end - chord
        np.multiply(chord - 2 * (start + bow), inverse / 3, out=cubic)
        np.multiply(bow, inverse**2 / 2, out=quartic)
        areas = sizes / 2 * (values[:-1] + values[1:] + sizes / 3 * (start - end))
        for first, last in zip(self._first.tolist(), self._last.tolist(), strict=True):
            areas[first:last].cumsum(axis=0, out=table[0, first + 1 : last + 1])
        self._table, self.terms = table.reshape(-1, values.shape[1]), values.shape[1]

    def write_means(self, curves: Indices, centre: Floats, extent: Floats, out: Floats) -> None:
        """The mean over centre ± extent/2: [point] for all three, into a zeroed [point, term]."""
        reach = np.where(extent < _NO_EXTENT, 0.0, extent / 2)
        (points,) = np.nonzero((centre + reach >= self._low[curves]) & (centre - reach <= self._high[curves]))
        for start in range(0, len(points), _POINTS_AT_ONCE):
            part = slice(start, start + _POINTS_AT_ONCE)
            chosen = part if len(points) == len(curves) else points[part]
            rows = self._rows(curves[chosen], centre[chosen], extent[chosen], len(self._nodes))
            out[chosen] = np.asarray(rows @ self._table)

    def means_in_common(self, curves: Indices, centre: Floats, extent: Floats) -> Floats:
        """[curve, point, term], where all curves have the same nodes, and all points lie on them."""
        count = self._last[0] + 2
        table = self._table.reshape(_POWERS, -1, count, self.terms)[:, curves].transpose(0, 2, 1, 3)
        rows = self._rows(np.zeros(len(centre), dtype=np.intp), centre, extent, count)
        means: Floats = np.asarray(rows @ table.reshape(_POWERS * count, -1))
        return means.reshape(len(centre), len(curves), self.terms).transpose(1, 0, 2)

    def _rows(
        self, curves: Indices, centre: Floats, extent: Floats, nodes: int
    ) -> "csr_array[np.float64, tuple[int, int]]":
        """What each point's mean takes from a table of so many nodes: the integral at its two ends."""
        half = np.where(extent < _NO_EXTENT, 0.0, extent / 2)
        ends = np.stack([centre - half, centre + half])
        np.maximum(ends, self._low[curves], out=ends)
        np.minimum(ends, self._high[curves], out=ends)
        if self._shared is None:
            element = self._laid.searchsorted(ends + self._shift[curves], side="right") - 1
            element = np.minimum(element, self._last[curves])
        else:
            element = self._shared.searchsorted(ends, side="right") + self._first[curves]
        within = ends - self._nodes[element]
        weights = np.empty((_POWERS, *ends.shape))
        weights[0] = np.array([[-0.5], [0.5]]) / np.where(half > 0, half, np.inf)
        for power in range(1, _POWERS):
            np.multiply(weights[power - 1], within, out=weights[power])
        # At a point, the value is the integral's slope.
        (points,) = np.nonzero(half == 0)
        at, raised = within[0, points], np.ones(len(points))
        for power in range(1, _POWERS):
            weights[power, 0, points] = power * raised
            raised *= at
        columns = (
            element.astype(np.int32) + (np.arange(_POWERS, dtype=np.int32) * np.int32(nodes))[:, None, None]
        )
        starts = np.arange(0, weights.size + 1, 2 * _POWERS, dtype=np.int32)
        return csr_array((weights.T.ravel(), columns.T.ravel(), starts), shape=(len(curves), _POWERS * nodes))
