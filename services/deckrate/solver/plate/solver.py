"""The plate solver behind the influence-surface interface."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from deckrate.model.deck import Deck
from deckrate.model.patches import ON_STATION, side_of_tie
from deckrate.model.probes import Probe
from deckrate.solver.plate import hermite
from deckrate.solver.plate.curves import Curves
from deckrate.solver.plate.mesh import Mesh, mesh_of
from deckrate.solver.plate.patch import Local, Patch
from deckrate.solver.plate.readings import Reading, member_reading, point_reading
from deckrate.solver.plate.singular import check_finite
from deckrate.solver.plate.springs import springs_of
from deckrate.solver.plate.stiffness import Direction, Stiffness
from deckrate.solver.plate.strips import Strips
from deckrate.solver.plate.windows import Across, Along, Surroundings, station_at
from deckrate.solver.sums import keys_of
from deckrate.solver.surfaces import Floats, Indices, Surfaces

_NUMBERS_AT_ONCE = 4_000_000
Band = tuple[float, float]


class PlateSolver:
    """Any deck. `fineness` multiplies the number of elements each way, to study convergence."""

    name = "plate"

    def __init__(self, deck: Deck, fineness: float = 1.0, terms=(16, 16)) -> None:
        self._deck = deck
        self.mesh = mesh = mesh_of(deck, fineness)
        springs, strips = springs_of(mesh), Strips(mesh.section, mesh.lean, mesh.y)
        held = np.column_stack([np.isin(mesh.x, mesh.supports), np.zeros(len(mesh.x), dtype=bool)])
        along = Direction(hermite.joined(hermite.products(np.diff(mesh.x))), held)
        self._stiffness = Stiffness(along, Direction(strips.rows, strips.held), springs)
        self._patches = _Patches(mesh, springs, terms[1])
        self._weights = hermite.norm_weights(mesh.x)[:, None], hermite.norm_weights(mesh.y)[:, None]
        self._sketch = _sketch(len(mesh.y), terms[0]) * self._weights[1]

    def surfaces(self, probes: Sequence[Probe]) -> Surfaces:
        check_finite(self._deck, probes)
        keys = keys_of((probe.effect, probe.x, probe.band, probe.side) for probe in probes)
        distinct = [probes[index] for index in np.unique(keys, return_index=True)[1]]
        placed = self._patches.locals_of(distinct)
        step = max(_NUMBERS_AT_ONCE // (4 * len(self.mesh.x) * len(self.mesh.y)), 8)
        parts = [self._released(placed[start : start + step]) for start in range(0, len(placed), step)]
        along, across = (np.concatenate(part) for part in zip(*parts, strict=True))
        return _PlateSurfaces(self.mesh, keys, distinct, along, across, [local for _, local in placed])

    def _released(self, placed: Sequence[tuple[int, Local]]) -> tuple[Floats, Floats]:
        """The whole deck's share of each surface, as products: [probe, freedom, term] in x and in y."""
        loads = np.zeros((len(placed), 2 * len(self.mesh.x), 2 * len(self.mesh.y)))
        for case, (first, local) in zip(loads, placed, strict=True):
            rows, columns = local.released.shape
            case[2 * first : 2 * first + rows, 2 * local.first : 2 * local.first + columns] = local.released
        surfaces = self._stiffness.deflections(loads)
        # One step of subspace iteration finds the few shapes across the deck that each surface needs.
        in_x, in_y = self._weights
        shapes = surfaces.transpose(0, 2, 1) @ (surfaces @ self._sketch * in_x**2)
        basis = np.linalg.qr(shapes * in_y).Q
        return surfaces @ (basis * in_y), basis / in_y


