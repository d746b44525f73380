"""One deck, solved once, from which any vehicle's envelopes and ratings follow."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from deckrate.model.envelopes import Envelopes
from deckrate.model.policy import Level, Method, PermitKind
from deckrate.model.ratings import Conditions, Rating, Terms
from deckrate.model.vehicle import Vehicle
from deckrate.rating import live_load, remarks
from deckrate.rating.basis import Basis
from deckrate.rating.distribution import Shares
from deckrate.rating.equation import Outcome, least_factor, posting_load
from deckrate.rating.live_load import Crossing
from deckrate.rating.schedule import Schedule, Table, check_of
from deckrate.rating.wheel_lines import wheel_lines
from deckrate.solver.surfaces import Floats
from deckrate.traffic.lanes import traffic_of
from deckrate.traffic.sweep import Sweep
from deckrate.traffic.trains import impact_of


class Swept(NamedTuple):
    """A crossing's effects are those of `envelopes`, which end with the schedule's probes, times `scales`."""

    crossing: Crossing
    envelopes: Envelopes
    scales: tuple[float, float] = (1.0, 1.0)  # for members, and for the slab


class Trial(NamedTuple):
    """A crossing's factor, and all that is needed to write it up as a rating if it governs."""

    vehicle: Vehicle
    basis: Basis
    kind: PermitKind | None
    swept: Swept
    table: Table
    live: Floats
    live_factor: float
    outcome: Outcome


