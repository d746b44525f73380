"""Newmark's and Yasumi's methods give the library's numbers on the command line and over the API."""

import json
from dataclasses import asdict

import pytest

from deckrate import Deck, classical
from deckrate.model.unit_systems import KIP
from tests.cli.commands import invoke
from tests.service.samples import SQLITE_ONLY, accepted, deck, get, put, refused, vehicle

DECK = deck(beams=[{"at": at, "elastic_modulus": 3e7, "inertia": 0.02} for at in (0.5, 2, 3.5)])
LOADS = [{"force": 100, "x": 4, "y": 1.2, "length": 0.3, "width": 0.5}]
WHEEL = {"force": "16 kip", "x": 4, "y": 1.2, "diameter": 0.3}
SLAB = {"span": "5 ft", "width": 4, "force": 50, "wheel_length": 0.5, "wheel_width": 0.7, "rigidity": "rigid"}
STRIP = {"span": 4, "spacing": 2, "rigidity": 1.5, "pressure": 10, "loaded_length": 1}


def plain(result):
    return json.loads(json.dumps(asdict(result)))


def flags(values):
    return [part for key, value in values.items() for part in (f"--{key.replace('_', '-')}", str(value))]


@pytest.fixture(scope="module")
def expected():
    model = Deck(**DECK)
    return {
        "compare": [plain(row) for row in classical.compare_methods(model)],
        "distribute": plain(classical.distribute(model, LOADS, "successive", harmonic=3)),
        "table": plain(classical.newmark_table(1, [0.37, 2], 0.15)),
        "westergaard": plain(classical.westergaard_moments(model, classical.RoundWheel(**WHEEL))),
        "slab": plain(classical.yasumi_slab(classical.YasumiSlab(**SLAB))),
        "strip": plain(classical.yasumi_strip(classical.YasumiStrip(**STRIP))),
    }


@pytest.fixture
def commands(tmp_path):
    path = tmp_path / "case.json"
    path.write_text(json.dumps({"deck": DECK, "loads": LOADS}))
    return {
        "compare": ["compare", str(path)],
        "distribute": [
            "newmark",
            "distribute",
            str(path),
            str(path),
            "--method",
            "successive",
            "--harmonic",
            "3",
        ],
        "table": ["newmark", "table", "1", "--ratio", "0.37", "--ratio", "2", "--poisson", "0.15"],
        "westergaard": ["newmark", "westergaard", str(path), *flags(WHEEL)],
        "slab": ["yasumi", "slab", *flags(SLAB)],
        "strip": ["yasumi", "strip", *flags(STRIP)],
    }


def run(*arguments, status=0):
    result = invoke(*arguments)
    assert result.exit_code == status, result.output
    return result.output


@pytest.mark.parametrize("name", ["distribute", "table", "westergaard", "slab", "strip"])
def test_a_command_prints_the_librarys_result_as_json(commands, expected, name):
    assert json.loads(run(*commands[name], "--json")) == expected[name]


def test_the_comparison_is_printed_in_the_units_asked_for(commands, expected):
    found = json.loads(run(*commands["compare"], "--json", "--units", "us"))["comparisons"]
    for row, metric in zip(found, expected["compare"], strict=True):
        if row["effect"] in ("mx", "my", ""):
            assert row["hand"] == pytest.approx(metric["hand"] / (KIP if row["effect"] else 1))
    assert "Outside its range: ly/lx is 0.188" in run(*commands["compare"])


def test_the_tables_show_the_figures_for_a_reader(commands, expected):
    assert f"{expected['westergaard']['mx'] / KIP:.2f}  kip-ft/ft" in run(
        *commands["westergaard"], "--units", "us"
    )
    assert f"{expected['slab']['rules'][0]['exact_moment']:.2f}" in run(*commands["slab"])
    assert f"{expected['strip']['beam_moment']:.2f}  kNm" in run(*commands["strip"])
    assert f"{expected['table']['rows'][0][1]:.6f}" in run(*commands["table"])
    assert "Cycle 2: distribute moments, in kNm/m" in run(*commands["distribute"])


def test_a_printed_worksheet_adds_up_by_hand(commands):
    blocks = run(*commands["distribute"][:4], "--units", "us").split("\n\n")
    stages = [block.splitlines()[2:] for block in blocks if block.startswith("Step")]
    assert len(stages) == 2 + 2 * 5 + 2
    for lines in stages:
        *steps, total = (
            [float(cell) for cell in line.split()[-11:]] for line in lines if "factor" not in line
        )
        scale = max(abs(value) for step in steps for value in step)
        assert [sum(column) for column in zip(*steps, strict=True)] == pytest.approx(total, abs=1e-4 * scale)


def test_bad_input_on_the_command_line_names_its_cause(commands):
    assert "wheel_width" in run(*commands["slab"], "--wheel-width", "700", status=1)
    assert "harmonic" in run(*commands["distribute"], "--harmonic", "0", status=1)
    assert "no table 14" in run("newmark", "table", "14", status=1)
    assert "kN and m" in run(*commands["strip"], "--json", "--units", "us", status=2)


@SQLITE_ONLY
def test_the_routes_give_the_librarys_results(client, expected):
    put(client, DECK)
    here = "/v1/decks/mill-creek"
    asked = {"loads": LOADS, "method": "successive", "harmonic": 3}
    assert {
        "compare": get(client, "decks/mill-creek/hand-methods")["comparisons"],
        "distribute": accepted(client.post(f"{here}/distribution", json=asked))["worksheet"],
        "table": get(client, "panels/newmark-tables/1", ratios=[0.37, 2], poisson=0.15),
        "westergaard": accepted(client.post(f"{here}/westergaard", json=WHEEL))["moments"],
        "slab": accepted(client.post("/v1/panels/yasumi", json=SLAB)),
        "strip": accepted(client.post("/v1/panels/yasumi-strip", json=STRIP)),
    } == expected


@SQLITE_ONLY
def test_the_routes_read_the_revision_and_vehicle_named_and_refuse_by_field(client):
    put(client, deck(), deck(skew=20), vehicle())
    found = get(client, "decks/mill-creek/hand-methods", revision=1, vehicle="axle")
    assert (found["revision"], found["vehicle"], found["comparisons"][0]["in_range"]) == (1, "axle", True)
    assert "skew" in refused(client.post("/v1/decks/mill-creek/distribution", json={"loads": LOADS}))
    assert "rigidity" in refused(client.post("/v1/panels/yasumi", json=SLAB | {"rigidity": "stiff"}))
    assert "ratios" in refused(client.get("/v1/panels/newmark-tables/7?ratios=0"))
    assert client.get("/v1/decks/none/hand-methods").status_code == 404
    assert client.get("/v1/decks/mill-creek/hand-methods?vehicle=none").status_code == 404
