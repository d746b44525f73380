"""A YAML or JSON file, read into a model."""

from collections.abc import Collection
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from deckrate.files.errors import naming
from deckrate.files.json_tree import parse_json
from deckrate.files.limits import MEGABYTE, MOST_DOCUMENT_BYTES
from deckrate.files.text import decode
from deckrate.model.errors import InputError

M = TypeVar("M", bound=BaseModel)

# What a worked case holds beside its input, so that one file can carry a question and its answer.
CASE_KEYS = frozenset({"method", "tolerance", "deck", "vehicle", "loads", "probes", "values", "envelopes"})


def read_model(path: Path | str, model: type[M], *, within: str = "", ignoring: Collection[str] = ()) -> M:
    """The `model` that a file holds, or a FileError naming the file and each faulty field.

    If the file has the top-level key `within`, the model is what stands under it. Top-level keys in
    `ignoring` are passed over, unless they are the model's own.
    """
    with naming(path):
        document = read_document(path)
        if isinstance(document, dict) and within in document:
            document = document[within]
        if not isinstance(document, dict):
            raise InputError("", f"must hold the keys and values of one {model.__name__.lower()}")
        foreign = set(ignoring) - model.model_fields.keys()
        return model.model_validate({key: value for key, value in document.items() if key not in foreign})


def read_document(path: Path | str) -> Any:
    with naming(path):
        return parse_document(read_bytes(path, MOST_DOCUMENT_BYTES), str(path))


def read_bytes(path: Path | str, most: int) -> bytes:
    try:
        with Path(path).open("rb") as file:
            content = file.read(most + 1)
    except OSError as error:
        raise InputError("", f"cannot be read: {error.strerror}") from None
    check_size(len(content), most)
    return content


def check_size(size: int, most: int) -> None:
    if size > most:
        raise InputError("", f"is larger than the limit of {most // MEGABYTE} MB")


def parse_document(content: bytes, name: str = "") -> Any:
    """The one document in `content`. A `name` that ends in .json holds it to strict JSON."""
    documents = parse_documents(decode(content).text, name)
    if len(documents) > 1:
        raise InputError("", f"holds {len(documents)} documents, where one is expected")
    return documents[0]


def parse_documents(text: str, name: str = "") -> list[Any]:
    """The documents in YAML, JSON or JSON Lines: at least one."""
    check_size(len(text), MOST_DOCUMENT_BYTES)
    if name.lower().endswith((".json", ".jsonl", ".ndjson")):
        documents = parse_json(text)
    else:
        documents = _parse_either(text)
    if not documents:
        raise InputError("", "is empty")
    return documents


def _parse_either(text: str) -> list[Any]:
    # Not all JSON is YAML: it may be indented with tabs, or stand one value to a line.
    if text.lstrip().startswith(("{", "[")):
        try:
            return parse_json(text)
        except InputError as error:
            if not error.field:  # valid syntax, refused for what it holds
                raise
    from deckrate.files.yaml_tree import parse_yaml

    return parse_yaml(text)
