"""What Chettoe's two methods take: a strip of one-way slab, and a panel under wheels."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from deckrate.model.base import Model
from deckrate.model.deck import Slab
from deckrate.model.errors import InputError, refuse
from deckrate.model.panel import MOST_WHEELS, Side, aspect_faults, overhang_faults
from deckrate.model.units import Factor, Measure, Position, Pressure, Thickness

Contact = Annotated[float, Measure("m", 0, 6, ("mm", "in"))]


class SlabStrip(Model):
    """A slab of uniform depth that spans one way."""

    span: Side = Field(description="Between the centres of the supports")
    thickness: Thickness
    continuous: bool = False
    clear_span: Side | None = None
    effective_depth: Thickness | None = None
    dead_load: Pressure = Field(0.0, description="All of it, the slab's own weight included")
    scale: Factor = Field(1.0, description="Multiplies the curve, for heavier or lighter traffic")
    main_steel: Annotated[float, Measure("m2/m", 0, 0.1, ("mm2/m", "in2/ft"))] | None = None

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        faults = []
        if (self.clear_span is None) != (self.effective_depth is None):
            faults.append(InputError("clear_span", "give 'clear_span' and 'effective_depth' together"))
        if (self.clear_span or 0) > self.span:
            faults.append(InputError("clear_span", f"is more than the span, {self.span:g} m"))
        if (self.effective_depth or 0) > self.thickness:
            faults.append(InputError("effective_depth", f"is more than the thickness, {self.thickness:g} m"))
        refuse("SlabStrip", faults)
        return self


class Wheel(Model):
    """A wheel by its tyre's contact, with any impact in its force. By default it is at the centre."""

    force: Annotated[float, Measure("kN", 0.001, 5000, ("lb", "kgf", "N"))]
    length: Contact = Field(description="In x")
    width: Contact = Field(description="In y")
    x: Position | None = None
    y: Position | None = None


class WheelPanel(Model):
    """A panel under wheels, simply supported on four sides, or on the two at x = 0 and x = lx."""

    lx: Side
    ly: Side
    slab: Slab
    wheels: tuple[Wheel, ...] = Field(min_length=1, max_length=MOST_WHEELS)
    surfacing_depth: Annotated[float, Measure("m", 0, 1.9, ("mm", "in"))] = 0.0
    supported: Literal["four", "two"] = "four"
    continuous: bool = False

    @model_validator(mode="after")
    def _check_wheels(self) -> Self:
        faults = list(aspect_faults(self.lx, self.ly, self.slab))
        for index, wheel in enumerate(self.wheels):
            x, y = self.place_of(wheel)
            faults += overhang_faults(f"wheels.{index}.x", x, wheel.length, self.lx)
            faults += overhang_faults(f"wheels.{index}.y", y, wheel.width, self.ly)
        refuse("WheelPanel", faults)
        return self

    def place_of(self, wheel: Wheel) -> tuple[float, float]:
        return self.lx / 2 if wheel.x is None else wheel.x, self.ly / 2 if wheel.y is None else wheel.y
