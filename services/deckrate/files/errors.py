"""Refusals that name their file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from pydantic import ValidationError

from deckrate.model.errors import InputError, faults_of


class FileError(InputError):
    """Every fault found in one file, or in one row of it. `field` and `reason` are those of the first."""

    def __init__(self, source: str, faults: Sequence[InputError]) -> None:
        super().__init__(faults[0].field, faults[0].reason)
        self.args = (source, faults)  # what pickle calls the constructor with
        self.source = source
        self.faults = faults

    @property
    def messages(self) -> list[str]:
        return [f"{self.source}: {fault}" for fault in self.faults]

    def __str__(self) -> str:
        return "\n".join(self.messages)


@contextmanager
def naming(source: object) -> Iterator[None]:
    """Put `source`, the name of a file, on any refusal raised inside."""
    try:
        yield
    except FileError as error:
        if error.source == str(source):
            raise
        raise FileError(f"{source}: {error.source}", error.faults) from None
    except (InputError, ValidationError) as error:
        raise FileError(str(source), faults_of(error)) from None
