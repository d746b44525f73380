"""Decks out as the flat sheet, which imports again unchanged."""

from collections.abc import Iterable, Iterator, Sequence

from deckrate.files.inventory.columns import COLUMNS
from deckrate.files.inventory.flat import row_from_deck
from deckrate.files.inventory.headings import ATTRIBUTE
from deckrate.model.deck import Deck

NOT_FLAT = "This deck does not fit in a row: export it as JSON Lines"


def deck_header(attributes: Sequence[str], units: str) -> list[str]:
    return [*(column.heading(units) for column in COLUMNS.values()), *(ATTRIBUTE + a for a in attributes)]


def deck_rows(decks: Iterable[Deck], attributes: Sequence[str], units: str) -> Iterator[list[object]]:
    """A deck that a row cannot hold is listed without values, so that an import cannot flatten it."""
    names = [*COLUMNS, *(ATTRIBUTE + attribute for attribute in attributes)]
    for deck in decks:
        row = row_from_deck(deck, units)
        if row is None or row.keys() - names:
            row = {"id": deck.id, "name": NOT_FLAT}
        yield [_cell(name, row.get(name)) for name in names]


def _cell(name: str, text: str | None) -> object:
    if text is None or name not in COLUMNS or COLUMNS[name].kind in ("text", "choice", "flag") or " " in text:
        return text
    return int(text) if text.removeprefix("-").isdecimal() else float(text)
