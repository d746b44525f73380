"""Traffic in lanes on one block of probes: search each lane case, choose the lanes, place the vehicles."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from deckrate.model.placements import Flags, Stands, Strips, Train, on_grid
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.abreast import choose_lanes
from deckrate.traffic.areas import Areas
from deckrate.traffic.block import Block
from deckrate.traffic.lanes import LaneKind, Traffic
from deckrate.traffic.search import Search
from deckrate.traffic.slots import outline_of, slots_of
from deckrate.traffic.tables import Grid, Singles, spaced
from deckrate.traffic.trains import LaneCase

_BENDING = ("member_moment", "beam_moment", "deflection")
_HOGGING = ("member_moment", "beam_moment", "mx", "mx+mxy", "mx-mxy")


class _Option(NamedTuple):
    """A lane case in one or both headings, and its adverse effect as [probe, sense, line]."""

    case: LaneCase
    search: Search | None
    lines: Grid
    adverse: Singles


def trains_of(traffic: Traffic) -> dict[Train, bool]:
    """Each distinct train, and whether its relieving axles are left off."""
    return {case.train: case.drops for kind in traffic.kinds for case in kind.cases}


def load_lanes(block: Block, traffic: Traffic, areas: Callable[[], Areas]) -> tuple[Stands, Strips]:
    outlines = tuple(outline_of(kind) for kind in traffic.kinds)
    repeated = next(
        (own for own, kind in zip(outlines, traffic.kinds, strict=True) if not kind.required), None
    )
    slots = block.remember(("slots", outlines, repeated), lambda: slots_of(block, outlines, repeated))
    searches: dict[tuple[LaneCase, tuple[float, float]], list[Search]] = {}
    options = [_options(block, kind, areas, searches) for kind in traffic.kinds]
    worth = [
        np.array([places.best(option.lines, option.adverse) for option in own]).reshape(
            len(own), 2 * len(block), -1
        )
        for places, own in zip(slots, options, strict=True)
    ]
    lanes = choose_lanes(block, traffic, slots, [each.max(axis=0) for each in worth])

    trains = list(trains_of(traffic))
    stands, strips = [Stands.none()], [Strips.none()]
    for number, kind in enumerate(traffic.kinds):
        extreme, _, slot, factor = (column[lanes.kind == number] for column in lanes)
        chosen = worth[number][:, extreme, slot].argmax(axis=0)
        for index, option in enumerate(options[number]):
            if not (mine := chosen == index).any():
                continue
            probe, sense = np.divmod(extreme[mine], 2)
            centre = on_grid(slots[number].centres(option.lines, option.adverse, probe, sense, slot[mine]))
            if option.search:
                heading, axles = option.search.positions(probe, sense, centre)
                train = np.full(len(probe), trains.index(option.case.train))
                kept = np.ones(axles.shape, dtype=bool)
                stands.append(
                    Stands(
                        extreme[mine],
                        train,
                        heading,
                        centre,
                        factor[mine] * _axle_factors(block, kind, option.case)[probe],
                        axles,
                        kept,
                    )
                )
            for pressure, width in _lane_loads(kind, option.case):
                strips.append(
                    _strips(block, extreme[mine], pressure * factor[mine], *areas().sides(centre, width))
                )
    if traffic.area_load:
        every = np.arange(2 * len(block))
        strips += [_strips(block, every, traffic.area_load, *kerbs) for kerbs in areas().kerbs]
    return Stands.joined(stands), Strips.joined(strips)


def _options(
    block: Block,
    kind: LaneKind,
    areas: Callable[[], Areas],
    searches: dict[tuple[LaneCase, tuple[float, float]], list[Search]],
) -> list[_Option]:
    options = []
    for case in kind.cases:
        applies = _applies(block, case, areas)
        if applies is not None and not applies.any():
            continue
        if (case, kind.reach) not in searches:
            searches[case, kind.reach] = [Search(block, case, way, kind.reach) for way in _headings(case)]
        for search in searches[case, kind.reach] or (None,):
            if search:
                factors = _axle_factors(block, kind, case).astype(np.float32)
                lines, adverse = search.lines, search.adverse * factors[:, None, None]
            else:
                lines = Grid(np.tile(spaced(*kind.reach, block.lateral.step), (len(block.lateral.rows), 1)))
                adverse = np.zeros((len(block), 2, lines.nodes.shape[1]), dtype=np.float32)
            for pressure, width in _lane_loads(kind, case):
                adverse += np.float32(pressure) * areas().strip_worth(lines, width)
            if applies is not None:
                adverse[~applies] = -1.0
            options.append(_Option(case, search, lines, adverse))
    return options


def _axle_factors(block: Block, kind: LaneKind, case: LaneCase) -> Floats:
    return kind.axle_factor * np.where(block.targets.in_slab, case.in_slab, 1.0)


def _headings(case: LaneCase) -> list[tuple[int, ...]]:
    """Headings that can be searched together. A train that looks the same from behind needs only one."""
    axles = case.train.axles
    if not axles:
        return []
    if any(axle.wheels != tuple(-wheel for wheel in reversed(axle.wheels)) for axle in axles):
        return [(1,), (-1,)]
    turned = [axle._replace(at=round(axles[-1].at - axle.at, 9)) for axle in reversed(axles)]
    return [(1,)] if tuple(turned) == axles and not case.slack else [(1, -1)]


def _applies(block: Block, case: LaneCase, areas: Callable[[], Areas]) -> Flags | None:
    """[probe, sense]: the extremes for which the case is tried; None for all."""
    if case.applies_to == "all":
        return None
    effects = {"moment": _BENDING, "shear": ("member_shear",), "pier_hogging": _HOGGING}[case.applies_to]
    applies = np.repeat([[probe.effect in effects] for probe in block.probes], 2, axis=1)
    if case.applies_to == "pier_hogging":  # between the points of contraflexure under a uniform load
        applies[:, 0] = False
        applies[:, 1] &= areas().effects.sum(axis=(1, 2)) < 0
    return applies


def _lane_loads(kind: LaneKind, case: LaneCase) -> list[tuple[float, float]]:
    """The pressure and width of each uniform load that goes with the vehicle."""
    return [load for load in ((case.pressure, case.strip), (kind.pressure, kind.lane_width)) if load[0]]


def _strips(block: Block, extreme: Indices, pressure: Floats | float, left: Floats, right: Floats) -> Strips:
    zeros = np.zeros(len(extreme))
    return Strips(extreme, zeros + pressure, zeros, zeros + block.road.length, zeros + left, zeros + right)
