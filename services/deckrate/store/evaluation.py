"""A job's computation: the library's envelopes and ratings of one deck, in the form that is stored."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.model.vehicle import Vehicle
from deckrate.solver.version import SOLVER_VERSION
from deckrate.store.records import Fault
from deckrate.traffic.sweep import Sweep, check_fit

RESULT_VERSION = SOLVER_VERSION


@dataclass(frozen=True)
class Result:
    vehicle: str
    envelopes: bytes
    assumed: bool = False
    ratings: Sequence[dict[str, Any]] = ()
    not_checked: Sequence[str] = ()
    unrated: str | None = None


@dataclass(frozen=True)
class Outcome:
    results: list[Result] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


def evaluate(deck: Deck, vehicles: Sequence[Vehicle], policy: Any) -> Outcome:
    """A vehicle that the deck cannot take gets a fault and no result, and does not hold up the others."""
    outcome, sweep = Outcome(), None
    for vehicle in vehicles:
        try:
            check_fit(deck, vehicle)
            sweep = sweep or Sweep(deck)
            outcome.results.append(Result(vehicle.id, sweep.envelope(vehicle).to_bytes(), deck.assumed))
        except InputError as error:
            outcome.faults.append(Fault(field=error.field, reason=error.reason, vehicle=vehicle.id))
    return outcome
