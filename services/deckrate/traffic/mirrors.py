"""Symmetry: a probe whose mirror image has been swept needs no sweep of its own."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from deckrate.model.cross_section import beam_lines, jump_lines, slab_bands
from deckrate.model.deck import Deck
from deckrate.model.extremes import Origins
from deckrate.model.probes import SLAB_MOMENTS, Probe
from deckrate.model.vehicle import Vehicle
from deckrate.traffic.trains import is_symmetric

Mirror = tuple[bool, bool]  # in x, in y
_OTHER_TWIST = {"mx+mxy": "mx-mxy", "mx-mxy": "mx+mxy", "my+mxy": "my-mxy", "my-mxy": "my+mxy"}
_PER_METRE = 1e8


def deck_mirrors(deck: Deck) -> tuple[Mirror, ...]:
    """The mirrors that leave the deck and its carriageways as they are. A skew deck can only turn round."""
    tried = ((True, True),) if deck.skew else ((True, False), (False, True), (True, True))
    plain = _features(deck, (False, False))
    return tuple(mirror for mirror in tried if _features(deck, mirror) == plain)


def allowed(mirrors: Iterable[Mirror], deck: Deck, vehicles: Sequence[Vehicle]) -> tuple[Mirror, ...]:
    """Those that leave the traffic as it is too. Any vehicle may be turned round, since it runs both ways."""
    symmetric = all(map(is_symmetric, vehicles))
    held = any(vehicle.held_at is not None for vehicle in vehicles)
    sideways = 0 if deck.traffic == "across" else 1
    return tuple(
        mirror for mirror in mirrors if (symmetric or all(mirror)) and not (held and mirror[sideways])
    )


def distinct(deck: Deck, probes: Sequence[Probe], mirrors: Sequence[Mirror]) -> tuple[list[Probe], Origins]:
    """The probes to sweep, and how each of the given ones follows from them."""
    length, width = _whole(deck.length), _whole(deck.width)
    y_jumps = {_whole(y) for y in jump_lines(deck)} - {0, width}
    crossings = [*deck.support_lines, *(s.x for s in deck.point_supports), *(d.x for d in deck.diaphragms)]
    x_jumps = {_whole(x) for x in crossings} - {0, length}
    known: dict[tuple[Any, ...], tuple[int, bool, bool, bool]] = {}
    swept: list[Probe] = []
    origins = []
    for probe in probes:
        effect, x, (start, end) = probe.effect, _whole(probe.x), map(_whole, probe.band)
        shear = effect == "member_shear"
        sided = x in x_jumps if shear else effect in SLAB_MOMENTS and start in y_jumps
        right = sided and probe.side == "right"
        place = (effect, x, start, end, right)
        if place not in known:
            known[place] = (len(swept), False, False, False)
            for in_x, in_y in mirrors:
                image = (
                    _OTHER_TWIST.get(effect, effect) if in_x != in_y else effect,
                    length - x if in_x else x,
                    *((width - end, width - start) if in_y else (start, end)),
                    sided and right != (in_x if shear else in_y),
                )
                negated = in_x if shear else effect == "mxy" and in_x != in_y
                known.setdefault(image, (len(swept), in_x, in_y, negated))
            swept.append(probe)
        origins.append(known[place])
    table = np.array(origins, dtype=np.intp).reshape(-1, 4).T
    return swept, Origins(table[0], *table[1:].astype(bool))


def _whole(metres: float) -> int:
    return round(metres * _PER_METRE)


def _features(deck: Deck, mirror: Mirror) -> list[list[tuple[Any, ...]]]:
    """Everything that bears on a live-load effect, seen in the mirror."""

    def x(*places: float) -> tuple[int, ...]:
        return tuple(sorted(_whole(deck.length - at if mirror[0] else at) for at in places))

    def y(*places: float) -> tuple[int, ...]:
        return tuple(sorted(_whole(deck.width - at if mirror[1] else at) for at in places))

    road = x if deck.traffic == "across" else y
    return [
        [x(*deck.support_lines)],
        sorted((y(band.from_, band.to), band.dx, band.dy, band.poisson) for band in slab_bands(deck)),
        sorted((y(beam.at), round(beam.bending, 3), round(beam.torsion, 3)) for beam in beam_lines(deck)),
        sorted((y(line.at), line.kind) for line in deck.supports),
        sorted((x(point.x), y(point.y), point.stiffness or 0.0) for point in deck.point_supports),
        sorted(
            (
                x(one.x),
                y(one.from_ or 0.0, deck.width if one.to is None else one.to),
                one.elastic_modulus * one.inertia,
            )
            for one in deck.diaphragms
        ),
        sorted(road(way.from_, way.to) for way in deck.carriageways),
    ]
