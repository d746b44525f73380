"""From placements to values. Whatever the search believed, a value is the exact effect of its loads."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from deckrate.model.errors import InputError
from deckrate.model.extremes import Extremes, rounded
from deckrate.model.placements import Patches, Stands, Strips, Train, wheel_patches
from deckrate.solver.statics import NO_AREA
from deckrate.solver.surfaces import Floats, Indices
from deckrate.traffic.areas import Areas
from deckrate.traffic.block import Block

_NOISE = 1e-7  # of a probe's greater extreme, or in kN and m: less than this is rounding
_NOISE_IN_DEFLECTION = 1e-13  # m


def settle(
    block: Block, trains: dict[Train, bool], stands: Stands, strips: Strips, areas: Callable[[], Areas] | None
) -> Extremes:
    """`trains` says of each whether its relieving axles are left off."""
    totals = np.zeros((2, 2 * len(block)))  # [(own, coincident), extreme]
    kept = np.zeros_like(stands.kept)
    for number, (train, drops) in enumerate(trains.items()):
        if not len(rows := np.flatnonzero(stands.train == number)):
            continue
        patches = wheel_patches(block.road, train, stands.take(rows), block.targets)
        row = rows[patches.row]
        extreme = stands.extreme[row]
        _check_finite(block, train, extreme // 2, patches)
        effects = _with_coincident(block, extreme // 2, patches)
        if drops:
            axle = row * kept.shape[1] + patches.axle
            effects *= (adverse := np.bincount(axle, effects[0] * (1 - 2 * (extreme % 2)))[axle] > 0)
            kept[row, patches.axle] = adverse
        else:
            kept[row, patches.axle] = True
        totals += [np.bincount(extreme, column, totals.shape[1]) for column in effects]
    if areas and len(strips):
        for total, probes in zip(
            totals, (strips.extreme // 2, block.partner[strips.extreme // 2]), strict=True
        ):
            part = strips.take(probes >= 0)
            total += np.bincount(part.extreme, areas().strip_effects(probes[probes >= 0], part), len(total))
    if not np.isfinite(totals).all():
        raise InputError("", "the deck's equations could not be solved; check its stiffnesses")

    values, coincident = totals.reshape(2, -1, 2)
    floor = np.array(
        [[_NOISE_IN_DEFLECTION if probe.effect == "deflection" else _NOISE] for probe in block.probes]
    )
    loaded = values * (1, -1) > np.maximum(_NOISE * np.abs(values).max(axis=1, keepdims=True), floor)
    coincident[np.abs(coincident) < _NOISE] = 0.0
    values, coincident = rounded(np.stack([values, coincident]) * loaded)
    stands = replace(stands, kept=kept).take(loaded.ravel()[stands.extreme] & kept.any(axis=1))
    strips = strips.take(loaded.ravel()[strips.extreme])
    cells = areas().cells if areas else None
    return Extremes(
        block.road, (*trains,), block.probes, values, coincident, ("",) * values.size, stands, strips, cells
    )


def _check_finite(block: Block, train: Train, probes: Indices, patches: Patches) -> None:
    """A tyre of no length becomes a point where it is narrowed at the very edge of the deck."""
    points = (np.maximum(patches.length, patches.width) < NO_AREA) & block.targets.in_slab[probes]
    for index in np.flatnonzero(points).tolist():
        probe = block.probes[probes[index]]
        if max(abs(patches.x[index] - probe.x), abs(patches.y[index] - probe.band[0])) < NO_AREA:
            raise no_area(train, int(patches.axle[index]))


def no_area(train: Train, axle: int) -> InputError:
    return InputError(
        f"axles.{axle}.tyre",
        f"a slab moment is infinite under a load of no area; give the tyres of '{train.vehicle}' "
        "a length and a width, or ask for member effects alone",
    )


def _with_coincident(block: Block, probes: Indices, patches: Patches) -> Floats:
    """[(own, coincident), patch]."""
    paired = np.flatnonzero(block.partner[probes] >= 0)
    both = np.concatenate([np.arange(len(probes)), paired])
    values = block.effects(
        np.concatenate([probes, block.partner[probes[paired]]]), Patches(*(c[both] for c in patches))
    )
    effects = np.zeros((2, len(probes)))
    effects[0], effects[1, paired] = values[: len(probes)], values[len(probes) :]
    return effects
