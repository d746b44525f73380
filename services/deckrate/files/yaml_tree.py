"""YAML to plain values, built from the parser's events so that limits apply before any cost.

PyYAML's own loader follows YAML 1.1, where `no` is false, `010` is 8 and `1:30` is 90, and it lets a
repeated key overwrite the first. Any of those would change a bridge without a word.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import yaml

from deckrate.files.limits import MOST_ALIASED_VALUES, MOST_NESTING
from deckrate.model.errors import InputError

# Under these keys a value is kept as it was typed: the id 1.10 is not the number 1.1.
_TEXT_KEYS = frozenset({"id", "name", "attributes", "figure", "source"})
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
_TRUTHS = {"true": True, "True": True, "TRUE": True, "false": False, "False": False, "FALSE": False}
_WHOLE = re.compile(r"-?(?:0|[1-9][0-9]{0,17})")
_DECIMAL = re.compile(r"[-+]?(?:(?:0|[1-9][0-9]*)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_TAG = "tag:yaml.org,2002:"
_PLAIN_TAGS = frozenset(_TAG + kind for kind in ("str", "int", "float", "bool", "null", "seq", "map"))


class _Built(NamedTuple):
    value: Any
    size: int = 1  # values, with aliases expanded
    height: int = 0


def parse_yaml(text: str) -> list[Any]:
    """Every document in `text` that is not empty."""
    try:
        return _Builder(yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))).documents()
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        tabbed = re.match(r" *\t", "".join(text.splitlines()[line : line + 1]))
        problem = "indent with spaces, not tabs" if tabbed else error.problem
        if "nesting depth" in str(problem):  # the parser reads ahead, and may meet its own limit first
            raise InputError(f"line {line + 1}", f"is nested more than {MOST_NESTING} deep") from None
        raise InputError(f"line {line + 1}", f"is not valid YAML: {problem}") from None
    except (yaml.YAMLError, UnicodeError):
        raise InputError("", "is not valid YAML: it holds control characters") from None


def _fault(event: Any, reason: str) -> InputError:
    return InputError(f"line {event.start_mark.line + 1}", reason)


def _scalar(event: Any, as_text: bool) -> Any:
    text = event.value
    if event.style or event.tag == _TAG + "str":
        return text
    if text in _NULLS:
        return None
    if as_text:
        return text
    if _WHOLE.fullmatch(text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else _TRUTHS.get(text, text)


class _Builder:
    def __init__(self, events: Iterator[Any]) -> None:
        self.events = events
        self.anchors: dict[str, _Built] = {}
        self.aliased = 0

    def documents(self) -> list[Any]:
        starts = (event for event in self.events if isinstance(event, yaml.DocumentStartEvent))
        found = [self.build(next(self.events), 0, as_text=False).value for _ in starts]
        return [document for document in found if document is not None]

    def build(self, event: Any, depth: int, as_text: bool) -> _Built:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, depth)
        if event.tag and event.tag not in _PLAIN_TAGS:
            raise _fault(event, f"the tag {event.tag[:60]!r} is not supported")
        if isinstance(event, yaml.ScalarEvent):
            built = _Built(_scalar(event, as_text))
        elif depth >= MOST_NESTING:
            raise _fault(event, f"is nested more than {MOST_NESTING} deep")
        elif isinstance(event, yaml.SequenceStartEvent):
            parts = [self.build(item, depth + 1, as_text) for item in self.until(yaml.SequenceEndEvent)]
            built = _holding([part.value for part in parts], parts)
        else:
            built = self.mapping(depth + 1, as_text)
        if event.anchor:
            self.anchors[event.anchor] = built
        return built

    def until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self.events), end):
            yield event

    def alias(self, event: Any, depth: int) -> _Built:
        built = self.anchors.get(event.anchor)
        if built is None:
            raise _fault(event, f"the alias *{event.anchor} has no finished anchor before it")
        self.aliased += built.size
        if self.aliased > MOST_ALIASED_VALUES:
            raise _fault(event, f"aliases expand to more than {MOST_ALIASED_VALUES:,} values")
        if depth + built.height > MOST_NESTING:
            raise _fault(event, f"is nested more than {MOST_NESTING} deep")
        return built

    def mapping(self, depth: int, as_text: bool) -> _Built:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        parts = []
        for event in self.until(yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                raise _fault(event, "a key must be plain text")
            key = event.value
            if key in own:
                raise _fault(event, f"the key {key[:80]!r} is given twice")
            parts.append(self.build(next(self.events), depth, as_text or key in _TEXT_KEYS))
            own[key] = value = parts[-1].value
            if key == "<<":
                for source in reversed(value) if isinstance(value, list) else [value]:
                    if not isinstance(source, dict):
                        raise _fault(event, "only mappings can be merged with <<")
                    merged |= source
        own.pop("<<", None)
        return _holding(merged | own, parts)


def _holding(value: Any, parts: list[_Built]) -> _Built:
    return _Built(value, 1 + sum(p.size for p in parts), 1 + max((p.height for p in parts), default=0))
