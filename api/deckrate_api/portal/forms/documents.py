"""A deck or a vehicle as YAML, for what the form's fields cannot hold."""

from typing import TypeVar

import yaml

from deckrate.files.documents import parse_document
from deckrate.model.base import Model
from deckrate.model.errors import InputError

M = TypeVar("M", bound=Model)


class _Dumper(yaml.SafeDumper):
    """Quotes every text that holds a digit: our reader takes more of them for numbers than PyYAML."""

    def represent_str(self, data: str) -> yaml.ScalarNode:
        style = "'" if any(letter.isdigit() for letter in data) else None
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)


_Dumper.add_representer(str, _Dumper.represent_str)


def text_of(model: Model) -> str:
    document = model.document()
    ordered = {key: document[key] for key in ("id", "name") if key in document} | document
    return yaml.dump(
        ordered, None, _Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=90
    )


def model_of(text: str, kind: type[M]) -> M:
    document = parse_document(text.encode(errors="replace"))
    if not isinstance(document, dict):
        raise InputError("", f"must hold the keys and values of one {kind.__name__.lower()}")
    return kind.model_validate(document)
