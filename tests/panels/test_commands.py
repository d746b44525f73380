"""The panel commands, on the files in examples/panels/."""

import csv
import json

import pytest
from pytest import approx

from deckrate.model.unit_systems import FOOT, KIP
from tests.cli.commands import REFERENCE, invoke, refuses, succeeds
from tests.panels.samples import EXAMPLES, ROOT, document


def as_json(*arguments):
    return json.loads(succeeds(*arguments, "--json"))


def as_csv(*arguments):
    return list(csv.DictReader(succeeds(*arguments, "--csv").splitlines()))


@pytest.mark.parametrize("whole_case", [True, False])
def test_panel_prints_the_reference_values(tmp_path, whole_case):
    case = json.loads((REFERENCE / "panel-sscf.json").read_text())
    (tmp_path / "panel.json").write_text(json.dumps(case if whole_case else case["panel"]))
    printed = as_json("panel", tmp_path / "panel.json")
    for key in ("deflection", "mx", "my"):
        assert printed[key] == approx(case[key], rel=0.002)


def test_us_units_convert_quantities_and_leave_ratios():
    si, us = (as_json("panel", REFERENCE / "panel-sscf.json", "--units", units) for units in ("si", "us"))
    assert us["deflection"] == approx(si["deflection"] / FOOT)
    assert (us["my"]["min"], us["edges"]["bottom"]) == approx([si["my"]["min"] / KIP] * 2)
    assert us["places"]["my.min"]["x"] == approx(2 / FOOT)
    assert (us["error"], us["mesh"]) == (si["error"], si["mesh"])
    si, us = (as_json("bijlaard", EXAMPLES / "four-edges.yaml", "--units", units) for units in ("si", "us"))
    assert us["carry_over"] == si["carry_over"]
    assert us["formulas"]["mx"] == approx(si["formulas"]["mx"] / KIP)


def test_a_given_mesh_lists_the_papers_nodes():
    rows = as_csv("panel", EXAMPLES / "three-edges.yaml", "--mesh", "3x4", "--nodes")
    assert len(rows) == 20
    assert [float(row["deflection (mm)"]) for row in rows[6:8]] == approx([0.1593321, 0.1802482], abs=5e-5)


def test_a_mechanism_and_a_bad_mesh_end_with_a_message(tmp_path):
    (tmp_path / "hinge.json").write_text(json.dumps(document("sfff")))
    assert "hinge.json: edges: the slab is a mechanism" in refuses("panel", tmp_path / "hinge.json")
    assert "such as 3x4" in refuses("panel", EXAMPLES / "wheel.yaml", "--mesh", "fine")
    assert invoke("panel", EXAMPLES / "wheel.yaml", "--nodes").exit_code == 2
    assert "edges.right: Bijlaard's cases have no free edge" in refuses("bijlaard", EXAMPLES / "wheel.yaml")


def test_the_tables_have_the_papers_thirteen_shapes():
    rows = as_csv("panel-tables", "--case", 6)
    assert [float(row["ly/lx"]) for row in rows] == [0.5 + step / 8 for step in range(13)]
    assert (float(rows[4]["mx"]), float(rows[4]["my"])) == approx((0.0327, 0.0233), rel=0.003)  # by elements
    assert rows[4]["side mx"] == ""


def test_the_steps_of_a_floor_add_up():
    rows = [
        row
        for row in as_csv("floor", EXAMPLES / "floor.yaml", "--steps")
        if row["column"] == row["row"] == "1"
    ]
    *steps, total = (float(row["right (kNm/m)"]) for row in rows)
    assert sum(steps) == approx(total)
    assert total == approx(
        as_json("floor", EXAMPLES / "floor.yaml")["panels"][0]["converged"]["edges"]["right"], rel=0.04
    )


def test_chettoe_takes_a_strip_or_a_deck():
    strip = as_json("chettoe", EXAMPLES / "strip.yaml", "--units", "us")
    assert (strip["effective_span"], strip["pressure"], strip["free_moment"]) == approx((6, 872, 7.974))
    slabs = as_json("chettoe", ROOT / "examples" / "decks" / "five-beams.yaml")["slabs"]
    assert [one["design"]["effective_span"] for one in slabs] == approx([2] * 4)


@pytest.mark.parametrize(
    ("command", "example", "shown"),
    [
        ("panel", "wheel", "note: plate theory gives no usable moment"),
        ("bijlaard", "four-edges", "Bijlaard's case VI"),
        ("floor", "floor", "right edge"),
        ("chettoe", "strip", "mm2/m"),
        ("pigeaud", "pigeaud", "wheel 2, dispersed length"),
    ],
)
def test_each_example_prints_a_table_and_clean_csv(command, example, shown):
    assert shown in succeeds(command, EXAMPLES / f"{example}.yaml")
    assert all(
        None not in row and None not in row.values() for row in as_csv(command, EXAMPLES / f"{example}.yaml")
    )
