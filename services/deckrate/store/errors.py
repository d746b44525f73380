"""Refusals that depend on what is stored. Each is an InputError, so it names a field and a reason."""

from deckrate.model.errors import InputError


class NotFoundError(InputError):
    """Nothing is stored under that id."""


class ConflictError(InputError):
    """The stored state does not allow the operation."""


class OutdatedError(InputError):
    """The caller's revision is no longer the current one."""
