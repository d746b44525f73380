"""One slab under one wheel: the plate's moments, and the hand rules beside them (chapters 2 to 4)."""

from dataclasses import asdict, dataclass, replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from deckrate.classical.yasumi.floors import NARROWEST, SPAN, WIDEST, Contact, Rigidity, Side, floor
from deckrate.classical.yasumi.rules import FREE_EDGE, RuleMoment, rule_moments
from deckrate.model.base import Model
from deckrate.model.errors import InputError, refuse
from deckrate.model.probes import trusted_probe
from deckrate.model.units import Measure, Poisson
from deckrate.solver.choice import solve
from deckrate.solver.statics import effects

_LINES = 81  # on which the hogging beside the wheel is sought


class YasumiSlab(Model):
    """A slab that spans between two rigid supports. Its other two sides are free, or on beams."""

    span: Side
    width: Side
    force: Annotated[float, Measure("kN", 0.001, 1e6)]
    wheel_length: Contact = Field(description="Along the span, after dispersion")
    wheel_width: Contact = Field(description="Across the span, after dispersion")
    rigidity: Rigidity = Field(0.0, description="K = EI/(span·N) of each side's beam; 0 for a free edge")
    poisson: Poisson = 0.1

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        checks = (
            ("wheel_length", self.wheel_length > self.span, "must not exceed the span"),
            ("wheel_width", self.wheel_width > self.width, "must not exceed the slab's width"),
            ("wheel_width", self.wheel_width > WIDEST * self.span, f"must not exceed {WIDEST:g} spans"),
            ("width", self.width < NARROWEST * self.span, f"must be at least {NARROWEST:g} of the span"),
        )
        refuse("YasumiSlab", [InputError(field, reason) for field, faulty, reason in checks if faulty])
        return self


@dataclass(frozen=True)
class RuleCheck(RuleMoment):
    exact_moment: float
    exact_moment_ratio: float


@dataclass(frozen=True)
class SlabCheck:
    """Moments at midspan, with the wheel in the middle of the slab unless a name says otherwise."""

    mx: float
    my: float
    distribution_share: float  # my/mx: what the distribution bars must carry, over the main bars
    least_my: float  # beside the wheel, where hogging would call for top bars
    beam_moment: float
    edge_mx: float  # at the side, with the wheel against it
    edge_beam_moment: float
    rules: tuple[RuleCheck, ...]


def yasumi_slab(slab: YasumiSlab) -> SlabCheck:
    scale = SPAN / slab.span
    width = min(slab.width / slab.span, 2 * WIDEST)
    deck = floor(width, slab.poisson, [(0.0, slab.rigidity), (width, slab.rigidity)])
    middle, length, breadth = deck.width / 2, slab.wheel_length * scale, slab.wheel_width * scale
    patches = np.array([(slab.force, SPAN / 2, y, length, breadth) for y in (middle, breadth / 2)])
    beside = np.linspace(middle, max(middle - breadth / 2 - SPAN, 0), _LINES).tolist()
    lines = [("mx", middle), ("mx", 0.0), *(("my", y) for y in beside)]
    lines += [("beam_moment", 0.0)] if deck.beams or deck.supports else []
    found = effects(solve(deck), [trusted_probe(effect, SPAN / 2, y) for effect, y in lines], patches)
    (mx, _), (_, edge_mx), (my, _) = found[:3].tolist()
    beam, edge_beam = (found[-1] / scale).tolist() if deck.beams or deck.supports else (0.0, 0.0)
    least_my = float(found[2 : 2 + _LINES, 0].min())
    yielding = () if slab.rigidity in (0, "rigid") else ("articles 29 and 30 take the side beams as rigid",)
    checks = []
    for rule in rule_moments(
        slab.span, slab.width, slab.force, slab.wheel_length, slab.wheel_width, slab.rigidity != 0
    ):
        exact = edge_mx if rule.rule == FREE_EDGE else {"mx": mx, "my": my}[rule.effect]
        own = asdict(replace(rule, warnings=rule.warnings + yielding))
        checks.append(RuleCheck(**own, exact_moment=exact, exact_moment_ratio=exact / rule.strip_moment))
    return SlabCheck(mx, my, my / mx, least_my, beam, edge_mx, edge_beam, tuple(checks))
