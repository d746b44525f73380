"""The resistance at each place: what is stated, or else the formula that suits the section."""

from collections.abc import Callable, Hashable
from itertools import pairwise

from deckrate.model.cross_section import bearing_lines
from deckrate.model.deck import Member
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.errors import InputError
from deckrate.model.probes import Probe
from deckrate.model.ratings import Check, Step
from deckrate.model.sections import STEEL_MODULUS, Rectangle
from deckrate.rating import concrete, steel
from deckrate.rating.basis import Basis
from deckrate.rating.pieces import Concrete, Piece, Pieces, Steel, longest_unbraced, member_at
from deckrate.rating.places import Place
from deckrate.rating.working import Strength, together, unchecked

_KEYS = {"sagging": "moment", "hogging": "hogging", "shear": "shear"}
_BORROWED = "no hogging resistance is given, and the stated sagging one stands in for it"


class Resistances:
    """One deck's, by one method. Each distinct section is worked out once."""

    def __init__(self, pieces: Pieces, basis: Basis) -> None:
        self._pieces, self._basis, self._deck = pieces, basis, basis.deck
        self._known: dict[Hashable, Strength] = {}
        self._uniform: dict[Hashable, Strength] = {}  # of lines that are the same at every station
        self._sections: dict[concrete.Bending, Strength] = {}
        self._changes = {
            member.name: pieces.changes(member, "moment") | pieces.changes(member, "shear")
            for member in pieces.members
        }

    def at(self, place: Place, check: Check, on_steel: float, lasting: float) -> Strength:
        """The last two are the factored dead moment, by the stage at which a composite girder took it."""
        probe, member = place
        line = (member.name, check) if member else (probe.y, probe.side, probe.effect, check)
        if known := self._uniform.get(line):
            return known
        found = self._at(place, check, on_steel, lasting)
        varies = self._changes[member.name] if member else self._pieces.slab_changes or found.stated
        if not (varies or found.staged):
            self._uniform[line] = found
        return found

    def _at(self, place: Place, check: Check, on_steel: float, lasting: float) -> Strength:
        probe, member = place
        if member is None:
            return self._in_slab(probe, check)
        if stated := self._stated(member, check, probe.x):
            return stated
        changes, dead = self._changes[member.name], (round(on_steel, 6), round(lasting, 6))

        def compute(x: float) -> Strength:
            return self._of_member(member, check, x, dead)

        found = self._weaker_side((member.name, check), changes, probe.x, compute)
        if found.staged:
            found = self._weaker_side((member.name, check, dead), changes, probe.x, compute)
        if (
            found.value is None
            and check == "hogging"
            and (stated := self._stated(member, "sagging", probe.x))
        ):
            # Leaving hogging out could only raise the factor, so it is checked, and flagged.
            return stated._replace(caveat=_BORROWED)
        return found

    def _weaker_side(
        self, key: Hashable, changes: set[float], x: float, compute: Callable[[float], Strength]
    ) -> Strength:
        """Where bars stop, the lesser of the two sections holds."""
        if not changes:
            return self._known.get(key) or self._known.setdefault(key, compute(x))
        found = []
        for side in (max(x - SAME_PLACE, SAME_PLACE), min(x + SAME_PLACE, self._deck.length - SAME_PLACE)):
            stretch = (key, sum(change < side for change in changes))
            found.append(self._known.get(stretch) or self._known.setdefault(stretch, compute(side)))
        return min(found, key=lambda strength: strength.value or 0.0)

    def _stated(self, member: Member, check: Check, x: float) -> Strength | None:
        key, basis = _KEYS[check], self._basis
        factored = member.resistance.points(key) if member.resistance else []
        points, label = factored, "Stated factored resistance"
        if basis.method == "asr":
            points, label = [], "Stated permissible resistance"
            if given := member.permissible:
                higher = given.operating if basis.level != "inventory" else None
                points = (higher and higher.points(key)) or given.inventory.points(key)
            if factored and not points:
                raise InputError(
                    f"members.{self._deck.members.index(member)}.resistance.{key}",
                    "is factored, which has no meaning at working stress; state what is 'permissible' "
                    "for the member, or choose the method lrfr or lfr",
                )
        if not points:
            return None
        value = _interpolated(points, x)
        step = Step(label, "from the deck", value, "force" if check == "shear" else "moment")
        return Strength(value, (step,), stated=True)

    def _of_member(self, member: Member, check: Check, x: float, dead: tuple[float, float]) -> Strength:
        pieces = self._pieces.of[member.name]
        shared = (dead[0] / len(pieces), dead[1] / len(pieces))
        worn = self._basis.reductions(member.condition, in_slab=False)[2]
        return together([self._of_piece(piece, check, x, shared, worn) for piece in pieces])

    def _of_piece(
        self, piece: Piece, check: Check, x: float, dead: tuple[float, float], worn: float
    ) -> Strength:
        if isinstance(piece, str):
            return unchecked(piece)
        if isinstance(piece, Steel):
            return self._of_steel(piece, check, dead, worn)
        return self._concrete_shear(piece, x) if check == "shear" else self._concrete_moment(piece, check, x)

    def _in_slab(self, probe: Probe, check: Check) -> Strength:
        y, along = probe.band[0], probe.effect.startswith("mx")
        member = member_at(self._deck, y) if along and not bearing_lines(self._deck) else None
        if member and (stated := self._stated(member, check, probe.x)):
            value = (stated.value or 0.0) / (member.to - member.from_)
            step = Step(f"Over the width of {member.name}", "resistance/width", value, "slab_moment")
            return stated._replace(value=value, working=(*stated.working, step))

        def compute(x: float) -> Strength:
            found = self._concrete_moment(self._pieces.at_point(y, probe.side, along), check, x)
            step = Step("For each unit of width", "resistance/b", found.value or 0.0, "slab_moment")
            return found if found.value is None else found._replace(working=(*found.working, step))

        return self._weaker_side((y, probe.side, along, check), self._pieces.slab_changes, probe.x, compute)

    def _concrete_moment(self, piece: Concrete, check: Check, x: float) -> Strength:
        sagging = check == "sagging"
        if not (piece.bottom if sagging else piece.top):
            return unchecked(f"no {'bottom' if sagging else 'top'} bars are given")
        if not (section := piece.bending(x, sagging)):
            return Strength(0.0, (Step("No bars reach this station", "", 0.0, "moment"),))
        if section not in self._sections:
            self._sections[section] = self._bending(section)
        return self._sections[section]

    def _bending(self, section: concrete.Bending) -> Strength:
        basis = self._basis
        if basis.method == "asr":
            given = self._deck.materials and self._deck.materials.modular_ratio
            ratio = given or STEEL_MODULUS / self._deck.slab.elastic_modulus
            return concrete.working_moment(
                section, basis.permissible("concrete"), basis.permissible("bars"), ratio
            )
        fc, fy = basis.strength("concrete_strength"), basis.strength("bar_yield")
        return concrete.ultimate_moment(
            section, fc, fy, basis.factors.concrete_flexure, basis.method == "lrfr"
        )

    def _concrete_shear(self, piece: Concrete, x: float) -> Strength:
        basis = self._basis
        if not (web := piece.web(x, self._pieces.continuous)):
            return unchecked("no main bars are given")
        if basis.method == "asr":
            return concrete.working_shear(web, basis.permissible("concrete_shear"), basis.permissible("bars"))
        formula = concrete.lrfd_shear if basis.method == "lrfr" else concrete.load_factor_shear
        fc, fy = basis.strength("concrete_strength"), basis.strength("bar_yield")
        return formula(web, fc, fy, basis.factors.concrete_shear)

    def _of_steel(self, piece: Steel, check: Check, dead: tuple[float, float], worn: float) -> Strength:
        basis, girder, section = self._basis, piece.girder, piece.section
        slab, fy = girder.slab, basis.strength("steel_yield")
        plates = steel.Plates(*section.parts(slab.thickness, corroded=True), girder.elastic_modulus, fy)
        permissible = basis.permissible("steel") if basis.method == "asr" else 0.0
        phi = basis.factors.steel_flexure
        if check == "shear":
            return steel.web_shear(plates, section.stiffener_spacing, basis.factors.steel_shear, permissible)
        if check == "hogging":
            unbraced = section.unbraced_length or longest_unbraced(self._deck, girder)
            return steel.bare_moment(plates.upside_down(), phi, False, unbraced, permissible / fy)
        if not section.composite:
            return steel.bare_moment(plates, phi, not permissible, share=permissible / fy)
        flange = Rectangle(piece.flange_width, slab.thickness, 0.0)
        deck = steel.Composite(flange, girder.elastic_modulus / slab.elastic_modulus, *dead)
        if permissible:
            return steel.composite_working_moment(plates, deck, permissible, basis.permissible("concrete"))
        return steel.composite_moment(
            plates, deck, basis.strength("concrete_strength"), phi, self._pieces.continuous, worn
        )


def _interpolated(points: list[tuple[float, float]], x: float) -> float:
    """Linear between the points and level beyond them. At a step, the lesser value holds."""
    if here := [value for at, value in points if abs(at - x) <= SAME_PLACE]:
        return min(here)
    for (start, first), (end, last) in pairwise(points):
        if start < x < end:
            return first + (last - first) * (x - start) / (end - start)
    return points[0][1] if x < points[0][0] else points[-1][1]
