"""Vehicles across a deck's influence surfaces: the envelopes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from deckrate.model.cross_section import members_of
from deckrate.model.deck import Deck
from deckrate.model.envelopes import Envelopes
from deckrate.model.errors import InputError
from deckrate.model.extremes import Extremes, Origins, rounded
from deckrate.model.placements import Stands
from deckrate.model.probes import SLAB_MOMENTS, Case, Probe
from deckrate.model.vehicle import LoadingCurve, Vehicle
from deckrate.solver.choice import solve
from deckrate.solver.statics import NO_AREA, check_probes
from deckrate.traffic.areas import Areas, cell_edges
from deckrate.traffic.axes import steps_of
from deckrate.traffic.block import Block
from deckrate.traffic.curve import load_curve, strip_rule, takes_strip_rule
from deckrate.traffic.lane_loading import load_lanes, trains_of
from deckrate.traffic.lanes import Traffic, rooms_of, traffic_of
from deckrate.traffic.library import library_vehicle
from deckrate.traffic.mirrors import Mirror, allowed, deck_mirrors, distinct
from deckrate.traffic.settle import settle
from deckrate.traffic.stations import default_probes, peak_candidates

_NODES_IN_A_BLOCK = 30_000  # probes times their tables' nodes: this bounds the memory of a search
_BLOCKS_KEPT = 4


def envelope(
    deck: Deck, vehicle: Vehicle | str, probes: Iterable[Probe | Mapping[str, Any]] | None = None
) -> Envelopes:
    """The greatest and least value of each probe as the vehicle, or a library id, crosses the deck.

    Without `probes`: every member's moment and shear and the slab's moments at the tenth points, and
    then the station of each member's greatest moment.
    """
    wanted = None if probes is None else Case.model_validate({"loads": (), "probes": tuple(probes)}).probes
    return Sweep(deck, wanted).envelope(library_vehicle(vehicle) if isinstance(vehicle, str) else vehicle)


def check_fit(deck: Deck, vehicle: Vehicle) -> None:
    """Refuse, without solving anything, a vehicle that cannot be placed on the deck."""
    rooms_of(deck, vehicle)


class Sweep:
    """One deck, solved once for any number of vehicles. Envelopes of the probes in `also` come last."""

    def __init__(self, deck: Deck, probes: Sequence[Probe] | None = None, also: Sequence[Probe] = ()) -> None:
        check_probes(deck, [*(probes or ()), *also])
        self.deck, self.solver = deck, solve(deck)
        self._listed = default_probes(deck) if probes is None else list(probes)
        self._peaks = peak_candidates(deck) if probes is None else []
        self._probes = [*self._listed, *also, *(probe for stations in self._peaks for probe in stations)]
        self._also = range(len(self._listed), len(self._listed) + len(also))
        self._members = {(member.from_, member.to): member.name for member in members_of(deck)}
        self._mirrors = deck_mirrors(deck)
        self._plans: dict[tuple[Mirror, ...], _Plan] = {}

    def envelope(self, vehicle: Vehicle, beside: Vehicle | None = None) -> Envelopes:
        """With `beside`, one of the vehicle is on the deck, and `beside` takes the other lanes."""
        return self.envelopes([vehicle], beside)[0]

    def envelopes(self, vehicles: Sequence[Vehicle], beside: Vehicle | None = None) -> list[Envelopes]:
        """Several vehicles, one after another. On a large deck this is quicker than a call for each."""
        loadings = [self._loading(vehicle, beside) for vehicle in vehicles]
        mirrors = [allowed(self._mirrors, self.deck, [one, beside] if beside else [one]) for one in vehicles]
        parts: list[list[Extremes]] = [[] for _ in vehicles]
        for shared in dict.fromkeys(mirrors):
            if shared not in self._plans:
                self._plans[shared] = _Plan(self, self._probes, shared)
            plan = self._plans[shared]
            for block in plan.blocks():
                for index in (index for index, own in enumerate(mirrors) if own == shared):
                    parts[index].append(plan.sweep(block, loadings[index]))
        return [
            self._reported(vehicle, Extremes.joined(part), self._plans[own].origins)
            for vehicle, part, own in zip(vehicles, parts, mirrors, strict=True)
        ]

    def _loading(self, vehicle: Vehicle, beside: Vehicle | None) -> Traffic | LoadingCurve:
        if vehicle.curve and not beside:
            check_fit(self.deck, vehicle)
            return vehicle.curve
        traffic = traffic_of(self.deck, vehicle, beside)
        for train in trains_of(traffic):
            points = [
                index for index, axle in enumerate(train.axles) if max(axle.length, axle.width) < NO_AREA
            ]
            if points and any(probe.effect in SLAB_MOMENTS for probe in self._probes):
                raise InputError(
                    f"axles.{points[0]}.tyre",
                    f"a slab moment is infinite under a load of no area; give the tyres of '{train.vehicle}' "
                    "a length and a width, or ask for member effects alone",
                )
        return traffic

    def _reported(self, vehicle: Vehicle, extremes: Extremes, origins: Origins) -> Envelopes:
        """Of the stations tried for a member's greatest moment, only the best is reported."""
        names = (self.deck.id, vehicle.id, self.solver.name)
        greatest: list[int] = []
        if self._peaks:
            tried = extremes.values[origins.swept[self._also.stop :], 0].reshape(len(self._peaks), -1)
            first = self._also.stop + tried.shape[1] * np.arange(len(tried))
            greatest = (first + tried.argmax(axis=1)).tolist()
        every = Envelopes(*names, (*self._probes,), self._members, frozenset(greatest), extremes, origins)
        return every.select([*range(len(self._listed)), *greatest, *self._also])


