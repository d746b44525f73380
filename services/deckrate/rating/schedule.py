"""Everything in a rating that no vehicle changes: dead load and resistance, place by place."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from deckrate.model.deck import Condition, Deck
from deckrate.model.errors import InputError
from deckrate.model.policy import Level, Method, Policy
from deckrate.model.probes import Probe, trusted_probe, unit_of
from deckrate.model.ratings import Check, Rating, Step
from deckrate.model.unit_systems import Unit, UnitSystem
from deckrate.rating.basis import Basis
from deckrate.rating.dead_load import DeadLoad, check_weights, dead_load
from deckrate.rating.pieces import Pieces, member_at, slab_bars
from deckrate.rating.places import Place, places_of
from deckrate.rating.resistance import Resistances
from deckrate.rating.working import Strength
from deckrate.solver.choice import solve
from deckrate.solver.surfaces import Floats, Solver
from deckrate.traffic.stations import spans_of

SENSES = np.array([1.0, -1.0])  # a probe's maximum is checked, and then its minimum


def check_of(probe: Probe, sense: int) -> Check:
    return "shear" if probe.effect == "member_shear" else "hogging" if sense else "sagging"


def check_ratable(deck: Deck) -> None:
    """Refuse, without solving anything, a deck that can have no factor under any method."""
    if deck.assumed:
        raise InputError(
            "assumed",
            f"the sections of deck '{deck.id}' come from a template; enter the real ones to rate it",
        )
    stated = any(member.resistance or member.permissible for member in deck.members)
    sections = any(beam.steel or (beam.t_beam and beam.t_beam.bottom_bars) for beam in deck.beams)
    bars = any(one.bottom_along for one in slab_bars(deck))
    # A slab's own bars say nothing of the beams under it, and a factor from them alone would mislead.
    if not (stated or sections or (bars and not deck.beams)):
        computed = "the beams by section, with their bars" if deck.beams else "'slab.bars.bottom_along'"
        raise InputError(
            "members",
            f"deck '{deck.id}' has no resistance; state each member's 'resistance', or give {computed}",
        )
    check_weights(deck)


@dataclass(frozen=True)
class Table:
    """Arrays are [place, sense], with effects positive where they act in that sense."""

    strengths: list[tuple[Strength, Strength]]
    reductions: list[tuple[float, float, float]]
    checked: np.ndarray
    doubtful: np.ndarray  # has a caveat
    capacity: Floats  # 0 where it is not checked
    dc: Floats
    dc_factor: Floats
    dw: Floats
    dw_factor: Floats
    crowd: Floats
    dead: Floats  # factored


class Schedule:
    """One deck under one policy. `probes` are those of `places`, and then one as wide as the deck."""

    def __init__(self, deck: Deck, policy: Policy, wheels: Sequence[float] = ()) -> None:
        check_ratable(deck)
        self.deck, self.policy, self._pieces = deck, policy, Pieces(deck)
        self.places: list[Place] = places_of(deck, self._pieces, policy.rate_slab, wheels)
        self.longest_span = start, end = max(spans_of(deck), key=lambda span: round(span[1] - span[0], 9))
        whole = trusted_probe("member_moment", round((start + end) / 2, 12), None, 0.0, deck.width)
        self.probes = [*(place.probe for place in self.places), whole]
        self._dead: DeadLoad | None = None
        self._tables: dict[tuple[Method, bool], Table] = {}

    @cached_property
    def kinds(self) -> list[np.ndarray]:
        """The places whose effects share a unit, and so can be compared in size."""
        units = np.array([unit_of(place.probe.effect) for place in self.places])
        return [np.flatnonzero(units == unit) for unit in np.unique(units)]

    def table(self, basis: Basis, solver: Solver) -> Table:
        self._dead = self._dead or dead_load(self.deck, solver, self.probes[:-1])
        if basis.key not in self._tables:
            self._tables[basis.key] = self._table(basis, self._dead)
        return self._tables[basis.key]

    def _condition(self, place: Place) -> Condition | None:
        """A point of a slab with no beams is part of a member, and as worn as that is."""
        member = place.member or (None if self.deck.beams else member_at(self.deck, place.probe.band[0]))
        return member.condition if member else None

    def _table(self, basis: Basis, load: DeadLoad) -> Table:
        dc, dw = np.outer(load.dc, SENSES), np.outer(load.dw, SENSES)
        dc_factor, dw_factor = (
            np.where(effect >= 0, *pair) for effect, pair in zip((dc, dw), basis.dead_factors, strict=True)
        )
        dead = dc_factor * dc + dw_factor * dw
        on_steel = dc_factor[:, 0] * load.on_steel
        resistances, strengths = Resistances(self._pieces, basis), []
        for place, first, second in zip(
            self.places, on_steel.tolist(), (dead[:, 0] - on_steel).tolist(), strict=True
        ):
            check = check_of(place.probe, 0)
            one = resistances.at(place, check, first, second)
            strengths.append((one, one if check == "shear" else resistances.at(place, "hogging", 0.0, 0.0)))
        values = np.array([[math.nan if s.value is None else s.value for s in pair] for pair in strengths])
        members = [place.member is not None for place in self.places]
        if np.isnan(values[members]).all():
            wanted = "what is 'permissible'" if basis.method == "asr" else "a factored 'resistance'"
            raise InputError(
                "members", f"none has a resistance under {basis.method}; state {wanted} for each"
            )
        states = [(self._condition(place), place.member is None) for place in self.places]
        by_state = {state: basis.reductions(*state) for state in set(states)}
        reductions = [by_state[state] for state in states]
        capacity = np.nan_to_num(values) * np.array(reductions)[:, 2:]
        doubtful = np.array([[bool(strength.caveat) for strength in pair] for pair in strengths])
        crowd = load.crowd * SENSES
        return Table(
            strengths,
            reductions,
            ~np.isnan(values),
            doubtful,
            capacity,
            dc,
            dc_factor,
            dw,
            dw_factor,
            crowd,
            dead,
        )


@dataclass(frozen=True)
class Entry:
    """One check at one place. `dc` and `dw` are signed as the probe reads them; `resistance` is a size."""

    member: str
    probe: Probe
    check: Check
    dc: float
    dw: float
    resistance: float | None  # before condition and system factors; None if it is not checked
    stated: bool
    working: tuple[Step, ...]
    caveat: str


def schedule(
    deck: Deck, method: Method = "lrfr", level: Level = "inventory", policy: Policy | None = None
) -> list[Entry]:
    """Dead load and resistance at every place that a rating checks, with the working."""
    return _entries(Schedule(deck, policy or Policy()), method, level)


def _entries(whole: Schedule, method: Method, level: Level) -> list[Entry]:
    deck = whole.deck
    table = whole.table(Basis(deck, whole.policy, method, level), solve(deck))
    return [
        Entry(
            place.name,
            place.probe,
            check_of(place.probe, sense),
            float(table.dc[row, 0]),
            float(table.dw[row, 0]),
            strength.value,
            strength.stated,
            strength.working,
            strength.caveat,
        )
        for row, place in enumerate(whole.places)
        for sense, strength in enumerate(table.strengths[row])
        if not (sense and place.probe.effect == "member_shear")
    ]


def working_of(deck: Deck, rating: Rating, policy: Policy | None = None) -> tuple[Step, ...]:
    """The working of the governing resistance. Empty if this deck and policy did not give the rating."""
    line = rating.probe.x if deck.traffic == "across" else rating.probe.y  # it may be a wheel's own
    on_deck = line is not None and line <= (deck.length if deck.traffic == "across" else deck.width)
    whole = Schedule(deck, policy or Policy(), [line or 0.0] if on_deck else [])
    for entry in _entries(whole, rating.method, rating.level):
        here = (entry.member, entry.check, entry.probe.document())
        if here == (rating.member, rating.check, rating.probe.document()):
            same = math.isclose(entry.resistance or 0.0, rating.terms.resistance, rel_tol=1e-6)
            return entry.working if same else ()
    return ()


def step_text(step: Step, system: UnitSystem) -> str:
    """The step's value, with its unit."""
    if step.quantity == "area":
        return Unit(f"{system.depth.label}2", system.depth.size**2, 2).text(step.value)
    if not step.quantity:
        return f"{step.value:.4g}"
    unit: Unit = getattr(system, step.quantity)
    return unit.text(step.value)
