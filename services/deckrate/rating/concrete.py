"""Reinforced concrete in bending and shear. Bars in compression are not counted.

Clauses are those of the AASHTO LRFD Bridge Design Specifications (LRFD) and of the Standard
Specifications for Highway Bridges (Standard).
"""

import math
from typing import NamedTuple

from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.sections import STEEL_MODULUS
from deckrate.model.unit_systems import FOOT
from deckrate.rating.basis import KSI, root_of
from deckrate.rating.working import Strength, Working

INCH = FOOT / 12
CRUSHING_STRAIN = 0.003
_COMPRESSION_CONTROLLED = 0.75  # φ
_SHALLOW = 16 * INCH - SAME_PLACE  # exactly 16 in is not shallow, however it was rounded


class Bending(NamedTuple):
    """A T, or a rectangle if the two widths are equal, with its flange in compression."""

    width: float
    web_width: float
    flange: float
    depth: float  # to the centroid of the bars in tension
    steel: float  # their area


class Web(NamedTuple):
    width: float
    depth: float  # to the centroid of the bars in tension
    height: float
    stirrups: tuple[tuple[float, float], ...] = ()  # the area of all legs, and the spacing

    @property
    def shear_depth(self) -> float:
        """dv (LRFD 5.7.2.8)."""
        return min(max(0.9 * self.depth, 0.72 * self.height), self.depth)


def ultimate_moment(section: Bending, fc: float, fy: float, phi: float, lrfd: bool) -> Strength:
    """By the rectangular stress block (LRFD 5.6.3.2; Standard 8.16.3)."""
    note = _described(section)
    b, bw, hf, d, area = section
    note("Concrete strength", "f'c", fc, "stress")
    note("Yield stress of the bars", "fy", fy, "stress")
    force = note("Force in the bars", "T = As·fy", area * fy, "force")
    beta = min(max(0.85 - 0.05 * (fc / KSI - 4), 0.65), 0.85)
    note("Stress block factor", "β1 = 0.85 − 0.05·(f'c − 4 ksi), from 0.65 to 0.85", beta)
    block = force / (0.85 * fc)
    if block <= b * hf:
        a = note("Depth of the stress block", "a = T/(0.85·f'c·b)", block / b, "depth")
    else:
        a = note(
            "Depth of the stress block",
            "a = hf + (T/(0.85·f'c) − b·hf)/bw",
            hf + (block - b * hf) / bw,
            "depth",
        )
    balanced = beta * d * CRUSHING_STRAIN / (CRUSHING_STRAIN + max(fy / STEEL_MODULUS, 0.002))
    if a > (most := balanced * (1.0 if lrfd else 0.75)):
        limit = "β1·d·0.003/(0.003 + εy)"
        a = note(
            "Held, as the section is over-reinforced", f"a = {'' if lrfd else '0.75·'}{limit}", most, "depth"
        )
    over = min(a, hf)
    nominal = 0.85 * fc * (bw * a * (d - a / 2) + (b - bw) * over * (d - over / 2))
    formula = "b·a·(d − a/2)" if a <= hf or b == bw else "(bw·a·(d − a/2) + (b − bw)·hf·(d − hf/2))"
    note("Nominal moment", f"Mn = 0.85·f'c·{formula}", nominal, "moment")
    if lrfd:  # LRFD 5.5.4.2
        strain = note("Strain in the bars", "εt = 0.003·(β1·d/a − 1)", CRUSHING_STRAIN * (beta * d / a - 1))
        ductility = min(max((strain - 0.002) / 0.003, 0.0), 1.0)
        phi = min(phi, _COMPRESSION_CONTROLLED + (phi - _COMPRESSION_CONTROLLED) * ductility)
    note("Resistance factor", "φ, falling to 0.75 as εt goes from 0.005 to 0.002" if lrfd else "φ", phi)
    note("Factored moment", "φ·Mn", phi * nominal, "moment")
    return note.strength()


def working_moment(section: Bending, concrete: float, bars: float, ratio: float) -> Strength:
    """The moment at which the cracked elastic section reaches either permissible stress (Standard 8.15.3)."""
    note = _described(section)
    b, bw, hf, d, area = section
    note("Permissible stress in the concrete", "fc", concrete, "stress")
    note("Permissible stress in the bars", "fs", bars, "stress")
    steel = note("Modular ratio", "n", ratio) * area
    axis, less = _root(b / 2, steel, steel * d), ""
    if axis > hf and b > bw:
        wings = (b - bw) * hf
        axis, less = _root(bw / 2, steel + wings, steel * d + wings * hf / 2), " − (b − bw)·(x − hf){}"
    note("Depth of the neutral axis", f"x, from b·x²/2{less.format('²/2')} = n·As·(d − x)", axis, "depth")
    inertia = (b * axis**3 - (b - bw) * max(axis - hf, 0.0) ** 3) / 3 + steel * (d - axis) ** 2
    note("Cracked inertia", f"I = b·x³/3{less.format('³/3')} + n·As·(d − x)²", inertia, "inertia")
    by_concrete = note("Moment for the concrete", "Mc = fc·I/x", concrete * inertia / axis, "moment")
    by_bars = bars * inertia / (ratio * (d - axis))
    note("Moment for the bars", "Ms = fs·I/(n·(d − x))", by_bars, "moment")
    note("Permissible moment", "the lesser of Mc and Ms", min(by_concrete, by_bars), "moment")
    return note.strength()


