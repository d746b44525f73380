"""The load models that ship with deckrate. Each is a file in vehicles/, in the format that users write."""

from difflib import get_close_matches
from functools import cache
from importlib.resources import files

import yaml

from deckrate.model.errors import InputError
from deckrate.model.vehicle import Vehicle

_FOLDER = files("deckrate.traffic") / "vehicles"


@cache
def library_ids() -> tuple[str, ...]:
    return tuple(
        sorted(path.name.removesuffix(".yaml") for path in _FOLDER.iterdir() if path.name.endswith(".yaml"))
    )


@cache
def library_vehicle(id: str) -> Vehicle:
    """A shipped load model, such as "mot-1922-train"."""
    if id not in library_ids():
        close = get_close_matches(id.lower(), library_ids(), n=1)
        hint = f"did you mean '{close[0]}'?" if close else f"it has {', '.join(library_ids())}"
        raise InputError("vehicle", f"the library has no vehicle '{id}'; {hint}")
    return Vehicle.model_validate(yaml.safe_load((_FOLDER / f"{id}.yaml").read_text(encoding="utf-8")))
