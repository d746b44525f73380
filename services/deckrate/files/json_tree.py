"""JSON to plain values, with no repeated key and no deep nesting."""

import json
import re
from collections import Counter
from typing import Any

from deckrate.files.limits import MOST_NESTING
from deckrate.model.errors import InputError

_SPACE = re.compile(r"\s*")
_TOO_DEEP = f"is nested more than {MOST_NESTING} deep"


def parse_json(text: str) -> list[Any]:
    """Every value in `text`: one for JSON, and one a line for JSON Lines."""
    decoder = json.JSONDecoder(object_pairs_hook=_unique)
    found: list[Any] = []
    position = 0
    try:
        while (space := _SPACE.match(text, position)) and space.end() < len(text):
            value, position = decoder.raw_decode(text, space.end())
            found.append(value)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(place, f"is not valid JSON: {error.msg}{_hint(text, error.pos)}") from None
    except RecursionError:
        raise InputError("", _TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("", "holds a number with too many digits") from None
    _check_nesting(found)
    return found


def _hint(text: str, position: int) -> str:
    if text.startswith(("//", "/*", "#"), position):
        return " (JSON has no comments; YAML has)"
    if text[:position].rstrip().endswith(",") and text[position:].lstrip(", \r\n\t").startswith(("]", "}")):
        return " (remove the comma before the closing bracket)"
    return ""


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError("", f"the key {key[:80]!r} is given twice")
    return mapping


def _check_nesting(level: list[Any]) -> None:
    for _ in range(MOST_NESTING + 1):
        holders = [value for value in level if isinstance(value, dict | list)]
        if not holders:
            return
        level = [item for held in holders for item in (held.values() if isinstance(held, dict) else held)]
    raise InputError("", _TOO_DEEP)
