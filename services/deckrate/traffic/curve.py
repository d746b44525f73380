"""A loading curve: a uniform load that depends on the loaded length, and one knife edge (Chettoe, 1932)."""

from itertools import pairwise

import numpy as np

from deckrate.model.cross_section import beam_lines, bearing_lines
from deckrate.model.deck import Deck
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.errors import InputError
from deckrate.model.patches import off_the_section
from deckrate.model.placements import Flags, Strips, runs
from deckrate.model.probes import SLAB_MOMENTS, Probe
from deckrate.model.vehicle import LoadingCurve
from deckrate.solver.surfaces import Floats
from deckrate.traffic.areas import Areas
from deckrate.traffic.block import Block
from deckrate.traffic.layout import SENSES


def pressure_at(curve: LoadingCurve, length: Floats | float) -> Floats:
    """The uniform load for a loaded length: linear between the curve's points, and level beyond them."""
    lengths, pressures = zip(*((point.length, point.pressure) for point in curve.points), strict=True)
    return np.asarray(np.interp(length, lengths, pressures))


def load_curve(block: Block, curve: LoadingCurve, areas: Areas) -> Strips:
    """The curve on the adverse area of every probe that the strip rule does not answer."""
    share = np.array([_share(block.deck, curve, probe) for probe in block.probes]).repeat(2)
    loaded, pressure = _loaded_length(curve, areas)
    extreme, first, last = runs(loaded & (share > 0)[:, None])
    travel, zeros = areas.cells.travel, np.zeros(len(extreme))
    parts = [
        Strips(extreme, (pressure * share)[extreme], travel[first], travel[last], zeros + left, zeros + right)
        for left, right in areas.kerbs
    ]
    if curve.knife_edge:
        place, adverse = _knife_edge(block, areas)
        extreme, first, last = runs(adverse & (share > 0)[:, None])
        lateral = areas.cells.lateral
        load = curve.knife_edge * share[extreme]
        parts.append(Strips(extreme, load, place[extreme], place[extreme], lateral[first], lateral[last]))
    return Strips.joined(parts)


def _loaded_length(curve: LoadingCurve, areas: Areas) -> tuple[Flags, Floats]:
    """The cells along the road to load, as [extreme, cell], and the pressure that their length gives.

    The influence line is the surface summed across the road. Where part of the width is adverse over
    a greater length than the line, that length is tried too, and the worse is kept.
    """
    harm = areas.adverse.sum(axis=3)  # [probe, sense, travel]
    line = harm - harm[:, ::-1]
    noise = 1e-9 * harm.max(axis=(1, 2), keepdims=True)
    choices = np.stack([line > noise, harm > noise]).reshape(2, -1, harm.shape[2])
    pressures = pressure_at(curve, choices @ np.diff(areas.cells.travel))
    worse = (pressures * (choices * harm.reshape(choices.shape[1:])).sum(axis=2)).argmax(axis=0)
    every = np.arange(len(worse))
    return choices[worse, every], pressures[worse, every]


def _knife_edge(block: Block, areas: Areas) -> tuple[Floats, Flags]:
    """For each extreme, the knife edge's worst place along the road, and the cells across that it loads."""
    axis = block.travel
    nodes, terms = axis.sampled(0.0, 4 * axis.step, travel=True)
    nodes = nodes[axis.keys]
    effects = terms[axis.keys] @ areas.across  # [probe, node, lateral]
    signed = effects[:, None] * SENSES[:, None, None]
    harm = np.maximum(signed, 0).sum(axis=3)
    best = harm.argmax(axis=2)
    probe = np.arange(len(block))[:, None]
    chosen = signed[probe, np.arange(2), best].reshape(2 * len(block), -1)
    place = nodes[probe, best]
    if axis is block.x:
        place = off_the_section(place, block.targets.station[:, None], block.targets.tie[:, None])
    return place.ravel(), chosen > 1e-6 * np.abs(chosen).max(axis=1, keepdims=True)


def _share(deck: Deck, curve: LoadingCurve, probe: Probe) -> float:
    """The factor on the curve: above 1 for a beam close to its neighbours, 0 for the strip rule."""
    if takes_strip_rule(deck, probe):
        return 0.0
    start, end = probe.band
    places = sorted(beam.at for beam in deck.beams)
    inside = [index for index, at in enumerate(places) if start - SAME_PLACE <= at <= end + SAME_PLACE]
    if probe.effect == "deflection" or len(inside) != 1 or len(places) < 2:
        return 1.0
    neighbours = places[max(inside[0] - 1, 0) : inside[0] + 2]
    return max(curve.least_strip * (len(neighbours) - 1) / (neighbours[-1] - neighbours[0]), 1.0)


def takes_strip_rule(deck: Deck, probe: Probe) -> bool:
    return probe.effect in SLAB_MOMENTS and bool(deck.beams or deck.supports)


def strip_rule(deck: Deck, curve: LoadingCurve, probe: Probe) -> tuple[float, float, str]:
    """The maximum, the minimum and the working, for a slab moment on a deck with beams.

    The curve for short lengths was fitted to plate moments under wheels, so it is not spread again.
    """
    if probe.effect == "mxy":
        raise InputError("probes", "a loading curve's strip rule for slab panels gives no twisting moment")
    lines, y = bearing_lines(deck), probe.band[0]
    panels = [
        (left, right) for left, right in pairwise(lines) if left - SAME_PLACE <= y <= right + SAME_PLACE
    ]
    span = max(
        (right - left for left, right in panels), key=lambda span: _free_moment(curve, span), default=0.0
    )
    continuous = len(lines) > 2
    sagging = _free_moment(curve, span) * (curve.continuity_factor if continuous else 1.0)
    rule = f"w·l²/8 + P·l/4, l = {span:.4g} m, w = {pressure_at(curve, span):.4g} kPa"
    rule += f", P = {curve.knife_edge:.4g} kN/m"
    rule += f", times {curve.continuity_factor:g} for continuity" if continuous else ""

    hogging = 0.0
    in_middle = any(abs(2 * y - left - right) < (right - left) / 2 for left, right in panels)
    restrained = any(beam.torsion > 0 for beam in beam_lines(deck)) or any(
        s.kind == "fixed" for s in deck.supports
    )
    if not in_middle and (continuous or restrained):
        hogging = _free_moment(curve, span) * curve.continuity_factor
    if (cantilever := _cantilever_moment(deck, curve, y, lines)) > hogging or not panels:
        hogging, rule = cantilever, "w·l²/2 + P·l on the loaded length l of the overhang"
    if any(abs(y - line) <= SAME_PLACE for line in lines):
        sagging = 0.0
    if probe.effect.startswith("my"):
        return sagging, -hogging, f"strip rule: {rule}"
    return sagging * curve.distribution_share, 0.0, f"{curve.distribution_share:g} of the strip rule: {rule}"


def _free_moment(curve: LoadingCurve, span: float) -> float:
    return float(pressure_at(curve, span)) * span**2 / 8 + curve.knife_edge * span / 4


def _cantilever_moment(deck: Deck, curve: LoadingCurve, y: float, lines: list[float]) -> float:
    ways = (
        [(0.0, deck.width)]
        if deck.traffic == "across"
        else [(way.from_, way.to) for way in deck.carriageways]
    )
    left = y - min(start for start, _ in ways) if y <= lines[0] + SAME_PLACE else 0.0
    right = max(end for _, end in ways) - y if y >= lines[-1] - SAME_PLACE else 0.0
    reach = max(left, right, 0.0)
    return float(pressure_at(curve, reach)) * reach**2 / 2 + curve.knife_edge * reach
