"""An id, a log line and a timing for every request, and a plain answer to a fault of ours."""

import logging
import re
import secrets
import time
from http import HTTPMethod

from prometheus_client import CollectorRegistry, Histogram
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from deckrate_api.problems import problem
from deckrate_worker.logs import fields, logging_as

_REQUEST_ID = re.compile(r"[A-Za-z0-9._-]{1,100}")
_PROBES = ("/healthz", "/readyz")
log = logging.getLogger("deckrate.api")


class Observer:
    def __init__(self, app: ASGIApp, registry: CollectorRegistry) -> None:
        self.app = app
        self.seconds = Histogram(
            "deckrate_request_seconds", "Time to answer", ["method", "route", "status"], registry=registry
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        given = Headers(scope=scope).get("x-request-id", "")
        request_id = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(8)
        started, status = time.perf_counter(), 0

        async def stamping(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                MutableHeaders(scope=message).update(
                    {"X-Request-ID": request_id, "X-Content-Type-Options": "nosniff"}
                )
            await send(message)

        with logging_as(request_id=request_id):
            try:
                await self.app(scope, receive, stamping)
            except Exception:
                log.exception("the request raised an error")
                if status:  # breaking the connection is the only way left to say that the answer is not whole
                    raise
                detail = f"deckrate failed; the server's log has the cause, under request {request_id}"
                await problem(500, detail)(scope, receive, stamping)
            finally:
                self._record(scope, status, time.perf_counter() - started)

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        method, path, key = scope["method"], scope["path"], scope.get("state", {}).get("key")
        route = getattr(scope.get("route"), "path", "none")
        self.seconds.labels(method if method in HTTPMethod.__members__ else "other", route, status).observe(
            seconds
        )
        line = fields(method=method, path=path, status=status, seconds=round(seconds, 4), key=key and key.id)
        log.log(logging.DEBUG if path in _PROBES and status == 200 else logging.INFO, "request", extra=line)
