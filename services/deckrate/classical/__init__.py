"""The papers' hand methods, and single panels.

The names exported here are public. They load on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import Any

_HOMES: dict[str, str] = {}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'deckrate.classical' has no attribute {name!r}")
    return getattr(import_module(f"deckrate.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted(__all__)
