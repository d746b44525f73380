"""Query strings as models, so that a misspelt filter is refused and not ignored."""

from typing import Annotated

from fastapi import Depends, Query, Request
from pydantic import Field

from deckrate.model.base import Identifier, Model, Text
from deckrate.model.errors import InputError
from deckrate.store.records import PAGE

MOST_PER_PAGE = 1000
Limit = Annotated[int, Field(ge=1, le=MOST_PER_PAGE)]
RevisionNumber = Annotated[int, Field(ge=1, le=2**31 - 1)]


class Paging(Model):
    cursor: Text | None = None
    limit: Limit = PAGE


class RevisionQuery(Model):
    revision: RevisionNumber | None = Field(None, description="By default, the current one")


Paged = Annotated[Paging, Query()]
AtRevision = Annotated[RevisionQuery, Query()]


async def _id_from_url(request: Request) -> None:
    """Runs before the body is validated, on the very document that FastAPI has parsed."""
    if await request.body() and isinstance(document := await request.json(), dict):
        document.setdefault("id", request.path_params["id"])


ID_FROM_URL = Depends(_id_from_url)


def check_same_id(in_body: Identifier, in_path: Identifier) -> None:
    if in_body != in_path:
        raise InputError("id", f"is '{in_body}' in the body and '{in_path}' in the URL")
