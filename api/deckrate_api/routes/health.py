from typing import Literal

from fastapi import APIRouter, HTTPException

from deckrate.store.records import Record
from deckrate.store.schema import is_migrated
from deckrate_api.problems import problems
from deckrate_api.service import Served

router = APIRouter(tags=["operation"])


class Health(Record):
    status: Literal["ok"] = "ok"


@router.get("/healthz")
async def get_health() -> Health:
    """The process is alive."""
    return Health()


@router.get("/readyz", responses=problems(503))
def get_readiness(service: Served) -> Health:
    """The database answers, with this release's schema. The broker need not: jobs wait in the database."""
    with service.database.read() as connection:
        if not is_migrated(connection):
            raise HTTPException(503, "the database's schema is not this release's")
    return Health()
