"""The effects of loads that stand still."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from deckrate.model.cross_section import bearing_lines
from deckrate.model.deck import Deck
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.errors import InputError
from deckrate.model.patches import cut_off, narrowed
from deckrate.model.probes import SLAB_MOMENTS, Case, Load, Probe
from deckrate.solver.choice import solve
from deckrate.solver.distribution.redundants import infinite_moments
from deckrate.solver.surfaces import Floats, Solver

NO_AREA = 1e-3  # m: a patch smaller than this both ways is a point
_PROBES_AT_ONCE = 256
_PAIRS_AT_ONCE = 8192


def analyse(
    deck: Deck, loads: Iterable[Load | Mapping[str, Any]], probes: Iterable[Probe | Mapping[str, Any]]
) -> list[float]:
    """The value of each probe under all the loads together, in kN and m."""
    case = Case.model_validate({"loads": tuple(loads), "probes": tuple(probes)})
    check_probes(deck, case.probes)
    patches = patches_on(deck, case.loads)
    _check_finite(case)
    values: list[float] = effects(solve(deck), case.probes, patches).sum(axis=1).tolist()
    return values


def effects(solver: Solver, probes: Sequence[Probe], patches: Floats) -> Floats:
    """[probe, patch], for patches on the deck as rows of (force, x, y, length, width)."""
    result = np.zeros((len(probes), len(patches)))
    for start in range(0, len(probes), _PROBES_AT_ONCE):
        surfaces = solver.surfaces(probes[start : start + _PROBES_AT_ONCE])
        _, along_rows, along = np.unique(surfaces.along_key, return_index=True, return_inverse=True)
        _, across_rows, across = np.unique(surfaces.across_key, return_index=True, return_inverse=True)
        step = max(_PAIRS_AT_ONCE // len(along), 1)
        for first in range(0, len(patches), step):
            force, x, y, length, width = patches[first : first + step].T
            f = surfaces.along(along_rows, np.tile(x, (len(along_rows), 1)), length)
            g = surfaces.across(across_rows, np.tile(y, (len(across_rows), 1)), width)
            result[start : start + len(along), first : first + step] = force * np.vecdot(f[along], g[across])
    if not np.isfinite(result).all():
        raise InputError("", "the deck's equations could not be solved; check its stiffnesses")
    return result


def patches_on(deck: Deck, loads: Sequence[Load]) -> Floats:
    """The loads as rows of (force, x, y, length, width), each trimmed to the deck.

    What lies beyond an end of the road is off the deck. A patch that spills over a side is narrowed.
    """
    table = np.array([(load.force, load.x, load.y, load.length, load.width) for load in loads]).reshape(-1, 5)
    travel = 1 if deck.traffic == "along" else 2
    for column, key, limit in ((1, "x", deck.length), (2, "y", deck.width)):
        centre, extent = table[:, column], table[:, column + 2]
        reach = extent / 2 if column == travel else 0.0
        for index in np.flatnonzero((centre + reach < -SAME_PLACE) | (centre - reach > limit + SAME_PLACE)):
            raise InputError(
                f"loads.{index}.{key}",
                f"{centre[index]:g} m is off the deck, which runs from 0 to {limit:g} m",
            )
        if column == travel:
            centre[:], extent[:], share = cut_off(
                np.where(extent > 0, centre, centre.clip(0, limit)), extent, limit
            )
            table[:, 0] *= share
        else:
            centre[:], extent[:] = narrowed(centre, extent, limit)
    return table


def check_probes(deck: Deck, probes: Sequence[Probe]) -> None:
    for index in infinite_moments(deck, probes):
        raise InputError(
            f"probes.{index}", "a slab moment is infinite at a point support; read it to one side"
        )
    lines, length = bearing_lines(deck), deck.length
    for index, probe in enumerate(probes):
        places = (("x", probe.x, length), ("y", probe.y, deck.width))
        for key, at, limit in (*places, ("from", probe.from_, deck.width), ("to", probe.to, deck.width)):
            if at is not None and not -SAME_PLACE <= at <= limit + SAME_PLACE:
                raise InputError(
                    f"probes.{index}.{key}", f"{at:g} m is off the deck, which runs from 0 to {limit:g} m"
                )
        if probe.effect == "beam_moment" and all(abs(at - probe.band[0]) > SAME_PLACE for at in lines):
            known = ", ".join(f"{at:g}" for at in lines) or "none"
            raise InputError(f"probes.{index}.y", f"there is no beam at {probe.y:g} m (beams: {known})")


def _check_finite(case: Case) -> None:
    points = [
        (index, load) for index, load in enumerate(case.loads) if max(load.length, load.width) < NO_AREA
    ]
    for number, probe in enumerate(case.probes):
        for index, load in points if probe.effect in SLAB_MOMENTS else ():
            if max(abs(load.x - probe.x), abs(load.y - probe.band[0])) < NO_AREA:
                raise InputError(
                    f"loads.{index}",
                    f"a slab moment (probes.{number}) is infinite under a load of no area; "
                    "give the load a length and a width",
                )
