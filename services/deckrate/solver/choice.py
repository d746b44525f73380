"""The deck chooses its solver."""

from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.solver.distribution.solver import DistributionSolver
from deckrate.solver.surfaces import Solver


def check_solvable(deck: Deck) -> None:
    """Refuse, cheaply, a shape that no solver takes."""
    shapes = {
        "skew": deck.skew,
        "spans": len(deck.span_lengths) > 1,
        "point_supports": deck.point_supports,
        "diaphragms": deck.diaphragms,
    }
    for field, present in shapes.items():
        if present:
            raise InputError(field, "only a square simple span on beams and line supports can be solved")


def solve(deck: Deck) -> Solver:
    check_solvable(deck)
    return DistributionSolver(deck)
