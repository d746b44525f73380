"""Vehicles across a deck's influence surfaces: the envelopes."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from deckrate.model.cross_section import bearing_lines, members_of
from deckrate.model.deck import Band, Deck
from deckrate.model.envelopes import Envelopes
from deckrate.model.extremes import Extremes
from deckrate.model.probes import SLAB_MOMENTS, Case, Probe
from deckrate.model.vehicle import LoadingCurve, Vehicle
from deckrate.solver.choice import solve
from deckrate.solver.statics import NO_AREA, probes_on
from deckrate.traffic.curve import curve_of
from deckrate.traffic.lane_loading import trains_of
from deckrate.traffic.lanes import Traffic, rooms_of, stopped_wheels, traffic_of
from deckrate.traffic.library import library_vehicle
from deckrate.traffic.mirrors import Mirror, allowed, deck_mirrors
from deckrate.traffic.plan import Plan
from deckrate.traffic.settle import no_area
from deckrate.traffic.stations import default_probes, peak_candidates

# What a vehicle asks of a plan: the mirrors that hold, further stations, and whether the road is turned.
_Needs = tuple[tuple[Mirror, ...], tuple[float, ...], bool]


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
        asked = probes_on(deck, [*(probes or ()), *also])
        self.deck, self.solver = deck, solve(deck)
        self._by_default = probes is None
        self._probes = [*(default_probes(deck) if self._by_default else ()), *asked]
        self._first_also = len(self._probes) - len(also)
        self._members = {(member.from_, member.to): member.name for member in members_of(deck)}
        self._mirrors = deck_mirrors(deck)
        self._plans: dict[_Needs, tuple[Plan, list[list[Probe]]]] = {}

    def envelope(self, vehicle: Vehicle, beside: Vehicle | None = None) -> Envelopes:
        """With `beside`, one of the vehicle is on the deck, and `beside` takes the other lanes."""
        return self.envelopes([vehicle], beside)[0]

    def envelopes(self, vehicles: Sequence[Vehicle], beside: Vehicle | None = None) -> list[Envelopes]:
        """Several vehicles, one after another. On a large deck this is quicker than a call for each."""
        loadings = [self._loading(vehicle, beside) for vehicle in vehicles]
        needs = [self._needs(vehicle, beside) for vehicle in vehicles]
        found: dict[int, Envelopes] = {}
        for shared in dict.fromkeys(needs):
            plan, peaks = self._plan(shared)
            together = [index for index, own in enumerate(needs) if own == shared]
            for index, extremes in zip(together, plan.sweep([loadings[i] for i in together]), strict=True):
                found[index] = self._reported(vehicles[index], extremes, plan, peaks)
        return [found[index] for index in range(len(vehicles))]

    def _loading(self, vehicle: Vehicle, beside: Vehicle | None) -> Traffic | LoadingCurve:
        if vehicle.curve and not beside:
            check_fit(self.deck, vehicle)
            return curve_of(self.deck, vehicle, vehicle.curve)
        traffic = traffic_of(self.deck, vehicle, beside)
        for train in trains_of(traffic):
            for index, axle in enumerate(train.axles):
                if max(axle.length, axle.width) < NO_AREA and any(
                    p.effect in SLAB_MOMENTS for p in self._probes
                ):
                    raise no_area(train, index)
        return traffic

    def _needs(self, vehicle: Vehicle, beside: Vehicle | None) -> _Needs:
        deck, across = self.deck, self.deck.traffic == "across"
        mirrors = allowed(self._mirrors, deck, [vehicle, beside] if beside else [vehicle])
        wheels = stopped_wheels(deck, vehicle) if across and self._by_default else ()
        return mirrors, wheels, across and bool(vehicle.curve) and not bearing_lines(deck)

    def _plan(self, needs: _Needs) -> tuple[Plan, list[list[Probe]]]:
        """A plan, and the stations that it tries for each member's greatest moment."""
        if needs not in self._plans:
            mirrors, wheels, turned = needs
            peaks = peak_candidates(self.deck, wheels) if self._by_default else []
            probes = [*self._probes, *(probe for stations in peaks for probe in stations)]
            self._plans[needs] = (
                Plan(self._turned if turned else self.deck, self.solver, probes, mirrors),
                peaks,
            )
        return self._plans[needs]

    @cached_property
    def _turned(self) -> Deck:
        """On a solid slab a curve's knife edge is parallel to the supports, however the traffic runs."""
        whole = Band.model_validate({"from": 0, "to": self.deck.width})
        return self.deck.model_copy(update={"traffic": "along", "carriageways": (whole,)})

    def _reported(
        self, vehicle: Vehicle, extremes: Extremes, plan: Plan, peaks: list[list[Probe]]
    ) -> Envelopes:
        """Of the stations tried for a member's greatest moment, only the best is reported."""
        probes, greatest = list(self._probes), []
        maxima = extremes.values[plan.origins.swept, 0]
        for stations in peaks:
            greatest.append(len(probes) + int(maxima[len(probes) : len(probes) + len(stations)].argmax()))
            probes += stations
        names = (self.deck.id, vehicle.id, self.solver.name)
        every = Envelopes(*names, (*probes,), self._members, frozenset(greatest), extremes, plan.origins)
        return every.select(
            [*range(self._first_also), *greatest, *range(self._first_also, len(self._probes))]
        )
