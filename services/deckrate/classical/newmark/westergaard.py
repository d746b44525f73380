"""Westergaard's equivalent area for a concentrated wheel (Newmark, section 18 and appendix A).

Thin-plate theory overstates the stress under a load that is small beside the slab's thickness. It gives
the true stress at the soffit when the load is spread over his equivalent circle instead.
"""

import math
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from deckrate.model.base import Model
from deckrate.model.cross_section import slab_bands
from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.model.probes import Load, Probe
from deckrate.model.units import Force, Measure, Position, Thickness
from deckrate.solver.statics import analyse

# A square of this side has the unit circle's mean log distance from its centre, and so the same moment there.
SQUARE_SIDE = math.exp(1 - math.pi / 4 - math.log(2) / 2)
_THIN_FROM = 3.45  # thicknesses: a wider circle is its own equivalent

Diameter = Annotated[float, Measure("m", 0, 10, ("mm", "in"))]


class RoundWheel(Model):
    force: Force
    x: Position
    y: Position
    diameter: Diameter = Field(0.0, description="Of the loaded circle on top of the slab")


class _Contact(Model):
    diameter: Diameter
    thickness: Thickness


@dataclass(frozen=True)
class WheelMoments:
    equivalent_diameter: float
    square_side: float  # of the patch that stands for the equivalent circle
    mx: float
    my: float


def equivalent_diameter(diameter: float | str, thickness: float | str) -> float:
    """The diameter, in m, of the circle over which a wheel is spread to find the stress beneath it."""
    given = _Contact.model_validate({"diameter": diameter, "thickness": thickness})
    c, h = given.diameter, given.thickness
    return c if c >= _THIN_FROM * h else 2 * (math.sqrt(0.4 * c**2 + h**2) - 0.675 * h)


def westergaard_moments(deck: Deck, wheel: RoundWheel) -> WheelMoments:
    """The slab's moments under a concentrated wheel, by the solver, with the wheel on its equivalent area."""
    thickness = min(
        (band.thickness for band in slab_bands(deck) if band.from_ <= wheel.y <= band.to),
        default=deck.slab.thickness,
    )
    diameter = equivalent_diameter(wheel.diameter, thickness)
    for key, at, limit in (("x", wheel.x, deck.length), ("y", wheel.y, deck.width)):
        if not diameter / 2 <= at <= limit - diameter / 2:
            raise InputError(
                key,
                f"the equivalent circle, {diameter:.3g} m across, must lie on the deck, "
                f"which runs from 0 to {limit:g} m",
            )
    side = SQUARE_SIDE * diameter
    load = Load(force=wheel.force, x=wheel.x, y=wheel.y, length=side, width=side)
    probes = [Probe.model_validate({"effect": effect, "x": wheel.x, "y": wheel.y}) for effect in ("mx", "my")]
    return WheelMoments(diameter, side, *analyse(deck, [load], probes))


def long_slab_moments(span: float, diameter: float, poisson: float) -> tuple[float, float]:
    """Along the span and across it, under a unit load on a circle in the middle of an endless simple slab."""
    shared = (1 + poisson) * math.log(4 * span / (math.pi * diameter))
    return (shared + 1) / (4 * math.pi), (shared + poisson) / (4 * math.pi)
