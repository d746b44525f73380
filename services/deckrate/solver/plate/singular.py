"""The places where thin-plate theory gives an infinite slab moment."""

from collections.abc import Sequence

from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.model.probes import SLAB_MOMENTS, Probe
from deckrate.solver.distribution.redundants import infinite_moments

_AT_CORNER = 1e-3  # m


def obtuse_corners(deck: Deck) -> list[tuple[float, float]]:
    if not deck.skew:
        return []
    near, far = (deck.width, 0.0) if deck.skew > 0 else (0.0, deck.width)
    return [(0.0, near), (deck.length, far)]


def check_finite(deck: Deck, probes: Sequence[Probe]) -> None:
    """Refuse a slab moment that would say nothing but how fine the mesh is."""
    for index in infinite_moments(deck, probes):
        _refuse(probes[index], "a point support bears on the slab there; ask at the column's face")
    corners = obtuse_corners(deck)
    for probe in probes:
        if probe.effect in SLAB_MOMENTS and any(
            max(abs(probe.x - x), abs(probe.band[0] - y)) < _AT_CORNER for x, y in corners
        ):
            _refuse(probe, "that is an obtuse corner; ask at least one slab thickness away")


def _refuse(probe: Probe, reason: str) -> None:
    raise InputError(
        "probes",
        f"{probe.effect} at x = {probe.x:g} m, y = {probe.y:g} m is infinite: {reason}, "
        "or for the member_moment of a band over it",
    )
