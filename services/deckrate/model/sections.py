"""Beams as their drawings show them, and the stiffness and weight that follow."""

from typing import Annotated, NamedTuple, Self

from pydantic import Field, model_validator

from deckrate.model.base import Model
from deckrate.model.errors import InputError, refuse
from deckrate.model.reinforcement import BeamLayers, Loss, StirrupRuns
from deckrate.model.units import Measure

STEEL_MODULUS = 200e6  # kPa
STEEL_POISSON = 0.3
STEEL_UNIT_WEIGHT = 77.0  # kN/m³

Depth = Annotated[float, Measure("m", 0.08, 5, ("mm", "in"))]
Width = Annotated[float, Measure("m", 0.04, 3, ("mm", "in"))]
PlateThickness = Annotated[float, Measure("m", 0.003, 0.2, ("mm", "in"))]
Interval = Annotated[float, Measure("m", 0.1, 100, ("mm", "in"))]


class Rectangle(NamedTuple):
    """`top` is measured down from the top of the slab."""

    width: float
    height: float
    top: float

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def torsion_constant(self) -> float:
        """Saint-Venant's, in Roark's two-term form."""
        short, long = sorted((self.width, self.height))
        return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))


class Elastic(NamedTuple):
    area: float
    centroid: float  # below the top of the slab
    inertia: float


def elastic(parts: tuple[Rectangle, ...]) -> Elastic:
    area = sum(part.area for part in parts)
    centroid = sum(part.area * (part.top + part.height / 2) for part in parts) / area
    inertia = sum(
        part.area * (part.height**2 / 12 + (part.top + part.height / 2 - centroid) ** 2) for part in parts
    )
    return Elastic(area, centroid, inertia)


class TBeam(Model):
    """A reinforced concrete stem, cast with the slab."""

    depth: Depth = Field(description="Over all, from the top of the slab")
    web_width: Width
    torsion_share: Annotated[float, Measure("", 0, 1)] = Field(
        1.0, description="How much of the uncracked stem's torsion constant is counted"
    )
    bottom_bars: BeamLayers = ()
    top_bars: BeamLayers = ()
    stirrups: StirrupRuns = ()

    def parts(self, slab_thickness: float) -> tuple[Rectangle, ...]:
        return (Rectangle(self.web_width, self.depth - slab_thickness, slab_thickness),)


class Flange(Model):
    width: Width
    thickness: PlateThickness
    loss: Loss = Field(0.0, description="The share of the thickness that has corroded away")


class SteelBeam(Model):
    """A rolled or plate I section. A rolled one is given as its three plates, without the fillets."""

    depth: Depth = Field(description="Of the steel, over both flanges")
    web_thickness: PlateThickness
    web_loss: Loss = 0.0
    top_flange: Flange
    bottom_flange: Flange
    composite: bool = Field(False, description="Shear connectors make the slab act with the steel")
    propped: bool = Field(False, description="The steel was propped until the slab had set")
    haunch: Annotated[float, Measure("m", 0, 0.4, ("mm", "in"))] = Field(
        0.0, description="From the top of the steel to the underside of the slab"
    )
    stiffener_spacing: Interval | None = Field(None, description="Of the web's transverse stiffeners")
    unbraced_length: Interval | None = Field(None, description="Of the bottom flange, where it is compressed")

    @model_validator(mode="after")
    def _check_web(self) -> Self:
        if self.web_depth < self.depth / 4:
            refuse("SteelBeam", [InputError("depth", "leaves too little web between the two flanges")])
        return self

    @property
    def web_depth(self) -> float:
        return self.depth - self.top_flange.thickness - self.bottom_flange.thickness

    def parts(self, slab_thickness: float, corroded: bool = False) -> tuple[Rectangle, Rectangle, Rectangle]:
        """The top flange, the web and the bottom flange. A flange corrodes from its outer face."""
        top, bottom = (f.thickness * (1 - f.loss * corroded) for f in (self.top_flange, self.bottom_flange))
        web_top = slab_thickness + self.haunch + self.top_flange.thickness
        return (
            Rectangle(self.top_flange.width, top, web_top - top),
            Rectangle(self.web_thickness * (1 - self.web_loss * corroded), self.web_depth, web_top),
            Rectangle(self.bottom_flange.width, bottom, web_top + self.web_depth),
        )
