import csv
import json
import subprocess
import sys

import pytest
import yaml

from deckrate import Vehicle, library_vehicle
from deckrate.traffic.library import library_ids
from tests.cli.commands import REFERENCE, invoke, refuses, succeeds

FOOT, KIP = 0.3048, 4.4482216152605
DECK = {
    **{"id": "strip", "span": 20, "width": 4, "slab": {"thickness": 0.8, "elastic_modulus": "30 GPa"}},
    "carriageways": [{"from": 0.25, "to": 3.75}],
    "members": [{"name": "=all", "from": 0, "to": 4}],
}
AXLE = {"id": "axle", "axles": [{"at": 0, "load": 100, "track": 1.8, "tyre": {"length": 0, "width": 0.5}}]}
PROBES = [{"effect": effect, "x": 5, "from": 0, "to": 4} for effect in ("member_moment", "member_shear")]
LOADS = [{"force": 100, "x": 10, "y": 2, "length": 0.4, "width": 0.4}]


@pytest.fixture
def write(tmp_path):
    def write(name, document):
        (tmp_path / name).write_text(yaml.safe_dump(document))
        return tmp_path / name

    return write


@pytest.fixture
def analysis(write):
    return "analyse", write("deck.yaml", DECK), write("case.yaml", {"loads": LOADS, "probes": PROBES})


@pytest.fixture
def sweep(write):
    return "envelope", write("deck.yaml", DECK), write("axle.yaml", AXLE)


def test_analyse_prints_simple_beam_statics_in_each_form(analysis):
    assert json.loads(succeeds(*analysis, "--json")) == {"values": pytest.approx([250, 50])}
    rows = list(csv.DictReader(succeeds(*analysis, "--csv", "--units", "us").splitlines()))
    assert [float(row["value"]) for row in rows] == pytest.approx([250 / KIP / FOOT, 50 / KIP])
    assert [row["unit"] for row in rows] == ["kip-ft", "kip"]
    assert succeeds(*analysis).splitlines()[-2].split() == [
        "member_moment",
        "5.000",
        "0.000",
        "4.000",
        "250.0",
        "kNm",
    ]


def test_a_reference_case_runs_as_it_stands():
    path = REFERENCE / "envelope-five-beams-one-truck.json"
    case = json.loads(path.read_text())
    found = json.loads(succeeds("envelope", path, path, "--probes", path, "--json"))["envelopes"]
    for ours, probe, expected in zip(found, case["probes"], case["envelopes"], strict=True):
        allowed = case["tolerance"] * max(abs(expected["max"]), abs(expected["min"]))
        assert ours["probe"] == probe
        assert ours["max"]["value"] == pytest.approx(expected["max"], abs=allowed)
        assert ours["min"]["value"] == pytest.approx(expected["min"], abs=allowed)


def test_an_envelopes_printed_loads_replay_to_its_value(sweep, write):
    printed = succeeds(*sweep, "--probes", write("probes.yaml", {"probes": PROBES}), "--json")
    greatest = json.loads(printed)["envelopes"][0]["max"]
    case = write("case.yaml", {"loads": greatest["loads"], "probes": PROBES[:1]})
    assert greatest["value"] == pytest.approx(100 * 5 * 15 / 20)
    assert json.loads(succeeds("analyse", sweep[1], case, "--json"))["values"] == pytest.approx([375])


def test_us_units_convert_every_number_of_the_json(sweep, write):
    printed = succeeds(*sweep, "--probes", write("p.yaml", {"probes": PROBES}), "--json", "--units", "us")
    moment = json.loads(printed)["envelopes"][0]
    assert (moment["probe"]["x"], moment["probe"]["to"]) == pytest.approx((5 / FOOT, 4 / FOOT))
    assert moment["max"]["value"] == pytest.approx(375 / KIP / FOOT)
    assert moment["max"]["placement"][0]["axles"] == pytest.approx([5 / FOOT])
    assert sum(load["force"] for load in moment["max"]["loads"]) == pytest.approx(100 / KIP)
    assert [load["width"] for load in moment["max"]["loads"]] == pytest.approx([0.5 / FOOT] * 2)


def test_the_default_table_gives_each_members_worst_and_csv_gives_every_probe(sweep):
    lines = [line.split() for line in succeeds(*sweep).splitlines()]
    assert ["=all", "member_moment", "0.000", "to", "4.000", "500.0", "10.000", "0.0", "kNm"] in lines
    assert [
        "=all",
        "member_shear",
        "0.000",
        "to",
        "4.000",
        "100.0",
        "0.000",
        "-100.0",
        "20.000",
        "kN",
    ] in lines
    rows = [row for row in csv.DictReader(succeeds(*sweep, "--csv").splitlines()) if row["unit"] == "kNm"]
    assert len(rows) >= 9
    for row in rows:
        x = float(row["x (m)"])
        assert (row["member"], float(row["max"])) == ("'=all", pytest.approx(100 * x * (20 - x) / 20))


def test_an_assumed_deck_is_marked_and_its_name_cannot_drive_the_terminal(write):
    deck = write("deck.yaml", DECK | {"assumed": True, "name": "two\nlines\x9b"})
    assert succeeds("envelope", deck, "japan-1926-12t").startswith("strip (two lines ) [assumed sections]")


BAD_DECKS = {
    "beam off the deck": ({"beams": [{"at": 7, "elastic_modulus": 3e7, "inertia": 0.04}]}, "beams.0.at: "),
    "negative span": ({"span": -20}, "deck.yaml: span: "),
    "NaN": ({"width": float("nan")}, "deck.yaml: width: "),
    "unit mix-up": ({"slab": {"thickness": 200, "elastic_modulus": 3e7}}, 'did you mean "200 mm"'),
    "unknown key": ({"skwe": 10}, "skwe: unknown key; did you mean 'skew'"),
    "narrow carriageway": ({"carriageways": [{"from": 1, "to": 3}]}, "carriageways"),
}


@pytest.mark.parametrize(("change", "message"), BAD_DECKS.values(), ids=BAD_DECKS)
def test_bad_input_is_refused_by_field_with_no_result(write, change, message):
    assert message in refuses("envelope", write("deck.yaml", DECK | change), "japan-1926-12t", "--json")


def test_a_missing_file_or_vehicle_is_named(sweep, tmp_path):
    assert "nothing.yaml: cannot be read" in refuses("envelope", tmp_path / "nothing.yaml", sweep[2])
    assert "lorry.yaml: cannot be read" in refuses(*sweep[:2], "lorry.yaml")
    assert "did you mean 'japan-1926-12t'" in refuses(*sweep[:2], "japan-1926-12")


def test_a_misspelt_key_in_a_case_is_not_passed_over(analysis, write):
    case = write("case.yaml", {"loads": LOADS, "probes": PROBES, "laods": LOADS})
    assert "laods: unknown key" in refuses(*analysis[:2], case)


def test_two_formats_at_once_are_a_usage_error(analysis):
    assert invoke(*analysis, "--json", "--csv").exit_code == 2


def test_every_library_vehicle_is_listed_and_prints_as_a_file_that_reads_back():
    assert [row["id"] for row in csv.DictReader(succeeds("vehicles", "--csv").splitlines())] == [
        *library_ids()
    ]
    for id_ in library_ids():
        assert Vehicle.model_validate(yaml.safe_load(succeeds("vehicles", id_))) == library_vehicle(id_)


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "deckrate", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "envelope" in done.stdout and "typer" in loaded
    assert not loaded & {"numpy", "scipy", "pydantic", "pint", "sqlalchemy", "matplotlib", "rich", "yaml"}
