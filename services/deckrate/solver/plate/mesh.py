"""The mesh of the whole deck. It depends on the deck alone, never on the probes or the loads."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from deckrate.model.cross_section import bearing_lines
from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.solver.distribution.restraints import Restraints, restraints_of
from deckrate.solver.distribution.section import NARROWEST_PANEL, Section, section_of
from deckrate.solver.plate.grading import graded, steps_in, with_places
from deckrate.solver.surfaces import Floats

MOST_BYTES = 400e6  # of the factorised stiffness
_ELEMENTS_PER_SPAN = 20
_ELEMENTS_PER_PANEL = 3
_NARROWEST_PLAIN = 0.3  # m: a panel is not divided into elements narrower than this
_ACROSS = 1.5  # an element's greatest width over its length
_REACH = 3.0  # elements
_CORNER = 8.0  # an element's size over that at the corner of a skew deck
_FINEST = 0.02  # m


@dataclass(frozen=True)
class Mesh:
    section: Section
    restraints: Restraints
    lean: float  # tan(skew)
    x: Floats  # nodes
    y: Floats
    supports: tuple[float, ...]  # the x of the abutments and piers
    stations: tuple[float, ...]  # the x of those, of point supports and of diaphragms
    lines: tuple[float, ...]  # the y of joints and of point supports
    reach: tuple[float, float]  # of the finer mesh round a probe, in x and in y
    finest: float  # its elements at the probe
    ratio: float  # and their growth
    tolerance: float  # stations closer than this are one

    @property
    def bytes(self) -> float:
        across = len(self.y) if self.has_diaphragms else min(len(self.x), len(self.y))
        return 8.0 * 4 * len(self.x) * len(self.y) * 4 * (across + 2)

    @property
    def has_diaphragms(self) -> bool:
        return bool((np.count_nonzero(self.restraints.forces, axis=0) > 1).any())


def mesh_of(deck: Deck, fineness: float = 1.0) -> Mesh:
    """The usual mesh, or one half as fine where that would not fit. A deck too large for both is refused."""
    for share in (1.0, 0.5):
        if (mesh := _mesh(deck, fineness * share)).bytes <= MOST_BYTES:
            return mesh
    raise InputError(
        "spans" if deck.spans else "width",
        f"this deck needs a mesh of {len(mesh.x) - 1} by {len(mesh.y) - 1} elements and "
        f"{mesh.bytes / 1e6:.0f} MB, and the plate solver takes at most {MOST_BYTES / 1e6:.0f} MB; "
        "model the part between two joints, or a narrower part of the width",
    )


def _mesh(deck: Deck, fineness: float) -> Mesh:
    longest = max(deck.span_lengths)
    section = section_of(deck.model_copy(update={"span": longest, "spans": None}))
    restraints, tolerance = restraints_of(deck), NARROWEST_PANEL * longest
    stations = with_places(deck.support_lines, restraints.points[:, 0].tolist(), tolerance)
    lines = with_places(section.joints.tolist(), restraints.points[:, 1].tolist(), tolerance)
    columns = restraints.points[
        restraints.forces[:, np.count_nonzero(restraints.forces, axis=0) == 1].any(axis=1)
    ]
    rows = with_places(deck.support_lines, columns[:, 0].tolist(), tolerance)

    spans = np.diff(rows)
    count = _ELEMENTS_PER_SPAN * fineness
    length = float(spans.max()) / count
    # An orthotropic slab is an isotropic one stretched across by this much.
    stretch = (section.dy / section.dx) ** 0.25
    width = _ACROSS * length * float(stretch.min())
    bearings = bearing_lines(deck)
    y = [np.zeros(1)]
    for left, right in pairwise(section.joints.tolist()):
        y.append(
            np.linspace(
                left, right, steps_in(right - left, _step(left, right, deck, bearings, width, fineness)) + 1
            )[1:]
        )
    x = [np.zeros(1)]
    for (start, end), span in zip(pairwise(rows), spans.tolist(), strict=True):
        steps = count if span > 0.5 * spans.max() else count / 2 if span > 0.1 * spans.max() else count / 10
        x.append(np.linspace(start, end, steps_in(steps, 1) + 1)[1:])
    plain_x, plain_y = np.concatenate(x), np.concatenate(y)

    widest = float(np.diff(plain_y).max())
    small = min(length, widest)
    corner = small / _CORNER if deck.skew else small
    x_marks = [(at, corner) for at in deck.support_lines] + [(at, small / 3) for at in columns[:, 0].tolist()]
    y_marks = [(at, corner) for at in (0.0, deck.width) if deck.skew]
    y_marks += [(at, small / 3) for at in columns[:, 1].tolist() if at not in bearings]
    reach = _REACH * length
    return Mesh(
        section,
        restraints,
        math.tan(math.radians(deck.skew)),
        graded(stations, plain_x, x_marks, 3.0),
        graded(lines, plain_y, y_marks, 3.0),
        deck.support_lines,
        tuple(stations),
        tuple(lines),
        (reach, max(reach * float(stretch.max()), 2 * widest)),
        max(min(_FINEST, length / 16) / max(fineness, 1.0), 4 * tolerance),
        2.5 ** (1 / max(fineness, 1.0)),
        tolerance,
    )


def _step(
    left: float, right: float, deck: Deck, bearings: list[float], most: float, fineness: float
) -> float:
    """The elements' width between two joints, from the width of the panel in which they lie."""
    middle = (left + right) / 2
    panel = min((at for at in bearings if at > middle), default=deck.width)
    panel -= max((at for at in bearings if at < middle), default=0.0)
    return min(most, max(panel / _ELEMENTS_PER_PANEL, _NARROWEST_PLAIN) / fineness)
