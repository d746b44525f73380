"""Pigeaud's method as Chettoe gives it: a wheel dispersed to a patch, and the plate moments under it."""

from dataclasses import dataclass

import numpy as np

from deckrate.classical.chettoe.design import CURVE_ID, loading_curve
from deckrate.model.deck import Deck, Surfacing
from deckrate.model.errors import InputError
from deckrate.model.panel import LEAST_PATCH, EdgeKind, Edges, Panel
from deckrate.model.patches import narrowed
from deckrate.model.probes import Load
from deckrate.model.slab_strip import Wheel, WheelPanel
from deckrate.model.vehicle import Tyre
from deckrate.traffic.library import library_vehicle
from deckrate.traffic.trains import dispersed


@dataclass(frozen=True)
class PigeaudMoments:
    patches: tuple[Load, ...]
    free_mx: float  # the greatest, with the edges simply supported
    free_my: float
    continuity_factor: float
    mx: float
    my: float
    error: float  # of the plate moments, relative
    warnings: tuple[str, ...]


def pigeaud_moments(panel: WheelPanel) -> PigeaudMoments:
    """The greatest moments under the wheels. A plate solution stands in for Pigeaud's graphs."""
    from deckrate.classical.panels.converge import solve_panel  # scipy is slow to load

    patches, warnings = [], []
    for number, wheel in enumerate(panel.wheels, start=1):
        patch, cut = _patch(panel, wheel)
        if max(patch.length, patch.width) < LEAST_PATCH * min(panel.lx, panel.ly):
            raise InputError(
                f"wheels.{number - 1}", "is all but a point on this panel; give it a larger contact"
            )
        patches.append(patch)
        if cut:
            warnings.append(f"wheel {number} disperses past an edge, so its patch is narrowed, at full load")
    sides: EdgeKind = "simple" if panel.supported == "four" else "free"
    edges = Edges(left="simple", right="simple", bottom=sides, top=sides)
    plate = solve_panel(Panel(lx=panel.lx, ly=panel.ly, slab=panel.slab, edges=edges, loads=tuple(patches)))
    factor = loading_curve().continuity_factor if panel.continuous else 1.0
    return PigeaudMoments(
        patches=tuple(patches),
        free_mx=plate.mx.max,
        free_my=plate.my.max,
        continuity_factor=factor,
        mx=factor * plate.mx.max,
        my=factor * plate.my.max,
        error=plate.error or 0.0,
        warnings=(*warnings, *plate.warnings),
    )


def _patch(panel: WheelPanel, wheel: Wheel) -> tuple[Load, bool]:
    """The dispersed wheel, and whether an edge has narrowed it."""
    # The rule reads only the slab and the surfacing of a deck.
    deck = Deck.model_construct(
        id="panel",
        width=panel.ly,
        dispersion="pigeaud",
        slab=panel.slab,
        surfacing=Surfacing(depth=panel.surfacing_depth),
    )
    spread = dispersed(Tyre(length=wheel.length, width=wheel.width), deck, library_vehicle(CURVE_ID))
    x, y = panel.place_of(wheel)
    length = float(narrowed(np.array(x), spread[0], panel.lx)[1])
    width = float(narrowed(np.array(y), spread[1], panel.ly)[1])
    return Load(force=wheel.force, x=x, y=y, length=length, width=width), (length, width) != spread
