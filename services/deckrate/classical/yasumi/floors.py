"""Yasumi's slabs as decks for the solver. Each is scaled to one span, since only its proportions matter."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from deckrate.model.cross_section import slab_bands
from deckrate.model.deck import Deck
from deckrate.model.units import Measure, parse_quantity

SPAN = 10.0  # m
NARROWEST = 0.02  # of the span
WIDEST = 8.0  # of the span: the edges of a wider slab are too far from the wheel to count
_STIFFEST = 1e4
_SOFTEST = 1e-6


def _read_rigidity(value: Any, _: ValidatorFunctionWrapHandler) -> Any:
    if value == "rigid":
        return value
    try:
        number = parse_quantity(value, "")
    except ValueError:
        number = -1
    if number < 0:
        raise ValueError("must be Yasumi's K, a number from 0 for a free edge upwards, or 'rigid'")
    return number


Rigidity = Annotated[float | Literal["rigid"], WrapValidator(_read_rigidity)]
Side = Annotated[float, Measure("m", 0.05, 300, ("mm", "in"))]
Contact = Annotated[float, Measure("m", 0.001, 300, ("mm", "in"))]


def floor(width: float, poisson: float, lines: Sequence[tuple[float, Rigidity]]) -> Deck:
    """A slab with a beam of rigidity K on each line. `width` and the lines' places are in spans."""
    slab = {"thickness": 0.2, "elastic_modulus": 3e7, "poisson": poisson}
    bare = {"id": "yasumi", "span": SPAN, "width": width * SPAN, "slab": slab}
    inertia = SPAN * slab_bands(Deck.model_validate(bare))[0].dx / slab["elastic_modulus"]
    beams, supports = [], []
    for at, rigidity in lines:
        if rigidity == "rigid" or rigidity > _STIFFEST:
            supports.append({"at": at * SPAN, "kind": "rigid"})
        elif rigidity > _SOFTEST:
            beams.append({"at": at * SPAN, "elastic_modulus": 3e7, "inertia": rigidity * inertia})
    return Deck.model_validate(bare | {"beams": beams, "supports": supports})
