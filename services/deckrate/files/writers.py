"""Rows out, a piece at a time, as CSV or JSON Lines. Users' text stays text."""

import csv
import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

# A spreadsheet runs a CSV cell that starts with one of these as a formula.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n", "＝", "＋", "－", "＠")


def guard(text: str) -> str:
    """`text` with an apostrophe before it, if a spreadsheet could take it for a formula."""
    return f"'{text}" if text.lstrip("' ").startswith(FORMULA_STARTS) else text


def unguard(text: str) -> str:
    """The inverse of `guard`."""
    return text[1:] if text.startswith("'") and text.lstrip("' ").startswith(FORMULA_STARTS) else text


class _Echo:
    """A file whose `write` hands back the line, which `csv.writer.writerow` then returns."""

    def write(self, line: str) -> str:
        return line


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[object]], ending: str = "\r\n") -> Iterator[str]:
    writer = csv.writer(_Echo(), lineterminator=ending)
    for row in chain([header], rows):
        yield writer.writerow([guard(cell) if isinstance(cell, str) else cell for cell in row])


def json_lines(documents: Iterable[object]) -> Iterator[str]:
    return (json.dumps(document, allow_nan=False) + "\n" for document in documents)


def chunks(lines: Iterable[str], size: int = 2**16) -> Iterator[bytes]:
    """Lines gathered into pieces that are worth sending, as UTF-8."""
    waiting = bytearray()
    for line in lines:
        waiting += line.encode()
        if len(waiting) >= size:
            yield bytes(waiting)
            waiting.clear()
    yield bytes(waiting)
