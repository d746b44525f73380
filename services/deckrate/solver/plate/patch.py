"""The deck round one probe, finely meshed and clamped where it is cut out.

A probe's surface is its deflection here, which has the peak or the break, plus that of the whole deck
when the clamps are released. The second is smooth near the probe, so the coarse mesh follows it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from deckrate.solver.plate import hermite
from deckrate.solver.plate.grading import nearest
from deckrate.solver.plate.mesh import Mesh
from deckrate.solver.plate.readings import Reading, loads_of
from deckrate.solver.plate.stiffness import Spring, Stiffness
from deckrate.solver.plate.windows import Across, Along
from deckrate.solver.surfaces import Floats

_SMALLEST_WHEEL = 0.1  # m: detail finer than this counts as if it were this large


class Local(NamedTuple):
    """A probe's surface within its patch as a sum of products, and the forces that release the clamps."""

    x: Floats  # nodes, from the station, which is there twice
    station: int  # the first of the two
    along: Floats  # [freedom, term]
    y: Floats
    across: Floats
    released: Floats  # [freedom in x, freedom in y] of the deck's mesh, from the patch's first node in x
    first: int  # and from this node in y


class Patch:
    """`springs` holds one of each kind, on the deck's mesh."""

    def __init__(self, mesh: Mesh, along: Along, across: Across, springs: Sequence[Spring]) -> None:
        self._along, self._across = along, across
        self._springs = []
        for node, coarse, kind in along.springs:
            whole = springs[kind]._replace(x=coarse)
            inside = (across.coarse.start <= whole.y) & (whole.y < across.coarse.stop)
            y = np.array([nearest(across.nodes, at) for at in mesh.y[whole.y[inside]]], dtype=np.intp)
            self._springs.append((Spring(node, y, whole.matrix[np.ix_(inside, inside)]), whole, inside))
        self._stiffness = Stiffness(along.direction, across.direction, [own for own, _, _ in self._springs])
        # A diaphragm carries forces to beams beyond the patch.
        self._reached = range(len(mesh.y)) if self._springs else across.coarse

    def local(self, reading: Reading, side: int, terms: int) -> Local:
        along, across = self._along, self._across
        loads = loads_of(reading, along, side)
        deflection = self._stiffness.deflections(loads[None])[0]
        released = self._released(loads, deflection)

        twin = 2 * along.station
        broken = np.concatenate([deflection[: twin + 2], deflection[twin:]])
        if reading.broken is not None:
            broken[twin + 2 * (side > 0) + reading.broken] += side * reading.shape
        x = np.concatenate([along.nodes[: along.station + 1], along.nodes[along.station :]])
        return Local(
            x, along.station, *_separated(broken, x, across.nodes, terms), released, self._reached.start
        )

    def _released(self, loads: Floats, deflection: Floats) -> Floats:
        along, across = self._along, self._across
        resisted = along.matrices @ hermite.applied(across.direction.rows, deflection.T).transpose(0, 2, 1)
        unbalanced = loads - resisted.sum(axis=0)
        for own, _, _ in self._springs:
            unbalanced[2 * own.x, 2 * own.y] -= own.matrix @ deflection[2 * own.x, 2 * own.y]
        # Away from the clamps it is nothing but rounding, which a stiff beam would make large.
        unbalanced *= along.direction.held.reshape(-1, 1) | across.direction.held.ravel()
        released = np.zeros((along.from_coarse.shape[1], 2 * len(self._reached)))
        start = 2 * (across.coarse.start - self._reached.start)
        released[:, start : start + 2 * len(across.coarse)] = (
            along.from_coarse.T @ unbalanced @ across.from_coarse
        )
        for own, whole, inside in self._springs:
            beyond = whole.matrix[np.ix_(~inside, inside)] @ deflection[2 * own.x, 2 * own.y]
            released[2 * whole.x, 2 * whole.y[~inside]] -= beyond
        return released


def _separated(surface: Floats, x: Floats, y: Floats, terms: int) -> tuple[Floats, Floats, Floats]:
    """The best sum of so many products: the factors in x, the nodes in y, and the factors in y."""
    weights = hermite.norm_weights(x, _SMALLEST_WHEEL)[:, None]
    weighted = surface * weights
    gram = weighted * hermite.norm_weights(y, _SMALLEST_WHEEL) ** 2 @ weighted.T
    basis = np.zeros((len(surface), terms))
    basis[:, : len(surface)] = np.linalg.eigh(gram)[1][:, -terms:]
    return basis / weights, y, weighted.T @ basis
