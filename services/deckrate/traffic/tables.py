"""Piecewise-linear functions, many at once. The search runs on these, in single precision."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from deckrate.solver.batches import weighted_rows
from deckrate.solver.surfaces import Floats, Indices

Singles = NDArray[np.float32]

_NEAR = 3.0  # m: surfaces grow smoother beyond this distance from their probe
_NONE = np.zeros(0)


class Grid:
    """A sorted row of nodes for each key, laid end to end so that one search serves all keys."""

    def __init__(self, nodes: Floats) -> None:
        self.nodes = nodes  # [key, node]
        self._low, self._high = nodes[:, 0], nodes[:, -1]
        self._shift = np.arange(len(nodes)) * (self._high.max() - self._low.min() + 2)
        self._flat = (nodes + self._shift[:, None]).ravel()
        self._numbers = np.arange(nodes.size, dtype=float)

    def locate(self, keys: Indices, at: Floats) -> tuple[Indices, Singles]:
        """The flat number of the node at or before each place, and how far it is to the next, 0 to 1."""
        at = np.maximum(at, self._low[keys])
        np.minimum(at, self._high[keys], out=at)
        at += self._shift[keys]
        number = np.interp(at, self._flat, self._numbers)
        node = number.astype(np.intp)
        return node, (number - node).astype(np.float32)

    def count(self, keys: Indices, up_to: Floats) -> Indices:
        """How many of its key's nodes are at most each place."""
        up_to = np.minimum(np.maximum(up_to, self._low[keys] - 0.5), self._high[keys] + 0.5)
        counts: Indices = (
            self._flat.searchsorted(up_to + self._shift[keys], side="right") - keys * self.nodes.shape[1]
        )
        return counts


class Table:
    """A vector of terms at each node of a grid."""

    def __init__(self, grid: Grid, values: Floats) -> None:
        self.grid = grid
        keys, nodes, self.terms = values.shape
        self._pieces = np.zeros(
            (keys * nodes, 2, self.terms), dtype=np.float32
        )  # value, and rise to the next
        # Numbers too small for single precision would make the products slow.
        self._pieces[:, 0] = np.where(np.abs(values) < 1e-18, 0.0, values).reshape(-1, self.terms)
        np.subtract(self._pieces[1:, 0], self._pieces[:-1, 0], out=self._pieces[:-1, 1])

    @cached_property
    def by_term(self) -> Singles:
        """The values as [key, term, node]."""
        return np.ascontiguousarray(self._pieces[:, 0].reshape(*self.grid.nodes.shape, -1).mT)

    def total(self, keys: Indices, at: Floats, weights: Floats | float) -> Singles:
        """The weighted sum over the last axis of `at`: [..., place] -> [..., term]."""
        # Places that follow one another are found much faster, and those lie along the axis before last.
        node, part = self.grid.locate(keys.mT, np.ascontiguousarray(at.mT))
        factors = np.empty((*at.shape, 2), dtype=np.float32)
        factors[..., 0] = weights
        np.multiply(factors[..., 0], part.mT, out=factors[..., 1])
        return weighted_rows(self._pieces, node.mT, factors)


def between(values: Singles, node: Indices, part: Singles) -> Singles:
    """Interpolate in a flat array from what `Grid.locate` gives."""
    low = values.take(node)
    return low + part * (values.take(node + 1, mode="clip") - low)


def window_max(values: Singles, first: Indices, last: Indices) -> Singles:
    """The greatest of `values[first : last + 1]` for each pair, where values is [node, column].

    The greatest over every run of 1, 2, 4, ... nodes is built by doubling, and two runs cover a window.
    """
    sizes = last - first
    level = np.log2(np.arange(1, sizes.max() + 2)).astype(np.intp)[sizes]
    runs = np.empty((level.max() + 1, *values.shape), dtype=np.float32)
    runs[0] = values
    for size in range(1, len(runs)):
        half, valid = 1 << size - 1, len(values) - (1 << size) + 1
        np.maximum(runs[size - 1, :valid], runs[size - 1, half : half + valid], out=runs[size, :valid])
    rows, start = runs.reshape(-1, values.shape[1]), level * len(values)
    greatest: Singles = rows.take(start + first, axis=0)
    np.maximum(greatest, rows.take(start + last + 1 - (1 << level), axis=0), out=greatest)
    return greatest


@lru_cache(maxsize=256)
def graded(finest: float, growth: float, coarsest: float) -> Floats:
    """Distances to both sides of 0, `finest` apart at first and then `growth` of the distance.

    They end where a plain grid of step `coarsest` is as fine.
    """
    distances = [finest]
    while (step := max(finest, growth * distances[-1])) < coarsest:
        distances.append(distances[-1] + step)
    return np.concatenate([-np.array(distances), distances])


def spaced(start: float, end: float, step: float) -> Floats:
    """Even places from `start` to `end`, at most `step` apart."""
    count = max(int(np.ceil((end - start) / step - 1e-6)), 1)
    return start + (end - start) / count * np.arange(count + 1)


def spread(marks: Floats, margin: float, start: float, end: float, step: float) -> Floats:
    """[key, place]: places from `start` to `end`, `step` apart near the key's marks and wider further off."""
    low, high = marks[:, :1], marks[:, -1:]
    middle, near = (low + high) / 2, _NEAR + (high - low) / 2 + margin / 2
    first, last = np.arcsinh((start - middle) / near), np.arcsinh((end - middle) / near)
    count = np.maximum(np.ceil((last - first) * near / step - 1e-6), 1)
    places: Floats = middle + near * np.sinh(
        first + (last - first) * np.minimum(np.arange(count.max() + 1) / count, 1)
    )
    return places


def side_by_side(terms: Sequence[Singles]) -> Singles:
    return terms[0] if len(terms) == 1 else np.concatenate(terms, axis=-1)


def gathered(own: Floats, start: float, end: float, common: Floats = _NONE) -> Floats:
    """[key, place]: each key's own places and those common to all, sorted and held between the ends."""
    places = np.empty((len(own), len(common) + own[0].size))
    places[:, : len(common)] = common
    places[:, len(common) :] = own.reshape(len(own), -1)
    np.minimum(np.maximum(places, start, out=places), end, out=places)
    places.sort(axis=1)
    # Repeats are moved to the end, where those that every key has can be cut off.
    places[:, 1:][places[:, 1:] - places[:, :-1] < 1e-10] = np.inf
    places.sort(axis=1)
    return np.minimum(places[:, : int(np.isfinite(places).sum(axis=1).max())], end)
