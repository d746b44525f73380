"""Alembic's entry point, for `deckrate migrate` and for the `alembic` command alike."""

from typing import Any, Literal

import sqlalchemy as sa
from alembic import context
from alembic.operations import Operations

from deckrate.store.columns import Moment
from deckrate.store.database import Database
from deckrate.store.settings import read_settings
from deckrate.store.tables import metadata


def _render(kind: str, item: Any, _context: Any) -> str | Literal[False]:
    """A migration must not import the application's types, which change under it."""
    return "sa.DateTime(timezone=True)" if kind == "type" and isinstance(item, Moment) else False


def _run(connection: sa.Connection) -> None:
    context.configure(connection, target_metadata=metadata, render_as_batch=True, render_item=_render)
    command = getattr(context.config.cmd_opts, "cmd", [None])[0]
    if getattr(command, "__name__", "") == "check" and not sa.inspect(connection).get_table_names():
        # An empty scratch database is migrated first, so that `alembic check` is one step.
        migration = context.get_context()
        with Operations.context(migration):
            for script in reversed(list(context.script.walk_revisions())):
                script.module.upgrade()
        migration.stamp(context.script, "head")
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    _run(given)
else:
    with Database(read_settings().database_url).write() as own:
        _run(own)
