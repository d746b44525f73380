"""What the store hands back: immutable records, a page at a time."""

import base64
import hashlib
import json
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Generic, Self, TypeVar

import sqlalchemy as sa
from pydantic import BaseModel, ConfigDict, Field

from deckrate.model.errors import InputError
from deckrate.store.database import Row, Select

PAGE = 100
Item = TypeVar("Item")


class Record(BaseModel):
    model_config = ConfigDict(frozen=True, json_schema_serialization_defaults_required=True)

    @classmethod
    def of(cls, row: Row, **more: Any) -> Self:
        return cls.model_validate(dict(zip(row._fields, row, strict=True), **more))


class Page(Record, Generic[Item]):
    items: list[Item]
    next_cursor: str | None = Field(description="Pass as `cursor` for the next page; null on the last")


class Fault(Record):
    """Why a job gave no result: for one vehicle, or, with none named, for all."""

    field: str
    reason: str
    vehicle: str | None = None


def describe_faults(faults: Iterable[Fault]) -> str | None:
    """Each cause once, with the vehicles that it holds for."""
    causes: dict[str, list[str]] = {}
    for fault in faults:
        causes.setdefault(str(InputError(fault.field, fault.reason)), []).extend(
            filter(None, [fault.vehicle])
        )
    return (
        "; ".join(f"{cause} (for {', '.join(ids)})" if ids else cause for cause, ids in causes.items())
        or None
    )


def digest_of(document: Any) -> str:
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()[:32]


def page_of(
    connection: sa.Connection,
    query: Select,
    order: Sequence[sa.ColumnElement[Any]],
    record: Callable[[Row], Item],
    cursor: str | None,
    limit: int,
    descending: bool = False,
) -> Page[Item]:
    """The rows after `cursor`. `order` must be selected and unique, so no row is skipped or repeated."""
    if cursor:
        place = sa.tuple_(*map(sa.literal, read_cursor(cursor, order), (column.type for column in order)))
        query = query.where(sa.tuple_(*order) < place if descending else sa.tuple_(*order) > place)
    query = query.order_by(*(column.desc() if descending else column for column in order))
    rows = connection.execute(query.limit(limit + 1)).all()
    more = write_cursor([rows[limit - 1]._mapping[column] for column in order]) if rows[limit:] else None
    return Page(items=[record(row) for row in rows[:limit]], next_cursor=more)


def write_cursor(values: list[Any]) -> str:
    return base64.urlsafe_b64encode(json.dumps(values).encode()).decode().rstrip("=")


def read_cursor(cursor: str, order: Sequence[sa.ColumnElement[Any]]) -> list[Any]:
    try:
        values = json.loads(base64.urlsafe_b64decode(cursor + "=="))
    except (ValueError, RecursionError):
        values = None
    if not isinstance(values, list) or len(values) != len(order) or not all(map(_fits, values, order)):
        raise InputError("cursor", "is not one that this listing gave out; start again without it")
    return values


def _fits(value: Any, column: sa.ColumnElement[Any]) -> bool:
    if isinstance(column.type, sa.Integer):
        return type(value) is int and 0 <= value < 2 ** (63 if isinstance(column.type, sa.BigInteger) else 31)
    if isinstance(column.type, sa.Float):
        return type(value) is float and math.isfinite(value)
    return isinstance(value, str) and value.isprintable()
