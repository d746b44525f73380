"""The mesh of the whole deck. It depends on the deck alone, never on the probes or the loads.

Skew shears the elements, so that a smooth surface takes more of them to follow. Their widths and
their rates of growth therefore shrink with cos(skew), as found by comparison with much finer meshes.
"""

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
_ELEMENTS_PER_PANEL = 2.5
_NARROWEST = 0.5  # m: no panel is divided into narrower elements for its own sake
_ACROSS = 1.5  # an element's greatest width over its length
_CORNER = 6.0  # an element's size over that at a skew deck's corner
_GROWTH = 2.0  # of the elements, from a support or a corner: their size over their distance
_LOCAL_GROWTH = 1.55  # and from a probe
_REACH = 2.5  # of the finer mesh round a probe, in elements
_THREE_ELEMENTS = 2.4
_FINEST = 0.025  # m
_TERMS = 10
_ROUNDING, _MOST_ROUNDING = 4e-5, 4e-4  # of a result


@dataclass(frozen=True)
class Grain:
    """The finer mesh round a probe. Pairs are in x and in y."""

    reach: tuple[float, float]
    finest: tuple[float, float]
    narrowest: float  # the least width of an element
    ratio: float  # of one element to the one before
    terms: int  # products kept of a surface within it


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
    tolerance: float  # stations closer than this are one
    terms: int  # products kept of a surface on this mesh
    grain: Grain

    @property
    def bytes(self) -> float:
        """The size of the factorised stiffness: four freedoms a node, times the band's width."""
        tied = self.restraints.forces.shape[1] > len(_columns(self.restraints))
        across = len(self.y) if tied else min(len(self.x), len(self.y))
        return 8.0 * 4 * len(self.x) * len(self.y) * (4 * across + 8)


def mesh_of(deck: Deck, fineness: float = 1.0) -> Mesh:
    """The usual mesh, or a coarser one where that would not fit. A deck too large for that is refused."""
    for share in (1.0, 0.7, 0.5):
        if (mesh := _mesh(deck, fineness * share)).bytes <= MOST_BYTES:
            _check_precision(mesh)
            return mesh
    raise InputError(
        "spans" if deck.spans else "width",
        f"this deck needs a mesh of {len(mesh.x) - 1} by {len(mesh.y) - 1} elements and "
        f"{mesh.bytes / 1e6:.0f} MB, and the plate solver takes at most {MOST_BYTES / 1e6:.0f} MB; "
        "give fewer spans, or a part of the width, as a deck of its own",
    )


def _check_precision(mesh: Mesh) -> None:
    span, gaps = mesh.section.span, np.diff(mesh.y)
    if _ROUNDING * np.sum((_least_width(mesh.section, span) / gaps) ** 3) > _MOST_ROUNDING:
        at = gaps.argmin()
        raise InputError(
            "width",
            f"the deck is too slender for the plate solver: beside a span of {span:g} m, "
            f"the strip from y = {mesh.y[at]:g} to {mesh.y[at + 1]:g} m would be lost in rounding",
        )


def _mesh(deck: Deck, fineness: float) -> Mesh:
    longest = max(deck.span_lengths)
    cos, lean = math.cos(math.radians(deck.skew)), math.tan(math.radians(deck.skew))
    section = section_of(deck.model_copy(update={"span": longest, "spans": None}))
    restraints, tolerance = restraints_of(deck), NARROWEST_PANEL * longest
    stations = with_places(deck.support_lines, restraints.points[:, 0].tolist(), tolerance)
    lines = with_places(section.joints.tolist(), restraints.points[:, 1].tolist(), tolerance)
    columns, bearings = _columns(restraints), bearing_lines(deck)

    rows = with_places(deck.support_lines, [x for x, _ in columns], tolerance)
    length = float(np.diff(rows).max()) / (_ELEMENTS_PER_SPAN * fineness)
    plain_x = _plain_along(rows, length)
    plain_y = _plain_across(
        section, bearings, _ACROSS * length * cos * _stretch(section).min(), cos, fineness
    )

    widest, least = float(np.diff(plain_y).max()), _least_width(section, longest)
    small = min(length, widest / cos)
    corner = small * cos**3 / _CORNER if deck.skew else small
    x_marks = [(x, corner) for x in deck.support_lines] + [(x, small / 3) for x, _ in columns]
    y_marks = [(y, max(corner * cos, least)) for y in (0.0, deck.width) if deck.skew]
    y_marks += [(y, max(small * cos / 3, least)) for _, y in columns if y not in bearings]
    finer = max(fineness, 1.0)  # a mesh that is coarsened to fit keeps its grading and its patches
    ratio = (1 + _GROWTH * cos**2) ** (1 / finer)
    return Mesh(
        section=section,
        restraints=restraints,
        lean=lean,
        x=graded(stations, plain_x, x_marks, ratio),
        y=graded(lines, plain_y, y_marks, ratio),
        supports=deck.support_lines,
        stations=tuple(stations),
        lines=tuple(lines),
        tolerance=tolerance,
        terms=round(_TERMS * (1 + abs(lean) / 2) * finer),
        grain=_grain(section, lean, (length, widest), finer),
    )


