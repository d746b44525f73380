"""A duty repeated on a thread of its own, which outlasts any outage."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Self

from deckrate.store.database import OUTAGES
from deckrate_worker.broker import BrokerDownError

log = logging.getLogger("deckrate.reconciler")


class Loop:
    def __init__(self, duty: Callable[[], None], seconds: float) -> None:
        self._duty = duty
        self._seconds = seconds
        self._woken = threading.Event()
        self._stopping = False
        self._thread = threading.Thread(target=self._repeat, daemon=True)

    def wake(self) -> None:
        self._woken.set()

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stopping = True
        self.wake()
        self._thread.join(15)

    def _repeat(self) -> None:
        while not self._stopping:
            try:
                self._duty()
            except (BrokerDownError, *OUTAGES) as error:
                log.warning("waiting for the database or the broker: %s", error)
                time.sleep(1)
            except Exception:
                log.exception("a duty failed, and will be tried again")
                time.sleep(1)
            self._woken.wait(self._seconds)
            self._woken.clear()
