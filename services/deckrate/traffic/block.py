"""A block of probes with their surfaces, seen along the road and across it."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from deckrate.model.deck import Deck
from deckrate.model.placements import Patches, Targets
from deckrate.model.probes import Probe, trusted_probe
from deckrate.solver.sums import keys_of
from deckrate.solver.surfaces import Floats, Indices, Solver
from deckrate.traffic.axes import Axis, detail_of, steps_of
from deckrate.traffic.tables import Grid, Table
from deckrate.traffic.trains import road_of
from deckrate.traffic.upright import stand_upright

T = TypeVar("T")

_PARTNER = {"member_moment": "member_shear", "member_shear": "member_moment"}
_PATCHES_AT_ONCE = 8192


class Team(NamedTuple):
    """Probes that are searched along the road together: slab moments, which need most care, or the rest."""

    in_slab: bool
    keys: Indices  # of the travel axis
    probes: Indices  # [key, place]; a key with fewer probes than others repeats some


class Block:
    """What is worked out from the surfaces alone is remembered, and serves every vehicle."""

    def __init__(self, deck: Deck, solver: Solver, probes: Sequence[Probe]) -> None:
        self.deck, self.road, self.probes = deck, road_of(deck), tuple(probes)
        self.targets = Targets.of(probes, self.road)
        solved, self.partner = _with_partners(probes)
        surfaces = solver.surfaces(solved)

        x_step, y_step = steps_of(deck)
        stations, _, shear, in_slab = self.targets
        bands, never = np.array([probe.band for probe in probes]), np.zeros_like(shear)
        self.x = Axis(surfaces.along, surfaces.along_key, stations[:, None], shear, deck.length, x_step)
        self.y = Axis(surfaces.across, surfaces.across_key, bands, never, deck.width, y_step)
        self.travel, self.lateral = (self.y, self.x) if self.road.across else (self.x, self.y)
        kinds = [(np.flatnonzero(in_slab == kind), kind) for kind in (True, False)]
        self.teams = [_team(self.travel.keys, members, kind) for members, kind in kinds if len(members)]
        every = np.concatenate([team.probes.ravel() for team in self.teams])
        self.team_places: Indices = np.unique(every, return_index=True)[1]  # [probe], in the teams end to end
        self._remembered: dict[Hashable, Any] = {}

    def __len__(self) -> int:
        return len(self.probes)

    def remember(self, key: Hashable, make: Callable[[], T]) -> T:
        if key not in self._remembered:
            self._remembered[key] = make()
        made: T = self._remembered[key]
        return made

    def tables(self, length: float, width: float) -> tuple[Table, Table]:
        """Along the road and across it, for a wheel patch of this size."""

        def make() -> tuple[Table, Table]:
            lean = self.road.lean
            places, along = self.travel.sampled(length, detail_of(length, width), abs(lean) * width / 2)
            lines, across = self.lateral.sampled(width, detail_of(width, length), None)
            in_slab = np.flatnonzero(self.targets.in_slab)
            stand_upright(
                (self.travel, self.lateral), (places, lines), (along, across), in_slab, (length, width), lean
            )
            return Table(Grid(places), along), Table(Grid(lines), across)

        return self.remember(("tables", length, width), make)

    def effects(self, probes: Indices, patches: Patches) -> Floats:
        """The effect of each patch on its own probe, in full precision."""
        result = np.zeros(len(probes))
        for start in range(0, len(probes), _PATCHES_AT_ONCE):
            part = slice(start, start + _PATCHES_AT_ONCE)
            along = self.x.exact(probes[part], patches.x[part], patches.length[part])
            across = self.y.exact(probes[part], patches.y[part], patches.width[part])
            result[part] = np.vecdot(along, across)
        return result * patches.force


def _team(keys: Indices, members: Indices, in_slab: bool) -> Team:
    members = members[keys[members].argsort(kind="stable")]
    own, first, count = np.unique(keys[members], return_index=True, return_counts=True)
    return Team(
        in_slab, own, members[first[:, None] + np.arange(int(count.max()), dtype=np.intp) % count[:, None]]
    )


def _with_partners(probes: Sequence[Probe]) -> tuple[list[Probe], Indices]:
    """The probes and then any missing partner, with the number of each one's partner, or −1.

    A member's moment and its shear at one section are partners: each is the other's coincident effect.
    """
    places = [(p.effect, p.x, p.y, p.from_, p.to, p.side) for p in probes]
    members = [index for index, probe in enumerate(probes) if probe.y is None]
    wanted = [(_PARTNER[places[index][0]], *places[index][1:]) for index in members]
    partner = np.full(len(probes), -1, dtype=np.intp)
    partner[members] = keys_of(places + wanted)[len(places) :]
    missing = [trusted_probe(*place) for place in list(dict.fromkeys(places + wanted))[len(places) :]]
    return [*probes, *missing], partner
