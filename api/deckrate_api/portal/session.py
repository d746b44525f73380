"""The key as a cookie, and the proof that a form came from one of our own pages.

The cookie holds the key itself, so there is no session to store, and revoking the key signs its holder out.
"""

import hmac
from typing import Literal
from urllib.parse import quote, unquote, urlsplit

from fastapi import HTTPException, Request, Response

KEY_COOKIE, UNITS_COOKIE = "deckrate_key", "deckrate_units"
_YEAR = 365 * 24 * 3600


def secret_of(request: Request) -> str:
    return unquote(request.cookies.get(KEY_COOKIE, ""))


def units_of(request: Request) -> Literal["si", "us"]:
    return "us" if request.cookies.get(UNITS_COOKIE) == "us" else "si"


def remember(request: Request, response: Response, name: str, value: str) -> None:
    """The key is forgotten when the browser closes. Lax lets a link in an e-mail open a page."""
    response.set_cookie(
        name,
        quote(value, safe=""),
        max_age=None if name == KEY_COOKIE else _YEAR,
        httponly=True,
        samesite="lax",
        secure=request.url.scheme == "https" or request.headers.get("origin", "").startswith("https://"),
    )


def form_token(secret: str) -> str:
    return hmac.new(secret.encode(errors="replace"), b"deckrate portal form", "sha256").hexdigest()


def check_origin(request: Request) -> None:
    """The browser's own word on where a form came from. It guards signing in, which has no token yet."""
    site, origin = request.headers.get("sec-fetch-site"), request.headers.get("origin")
    if site is not None:
        ours = site in ("same-origin", "none")
    else:
        ours = origin is None or origin.partition("://")[2] == request.headers.get("host")
    if not ours:
        raise HTTPException(403, "this form was sent from another site")


def check_token(secret: str, given: str) -> None:
    if not hmac.compare_digest(form_token(secret).encode(), given.encode(errors="replace")):
        raise HTTPException(403, "this form is from an earlier sign-in: go back, reload it and try again")


def own_path(wanted: str) -> str:
    """Where to go next, if that is a page of this site."""
    plain = wanted.startswith("/") and wanted.isprintable() and "\\" not in wanted
    return wanted if plain and not wanted.startswith("//") and not urlsplit(wanted).netloc else "/"