class _Patches:
    """Most stations have the same surroundings as others, so the local solutions are remembered."""

    def __init__(self, mesh: Mesh, springs, terms: int) -> None:
        kinds = keys_of((spring.y.tobytes(), spring.matrix.tobytes()) for spring in springs)
        kind_at = {spring.x: int(kind) for spring, kind in zip(springs, kinds, strict=True)}
        of_each_kind = [springs[index] for index in np.unique(kinds, return_index=True)[1]]
        along = lru_cache(256)(lambda around: Along(mesh, around))
        across = lru_cache(16)(lambda band: Across(mesh, band))

        @lru_cache(64)
        def reading(effect: str, band: Band, side: str) -> Reading:
            if effect.startswith("member"):
                return member_reading(effect, band, across(band).strips, mesh.section)
            return point_reading(effect, band[0], side, across(band).strips)

        @lru_cache(1)
        def patch(around: Surroundings, band: Band) -> Patch:
            return Patch(mesh, along(around), across(band), of_each_kind)

        @lru_cache(512)
        def local(around: Surroundings, band: Band, effect: str, side: str, section_side: int) -> Local:
            return patch(around, band).local(reading(effect, band, side), section_side, terms)

        self._mesh, self._local = mesh, local
        self._station = lru_cache(4096)(lambda x: station_at(mesh, kind_at, x))

    def locals_of(self, probes: Sequence[Probe]) -> list[tuple[int, Local]]:
        """Each probe's local surface, and the node of the deck's mesh in x at which its patch starts."""
        stations = [self._station(probe.x) for probe in probes]
        found = {}
        for index in sorted(range(len(probes)), key=lambda i: (probes[i].band, stations[i].surroundings)):
            probe, station = probes[index], stations[index]
            nodes = station.surroundings.nodes
            side = -1
            if probe.y is None and station.side:
                side = (1 if probe.side == "right" else -1) if station.on_it else station.side
            side = 1 if nodes[0] == 0 else -1 if nodes[-1] == 0 else side
            across_side = "left" if probe.y is None else probe.side
            found[index] = (
                station.first,
                self._local(station.surroundings, probe.band, probe.effect, across_side, side),
            )
        return [found[index] for index in range(len(probes))]


class _PlateSurfaces:
    def __init__(
        self,
        mesh: Mesh,
        keys: Indices,
        probes: Sequence[Probe],
        along: Floats,
        across: Floats,
        locals_: Sequence[Local],
    ) -> None:
        self.along_key = self.across_key = keys
        self._limits = float(mesh.x[-1]), float(mesh.y[-1])
        self._station = np.array([probe.x for probe in probes]).clip(0, self._limits[0])
        self._tie = np.array([side_of_tie(probe, self._limits[0]) for probe in probes])
        self._local = keys_of(map(id, locals_))
        shared = [locals_[index] for index in np.unique(self._local, return_index=True)[1]]
        self._along = (
            Curves([mesh.x] * len(probes), along.reshape(-1, along.shape[2])),
            Curves([local.x for local in shared], np.concatenate([local.along for local in shared])),
        )
        self._across = (
            Curves([mesh.y] * len(probes), across.reshape(-1, across.shape[2])),
            Curves([local.y for local in shared], np.concatenate([local.across for local in shared])),
        )

    def along(self, probes: Indices, x: Floats, length: Floats | float) -> Floats:
        keys, x = self.along_key[probes], x.clip(0, self._limits[0])
        offset = x - self._station[keys, None]
        offset = np.where(np.abs(offset) < ON_STATION, self._tie[keys, None] * ON_STATION / 2, offset)
        return self._means(self._along, keys, x, offset, length)

    def across(self, probes: Indices, y: Floats, width: Floats | float) -> Floats:
        y = y.clip(0, self._limits[1])
        return self._means(self._across, self.across_key[probes], y, y, width)

    def _means(
        self,
        curves: tuple[Curves, Curves],
        keys: Indices,
        at: Floats,
        local_at: Floats,
        extent: Floats | float,
    ) -> Floats:
        keys, extent = keys.repeat(at.shape[1]), np.broadcast_to(extent, at.shape).ravel()
        parts = (
            curves[0].mean(keys, at.ravel(), extent),
            curves[1].mean(self._local[keys], local_at.ravel(), extent),
        )
        terms = np.concatenate(parts, axis=1)
        return terms.reshape(*at.shape, terms.shape[1])


def _sketch(nodes: int, terms: int) -> Floats:
    """Shapes across the deck to start from: [freedom, term]. Each is its own mirror image, or the negative."""
    random = np.random.default_rng(0).standard_normal((nodes, 2, terms))
    return (random + random[::-1] * np.array([[1], [-1]]) * (-1) ** np.arange(terms)).reshape(-1, terms)
