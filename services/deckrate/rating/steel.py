"""Steel I sections in bending and shear, by section 6 of the AASHTO LRFD Bridge Design Specifications."""

import math
from typing import NamedTuple

from deckrate.model.sections import Rectangle, elastic
from deckrate.rating.working import Strength, Working

_MOST_WEB_SLENDERNESS = 150  # D/tw, 6.10.2.1
_MOST_FLANGE_SLENDERNESS = 12  # bf/2tf, 6.10.2.2
_MOST_COMPACT_YIELD = 485e3  # kPa
_RESIDUAL = 0.7  # Fyr/Fy
_CREEP = 3  # times the modular ratio, for lasting load


class Plates(NamedTuple):
    """The steel that is left, with the flange in compression on top."""

    top: Rectangle
    web: Rectangle
    bottom: Rectangle
    modulus: float
    fy: float

    @property
    def parts(self) -> tuple[Rectangle, ...]:
        return self.top, self.web, self.bottom

    @property
    def underside(self) -> float:
        return self.bottom.top + self.bottom.height

    @property
    def root(self) -> float:
        return math.sqrt(self.modulus / self.fy)

    def upside_down(self) -> "Plates":
        bottom, web, top = (part._replace(top=self.underside - part.top - part.height) for part in self.parts)
        return Plates(top, web, bottom, self.modulus, self.fy)


class Composite(NamedTuple):
    """The slab that acts with the steel, and the dead moments that were there before live load."""

    slab: Rectangle
    ratio: float  # Es/Ec
    on_steel: float  # carried by the steel alone
    lasting: float  # carried by the composite section


def bare_moment(
    plates: Plates, phi: float, plastic: bool, unbraced: float = 0.0, share: float = 0.0
) -> Strength:
    """The steel alone (6.10.8.2, and with `plastic` appendix A6). `share` is a permissible stress over Fy."""
    note = _described(plates)
    top, web, _, _, fy = plates
    _, axis, inertia = elastic(plates.parts)
    note("Inertia of the steel", "I", inertia, "inertia")
    reach = note("From its axis to the face in compression", "yc", axis - top.top, "depth")
    compression = note("Moment that yields that face", "Myc = Fy·I/yc", fy * inertia / reach, "moment")
    tension = fy * inertia / (plates.underside - axis)
    note("Moment that yields the other face", "Myt = Fy·I/(depth − yc)", tension, "moment")
    compressed = note("Depth of web in compression", "Dc", _within(web, axis), "depth")
    slenderness = note("Slenderness of the web", "λw = 2·Dc/tw", 2 * compressed / web.width)
    area_ratio = note("Web over flange", "awc = 2·Dc·tw/(bf·tf)", 2 * compressed * web.width / top.area)
    shed = area_ratio / (1200 + 300 * area_ratio) * max(slenderness - 5.7 * plates.root, 0.0)
    shedding = max(1 - shed, 0.0)  # 6.10.1.10.2
    note("Load shed by the web", "Rb = 1 − awc/(1200 + 300·awc)·(λw − 5.7·√(E/Fy)) ≤ 1", shedding)
    plateau = note("First yield", "My = min(Rb·Myc, Myt)", min(shedding * compression, tension), "moment")
    if plastic and fy <= _MOST_COMPACT_YIELD:
        full, plastic_axis = _plastic(note, plates, None, 0.0)
        slenderness = max(slenderness, 2 * _within(web, plastic_axis) / web.width)
        compact = min(1 / (0.54 * full / min(compression, tension) - 0.09) ** 2, 3.76)  # A6.2.1
        note("Limit of a compact web, over √(E/Fy)", "λpw = 1/(0.54·Mp/My − 0.09)² ≤ 3.76", compact)
        plateau = _between(slenderness / plates.root, compact, 5.7, full, plateau)
        note(
            "What the web allows",
            "Mp to My, as its slenderness goes from λpw to 5.7·√(E/Fy)",
            plateau,
            "moment",
        )
    floor = min(_RESIDUAL * shedding * compression, plateau)
    flange = note("Slenderness of the flange", "λf = bf/(2·tf)", top.width / (2 * top.height))
    nominal = _buckled(flange / plates.root, 0.38, 0.56 / math.sqrt(_RESIDUAL), plateau, floor)
    formula = "that, down to 0.7·Rb·Myc as λf goes from 0.38 to 0.669·√(E/Fy); then as 1/λf²"
    note("What the flange allows", formula, nominal, "moment")
    if unbraced:
        note("Unbraced length", "Lb", unbraced, "length")
        radius = top.width / math.sqrt(12 + 2 * area_ratio)
        note("Radius of gyration", "rt = bf/√(12 + 2·awc)", radius, "depth")
        lateral = _buckled(
            unbraced / radius / plates.root, 1.0, math.pi / math.sqrt(_RESIDUAL), plateau, floor
        )
        formula = "My, down to 0.7·Rb·Myc as Lb/rt goes from 1 to 3.755·√(E/Fy); then as 1/Lb²"
        nominal = min(nominal, note("What lateral buckling allows", formula, lateral, "moment"))
    note("Nominal moment", "Mn", nominal, "moment")
    if share:
        note(
            "Permissible moment",
            "(fs/Fy)·Mn",
            note("Permissible over yield", "fs/Fy", share) * nominal,
            "moment",
        )
    else:
        note("Factored moment", "φ·Mn", note("Resistance factor", "φ", phi) * nominal, "moment")
    return note.strength(_slender(plates, flange))