def _grain(section: Section, lean: float, element: tuple[float, float], finer: float) -> Grain:
    """`element` is the length and width of the deck's largest."""
    cos, (length, width) = 1 / math.hypot(1, lean), element
    # A window ends on a node. Where three elements will do, shorter spans than the longest take three too.
    along = length * (_REACH / cos if _REACH / cos > 3 else _THREE_ELEMENTS)
    across = _REACH * max(length * float(_stretch(section).max()), width / cos)
    finest = min(_FINEST, length / 12) / finer
    narrowest = max(finest / 8, 2 * _least_width(section, min(section.span, 1.5 * along)))
    return Grain(
        reach=(along, across),
        finest=(max(finest, 2 * NARROWEST_PANEL * section.span), max(finest * cos, narrowest)),
        narrowest=narrowest,
        ratio=(1 + _LOCAL_GROWTH * cos**2.5) ** (1 / finer),
        terms=round(_TERMS * (1 + abs(lean)) * finer),
    )


def _stretch(section: Section) -> Floats:
    """[panel]. An orthotropic slab is an isotropic one stretched across by this much."""
    return (section.dy / section.dx) ** 0.25


def _least_width(section: Section, span: float) -> float:
    """The width b of element whose rounding error, about 12·ε·Dy/b³, is `_ROUNDING` of a span's stiffness."""
    stiffness = (section.bending.sum() + section.dx @ np.diff(section.joints)) * (np.pi / span) ** 4
    return math.cbrt(12 * np.finfo(float).eps * section.dy.max() / (_ROUNDING * stiffness))


def _columns(restraints: Restraints) -> list[tuple[float, float]]:
    """Where the point supports are: each is a redundant of one force, and a diaphragm's have three."""
    single = restraints.forces[:, np.count_nonzero(restraints.forces, axis=0) == 1]
    return [(x, y) for x, y in restraints.points[single.any(axis=1)].tolist()]


def _plain_along(rows: list[float], length: float) -> Floats:
    """Even nodes in each span, at most `length` apart, and on its tenth points unless it is very short."""
    nodes = [np.zeros(1)]
    for start, end in pairwise(rows):
        steps = steps_in(end - start, length)
        nodes.append(np.linspace(start, end, (steps if steps < 4 else 10 * steps_in(steps, 10)) + 1)[1:])
    return np.concatenate(nodes)


def _plain_across(
    section: Section, bearings: list[float], widest: float, cos: float, fineness: float
) -> Floats:
    """Even nodes between joints: a few to a panel, and at most `widest` apart."""
    nodes = [np.zeros(1)]
    for left, right in pairwise(section.joints.tolist()):
        middle = (left + right) / 2
        panel = min((y for y in bearings if y > middle), default=section.joints[-1])
        panel -= max((y for y in bearings if y < middle), default=0.0)
        step = min(widest, max(panel / _ELEMENTS_PER_PANEL, _NARROWEST * cos**0.5) * cos / fineness)
        nodes.append(np.linspace(left, right, steps_in(right - left, step) + 1)[1:])
    return np.concatenate(nodes)
