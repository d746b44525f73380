"""What a deck is made of, and the resistances that an engineer states outright."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from deckrate.model.base import Model
from deckrate.model.errors import InputError, refuse
from deckrate.model.units import Measure, Position

_STRESS_UNITS = ("MPa", "ksi", "psi", "kgf/cm2")
STATED_EFFECTS = ("moment", "hogging", "shear")

YieldStress = Annotated[float, Measure("kPa", 150e3, 700e3, _STRESS_UNITS)]
SteelStress = Annotated[float, Measure("kPa", 40e3, 600e3, _STRESS_UNITS)]
Moment = Annotated[float, Measure("kNm", 0, 1e7)]
Shear = Annotated[float, Measure("kN", 0, 1e6)]


class Stresses(Model):
    """Permissible stresses, for a working stress rating."""

    concrete: Annotated[float, Measure("kPa", 1e3, 60e3, _STRESS_UNITS)] | None = None
    concrete_shear: Annotated[float, Measure("kPa", 100, 3e3, _STRESS_UNITS)] | None = None
    bars: SteelStress | None = None
    steel: SteelStress | None = None


class PermissibleStresses(Model):
    """A stress given for `inventory` alone holds for `operating` too."""

    inventory: Stresses | None = None
    operating: Stresses | None = None


class Materials(Model):
    concrete_strength: Annotated[float, Measure("kPa", 7e3, 100e3, _STRESS_UNITS)] | None = Field(
        None, description="f'c, of a cylinder"
    )
    bar_yield: YieldStress | None = None
    steel_yield: YieldStress | None = None
    modular_ratio: Annotated[float, Measure("", 3, 30)] | None = Field(
        None, description="For working stress in reinforced concrete; by default, from the slab's modulus"
    )
    permissible: PermissibleStresses | None = None


class StationResistance(Model):
    x: Position
    moment: Moment | None = None
    hogging: Moment | None = None
    shear: Shear | None = None


class Resistance(Model):
    """Sizes, all positive; `moment` is sagging. Each is constant, or else linear between `stations`."""

    moment: Moment | None = None
    hogging: Moment | None = None
    shear: Shear | None = None
    stations: tuple[StationResistance, ...] = Field((), max_length=200)
    critical_section: Annotated[float, Measure("m", 0, 5, ("mm", "in"))] = Field(
        0.0, description="How far from a support the stated shear is first checked"
    )

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        faults = [
            InputError(effect, "is given by station too; give it one way")
            for effect in STATED_EFFECTS
            if getattr(self, effect) is not None
            and any(getattr(s, effect) is not None for s in self.stations)
        ]
        if any(after.x < before.x for before, after in pairwise(self.stations)):
            faults.append(InputError("stations", "must be in order of x; repeat an x to make a step"))
        if not any(map(self.points, STATED_EFFECTS)):
            faults.append(InputError("moment", "give at least one of moment, hogging and shear"))
        refuse("Resistance", faults)
        return self

    def points(self, effect: str) -> list[tuple[float, float]]:
        """(x, value) of one of `STATED_EFFECTS`: one point if it is constant, none if not given."""
        if (constant := getattr(self, effect)) is not None:
            return [(0.0, constant)]
        return [(s.x, value) for s in self.stations if (value := getattr(s, effect)) is not None]


class PermissibleResistance(Model):
    """What a member may carry at working stress. What `operating` leaves out is as for `inventory`."""

    inventory: Resistance
    operating: Resistance | None = None