def composite_moment(
    plates: Plates, deck: Composite, fc: float, phi: float, continuous: bool, worn: float = 1.0
) -> Strength:
    """In sagging (6.10.7). The dead moments are factored. `worn` is the φc·φs that will be applied to it."""
    note = _described(plates, deck)
    note("Concrete strength", "f'c", fc, "stress")
    full, axis = _plastic(note, plates, deck.slab, fc)
    share = note("Its axis, over the whole depth", "Dp/Dt", axis / plates.underside)
    stocky = 2 * _within(plates.web, axis) / plates.web.width <= 3.76 * plates.root
    caveat = _slender(plates, 0.0)
    if stocky and not caveat and share <= 0.42 and plates.fy <= _MOST_COMPACT_YIELD:
        nominal = full * min(1.07 - 0.7 * share, 1.0)
        note("Nominal moment of a compact section", "Mn = Mp·(1.07 − 0.7·Dp/Dt) ≤ Mp", nominal, "moment")
        if continuous:
            nominal = min(nominal, 1.3 * _first_reached(note, plates, deck, plates.fy, None))
            note("Held, as the span is continuous", "Mn ≤ 1.3·My", nominal, "moment")
    else:
        # The limit is a stress, so that is what the factors reduce. Reducing the moment would give more,
        # since dead load on the bare steel uses up more stress than its moment shows.
        kept = note("Factors on the limiting stresses", "k = φ·φc·φs", phi * worn)
        reached = _first_reached(note, plates, deck, kept * plates.fy, kept * 0.6 * fc)
        nominal = note("Nominal moment", "Mn = My/k", reached / kept, "moment")
    note("Factored moment", "φ·Mn", note("Resistance factor", "φ", phi) * nominal, "moment")
    return note.strength(caveat)


def composite_working_moment(plates: Plates, deck: Composite, steel: float, concrete: float) -> Strength:
    """The sagging moment, dead load included, at which a flange or the slab reaches its limit."""
    note = _described(plates, deck)
    _first_reached(
        note, plates, deck, note("Permissible stress in the steel", "fs", steel, "stress"), concrete
    )
    return note.strength(_slender(plates, 0.0))


def web_shear(plates: Plates, stiffeners: float | None, phi: float, permissible: float = 0.0) -> Strength:
    """Yield or buckling of the web, with no tension field (6.10.9)."""
    note = Working()
    depth = note("Depth of the web", "D", plates.web.height, "depth")
    thickness = note("Its thickness, less any loss", "tw", plates.web.width, "depth")
    note("Yield stress", "Fy", plates.fy, "stress")
    stiffened = 5 * (depth / stiffeners) ** 2 if stiffeners and stiffeners <= 3 * depth else 0.0
    k = note("Buckling coefficient", "k = 5 + 5·(D/do)², or 5 without stiffeners within 3·D", 5 + stiffened)
    slenderness = note(
        "Slenderness", "λ = (D/tw)/√(k·E/Fy)", depth / thickness / (plates.root * math.sqrt(k))
    )
    share = min(1.12 / slenderness, 1.0) if slenderness <= 1.4 else 1.57 / slenderness**2
    area = note("Buckling over yield", "C = 1.12/λ ≤ 1, or 1.57/λ² above 1.4", share) * depth * thickness
    if permissible:
        note("Permissible stress in bending", "fs", permissible, "stress")
        note("Permissible shear", "0.6·fs·C·D·tw", 0.6 * permissible * area, "force")
    else:
        nominal = note("Nominal shear", "Vn = 0.58·Fy·C·D·tw", 0.58 * plates.fy * area, "force")
        note("Factored shear", "φ·Vn", note("Resistance factor", "φ", phi) * nominal, "force")
    return note.strength()


