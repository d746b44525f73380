from pathlib import PurePath

from fastapi import HTTPException, Response

from deckrate_api.portal.rendering import assets
from deckrate_api.portal.visit import page_router

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}

router = page_router()


@router.get("/assets/{name}")
async def asset(name: str) -> Response:
    if name not in assets():
        raise HTTPException(404, "there is no such file")
    kept = {"Cache-Control": "public, max-age=31536000, immutable"}
    return Response(assets()[name], headers=kept, media_type=_TYPES.get(PurePath(name).suffix))
