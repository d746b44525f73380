"""What a method and a level mean for dead load and for materials."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from deckrate.model.deck import Condition, Deck
from deckrate.model.deck_checks import SAME_PLACE
from deckrate.model.errors import InputError
from deckrate.model.policy import Level, Lfr, Lrfr, Method, Policy
from deckrate.model.unit_systems import FOOT, US

KSI = US.stress.size
StressName = Literal["concrete", "concrete_shear", "bars", "steel"]

# Strength: (inventory, operating) in ksi, as MBE 6B.5.2 tabulates them.
_BARS = {0: (0, 0), 33: (18, 25), 40: (20, 28), 50: (20, 32.5), 60: (24, 36)}
_CONCRETE = {0: (0, 0), 2: (0.8, 1.2), 2.5: (1, 1.5), 3: (1.2, 1.9), 4: (1.6, 2.4), 5: (2, 3)}
_STEEL_SHARE = (0.55, 0.75)  # of Fy
_SHEAR_ROOTS = (0.95, 1.3)  # times √f'c in psi


def root_of(concrete_strength: float) -> float:
    """The stress that the American codes write as √f'c, with both in psi."""
    return math.sqrt(concrete_strength * KSI / 1000)


@dataclass(frozen=True)
class Basis:
    """Only working stress has a resistance that depends on the level."""

    deck: Deck
    policy: Policy
    method: Method
    level: Level

    @property
    def key(self) -> tuple[Method, bool]:
        """Bases with equal keys give the same resistances."""
        return self.method, self.method == "asr" and self.level == "inventory"

    @property
    def factors(self) -> Lrfr | Lfr:
        return self.policy.lfr if self.method == "lfr" else self.policy.lrfr

    @property
    def dead_factors(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """For DC and for DW: the factor where it is adverse, and where it relieves."""
        if self.method == "asr":
            return (1.0, 1.0), (1.0, 1.0)
        if self.method == "lfr":
            both = self.policy.lfr.dead, self.policy.lfr.dead_relieving
            return both, both
        lrfr, surfacing = self.policy.lrfr, self.deck.surfacing
        # Utilities are DW too, and measuring the surfacing says nothing about them.
        measured = surfacing and surfacing.measured and not self.deck.utilities
        return (lrfr.dc, lrfr.dc_relieving), (lrfr.dw_measured if measured else lrfr.dw, lrfr.dw_relieving)

    def reductions(self, condition: Condition | None, in_slab: bool) -> tuple[float, float, float]:
        """φc, φs and their product, which has a floor (MBE 6A.4.2). The older methods have neither."""
        if self.method != "lrfr":
            return 1.0, 1.0, 1.0
        lrfr = self.policy.lrfr
        worn: float = getattr(lrfr.condition, condition or self.deck.condition)
        system = lrfr.system_factor or self.deck.system_factor or (1.0 if in_slab else _by_form(self.deck))
        return worn, system, max(worn * system, lrfr.least_condition_and_system)

    def strength(self, name: Literal["concrete_strength", "bar_yield", "steel_yield"]) -> float:
        value: float | None = getattr(self.deck.materials, name, None)
        if value is None:
            raise InputError(f"materials.{name}", f"is needed to rate these sections by {self.method}")
        return value

    def permissible(self, name: StressName) -> float:
        """The policy's stress, or else the deck's, or else the manual's for the material's strength."""
        operating = self.level != "inventory"
        for given in (self.policy.asr.permissible, self.deck.materials and self.deck.materials.permissible):
            for stresses in (given.operating if operating else None, given.inventory) if given else ():
                if stress := getattr(stresses, name, None):
                    return float(stress)
        if name == "steel":
            return _STEEL_SHARE[operating] * self.strength("steel_yield")
        if name == "concrete_shear":
            return _SHEAR_ROOTS[operating] * root_of(self.strength("concrete_strength"))
        table = _BARS if name == "bars" else _CONCRETE
        strength = self.strength("bar_yield" if name == "bars" else "concrete_strength")
        return KSI * float(np.interp(strength / KSI, list(table), [row[operating] for row in table.values()]))


def _by_form(deck: Deck) -> float:
    """φs (MBE table 6A.4.2.4-1): few girders leave a load no other path."""
    places = [beam.at for beam in deck.beams]
    count = len(places)
    spacing = (max(places) - min(places)) / (count - 1) - SAME_PLACE if count > 1 else 0.0
    if count in (1, 2) or (count == 3 and spacing <= 6 * FOOT):
        return 0.85
    return 0.95 if count == 4 and spacing <= 4 * FOOT else 1.0
