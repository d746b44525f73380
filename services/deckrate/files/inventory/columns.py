"""The columns of the flat sheet: one row is one ordinary deck."""

from dataclasses import dataclass
from typing import Literal, NamedTuple


class Units(NamedTuple):
    """A quantity's unit inside deckrate, and those in which engineers write it."""

    own: str = ""
    si: str = ""
    us: str = ""


UNITLESS = Units()
LENGTH = Units("m", "m", "ft")
SIZE = Units("m", "mm", "in")
ANGLE = Units("deg", "deg", "deg")
MODULUS = Units("kPa", "GPa", "ksi")
UNIT_WEIGHT = Units("kN/m3", "kN/m3", "pcf")
INERTIA = Units("m4", "m4", "in4")
LINE_LOAD = Units("kN/m", "kN/m", "kip/ft")


@dataclass(frozen=True)
class Column:
    name: str
    path: str  # the deck's field; * stands for every item of a list, and ~ marks a value that is laid out
    help: str
    units: Units = UNITLESS
    kind: Literal["number", "numbers", "count", "text", "choice", "flag"] = "number"
    choices: tuple[str, ...] = ()
    required: bool = False

    def unit(self, system: str | None) -> str:
        return {"si": self.units.si, "us": self.units.us, None: self.units.own}[system]

    def heading(self, system: str | None) -> str:
        words = self.name.replace("_", " ")
        return f"{words} ({self.unit(system)})" if self.units.own else words


GROUPS: dict[str, tuple[Column, ...]] = {
    "Bridge": (
        Column("id", "id", "The agency's own structure number", kind="text", required=True),
        Column("name", "name", "Free text", kind="text"),
        Column("assumed", "assumed", "yes if the sections are not from drawings", kind="flag"),
    ),
    "Plan": (
        Column(
            "span", "~span", "One span, or continuous ones as 8 + 10 + 8", LENGTH, "numbers", required=True
        ),
        Column("width", "width", "From edge to edge", LENGTH, required=True),
        Column("skew", "skew", "0 if blank", ANGLE),
        Column("carriageway_width", "~carriageways", "Between kerbs, less any median", LENGTH, required=True),
        Column("carriageway_from", "~carriageways.*.from", "From the left edge; centred if blank", LENGTH),
        Column("median_width", "~", "A closed median that halves the carriageway", LENGTH),
        Column("surfacing_depth", "surfacing.depth", "None if blank", SIZE),
        Column("surfacing_unit_weight", "surfacing.unit_weight", "22 kN/m3 if blank", UNIT_WEIGHT),
    ),
    "Slab": (
        Column("slab_thickness", "slab.thickness", "Without the surfacing", SIZE, required=True),
        Column("slab_modulus", "slab.elastic_modulus", "Elastic modulus", MODULUS, required=True),
        Column("slab_poisson", "slab.poisson", "Poisson's ratio; 0.2 if blank"),
        Column("slab_unit_weight", "slab.unit_weight", "24 kN/m3 if blank", UNIT_WEIGHT),
        Column("slab_stiffness_ratio", "slab.transverse_stiffness_ratio", "Dy/Dx; 1 if blank"),
    ),
    "Beams": (
        Column("beams", "~beams", "How many, all alike; blank or 0 for a solid slab", kind="count"),
        Column("beam_spacing", "~beams.*.at", "Between centres", LENGTH),
        Column("first_beam_at", "~", "From the left edge; centred if blank", LENGTH),
        Column("beam_modulus", "beams.*.elastic_modulus", "Elastic modulus", MODULUS),
        Column("beam_poisson", "beams.*.poisson", "Poisson's ratio; 0.2 if blank"),
        Column("beam_inertia", "beams.*.inertia", "What a beam adds to the slab's own stiffness", INERTIA),
        Column("beam_torsion_constant", "beams.*.torsion_constant", "0 if blank", INERTIA),
        Column("beam_weight", "beams.*.weight", "Of one beam, without the slab", LINE_LOAD),
    ),
}

COLUMNS = {column.name: column for group in GROUPS.values() for column in group}
