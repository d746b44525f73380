"""Influence surfaces as a few products over the whole deck, and a few more within each probe's patch."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from deckrate.model.patches import ON_STATION, side_of_tie
from deckrate.model.probes import Probe
from deckrate.solver.plate.curves import Curves
from deckrate.solver.plate.mesh import Mesh
from deckrate.solver.plate.patch import Local
from deckrate.solver.sums import keys_of
from deckrate.solver.surfaces import Floats, Indices

_MANY = 4  # probes, and places


class Whole(NamedTuple):
    """The share of each surface that lies on the deck's mesh: [probe, freedom, term] for both."""

    along: Floats
    across: Floats


class PlateSurfaces:
    """`keys` says which of the distinct `probes` each probe that was asked for is."""

    def __init__(
        self, mesh: Mesh, keys: Indices, probes: Sequence[Probe], whole: Whole, local: Sequence[Local]
    ) -> None:
        self.along_key = self.across_key = keys
        self._length, self._width = float(mesh.x[-1]), float(mesh.y[-1])
        self._station = np.array([probe.x for probe in probes]).clip(0, self._length)
        self._tie = np.array([side_of_tie(probe, self._length) for probe in probes])
        self._patch = keys_of(map(id, local))
        shared = [local[index] for index in np.unique(self._patch, return_index=True)[1]]
        self._along = (
            Curves([mesh.x] * len(probes), np.concatenate(whole.along)),
            Curves([one.x for one in shared], np.concatenate([one.along for one in shared])),
        )
        self._across = (
            Curves([mesh.y] * len(probes), np.concatenate(whole.across)),
            Curves([one.y for one in shared], np.concatenate([one.across for one in shared])),
        )

    def along(self, probes: Indices, x: Floats, length: Floats | float) -> Floats:
        keys, x = self.along_key[probes], x.clip(0, self._length)
        offset = x - self._station[keys, None]
        offset = np.where(np.abs(offset) < ON_STATION, self._tie[keys, None] * ON_STATION / 2, offset)
        return self._means(self._along, keys, (x, offset), length)

    def across(self, probes: Indices, y: Floats, width: Floats | float) -> Floats:
        keys, y, width = self.across_key[probes], y.clip(0, self._width), np.broadcast_to(width, y.shape)
        if y.shape[1] >= _MANY:
            asked = keys_of(map(bytes, np.hstack([y, width])))
            if len(asked) >= _MANY * (asked.max(initial=0) + 1):
                return self._across_in_common(keys, asked, y, width)
        return self._means(self._across, keys, (y, y), width)

    def _across_in_common(self, keys: Indices, asked: Indices, y: Floats, width: Floats) -> Floats:
        """A sweep samples all the probes of a line at the same places, and most of them share a patch."""
        whole, local = self._across
        terms = np.empty((*y.shape, whole.terms + local.terms))
        for number in range(asked.max() + 1):
            (rows,) = np.nonzero(asked == number)
            at, extent = y[rows[0]], width[rows[0]]
            terms[rows, :, : whole.terms] = whole.means_in_common(keys[rows], at, extent)
            patches, patch_of = np.unique(self._patch[keys[rows]], return_inverse=True)
            means = np.zeros((len(patches) * len(at), local.terms))
            count = len(patches)
            local.write_means(patches.repeat(len(at)), np.tile(at, count), np.tile(extent, count), means)
            terms[rows, :, whole.terms :] = means.reshape(len(patches), len(at), -1)[patch_of]
        return terms

    def _means(
        self, curves: tuple[Curves, Curves], keys: Indices, at: tuple[Floats, Floats], extent: Floats | float
    ) -> Floats:
        """Pairs are for the whole deck and for the patch."""
        shape = at[0].shape
        keys, extents = keys.repeat(shape[1]), np.broadcast_to(extent, shape).ravel()
        whole, local = curves
        terms = np.zeros((len(keys), whole.terms + local.terms))
        whole.write_means(keys, at[0].ravel(), extents, terms[:, : whole.terms])
        local.write_means(self._patch[keys], at[1].ravel(), extents, terms[:, whole.terms :])
        return terms.reshape(*shape, terms.shape[1])