class Rater:
    """`sweep` has the schedule's probes last."""

    def __init__(self, schedule: Schedule, sweep: Sweep) -> None:
        self._schedule, self._sweep = schedule, sweep
        self._deck, self._policy = schedule.deck, schedule.policy
        self._shares = Shares(schedule)
        self._uncovered = remarks.uncovered(self._deck, self._policy)
        self._never_checked = list(remarks.never_checked(self._deck, self._policy))
        self._in_slab = np.array([place.member is None for place in schedule.places])
        self._swept: list[Swept] = []
        self._closer: dict[tuple[float, ...], Rater] = {}

    def sweep(self, vehicles: Sequence[Vehicle]) -> list[Envelopes]:
        """Sweep the vehicles together, and keep the envelopes for their ratings."""
        found = self._sweep.envelopes(vehicles)
        self._swept += [Swept(Crossing(one), own) for one, own in zip(vehicles, found, strict=True)]
        return found

    def ratings(self, vehicle: Vehicle) -> tuple[Rating, ...]:
        """One for each of the vehicle's levels."""
        method, levels = live_load.method_of(self._deck, vehicle, self._policy), live_load.levels_of(vehicle)
        if levels == ("permit",):
            kind = self._policy.permit_kind
            alone = kind == "escorted" or vehicle.held_at is not None
            return (self.permit_rating(vehicle, kind, Conditions(alone=alone)),)
        crossing = Crossing(live_load.as_rated(vehicle, method, self._policy))
        rater = self._under_wheels(crossing.vehicle)
        return tuple(rater._rating(rater._trial(vehicle, crossing, method, level, None)) for level in levels)

    def permit_rating(
        self, vehicle: Vehicle, kind: PermitKind, conditions: Conditions, rough: bool = False
    ) -> Rating:
        """A `rough` one does not look under the wheels, so its factor is only an upper bound."""
        method = live_load.method_of(self._deck, vehicle, self._policy)
        kind = "escorted" if conditions.alone else kind
        crossings = live_load.permit_crossings(self._deck, vehicle, method, self._policy, kind, conditions)
        rater = self if rough else self._under_wheels(crossings[0].vehicle)
        trials = (rater._trial(vehicle, crossing, method, "permit", kind) for crossing in crossings)
        return rater._rating(min(trials, key=lambda trial: trial.outcome.factor))

    def _under_wheels(self, vehicle: Vehicle) -> "Rater":
        """A rater that also reads the deck where this vehicle's wheels are confined to run."""
        deck = self._deck
        lines = wheel_lines(deck, vehicle) if self._in_slab.any() or deck.traffic == "across" else ()
        if not lines:
            return self
        if lines not in self._closer:
            schedule = Schedule(deck, self._policy, lines)
            self._closer[lines] = Rater(schedule, Sweep(deck, schedule.probes))
        return self._closer[lines]

    def _effects(self, crossing: Crossing) -> Swept:
        """Impact on axles alone only scales an envelope, so a change of it needs no new sweep."""
        vehicle, beside = crossing
        axles_only = not (beside or vehicle.area_load or vehicle.numbered_lanes) and not any(
            loading.lane_load for loading in (vehicle, *vehicle.alternatives)
        )
        for known in (one for one in self._swept if one.crossing.vehicle.id == vehicle.id):
            other = known.crossing.vehicle
            if known.crossing == crossing:
                return known
            if axles_only and known.crossing == (vehicle.model_copy(update={"impact": other.impact}), None):
                members, slab = (
                    (1 + impact_of(self._deck, vehicle, in_slab))
                    / (1 + impact_of(self._deck, other, in_slab))
                    for in_slab in (False, True)
                )
                return Swept(crossing, known.envelopes, (members, slab))
        self._swept.append(Swept(crossing, self._sweep.envelope(vehicle, beside)))
        return self._swept[-1]

    def _trial(
        self, vehicle: Vehicle, crossing: Crossing, method: Method, level: Level, kind: PermitKind | None
    ) -> Trial:
        deck, policy, schedule = self._deck, self._policy, self._schedule
        basis = Basis(deck, policy, method, level)
        table = schedule.table(basis, self._sweep.solver)
        _, envelopes, scales = swept = self._effects(crossing)
        first = len(envelopes) - len(schedule.probes)
        live = np.column_stack([envelopes.maxima[first:-1], 0.0 - envelopes.minima[first:-1]])
        live *= np.where(self._in_slab, scales[1], scales[0])[:, None]
        gamma = live_load.live_factor(deck, vehicle, method, level, policy, kind)
        return Trial(
            vehicle, basis, kind, swept, table, live, gamma, least_factor(schedule, table, live, gamma)
        )

    def _rating(self, trial: Trial) -> Rating:
        vehicle, basis, kind, (crossing, envelopes, scales), table, live, gamma, outcome = trial
        deck, policy, schedule, method, level = (
            self._deck,
            self._policy,
            self._schedule,
            basis.method,
            basis.level,
        )
        factor, row, sense, fails, in_doubt = outcome
        first = len(envelopes) - len(schedule.probes)
        place, strength, at = schedule.places[row], table.strengths[row][sense], (row, sense)
        envelope = envelopes[first + row]
        extreme = envelope.min if sense else envelope.max
        rated, weight = crossing.vehicle, live_load.weight_of(vehicle)
        terms = Terms(
            resistance=strength.value or 0.0,
            stated=strength.stated,
            condition_factor=table.reductions[row][0],
            system_factor=table.reductions[row][1],
            capacity=table.capacity[at],
            dc=table.dc[at] + 0.0,
            dc_factor=table.dc_factor[at],
            dw=table.dw[at] + 0.0,
            dw_factor=table.dw_factor[at],
            pedestrians=table.crowd[at] + 0.0,
            live=live[at],
            live_factor=gamma,
            impact=impact_of(deck, rated, in_slab=place.member is None),
            lane_factors=() if rated.curve else traffic_of(deck, rated, crossing.beside).factors,
        )
        placement, loads = extreme.placement, extreme.loads
        if (scale := scales[place.member is None]) != 1:
            loads = tuple(load.model_copy(update={"force": round(load.force * scale, 9)}) for load in loads)
        # Below 1, a factor that scales the traffic alongside too would overstate what the vehicle may weigh.
        shared = factor < 1 and crossing.beside is not None and len(placement) > 1
        vital = [doubt for doubt in in_doubt if remarks.is_vital(schedule, *doubt)]
        lesser = sorted({*in_doubt} - {*vital})
        posted = weight is not None and level == "legal"
        return Rating(
            deck=deck.id,
            vehicle=vehicle.id,
            category=vehicle.category,
            level=level,
            method=method,
            factor=factor,
            weight=weight,
            safe_weight=None if weight is None or shared else factor * weight,
            posting_load=posting_load(weight or 0.0, factor, policy.barred_below) if posted else None,
            fails_under_dead_load=fails,
            partial=bool(self._uncovered) or bool(vital),
            member=place.name,
            station=place.probe.x,
            effect=place.probe.effect,
            check=check_of(place.probe, sense),
            probe=place.probe,
            terms=terms,
            placement=placement,
            loads=loads,
            rule=extreme.rule,
            permit_kind=kind,
            distribution=() if crossing.beside else self._shares.of(rated, envelopes.maxima[first:]),
            assumptions=(
                *remarks.deck_assumptions(deck, method),
                *remarks.traffic_assumptions(deck, vehicle, crossing, method, level, kind),
            ),
            not_checked=(
                *remarks.doubts(schedule, table, vital),
                *self._uncovered,
                *remarks.doubts(schedule, table, lesser),
                *self._never_checked,
            ),
            solver=envelopes.solver,
        )
