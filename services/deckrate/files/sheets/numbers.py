"""Numbers as they are typed in different countries, and units in any letter case."""

import re
from collections.abc import Iterable
from typing import Literal

from deckrate.model.units import parse_quantity

Mark = Literal["point", "comma"]

_SIGNS = {"point": ".", "comma": ","}
_TYPED = re.compile(r"([-+]?)((?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*[0-9.])((?:[eE][-+]?[0-9]+)?)(.*)", re.S)
_EITHER_WAY = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")  # 1,250 is a thousand and more, or one and a quarter
_FORMS: dict[Mark, re.Pattern[str]] = {
    "point": re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+)(?:\.[0-9]*)?"),
    "comma": re.compile(r"(?:[0-9]*|[1-9][0-9]{0,2}(?:[. '’][0-9]{3})+)(?:,[0-9]*)?"),
}
FULL_WIDTH = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # as East Asian keyboards type
_PLAIN = FULL_WIDTH | str.maketrans({"\u2212": "-", "\u2013": "-", "\xa0": " ", "\u202f": " ", "\u2009": " "})
_UNIT_CASES = {"n": "N", "kn": "kN", "mn": "MN", "knm": "kNm", "nmm": "Nmm", "degrees": "deg", "kips": "kip"}


def unit_in_any_case(text: str) -> str:
    """No two of our units differ by case alone, so "KN/M3" and "mpa" are safe to read."""
    return re.sub(r"[a-z]+", lambda word: _UNIT_CASES.get(word[0], word[0]), text.lower())


def _marks(digits: str) -> list[Mark]:
    """The decimal marks under which `digits` is a well-formed number."""
    return [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]


def decimal_mark(cells: Iterable[str], usual: Mark | None) -> Mark | None:
    """The mark that a sheet's numbers show, else the `usual` one. None if they show both."""
    seen: set[Mark] = set()
    for cell in cells:
        if (typed := _TYPED.match(cell.translate(_PLAIN))) and len(marks := _marks(typed[2])) == 1:
            seen.update(marks)
    return seen.pop() if len(seen) == 1 else None if seen else usual


def read_number(text: str, written_in: str, unit: str, mark: Mark | None, *, sure: bool = True) -> float:
    """A cell's number in `unit`. It is in `written_in` unless it carries a unit of its own.

    A `mark` that is not `sure` is only a presumption, and no ground for dropping a thousands separator.
    """
    typed = _TYPED.fullmatch(text.translate(_PLAIN))
    if not typed or not (marks := _marks(typed[2])):
        raise ValueError(f"{text[:60]!r} is not a number")
    sign, digits, exponent, rest = typed.groups()
    if _EITHER_WAY.fullmatch(digits):
        if mark is None or not (sure or _SIGNS[mark] in digits):
            whole, decimal = re.sub(r"[.,]", "", digits), digits.replace(",", ".")
            raise ValueError(
                f"{digits!r} is ambiguous: it may be {whole} or {float(decimal):g}. "
                "Say whether the decimal mark is a point or a comma"
            )
        marks = [mark]
    digits = re.sub(rf"[^0-9{_SIGNS[marks[0]]}]", "", digits).replace(",", ".")
    own = unit_in_any_case(rest.strip())
    return parse_quantity(f"{sign}{digits}{exponent} {own or written_in}".rstrip(), unit)
