"""The example decks."""

from pathlib import Path

from deckrate.files.documents import read_model
from deckrate.model.deck import Deck


def examples_folder() -> Path:
    """A wheel carries the examples inside the package; a checkout has them at its root."""
    package = Path(__file__).resolve().parents[1]
    packed = package / "examples"
    return packed if packed.is_dir() else package.parents[1] / "examples"


def example_decks() -> list[Deck]:
    return [read_model(path, Deck) for path in sorted(examples_folder().glob("decks/*.yaml"))]
