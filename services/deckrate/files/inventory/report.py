"""What an import did, or would do."""

from pydantic import BaseModel, Field

from deckrate.files.inventory.contents import Format, RowError


class ImportReport(BaseModel, frozen=True):
    """`rows` is the sum of created, updated, unchanged, rejected and every skipped count."""

    format: Format
    dry_run: bool
    stored: bool = Field(description="False after a dry run, or when all-or-nothing met a bad row")
    rows: int
    created: int
    updated: int
    unchanged: int
    assumed: int = Field(description="Of those three, the decks whose sections are assumed")
    rejected: int
    skipped: dict[str, int] = Field(description="Sound rows that were not imported, by reason")
    errors: list[RowError]
    notes: list[str]
