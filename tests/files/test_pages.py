"""The manual's examples and tables, held to the code."""

import json
import re
from pathlib import Path

import pytest

import deckrate
from deckrate.cli import _COMMANDS
from deckrate.files.documents import parse_document
from deckrate.files.inventory.columns import COLUMNS
from deckrate.files.inventory.report import ImportReport
from deckrate.model.probes import Case

DOCS = Path(__file__).parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


def test_the_example_deck_and_case_run_and_the_members_add_up_to_statics():
    deck, case = (parse_document(block.encode()) for block in blocks("files.md", "yaml"))
    bands = [(0, 1.8), (3.8, 7.6)]
    case["probes"] += [
        {"effect": "member_moment", "x": 6, "from": left, "to": right} for left, right in bands
    ]
    case = Case.model_validate(case)
    _, *moments = deckrate.analyse(deckrate.Deck.model_validate(deck), case.loads, case.probes)
    assert sum(moments) == pytest.approx(100 * 12 / 4 - 100 * 0.4 / 8)


def test_every_deck_key_column_and_command_is_documented():
    assert [key for key in deckrate.Deck.model_fields if f"`{key}`" not in page("files.md")] == []
    assert [name for name in COLUMNS if f"`{name.replace('_', ' ')}`" not in page("inventory.md")] == []
    assert [name for name in _COMMANDS if not re.search(f"`{name}[` ]", page("commands.md"))] == []


def test_the_example_report_has_the_reports_fields():
    [example] = map(json.loads, blocks("inventory.md", "json"))
    assert ImportReport.model_validate(example).model_dump() == example
