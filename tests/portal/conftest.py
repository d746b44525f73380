from contextlib import closing

import pytest

from deckrate.store.database import Database
from tests.conftest import ADMIN_KEY
from tests.portal.visitor import Visitor


@pytest.fixture
def database(sqlite_url):
    """The pages hold no SQL of their own, so one database is enough."""
    with closing(Database(sqlite_url)) as opened:
        yield opened


@pytest.fixture
def admin(client):
    return Visitor(client.app, ADMIN_KEY)
