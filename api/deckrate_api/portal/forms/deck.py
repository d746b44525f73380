"""An ordinary deck's fields are the flat sheet's columns."""

from collections.abc import Mapping

from deckrate.files.inventory.columns import COLUMNS
from deckrate.files.inventory.flat import deck_from_row, row_from_deck
from deckrate.files.inventory.headings import ATTRIBUTE
from deckrate.model.deck import Deck
from deckrate.model.errors import InputError
from deckrate.model.unit_systems import UnitSystem
from deckrate.solver.choice import check_solvable
from deckrate_api.portal.forms.documents import model_of, text_of

_SHORT = 7  # characters


def deck_fields(deck: Deck, system: UnitSystem, as_text: bool = False) -> dict[str, str]:
    """The deck's fields; or else one `document`, if asked, or if fields would lose something."""
    row = None if as_text else row_from_deck(deck, system.name)
    texts = [deck.name, *deck.attributes.values()]
    # A text box would drop a line break, and a label's name ends at its first "=".
    awkward = any("\n" in text or text != text.strip() for text in texts)
    if row is None or awkward or any("=" in name or not text for name, text in deck.attributes.items()):
        return {"document": text_of(deck)}
    labels = "\n".join(f"{name} = {text}" for name, text in deck.attributes.items())
    fields = {name: text for name, text in row.items() if name in COLUMNS}
    return _without_long_numbers(fields, deck, system) | {"labels": labels}


def _without_long_numbers(fields: dict[str, str], deck: Deck, system: UnitSystem) -> dict[str, str]:
    """3300 ksi stays so, and does not become 22.752699067456 GPa. Rounding it would change the deck."""
    other = "us" if system.name == "si" else "si"
    row = row_from_deck(deck, other) or {}
    return fields | {
        name: f"{row[name]} {COLUMNS[name].unit(other)}"
        for name, text in fields.items()
        if COLUMNS[name].kind == "number" and len(row.get(name, text)) <= _SHORT < len(text)
    }


def deck_of(fields: Mapping[str, str], system: UnitSystem) -> Deck:
    if "document" in fields:
        deck = model_of(fields["document"], Deck)
    else:
        row = {name: text for name, text in fields.items() if name in COLUMNS}
        deck = deck_from_row(row | _labels(fields.get("labels", "")), system.name)
    check_solvable(deck)
    return deck


def deck_field(field: str) -> str:
    return "labels" if field.startswith("attribute") else field


def _labels(text: str) -> dict[str, str]:
    labels = {}
    for line in filter(str.strip, text.split("\n")):
        name, equals, value = (part.strip() for part in line.partition("="))
        if not (name and equals):
            raise InputError("labels", "write each on a line of its own, as name = value")
        if (key := ATTRIBUTE + " ".join(name.lower().split())) in labels:
            raise InputError("labels", f"'{name}' is given twice")
        labels[key] = value
    return labels
