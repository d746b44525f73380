"""The files that a calculation takes: a deck, a vehicle, a case and a list of probes."""

from pathlib import Path

from pydantic import Field

from deckrate.files.documents import CASE_KEYS, read_model
from deckrate.model.base import Model
from deckrate.model.deck import Deck
from deckrate.model.probes import MOST_PROBES, Case, Probe
from deckrate.model.vehicle import Vehicle


class Probes(Model):
    probes: tuple[Probe, ...] = Field(min_length=1, max_length=MOST_PROBES)


def read_deck(path: Path) -> Deck:
    return read_model(path, Deck, within="deck")


def read_case(path: Path) -> Case:
    return read_model(path, Case, ignoring=CASE_KEYS)


def read_probes(path: Path) -> tuple[Probe, ...]:
    return read_model(path, Probes, ignoring=CASE_KEYS).probes


def read_vehicle(file_or_id: str) -> Vehicle:
    """The vehicle in a file, or else the library's vehicle of that id."""
    from deckrate.traffic.library import library_vehicle

    path = Path(file_or_id)
    if path.is_file() or len(path.parts) > 1 or path.suffix.lower() in (".yaml", ".yml", ".json"):
        return read_model(path, Vehicle, within="vehicle")
    return library_vehicle(file_or_id)
