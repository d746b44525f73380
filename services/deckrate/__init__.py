"""Bridge load rating from influence surfaces.

The names exported here are the public Python interface. They load on first use, so that the
command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from deckrate.model.deck import Deck as Deck
    from deckrate.model.envelopes import Envelopes as Envelopes
    from deckrate.model.errors import InputError as InputError
    from deckrate.model.policy import Policy as Policy
    from deckrate.model.probes import Load as Load
    from deckrate.model.probes import Probe as Probe
    from deckrate.model.ratings import PermitCheck as PermitCheck
    from deckrate.model.ratings import Rating as Rating
    from deckrate.model.vehicle import Vehicle as Vehicle
    from deckrate.rating.assessment import rate as rate
    from deckrate.rating.permits import check_permit as check_permit
    from deckrate.solver.statics import analyse as analyse
    from deckrate.traffic.library import library_vehicle as library_vehicle
    from deckrate.traffic.sweep import envelope as envelope

__version__ = "0.1.0"

_HOMES = {
    "Deck": "model.deck",
    "Envelopes": "model.envelopes",
    "InputError": "model.errors",
    "Load": "model.probes",
    "PermitCheck": "model.ratings",
    "Policy": "model.policy",
    "Probe": "model.probes",
    "Rating": "model.ratings",
    "Vehicle": "model.vehicle",
    "analyse": "solver.statics",
    "check_permit": "rating.permits",
    "envelope": "traffic.sweep",
    "library_vehicle": "traffic.library",
    "rate": "rating.assessment",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'deckrate' has no attribute {name!r}")
    return getattr(import_module(f"deckrate.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
