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
PRESSURE = Units("kPa", "kPa", "psf")
STRESS = Units("kPa", "MPa", "ksi")
FORCE = Units("kN", "kN", "kip")
MOMENT = Units("kNm", "kNm", "kip-ft")
SLAB_MOMENT = Units("kNm/m", "kNm/m", "kip-ft/ft")


@dataclass(frozen=True)
class Column:
    name: str
    path: str  # the deck's field; * stands for every beam, and ~ marks a value that layout.py places
    help: str
    units: Units = UNITLESS
    kind: Literal["number", "numbers", "count", "bar", "text", "choice", "flag"] = "number"
    choices: tuple[str, ...] = ()
    required: bool = False

    def unit(self, system: str | None) -> str:
        return {"si": self.units.si, "us": self.units.us, None: self.units.own}[system]

    def heading(self, system: str | None) -> str:
        words = self.name.replace("_", " ")
        return f"{words} ({self.unit(system)})" if self.units.own else words


def _slab_bars(face: str, direction: str) -> tuple[Column, ...]:
    name, path = f"slab_{face}_{direction}", f"slab.bars.{face}_{direction}.0"
    return (
        Column(f"{name}_bar", f"{path}.diameter", f"{face.title()} bars {direction} the span", SIZE, "bar"),
        Column(f"{name}_spacing", f"{path}.spacing", "Between centres", SIZE),
        Column(f"{name}_cover", f"{path}.cover", _COVER, SIZE),
        Column(f"{name}_loss", f"{path}.loss", _LOSS),
    )


def _beam_bars(name: str, layer: str, which: str) -> tuple[Column, ...]:
    path = f"beams.*.t_beam.{layer}"
    return (
        Column(f"{name}_bars", f"{path}.count", f"How many {which}", kind="count"),
        Column(f"{name}_bar", f"{path}.diameter", "Diameter, or a US size such as #8", SIZE, "bar"),
        Column(f"{name}_cover", f"{path}.cover", _COVER, SIZE),
        Column(f"{name}_loss", f"{path}.loss", _LOSS),
    )


def _flange(face: str) -> tuple[Column, ...]:
    name, path = f"{face}_flange", f"beams.*.steel.{face}_flange"
    return (
        Column(f"{name}_width", f"{path}.width", f"Of the {face} flange", SIZE),
        Column(f"{name}_thickness", f"{path}.thickness", "As built", SIZE),
        Column(f"{name}_loss", f"{path}.loss", _LOSS),
    )


_COVER = "Clear, from the nearer face to these bars"
_LOSS = "The share corroded away, such as 0.1; 0 if blank"
_T_BEAM, _STEEL = "beams.*.t_beam", "beams.*.steel"