def lrfd_shear(web: Web, fc: float, fy: float, phi: float) -> Strength:
    """The simplified procedure, with θ = 45° (LRFD 5.7.3.3 and 5.7.3.4.1)."""
    note = _web_described(web)
    dv = note("Shear depth", "dv = max(0.9·d, 0.72·h) ≤ d", web.shear_depth, "depth")
    root = _root_noted(note, fc)
    stirrups = _stirrup_shear(note, web, fy, dv, "fy·dv")
    if web.height < _SHALLOW or stirrups >= root * web.width * dv:  # the least stirrups, LRFD 5.7.2.5
        beta = note("Concrete factor", "β", 2.0)
    else:
        cracks = min(max(dv / INCH, 12), 80)
        beta = note(
            "Concrete factor, with too few stirrups", "β = 2·51/(39 + dv in inches)", 102 / (39 + cracks)
        )
    concrete = note("Shear in the concrete", "Vc = β·√f'c·bw·dv", beta * root * web.width * dv, "force")
    nominal = min(concrete + stirrups, 0.25 * fc * web.width * dv)
    note("Nominal shear", "Vn = Vc + Vs ≤ 0.25·f'c·bw·dv", nominal, "force")
    note("Factored shear", "φ·Vn", note("Resistance factor", "φ", phi) * nominal, "force")
    return note.strength()


def load_factor_shear(web: Web, fc: float, fy: float, phi: float) -> Strength:
    """Standard 8.16.6."""
    note = _web_described(web)
    unit = _root_noted(note, fc) * web.width * web.depth
    stirrups = _stirrup_shear(note, web, fy, web.depth, "fy·d")
    concrete = note("Shear in the concrete", "Vc = 2·√f'c·bw·d", 2 * unit, "force")
    nominal = note("Nominal shear", "Vn = Vc + Vs ≤ 5·Vc", concrete + min(stirrups, 8 * unit), "force")
    note("Factored shear", "φ·Vn", note("Resistance factor", "φ", phi) * nominal, "force")
    return note.strength()


def working_shear(web: Web, stress: float, bars: float) -> Strength:
    """Standard 8.15.5. Its limit on stirrups, 4·√f'c beside the concrete's 0.95·√f'c, is taken as 4 to 1."""
    note = _web_described(web)
    note("Permissible shear stress", "vc", stress, "stress")
    stirrups = _stirrup_shear(note, web, bars, web.depth, "fs·d")
    concrete = note("Shear in the concrete", "Vc = vc·bw·d", stress * web.width * web.depth, "force")
    note("Permissible shear", "Vc + Vs ≤ 5·Vc", concrete + min(stirrups, 4 * concrete), "force")
    return note.strength()


def _described(section: Bending) -> Working:
    note = Working()
    note("Width in compression", "b", section.width, "depth")
    if section.web_width != section.width:
        note("Width of the web", "bw", section.web_width, "depth")
        note("Thickness of the flange", "hf", section.flange, "depth")
    note("Depth to the bars", "d", section.depth, "depth")
    note("Area of the bars, less any loss", "As", section.steel, "area")
    return note


def _web_described(web: Web) -> Working:
    note = Working()
    note("Width of the web", "bw", web.width, "depth")
    note("Depth to the bars", "d", web.depth, "depth")
    note("Depth over all", "h", web.height, "depth")
    return note


def _root_noted(note: Working, fc: float) -> float:
    note("Concrete strength", "f'c", fc, "stress")
    return note("Its root, both in psi", "√f'c", root_of(fc), "stress")


def _stirrup_shear(note: Working, web: Web, stress: float, depth: float, symbols: str) -> float:
    """Stirrups further apart than the depth can miss a crack altogether, and count for nothing."""
    per_metre = 0.0
    for area, spacing in web.stirrups:
        note("Area of a stirrup's legs, less any loss", "Av", area, "area")
        note("Spacing" if spacing <= depth else "Spacing, too wide to count", "s", spacing, "depth")
        per_metre += area / spacing if spacing <= depth else 0.0
    if web.stirrups:
        note("Stress in the stirrups", symbols[:2], stress, "stress")
    return note("Shear in the stirrups", f"Vs = Av·{symbols}/s", per_metre * stress * depth, "force")


def _root(a: float, b: float, c: float) -> float:
    """The positive x for which a·x² + b·x = c."""
    return 2 * c / (b + math.sqrt(b * b + 4 * a * c))
