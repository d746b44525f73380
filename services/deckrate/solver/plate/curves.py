"""Piecewise cubic curves, many at once, and their exact means over any stretch."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_array

from deckrate.solver.plate.hermite import SHAPES
from deckrate.solver.surfaces import Floats, Indices

_NO_EXTENT = 1e-6  # m: over less than this, the mean is the value at the centre
_ROWS = np.array([0, 1, 3, 4, 2], dtype=np.int32)  # of an element's four freedoms and the area before it


class Curves:
    """Each curve has its own nodes, is a vector of terms, and is zero beyond its ends.

    `freedoms` is [2·node, term], curve after curve. A node that is given twice is a break.
    """

    def __init__(self, nodes: Sequence[Floats], freedoms: Floats) -> None:
        counts = np.array([len(own) for own in nodes])
        self._last = counts.cumsum() - 1
        first = self._last - counts + 1
        self._nodes = np.concatenate(nodes)
        self._low, self._high = self._nodes[first], self._nodes[self._last]
        # The curves are laid end to end, so that one search serves them all.
        self._shift = (self._high - self._low + 1).cumsum() - self._high
        self._laid = self._nodes + self._shift.repeat(counts)
        self._sizes = np.diff(self._nodes)
        self._sizes[self._last[:-1]] = 0.0

        values, slopes, sizes = freedoms[0::2], freedoms[1::2], self._sizes[:, None]
        table = np.zeros((len(values), 3, values.shape[1]))  # [node, (value, slope, area before it), term]
        table[:, 0], table[:, 1] = values, slopes
        areas = sizes / 2 * (values[:-1] + values[1:] + sizes / 6 * (slopes[:-1] - slopes[1:]))
        for start, end in zip(first.tolist(), self._last.tolist(), strict=True):
            areas[start:end].cumsum(axis=0, out=table[start + 1 : end + 1, 2])
        self._table = table.reshape(-1, values.shape[1])

    def mean(self, curves: Indices, centre: Floats, extent: Floats) -> Floats:
        """The mean over centre ± extent/2: [point] for all three -> [point, term]."""
        half = np.where(extent < _NO_EXTENT, 0.0, extent / 2)
        touching = (centre + half >= self._low[curves]) & (centre - half <= self._high[curves])
        curves, centre, half = curves[touching], centre[touching], half[touching]
        spread = half > 0
        ends = np.clip([centre - half, centre + half], self._low[curves], self._high[curves])
        element = self._laid.searchsorted(ends + self._shift[curves], side="right") - 1
        element = np.minimum(element, self._last[curves] - 1)
        sizes = self._sizes[element]
        powers = np.empty((4, *ends.shape))
        within = (ends - self._nodes[element]) / np.maximum(sizes, 1e-300)
        share = np.array([[-0.5], [0.5]]) * spread / np.where(spread, half, 1.0)
        powers[0] = np.where(spread, share * within * sizes, 0.5)
        for power in range(1, 4):
            np.multiply(powers[power - 1], within, out=powers[power])
        powers[1:] *= np.where(spread, 1 / np.arange(2, 5)[:, None, None], 1.0)
        weights = np.empty((5, *ends.shape))
        np.matmul(SHAPES, powers.reshape(4, -1), out=weights[:4].reshape(4, -1))
        weights[1:4:2] *= sizes
        weights[4] = share
        rows = (3 * element.T).astype(np.int32)[:, :, None] + _ROWS
        starts = np.cumulative_sum(10 * touching, dtype=np.int32, include_initial=True)
        matrix = csr_array((weights.T.ravel(), rows.ravel(), starts), shape=(len(touching), len(self._table)))
        means: Floats = matrix @ self._table
        return means
