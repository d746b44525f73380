"""A continuous floor by Cross's moment distribution, with Bijlaard's factors."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import product

from deckrate.classical.bijlaard.cases import unit_moments
from deckrate.classical.bijlaard.factors import beam_stiffness, carry_over, edge_stiffness, influence
from deckrate.classical.bijlaard.formulas import ROUGH_LONG_SPAN, PanelMoments, aspect_warnings, slab_warnings
from deckrate.model.errors import InputError
from deckrate.model.panel import Floor, band_of

_SETTLED = 1e-6  # of the greatest fixed-edge moment
_MOST_CYCLES = 200
_OPPOSITE = {"left": "right", "right": "left", "bottom": "top", "top": "bottom"}

Edge = tuple[int, int, str]  # a panel's column and row, and which of its edges


@dataclass(frozen=True)
class FloorPanel:
    column: int  # from 1, at the left
    row: int  # from 1, at the bottom
    fixed_edges: dict[str, float]  # where the distribution starts: case II
    changes: tuple[dict[str, float], ...]  # what each cycle of balancing and carrying over adds to them
    distributed: PanelMoments
    converged: PanelMoments | None


@dataclass(frozen=True)
class FloorMoments:
    panels: tuple[FloorPanel, ...]
    cycles: int
    error: float | None  # of the converged values, relative
    warnings: tuple[str, ...]


def distribute_floor(floor: Floor) -> FloorMoments:
    """Each panel's moments by distribution, beside those of the converged plate solution."""
    from deckrate.classical.panels.floors import solve_floor  # scipy is slow to load

    places = [(column, row) for row, column in product(range(len(floor.ly)), range(len(floor.lx)))]
    start = {(*place, name): _fixed_moment(floor, (*place, name)) for place in places for name in _OPPOSITE}
    cycles = _cycles(floor, start)
    warnings = [one for column, row in places for one in aspect_warnings(floor.lx[column], floor.ly[row])]
    warnings += [*slab_warnings(floor.slab), ROUGH_LONG_SPAN]

    exact, error = {}, None
    if floor.beam_torsion:
        warnings.append("the plate solution takes no beam torsion, so there are no converged values")
    else:
        solved, error, unsettled = solve_floor(floor)
        exact = {place: PanelMoments(*moments) for place, moments in solved.items()}
        warnings += unsettled

    def panel(column: int, row: int) -> FloorPanel:
        fixed = {name: start[column, row, name] for name in _OPPOSITE}
        changes = tuple({name: cycle[column, row, name] for name in _OPPOSITE} for cycle in cycles)
        final = _final(floor, column, row, {name: sum(one[name] for one in changes) for name in _OPPOSITE})
        return FloorPanel(column + 1, row + 1, fixed, changes, final, exact.get((column, row)))

    return FloorMoments(
        tuple(panel(*place) for place in places), len(cycles), error, tuple(dict.fromkeys(warnings))
    )


def _sides(floor: Floor, edge: Edge) -> tuple[float, float]:
    """The span that ends at this edge, and the edge's length."""
    column, row, name = edge
    lx, ly = floor.lx[column], floor.ly[row]
    return (lx, ly) if name in ("left", "right") else (ly, lx)


def _fixed_moment(floor: Floor, edge: Edge) -> float:
    return floor.pressure_on(*edge[:2]) * unit_moments(*_sides(floor, edge), 2, 2).edge_x


def _joints(floor: Floor, edges: list[Edge]) -> list[list[Edge]]:
    """The one or two panel edges at each length of beam that is free to turn."""
    steps = {"left": (0, 0), "right": (1, 0), "bottom": (0, 0), "top": (0, 1)}
    meeting = defaultdict(list)
    for column, row, name in edges:
        over, up = steps[name]
        meeting[column + over, row + up, name in ("left", "right")].append((column, row, name))
    return [
        joint for joint in meeting.values() if len(joint) == 2 or getattr(floor.edges, joint[0][2]) != "fixed"
    ]


def _sense(edge: Edge) -> int:
    """How a sagging moment at this edge turns its joint."""
    return 1 if edge[2] in ("left", "bottom") else -1


def _cycles(floor: Floor, start: dict[Edge, float]) -> list[dict[Edge, float]]:
    """The change at every edge in each cycle. A cycle releases the joints one after another."""
    rigidity = band_of(floor.slab, sum(floor.ly)).dx
    stiffness = {edge: rigidity * edge_stiffness(*_sides(floor, edge)) for edge in start}
    factors = {edge: carry_over(*_sides(floor, edge)) for edge in start}
    joints = _joints(floor, list(start))
    moments, in_beams = dict(start), [0.0] * len(joints)
    cycles: list[dict[Edge, float]] = []
    for _ in range(_MOST_CYCLES):
        changes = dict.fromkeys(start, 0.0)
        for number, joint in enumerate(joints):
            beam = beam_stiffness(floor.beam_torsion, _sides(floor, joint[0])[1])
            unbalanced = in_beams[number] + sum(
                _sense(edge) * (moments[edge] + changes[edge]) for edge in joint
            )
            turn = -unbalanced / (beam + sum(stiffness[edge] for edge in joint))
            in_beams[number] += beam * turn
            for edge in joint:
                added = _sense(edge) * stiffness[edge] * turn
                for name in _OPPOSITE:
                    share = factors[edge].opposite if name == _OPPOSITE[edge[2]] else factors[edge].adjacent
                    changes[*edge[:2], name] += added if name == edge[2] else -share * added
        if max(map(abs, changes.values())) <= _SETTLED * max(map(abs, start.values())):
            return cycles
        moments = {edge: moment + changes[edge] for edge, moment in moments.items()}
        cycles.append(changes)
    raise InputError("", f"the distribution did not settle in {_MOST_CYCLES} cycles")


def _final(floor: Floor, column: int, row: int, changes: dict[str, float]) -> PanelMoments:
    """Case II's moments, corrected for the change at each edge."""
    lx, ly = floor.lx[column], floor.ly[row]
    fixed, pressure = unit_moments(lx, ly, 2, 2), floor.pressure_on(column, row)
    in_x, in_y = changes["left"] + changes["right"], changes["bottom"] + changes["top"]
    from_x, from_y = influence(lx, ly), influence(ly, lx)
    edges = {
        name: _fixed_moment(floor, (column, row, name)) + changes[name]
        for name in _OPPOSITE
        if floor.beam_torsion or not floor.is_hinged(column, row, name)
    }
    return PanelMoments(
        pressure * fixed.mx + from_x.along * in_x + from_y.across * in_y,
        pressure * fixed.my + from_y.along * in_y + from_x.across * in_x,
        edges,
    )
