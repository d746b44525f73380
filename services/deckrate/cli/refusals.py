"""How every command ends when its input is refused: a line a fault, status 1, and no traceback."""

import sys
from typing import Any, NoReturn

import typer
from typer.core import TyperGroup

from deckrate.cli.output import printable

MOST_FAULTS_SHOWN = 20


def fail(*messages: str) -> NoReturn:
    """End the command with these errors."""
    for message in messages[:MOST_FAULTS_SHOWN]:
        print(f"error: {printable(message)}", file=sys.stderr)
    if len(messages) > MOST_FAULTS_SHOWN:
        print(f"... and {len(messages) - MOST_FAULTS_SHOWN} more", file=sys.stderr)
    raise typer.Exit(1)


class RefusingGroup(TyperGroup):
    """Turns refusals into messages. Any other exception is a fault of ours, and keeps its traceback."""

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except ValueError as error:
            fail(*_messages(error))
        except OSError as error:
            if error.filename is None:
                raise
            fail(f"{error.filename}: {error.strerror}")
        except Exception as error:
            # Only a command that has loaded the store can have lost its database.
            store = sys.modules.get("deckrate.store.database")
            if store is None or not isinstance(error, store.OUTAGES):
                raise
            cause = str(getattr(error, "orig", error)).partition("\n")[0]
            fail(f"the database is not answering, or cannot be written: {cause}")


def _messages(error: ValueError) -> list[str]:
    from pydantic import ValidationError

    from deckrate.files.errors import FileError
    from deckrate.model.errors import InputError, faults_of

    if isinstance(error, FileError):
        return error.messages
    if isinstance(error, InputError | ValidationError):
        return [str(fault) for fault in faults_of(error)]
    raise error
