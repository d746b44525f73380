"""A resistance together with the arithmetic that led to it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from deckrate.model.ratings import Step


class Strength(NamedTuple):
    """φ·Rn, or what is permissible. `caveat` says what it leaves unchecked; with no `value`, everything."""

    value: float | None
    working: tuple[Step, ...] = ()
    caveat: str = ""
    stated: bool = False
    staged: bool = False  # it depends on the dead load, and so differs from station to station


def unchecked(reason: str) -> Strength:
    return Strength(None, caveat=reason)


class Working:
    """Records each value as it is computed, so that what is shown cannot differ from what was used."""

    def __init__(self) -> None:
        self._steps: list[Step] = []
        self.staged = False

    def __call__(self, label: str, formula: str, value: float, quantity: str = "") -> float:
        self._steps.append(Step(label, formula, value, quantity))
        return value

    def strength(self, caveat: str = "") -> Strength:
        """The last step is the result."""
        return Strength(self._steps[-1].value, tuple(self._steps), caveat, staged=self.staged)


def together(parts: Sequence[Strength]) -> Strength:
    """Parts of one member, side by side. One that cannot be checked adds nothing."""
    known = [part for part in parts if part.value is not None]
    if len(parts) == 1 or not known:
        return parts[0]
    total = math.fsum(part.value or 0.0 for part in known)
    steps = [
        step._replace(label=f"Part {number}: {step.label}")
        for number, part in enumerate(known, start=1)
        for step in part.working
    ]
    steps.append(Step("Resistance of the member", "sum of the parts", total, steps[-1].quantity))
    caveat = next((part.caveat for part in known if part.caveat), "")
    return Strength(total, tuple(steps), caveat, staged=any(part.staged for part in known))
