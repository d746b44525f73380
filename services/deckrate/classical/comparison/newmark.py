"""Newmark's distribution and Westergaard's formula, beside the solver."""

import math
from collections.abc import Iterator
from dataclasses import replace

from deckrate.classical.comparison.bench import SIMPLY_SUPPORTED, Bay, Bench, Comparison
from deckrate.classical.newmark.distribution import distribute
from deckrate.classical.newmark.westergaard import SQUARE_SIDE, equivalent_diameter, long_slab_moments

_HARMONICS = (1, 3, 5, 7)  # as many as he sums; a wheel at midspan has no even ones
_ENDLESS_FROM = 3.0  # spans


def distribution(bench: Bench, bay: Bay) -> Iterator[Comparison]:
    wheel, effect = bench.wheel(bay), "beam_moment" if bay.on_beams else "deflection"
    name = "moment in the left beam" if bay.on_beams else "deflection of the left edge"
    hand = 0.0
    for harmonic in _HARMONICS:
        joints = distribute(bench.deck, [wheel], harmonic=harmonic, rounds=1).joints
        joint = min(joints, key=lambda joint: abs(joint.y - bay.left))
        hand += getattr(joint, effect) * math.sin(harmonic * math.pi / 2)
    # What he cannot take has been refused, and he does take zones and orthotropy.
    yield replace(bay, cautions=()).row(
        "Newmark, indirect method",
        f"{name}, wheel in the middle",
        effect,
        hand,
        bench.read(wheel, (effect, bay.left))[0],
        remarks=[f"the sum of the first {len(_HARMONICS)} odd harmonics"],
    )


def westergaard(bench: Bench, bay: Bay) -> Iterator[Comparison]:
    wheel = bench.wheel(bay)
    diameter = equivalent_diameter(math.sqrt(4 * wheel.length * wheel.width / math.pi), bay.slab.thickness)
    span, other, effect = (bay.width, bench.span, "my") if bay.on_beams else (bench.span, bay.width, "mx")
    beyond = []
    if other < _ENDLESS_FROM * span:
        beyond.append(f"the formula is for a slab at least {_ENDLESS_FROM:g} times as broad as its span")
    if diameter > span / 2:
        beyond.append("the formula is for a wheel that is small beside the span")
    side = SQUARE_SIDE * diameter
    yield bay.row(
        "Westergaard",
        f"{effect}, wheel on its equivalent circle",
        effect,
        wheel.force * long_slab_moments(span, diameter, bay.slab.poisson)[0],
        bench.read(wheel.model_copy(update={"length": side, "width": side}), (effect, bay.y))[0],
        beyond=beyond,
        remarks=[SIMPLY_SUPPORTED] * bay.on_beams,
    )
