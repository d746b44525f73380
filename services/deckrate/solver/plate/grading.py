"""Where to put nodes on a line. Every rule reads the same from either end, so mirror images agree."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from deckrate.solver.surfaces import Floats

_CROWDED = 0.3  # of the spacing: a plain node this close to one that must be there gives way
_ROUNDING = 1e-6

Mark = tuple[float, float]  # a place, and the size of the elements there


def steps_in(length: float, step: float) -> int:
    return max(math.ceil(length / step - _ROUNDING), 1)


def with_places(kept: Sequence[float], places: Iterable[float], tolerance: float) -> list[float]:
    """The kept nodes, and those of the places that are not within `tolerance` of another."""
    nodes = list(kept)
    for place in places:
        if all(abs(place - node) > tolerance for node in nodes):
            nodes.append(place)
    return sorted(nodes)


def graded(kept: Sequence[float], plain: Floats, marks: Sequence[Mark], ratio: float) -> Floats:
    """The `kept` nodes, the `plain` ones that leave them room, and more towards each mark.

    Away from a mark the elements grow by at most `ratio`.
    """
    gaps = np.diff(plain, prepend=-np.inf, append=np.inf)
    room = np.abs(plain[:, None] - np.array(kept)).min(axis=1)
    nodes = np.sort([*kept, *plain[room > (_CROWDED + _ROUNDING) * np.minimum(gaps[:-1], gaps[1:])]])
    if not marks:
        return nodes
    places, finest = np.array(marks).T
    growth = ratio - 1
    sizes = (finest + growth * np.abs(nodes[:, None] - places)).min(axis=1)
    added = []
    for (start, first), (end, last) in pairwise(zip(nodes.tolist(), sizes.tolist(), strict=True)):
        # The wanted size rises from each end to a peak. Nodes are evenly spaced in its logarithm.
        peak = (first + last + growth * (end - start)) / 2
        rise, fall = math.log(peak / first), math.log(peak / last)
        count = steps_in(rise + fall, math.log(ratio))
        for step in range(1, count):
            climbed = (rise + fall) * step / count
            if climbed < rise:
                added.append(start + first * math.expm1(climbed) / growth)
            else:
                added.append(end - last * math.expm1(rise + fall - climbed) / growth)
    return np.sort([*nodes, *added])


def nearest(nodes: Floats, place: float) -> int:
    return int(np.abs(nodes - place).argmin())
