"""A bridge deck: a slab on beams and supports, with the road that it carries."""

from itertools import accumulate
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from deckrate.model.base import Identifier, Model, Name, Text
from deckrate.model.deck_checks import geometry_faults
from deckrate.model.errors import InputError, refuse
from deckrate.model.units import LineLoad, Measure, Modulus, Poisson, Position, Thickness, UnitWeight

MOST_BEAMS = 200

Dispersion = Literal["none", "surfacing", "mid_slab", "pigeaud"]
Span = Annotated[float, Measure("m", 0.3, 300, ("mm", "in"))]
StiffnessRatio = Annotated[float, Measure("", 0.001, 1000)]
Inertia = Annotated[float, Measure("m4", 1e-9, 100, ("in4", "cm4", "mm4"))]
TorsionConstant = Annotated[float, Measure("m4", 0, 100, ("in4", "cm4", "mm4"))]


class Band(Model):
    """A stretch of the cross-section."""

    from_: Position = Field(alias="from")
    to: Position

    @model_validator(mode="after")
    def _check_order(self) -> Self:
        if self.to <= self.from_:
            refuse("Band", [InputError("to", f"must be greater than 'from', {self.from_:g} m")])
        return self


class Slab(Model):
    thickness: Thickness
    elastic_modulus: Modulus
    poisson: Poisson = 0.2
    unit_weight: UnitWeight = 24.0
    transverse_stiffness_ratio: StiffnessRatio = 1.0


class Zone(Band):
    """Slab values that differ over a band. What is left out is the slab's."""

    thickness: Thickness | None = None
    elastic_modulus: Modulus | None = None
    poisson: Poisson | None = None
    unit_weight: UnitWeight | None = None
    transverse_stiffness_ratio: StiffnessRatio | None = None


class Beam(Model):
    """A beam along the span. Its `inertia` is what it adds to the slab's own stiffness."""

    at: Position
    elastic_modulus: Modulus
    poisson: Poisson = 0.2
    inertia: Inertia
    torsion_constant: TorsionConstant = 0.0
    weight: LineLoad | None = None


class Support(Model):
    """A line along the span that does not deflect. A fixed one does not rotate either."""

    at: Position
    kind: Literal["rigid", "fixed"]


class PointSupport(Model):
    """A column or bearing under the deck: rigid, or a spring of the given stiffness."""

    x: Position
    y: Position
    stiffness: Annotated[float, Measure("kN/m", 1, 1e12)] | None = None


class Diaphragm(Model):
    """A cross-beam at station `x`, joined to each beam from `from` to `to` (by default, to all)."""

    x: Position
    elastic_modulus: Modulus
    inertia: Inertia
    from_: Position | None = Field(None, alias="from")
    to: Position | None = None
    weight: LineLoad | None = None


class Surfacing(Model):
    depth: Annotated[float, Measure("m", 0, 1.9, ("mm", "in"))]
    unit_weight: UnitWeight = 22.0


class Member(Band):
    """A band of the cross-section, with any beam inside it, that is reported and rated as one."""

    name: Name


class Deck(Model):
    id: Identifier
    name: Text = ""
    assumed: bool = Field(False, description="The sections come from a template, not from drawings")
    attributes: dict[Name, Text] = Field({}, max_length=200, description="The owner's own labels")
    span: Span | None = None
    spans: Annotated[tuple[Span, ...], Field(min_length=1, max_length=30)] | None = None
    width: Annotated[float, Measure("m", 0.1, 300, ("mm", "in"))]
    skew: Annotated[float, Measure("deg", -90, 90)] = 0.0
    traffic: Literal["along", "across"] = "along"
    dispersion: Dispersion | None = Field(None, description="Overrides the vehicle's")
    slab: Slab
    zones: tuple[Zone, ...] = Field((), max_length=MOST_BEAMS)
    beams: tuple[Beam, ...] = Field((), max_length=MOST_BEAMS)
    supports: tuple[Support, ...] = Field((), max_length=MOST_BEAMS)
    point_supports: tuple[PointSupport, ...] = Field((), max_length=200)
    diaphragms: tuple[Diaphragm, ...] = Field((), max_length=100)
    carriageways: tuple[Band, ...] = Field((), max_length=8)
    surfacing: Surfacing | None = None
    members: tuple[Member, ...] = Field((), max_length=2 * MOST_BEAMS)

    @model_validator(mode="after")
    def _check_geometry(self) -> Self:
        refuse("Deck", geometry_faults(self))
        return self

    @property
    def span_lengths(self) -> tuple[float, ...]:
        return self.spans or (self.span or 0.0,)

    @property
    def support_lines(self) -> tuple[float, ...]:
        """The x of each abutment and pier."""
        return tuple(round(x, 12) for x in accumulate(self.span_lengths, initial=0.0))

    @property
    def length(self) -> float:
        return self.support_lines[-1]