class _Plan:
    """The probes that symmetry leaves to be swept, in blocks that each hold whole lines."""

    def __init__(self, sweep: Sweep, probes: Sequence[Probe], mirrors: Sequence[Mirror]) -> None:
        self._deck, self._solver = sweep.deck, sweep.solver
        swept, origins = distinct(self._deck, probes, mirrors)
        order = sorted(range(len(swept)), key=lambda index: (swept[index].y is None, swept[index].band))
        self._swept = [swept[index] for index in order]
        self.origins = origins._replace(swept=np.argsort(order)[origins.swept])

        x_step, y_step = steps_of(self._deck)
        size = max(int(_NODES_IN_A_BLOCK / (self._deck.length / x_step + self._deck.width / y_step)), 24)
        self._groups: list[list[Probe]] = [[]]
        for _, same_band in groupby(self._swept, key=lambda probe: probe.band):
            line = list(same_band)
            for start in range(0, len(line), size):
                if len(self._groups[-1]) + len(line[start : start + size]) > size:
                    self._groups.append([])
                self._groups[-1] += line[start : start + size]
        self._kept: dict[int, Block] = {}

    def blocks(self) -> Iterator[Block]:
        for number, probes in enumerate(self._groups):
            block = self._kept.get(number) or Block(self._deck, self._solver, probes)
            if number < _BLOCKS_KEPT:
                self._kept[number] = block
            yield block

    def sweep(self, block: Block, loading: Traffic | LoadingCurve) -> Extremes:
        def areas() -> Areas:
            return block.remember("areas", lambda: Areas(block, *cell_edges(self._deck, self._swept)))

        if isinstance(loading, Traffic):
            spread = loading.area_load or any(
                k.pressure or c.pressure for k in loading.kinds for c in k.cases
            )
            stands, strips = load_lanes(block, loading, areas)
            return settle(block, trains_of(loading), stands, strips, areas if spread else None)
        extremes = settle(block, {}, Stands.none(), load_curve(block, loading, areas()), areas)
        values, rules = extremes.values.copy(), list(extremes.rules)
        for index, probe in enumerate(block.probes):
            if takes_strip_rule(self._deck, probe):
                values[index, 0], values[index, 1], rules[index] = strip_rule(self._deck, loading, probe)
        return replace(extremes, values=rounded(values), rules=tuple(rules))
