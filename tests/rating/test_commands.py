"""`deckrate rate` and `deckrate permit`."""

import csv
import json

import pytest
from pytest import approx

from tests.cli.commands import invoke, refuses, succeeds
from tests.rating.decks import EXAMPLES, FOOT, KIP, KIP_FT, axle, one_lane


@pytest.fixture
def saved(tmp_path):
    def save(model, name):
        (tmp_path / name).write_text(json.dumps(model if isinstance(model, dict) else model.document()))
        return tmp_path / name

    return save


def test_without_a_vehicle_the_design_legal_and_emergency_loads_are_rated(saved):
    ratings = json.loads(succeeds("rate", saved(one_lane(), "deck.json"), "--json"))["ratings"]
    levels = [(rating["vehicle"], rating["level"]) for rating in ratings]
    assert levels[:3] == [("hl-93", "inventory"), ("hl-93", "operating"), ("type-3", "legal")]
    assert len(levels) == 12


def test_json_and_csv_hold_the_same_terms_in_the_units_asked_for(saved):
    given = ("rate", saved(one_lane(), "deck.json"), "--vehicle", saved(axle(), "v.json"), "--units", "us")
    rating = json.loads(succeeds(*given, "--json"))["ratings"][0]
    assert rating["factor"] == approx(4670 / (1.75 * 665), rel=1e-4)
    found = (rating["station"], rating["weight"], rating["terms"]["dc"], rating["loads"][0]["force"])
    assert found == approx((10 / FOOT, 100 / KIP, 2400 / KIP_FT, 66.5 / KIP), rel=1e-4)
    row = next(csv.DictReader(succeeds(*given, "--csv").splitlines()))
    assert (float(row["factor"]), float(row["dc"]), row["unit"]) == (
        rating["factor"],
        rating["terms"]["dc"],
        "kip-ft",
    )


def test_the_table_shows_the_equation_what_was_not_checked_and_who_must_check_it(saved):
    given = ("rate", saved(one_lane(), "deck.json"), "--vehicle", saved(axle(), "v.json"))
    text = succeeds(*given, "--detail")
    assert "factor 4.01 from (8000.0 - 1.25 x 2400.0 - 1.5 x 220.0) / (1.75 x 665.0), in kNm" in text
    assert all(
        words in text for words in ("Not checked", "substructure", "engineer of record", "no category")
    )


def test_a_policy_file_and_a_method_change_the_factors(saved):
    given = ("rate", saved(one_lane(adtt=100), "deck.json"), "--vehicle", "su4", "--json")
    policy = ("--policy", EXAMPLES / "policies" / "county.yaml")
    assert json.loads(succeeds(*given, *policy))["ratings"][0]["terms"]["live_factor"] == 1.35
    assert json.loads(succeeds(*given, *policy, "--method", "lfr"))["ratings"][0]["method"] == "lfr"
    assert "lrfr.dc" in refuses(*given, "--policy", saved({"lrfr": {"dc": 125}}, "policy.json"))


def test_a_deck_with_assumed_sections_or_no_resistance_is_refused(saved):
    assert "template" in refuses("rate", saved(one_lane(assumed=True), "deck.json"))
    assert "has no resistance" in refuses("rate", EXAMPLES / "decks" / "five-beams.yaml")


def test_a_permit_check_answers_for_each_deck_and_exits_with_3_if_one_bars_the_route(saved):
    vehicle = EXAMPLES / "vehicles" / "low-loader.yaml"
    strong = saved(one_lane({"moment": 12000, "shear": 3000}), "strong.json")
    weak = saved(one_lane({"moment": 4000}, id="weak"), "weak.json")
    assert "as a single trip permit" in succeeds("permit", vehicle, strong, "--kind", "single_trip")
    result = invoke("permit", vehicle, strong, weak, "--json")
    assert result.exit_code == 3
    assert [check["verdict"] for check in json.loads(result.stdout)["checks"]] == ["pass", "fail"]
