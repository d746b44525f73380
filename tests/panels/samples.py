"""Panels in few words."""

from pathlib import Path

from deckrate.classical import Panel

ROOT = Path(__file__).parents[2]
EXAMPLES = ROOT / "examples" / "panels"
KINDS = {"s": "simple", "c": "fixed", "f": "free"}
RIGIDITY = 1000.0  # Dx of every slab here


def edges(letters):
    """Left, right, bottom and top: s is simple, c fixed (clamped) and f free."""
    return dict(zip(("left", "right", "bottom", "top"), map(KINDS.get, letters), strict=True))


def slab(poisson=0.2, ratio=1.0):
    modulus = 12e6 * (1 - poisson**2)
    return {
        "thickness": 0.1,
        "elastic_modulus": modulus,
        "poisson": poisson,
        "transverse_stiffness_ratio": ratio,
    }


def document(letters, lx=1.0, ly=1.0, pressure=1.0, poisson=0.2, ratio=1.0, **more):
    return {
        "lx": lx,
        "ly": ly,
        "slab": slab(poisson, ratio),
        "edges": edges(letters),
        "pressure": pressure,
    } | more


def panel(*arguments, **options):
    return Panel.model_validate(document(*arguments, **options))


def moments(result):
    return [result.mx.max, result.mx.min, result.my.max, result.my.min]
