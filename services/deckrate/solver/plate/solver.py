"""The plate solver behind the influence-surface interface."""

from collections.abc import Sequence

import numpy as np

from deckrate.model.deck import Deck
from deckrate.model.probes import Probe
from deckrate.solver.plate import hermite
from deckrate.solver.plate.corners import Corners
from deckrate.solver.plate.mesh import mesh_of
from deckrate.solver.plate.patch import Local
from deckrate.solver.plate.patches import Patches
from deckrate.solver.plate.springs import springs_of
from deckrate.solver.plate.stiffness import Direction, Forces, Stiffness
from deckrate.solver.plate.strips import Strips
from deckrate.solver.plate.surfaces import PlateSurfaces, Whole
from deckrate.solver.sums import keys_of
from deckrate.solver.surfaces import Floats, Surfaces

_NUMBERS_AT_ONCE = 2_000_000
_LEAST_AT_ONCE = 32  # probes: fewer would spend their time reading the factor


class PlateSolver:
    """Any deck. `fineness` multiplies the number of elements each way, for a study of convergence."""

    name = "plate"

    def __init__(self, deck: Deck, fineness: float = 1.0) -> None:
        self._corners = Corners(deck)
        self.mesh = mesh = mesh_of(deck, fineness)
        springs, strips = springs_of(mesh), Strips(mesh.section, mesh.lean, mesh.y)
        held = np.column_stack([np.isin(mesh.x, mesh.supports), np.zeros(len(mesh.x), dtype=bool)])
        along = Direction(hermite.joined(hermite.products(np.diff(mesh.x))), held)
        self._stiffness = Stiffness(along, Direction(strips.rows, strips.held), springs)
        self._patches = Patches(mesh, springs)
        self._weights = hermite.norm_weights(mesh.x)[:, None], hermite.norm_weights(mesh.y)[:, None]
        self._start = _starting_shapes(len(mesh.y), mesh.terms) * self._weights[1]

    def surfaces(self, probes: Sequence[Probe]) -> Surfaces:
        keys = keys_of((probe.effect, probe.x, probe.band, probe.side) for probe in probes)
        distinct = [self._corners.avoided(probes[index]) for index in np.unique(keys, return_index=True)[1]]
        solved = self._patches.solved(distinct)
        step = max(_NUMBERS_AT_ONCE // (4 * len(self.mesh.x) * len(self.mesh.y)), _LEAST_AT_ONCE)
        parts = [self._released(solved[start : start + step]) for start in range(0, len(solved), step)]
        whole = Whole(*(np.concatenate(part) for part in zip(*parts, strict=True)))
        return PlateSurfaces(self.mesh, keys, distinct, whole, [local for _, local in solved])

    def _released(self, solved: Sequence[tuple[int, Local]]) -> Whole:
        """The deck's deflection when each patch's clamps are let go: one adjoint solve a probe."""
        surfaces = self._stiffness.deflections([Forces(x, one.first, one.released) for x, one in solved])
        # One step of subspace iteration finds the few shapes across the deck that each surface needs.
        in_x, in_y = self._weights
        shapes = surfaces.transpose(0, 2, 1) @ (surfaces @ self._start * in_x**2)
        basis = np.linalg.qr(shapes * in_y).Q
        return Whole(surfaces @ (basis * in_y), basis / in_y)


def _starting_shapes(nodes: int, terms: int) -> Floats:
    """[freedom, term]. Each is its own mirror image or the negative of it, so mirrored probes agree."""
    random: Floats = np.random.default_rng(0).standard_normal((nodes, 2, terms))
    random += random[::-1] * np.array([[1], [-1]]) * (-1) ** np.arange(terms)
    return random.reshape(-1, terms)