GROUPS: dict[str, tuple[Column, ...]] = {
    "Bridge": (
        Column("id", "id", "The agency's own structure number", kind="text", required=True),
        Column("name", "name", "Free text", kind="text"),
        Column("assumed", "assumed", "yes if the sections are not from drawings", kind="flag"),
        Column("condition", "condition", "good if blank", kind="choice", choices=("good", "fair", "poor")),
        Column("adtt", "adtt", "Trucks a day in one direction; unknown if blank"),
        Column("system_factor", "system_factor", "From the number and spacing of the beams if blank"),
    ),
    "Plan": (
        Column("span", "~span", "One span, or continuous ones: 8 + 10 + 8", LENGTH, "numbers", required=True),
        Column("width", "width", "From edge to edge", LENGTH, required=True),
        Column("skew", "skew", "0 if blank", ANGLE),
        Column("carriageway_width", "~carriageways", "Between kerbs, less any median", LENGTH, required=True),
        Column("carriageway_from", "~carriageways.0.from", "From the left edge; centred if blank", LENGTH),
        Column("median_width", "~", "A closed median that halves the carriageway", LENGTH),
    ),
    "Slab": (
        Column("slab_thickness", "slab.thickness", "Without the surfacing", SIZE, required=True),
        Column("slab_modulus", "slab.elastic_modulus", "Elastic modulus", MODULUS, required=True),
        Column("slab_poisson", "slab.poisson", "Poisson's ratio; 0.2 if blank"),
        Column("slab_unit_weight", "slab.unit_weight", "24 kN/m3 if blank", UNIT_WEIGHT),
        Column("slab_stiffness_ratio", "slab.transverse_stiffness_ratio", "Dy/Dx; 1 if blank"),
    ),
    "Other loads": (
        Column("surfacing_depth", "surfacing.depth", "None if blank", SIZE),
        Column("surfacing_unit_weight", "surfacing.unit_weight", "22 kN/m3 if blank", UNIT_WEIGHT),
        Column("surfacing_measured", "surfacing.measured", "yes if the depth was measured", kind="flag"),
        Column("parapet_weight", "~parapets.*.weight", "Of each of two", LINE_LOAD),
        Column("parapet_inset", "~parapets.*.at", "From its edge of the deck; 0 if blank", LENGTH),
        Column("kerb_height", "~kerbs", "Of concrete on the slab, wherever there is no road", SIZE),
        Column("pedestrian_load", "~footways", "Wherever there is no road; none if blank", PRESSURE),
    ),
    "Materials": (
        Column("concrete_strength", "materials.concrete_strength", "f'c, of a cylinder", STRESS),
        Column("bar_yield", "materials.bar_yield", "Of bars and stirrups", STRESS),
        Column("steel_yield", "materials.steel_yield", "Of steel beams", STRESS),
        Column("modular_ratio", "materials.modular_ratio", "From the slab's modulus if blank"),
    ),
    "Slab bars": (
        *_slab_bars("bottom", "along"),
        *_slab_bars("bottom", "across"),
        *_slab_bars("top", "along"),
        *_slab_bars("top", "across"),
    ),
    "Beams": (
        Column("beams", "~beams", "How many, all alike; blank or 0 for a solid slab", kind="count"),
        Column("beam_spacing", "~beams.*.at", "Between centres", LENGTH),
        Column("first_beam_at", "~", "From the left edge; centred if blank", LENGTH),
    ),
    "T-beams": (
        Column("t_beam_depth", f"{_T_BEAM}.depth", "Over all, from the top of the slab", SIZE),
        Column("t_beam_web_width", f"{_T_BEAM}.web_width", "Of the stem", SIZE),
        Column("t_beam_torsion_share", f"{_T_BEAM}.torsion_share", "Of the uncracked stem's; 1 if blank"),
        *_beam_bars("t_beam_bottom", "bottom_bars.0", "in the lowest layer"),
        *_beam_bars("t_beam_second", "bottom_bars.1", "in the layer above it"),
        *_beam_bars("t_beam_top", "top_bars.0", "at the top, over piers"),
        Column("stirrup_bar", f"{_T_BEAM}.stirrups.0.diameter", "Diameter, or a US size", SIZE, "bar"),
        Column("stirrup_spacing", f"{_T_BEAM}.stirrups.0.spacing", "Along the whole beam", SIZE),
        Column("stirrup_legs", f"{_T_BEAM}.stirrups.0.legs", "2 if blank", kind="count"),
        Column("stirrup_loss", f"{_T_BEAM}.stirrups.0.loss", _LOSS),
    ),
    "Steel beams": (
        Column("steel_depth", f"{_STEEL}.depth", "Over both flanges", SIZE),
        Column("steel_web_thickness", f"{_STEEL}.web_thickness", "As built", SIZE),
        Column("steel_web_loss", f"{_STEEL}.web_loss", _LOSS),
        *_flange("top"),
        *_flange("bottom"),
        Column("composite", f"{_STEEL}.composite", "yes if there are shear connectors", kind="flag"),
        Column("propped", f"{_STEEL}.propped", "yes if propped until the slab had set", kind="flag"),
        Column("haunch", f"{_STEEL}.haunch", "From the steel up to the slab; 0 if blank", SIZE),
        Column("stiffener_spacing", f"{_STEEL}.stiffener_spacing", "Of the web; none if blank", LENGTH),
        Column("unbraced_length", f"{_STEEL}.unbraced_length", "Of the bottom flange, over piers", LENGTH),
    ),
    "Beams by stiffness": (
        Column("beam_modulus", "beams.*.elastic_modulus", "Elastic modulus", MODULUS),
        Column("beam_poisson", "beams.*.poisson", "Poisson's ratio; 0.2 if blank"),
        Column("beam_inertia", "beams.*.inertia", "What a beam adds to the slab's own stiffness", INERTIA),
        Column("beam_torsion_constant", "beams.*.torsion_constant", "0 if blank", INERTIA),
        Column("beam_weight", "beams.*.weight", "Of one beam, without the slab", LINE_LOAD),
    ),
    "Stated resistance": (
        Column("beam_moment_resistance", "~", "Factored, sagging, of each beam with its slab", MOMENT),
        Column("beam_hogging_resistance", "~", "Factored, of each beam with its slab", MOMENT),
        Column("beam_shear_resistance", "~", "Factored, of each beam", FORCE),
        Column("slab_moment_resistance", "~", "Factored, sagging, of a solid slab", SLAB_MOMENT),
        Column("slab_hogging_resistance", "~", "Factored, of a solid slab", SLAB_MOMENT),
        Column("slab_shear_resistance", "~", "Factored, of a solid slab", LINE_LOAD),
    ),
}

COLUMNS = {column.name: column for group in GROUPS.values() for column in group}
