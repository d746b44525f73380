"""A form's refusals."""

from collections.abc import Callable

from pydantic import ValidationError

from deckrate.files.errors import FileError
from deckrate.model.errors import InputError, faults_of

Faults = dict[str, str]  # the reason, by field; a key that names no field is shown above the form
REFUSALS = (InputError, ValidationError)


def by_field(error: InputError | ValidationError, field_of: Callable[[str], str] = str) -> Faults:
    faults: Faults = {}
    for fault in error.faults if isinstance(error, FileError) else faults_of(error):
        faults.setdefault(
            field_of(fault.field), "is needed" if fault.reason == "Field required" else fault.reason
        )
    return faults
