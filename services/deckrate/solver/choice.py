"""The deck chooses its solver."""

from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.solver.distribution.redundants import RestrainedSolver
from deckrate.solver.distribution.restraints import check_restraints
from deckrate.solver.distribution.solver import DistributionSolver
from deckrate.solver.surfaces import Solver


def check_solvable(deck: Deck) -> None:
    """Refuse, cheaply, a shape that no solver takes."""
    shapes = {
        "skew": deck.skew,
        "spans": len(deck.span_lengths) > 1,
    }
    for field, present in shapes.items():
        if present:
            raise InputError(field, "only a square simple span can be solved")
    check_restraints(deck)


def solve(deck: Deck) -> Solver:
    check_solvable(deck)
    bare = DistributionSolver(deck)
    return RestrainedSolver(deck, bare) if deck.point_supports or deck.diaphragms else bare
