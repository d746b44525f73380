"""Three equal fields, continuous over two yielding beams, with the middle one loaded (chapter 5)."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from deckrate.classical.yasumi.floors import NARROWEST, SPAN, WIDEST, Contact, Rigidity, Side, floor
from deckrate.model.base import Model
from deckrate.model.errors import InputError, refuse
from deckrate.model.probes import trusted_probe
from deckrate.model.units import Measure, Poisson
from deckrate.solver.choice import solve
from deckrate.solver.statics import effects


class YasumiStrip(Model):
    """The fields lie side by side between two rigid girders, and the strip's two ends are rigid too."""

    span: Side = Field(description="Of the yielding beams, from girder to girder")
    spacing: Side = Field(description="Of the beams: the width of each field")
    rigidity: Rigidity = Field(description="K = EI/(span·N) of each beam")
    pressure: Annotated[float, Measure("kPa", 0.001, 1e6)] = Field(description="From beam to beam")
    loaded_length: Contact | None = Field(None, description="Along the span, in its middle; by default, all")
    poisson: Poisson = 0.1

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        faults = []
        if (self.loaded_length or 0.0) > self.span:
            faults.append(InputError("loaded_length", "must not exceed the span"))
        if not NARROWEST <= self.spacing / self.span <= WIDEST:
            faults.append(InputError("spacing", f"must be from {NARROWEST:g} to {WIDEST:g} spans"))
        refuse("YasumiStrip", faults)
        return self


@dataclass(frozen=True)
class StripMoments:
    """At midspan. mx spans from girder to girder, and my from beam to beam."""

    mx: float  # in the middle of the loaded field
    my: float
    support_my: float  # over a beam
    beam_moment: float


def yasumi_strip(strip: YasumiStrip) -> StripMoments:
    field, length = strip.spacing / strip.span, strip.loaded_length or strip.span
    lines: list[tuple[float, Rigidity]] = [(0.0, "rigid"), (3 * field, "rigid")]
    deck = floor(3 * field, strip.poisson, [*lines, (field, strip.rigidity), (2 * field, strip.rigidity)])
    middle, beam, scale = deck.width / 2, field * SPAN, SPAN / strip.span
    patch = np.array([(strip.pressure * strip.spacing * length, SPAN / 2, middle, length * scale, beam)])
    places = [("mx", middle), ("my", middle), ("my", beam)]
    places += [("beam_moment", beam)] if len(deck.beams) + len(deck.supports) > len(lines) else []
    probes = [trusted_probe(effect, SPAN / 2, y) for effect, y in places]
    mx, my, support_my, *carried = effects(solve(deck), probes, patch)[:, 0].tolist()
    return StripMoments(mx, my, support_my, sum(carried) / scale)
