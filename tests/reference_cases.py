"""The cases in reference/: decks whose answers were computed by independent programs."""

import json
from pathlib import Path

FOLDER = Path(__file__).parent / "reference"


def names(prefix):
    return sorted(path.stem for path in FOLDER.glob(f"{prefix}-*.json"))


def case(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


def static_allowances(reference):
    """Relative to the value, or to a tenth of the case's largest value of that effect if that is more."""
    pairs = list(zip((probe["effect"] for probe in reference["probes"]), reference["values"], strict=True))
    largest = {effect: max(abs(v) for e, v in pairs if e == effect) for effect, _ in pairs}
    return [reference["tolerance"] * max(abs(value), largest[effect] / 10) for effect, value in pairs]
