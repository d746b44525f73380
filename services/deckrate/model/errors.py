"""Refusals, each tied to the field that caused it."""

from collections.abc import Iterable

from pydantic import ValidationError
from pydantic_core import InitErrorDetails, PydanticCustomError


class InputError(ValueError):
    """Input that deckrate will not compute with. `field` is a dotted path such as `beams.2.at`."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}" if self.field else self.reason


def refuse(title: str, faults: Iterable[InputError]) -> None:
    """Raise any `faults` from inside a model validator, each located at its own field."""
    details = [
        InitErrorDetails(
            type=PydanticCustomError("invalid", "{reason}", {"reason": fault.reason}),
            loc=tuple(int(part) if part.isdecimal() else part for part in fault.field.split(".") if part),
            input=None,
        )
        for fault in faults
    ]
    if details:
        raise ValidationError.from_exception_data(title, details)


def faults_of(error: ValidationError | InputError) -> list[InputError]:
    """One plain fault a field, whichever way the input was refused."""
    if isinstance(error, InputError):
        return [error]
    found = [
        InputError(".".join(map(str, detail["loc"])), detail["msg"].removeprefix("Value error, "))
        for detail in error.errors()
        # pydantic counts a list's faulty items as missing, and then calls the list too short.
        if detail["type"] != "too_short" or not detail["input"]
    ]
    return found
