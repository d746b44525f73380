"""Every page. They are left out of OpenAPI, since they are no contract."""

from fastapi import APIRouter

from deckrate_api.portal.pages import (
    assets,
    bridge,
    editing,
    imports,
    inventory,
    permits,
    runs,
    sign_in,
    vehicles,
)

PAGES = (assets, sign_in, inventory, bridge, editing, vehicles, imports, runs, permits)

router = APIRouter(include_in_schema=False)
for page in PAGES:
    router.include_router(page.router)