def _plastic(note: Working, plates: Plates, slab: Rectangle | None, fc: float) -> tuple[float, float]:
    """The plastic moment and the depth of its axis (D6.1). Concrete takes no tension."""
    blocks = [(slab, 0.85 * fc, 0.0)] if slab else []
    blocks += [(part, plates.fy, plates.fy) for part in plates.parts]
    excess, axis = sum(part.area * pull for part, _, pull in blocks), 0.0
    for part, push, pull in blocks:
        axis = part.top + excess / (part.width * (push + pull))
        excess -= part.area * (push + pull)
        if excess <= 0:
            break
    moment = 0.0
    for part, push, pull in blocks:
        above = _within(part, axis)
        below = part.height - above
        moment += part.width * push * above * (axis - part.top - above / 2)
        moment += part.width * pull * below * (part.top + part.height - below / 2 - axis)
    note("Depth of the plastic axis", "Dp, where the forces balance", axis - blocks[0][0].top, "depth")
    return note("Plastic moment", "Mp = Σ force·arm about that axis", moment, "moment"), axis


def _first_reached(
    note: Working, plates: Plates, deck: Composite, steel: float, concrete: float | None
) -> float:
    """The moment at which a limit is first reached, each load on the section that carried it (D6.2.2)."""
    note.staged = True
    note("Modular ratio", "n", deck.ratio)
    note("Dead moment on the steel alone", "M1", deck.on_steel, "moment")
    note("Dead moment on the composite section", "M2", deck.lasting, "moment")
    ratios = (math.inf, _CREEP * deck.ratio, deck.ratio)
    stages = [elastic((deck.slab._replace(width=deck.slab.width / n), *plates.parts)) for n in ratios]
    for number, (stage, name) in enumerate(zip(stages, ("steel alone", "with 3n", "with n"), strict=True), 1):
        note(f"Inertia, {name}", f"I{number}", stage.inertia, "inertia")
        note("Its axis, below the top of the slab", f"y{number}", stage.centroid, "depth")
    # Each face: its limit, and its stress for a unit moment at each stage.
    faces = {
        "bottom flange": (steel, [(plates.underside - s.centroid) / s.inertia for s in stages]),
        "top flange": (steel, [(s.centroid - plates.top.top) / s.inertia for s in stages]),
    }
    if concrete:
        note("Limit in the slab", "fc", concrete, "stress")
        faces["slab"] = (concrete, [s.centroid / s.inertia / n for s, n in zip(stages, ratios, strict=True)])
    spare = math.inf
    for name, (limit, (first, second, third)) in faces.items():
        dead = deck.on_steel * first + deck.lasting * second
        note(f"Dead stress in the {name}", "fd = M1/S1 + M2/S2, where S = I/distance", dead, "stress")
        if third > 0:
            spare = min(
                spare, note("Moment to spare there", "(limit − fd)·S3", (limit - dead) / third, "moment")
            )
        elif dead > limit:  # live load relieves this face, but it has already failed
            spare = -math.inf
    total = max(deck.on_steel + deck.lasting + spare, 0.0)
    return note("Moment at the first limit", "My = M1 + M2 + the least to spare", total, "moment")


def _described(plates: Plates, deck: Composite | None = None) -> Working:
    note = Working()
    for name, part in (("Flange in compression", plates.top), ("Flange in tension", plates.bottom)):
        note(f"{name}: width", "bf", part.width, "depth")
        note(f"{name}: thickness, less any loss", "tf", part.height, "depth")
    note("Web: depth", "D", plates.web.height, "depth")
    note("Web: thickness, less any loss", "tw", plates.web.width, "depth")
    if deck:
        note("Slab: effective width", "b", deck.slab.width, "depth")
        note("Slab: thickness", "ts", deck.slab.height, "depth")
        note("From the top of the slab to the underside of the steel", "Dt", plates.underside, "depth")
    note("Modulus of the steel", "E", plates.modulus, "stress")
    note("Yield stress", "Fy", plates.fy, "stress")
    return note


def _slender(plates: Plates, flange: float) -> str:
    if plates.web.height / plates.web.width > _MOST_WEB_SLENDERNESS or flange > _MOST_FLANGE_SLENDERNESS:
        return (
            "the steel section is more slender than the code's formulas cover; they were carried on past it"
        )
    return ""


def _within(part: Rectangle, axis: float) -> float:
    """How much of the part's height lies above the axis."""
    return min(max(axis - part.top, 0.0), part.height)


def _between(slenderness: float, compact: float, slender: float, most: float, least: float) -> float:
    return most - (most - least) * min(max((slenderness - compact) / (slender - compact), 0.0), 1.0)


def _buckled(slenderness: float, compact: float, slender: float, most: float, least: float) -> float:
    """Level while compact, then a straight line, then elastic buckling."""
    return _between(slenderness, compact, slender, most, least) * min(slender / slenderness, 1.0) ** 2
