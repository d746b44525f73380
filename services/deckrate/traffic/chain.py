"""The worst position of a train whose gaps stretch, or whose relieving axles are left off."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from deckrate.solver.batches import batches
from deckrate.solver.surfaces import Indices
from deckrate.traffic.tables import Grid, Singles, window_max
from deckrate.traffic.trains import LaneCase


class Part(NamedTuple):
    """Axles of one group and one wheel set, as [axle or all, key, heading·position, term]."""

    group: int
    wheels: int
    terms: Singles


class Chain:
    """Dynamic programming from the last group to the first and back again."""

    def __init__(self, case: LaneCase, fronts: Grid, parts: Sequence[Part]) -> None:
        self._case, self._parts = case, parts
        _, self._keys, self._places, _ = parts[0].terms.shape
        rows, self._positions = fronts.nodes.shape
        every = np.arange(rows)[:, None]
        start = every * self._positions % self._places
        # [group][key, heading·position]: the place furthest back that the next group may take.
        self._furthest = [
            (fronts.count(every, fronts.nodes - gap - 1e-9) + start).reshape(self._keys, -1)
            for gap in case.slack
        ]

    def best(self, across: Sequence[Singles]) -> Indices:
        """Each group's place, as [group, key, line], from `across[wheel set]` as [key, line, term]."""
        lines = across[0].shape[1]
        chosen = np.empty((len(self._furthest) + 1, self._keys, lines), dtype=np.intp)
        # Each effect is passed over some twenty times, so it must stay in the cache.
        bytes_a_line = self._places * across[0].itemsize
        for keys in batches(self._keys, lines * bytes_a_line):
            for some in batches(lines, bytes_a_line):
                turned = [np.ascontiguousarray(terms[keys, some].mT) for terms in across]
                chosen[:, keys, some] = self._linked(keys, self._effects(keys, turned))
        return chosen

    def _effects(self, keys: slice, across: Sequence[Singles]) -> Singles:
        """[group, key, heading·position, line]."""
        count, _, lines = across[0].shape
        totals = np.zeros((len(self._furthest) + 1, count, self._places, lines), dtype=np.float32)
        effects, zeros = np.empty_like(totals[0]), np.zeros_like(totals[0, 0])
        for group, wheels, terms in self._parts:
            total = totals[group]
            for along in terms[:, keys]:
                np.matmul(along, across[wheels], out=effects)
                total += np.maximum(effects, zeros, out=effects) if self._case.drops else effects
        return totals

    def _linked(self, keys: slice, totals: Singles) -> Indices:
        _, count, places, lines = totals.shape
        start = np.arange(count)[:, None] * places
        furthest = [(own[keys] + start).ravel() for own in self._furthest]
        for group in reversed(range(len(furthest))):
            following = totals[group + 1].reshape(-1, self._positions, lines)
            if self._case.slack[group] == np.inf:
                best = np.maximum.accumulate(following, axis=1)
            else:
                best = window_max(following.reshape(-1, lines), furthest[group], np.arange(count * places))
            totals[group] += best.reshape(totals[group].shape)

        chosen = [totals[0].argmax(axis=1) + start]
        for group, limits in enumerate(furthest):
            last = chosen[-1]
            first = limits[last]
            # Nearest first, so that a gap is stretched only where that gains something.
            tried = np.maximum(last[..., None] - np.arange((last - first).max() + 1), first[..., None])
            values = totals[group + 1].take(tried * lines + np.arange(lines)[:, None])
            chosen.append(np.maximum(last - values.argmax(axis=-1), first))
        found: Indices = np.array(chosen) - start
        return found
