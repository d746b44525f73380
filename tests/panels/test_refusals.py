"""What a panel, a floor and a strip refuse, and how they say it."""

import pytest
from pydantic import ValidationError

from deckrate import InputError
from deckrate.classical import (
    Floor,
    Panel,
    SlabStrip,
    WheelPanel,
    bijlaard_moments,
    pigeaud_moments,
    solve_panel,
    three_edge_table,
)
from deckrate.classical.panels.refinement import MOST_CELLS
from deckrate.model.errors import faults_of
from deckrate.model.panel import MOST_WHEELS
from tests.panels.samples import document, panel, slab

WHEEL = {"force": 50, "x": 0.5, "y": 0.5, "length": 0.2, "width": 0.2}


def faults(action, *arguments, **options):
    with pytest.raises((InputError, ValidationError)) as caught:
        action(*arguments, **options)
    return {fault.field: fault.reason for fault in faults_of(caught.value)}


@pytest.mark.parametrize("letters", ["ffff", "sfff", "fsff", "ffsf", "fffs"])
def test_a_mechanism_is_refused(letters):
    assert "mechanism" in faults(panel, letters)["edges"]


@pytest.mark.parametrize(
    ("changes", "field", "reason"),
    [
        ({"pressure": {"bottom": 1, "left": 0}}, "pressure", "either {bottom, top} or {left, right}"),
        ({"pressure": {"bottom": 1}}, "pressure", "either {bottom, top} or {left, right}"),
        ({"pressure": {"botom": 1, "top": 0}}, "pressure.botom", "did you mean 'bottom'"),
        ({"pressure": {"bottom": "5 m", "top": 0}}, "pressure.bottom", "measures something else"),
        ({"pressure": "heavy"}, "pressure", "not a finite number"),
        ({"pressure": float("nan")}, "pressure", "finite"),
        ({"pressure": 20000}, "pressure", '"20000 Pa"'),
        ({"lx": 4000}, "lx", '"4000 mm"'),
        ({"ly": 250}, "ly", "work it as a strip"),
        ({"loads": [WHEEL | {"length": 0, "width": 0}]}, "loads.0", "infinite"),
        ({"loads": [WHEEL | {"x": 0.95}]}, "loads.0.x", "from 0.85 to 1.05 m"),
        ({"loads": [WHEEL] * (MOST_WHEELS + 1)}, "loads", "at most"),
    ],
)
def test_a_faulty_panel_names_its_field_once(changes, field, reason):
    found = faults(Panel.model_validate, document("ssss") | changes)
    assert list(found) == [field]
    assert reason in found[field]


def test_a_panel_needs_some_load():
    unloaded = {key: value for key, value in document("ssss").items() if key != "pressure"}
    assert "give a pressure" in faults(Panel.model_validate, unloaded)["pressure"]


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"mesh": (1, 4)}, "mesh"),
        ({"mesh": (500, 500)}, "mesh"),
        ({"mesh": (2, 5000)}, "mesh"),
        ({"tolerance": 0}, "tolerance"),
        ({"tolerance": float("nan")}, "tolerance"),
        ({"tolerance": 0.01, "mesh": (4, 4)}, "tolerance"),
    ],
)
def test_a_mesh_or_tolerance_out_of_range_is_refused(options, field):
    assert list(faults(solve_panel, panel("ssss"), **options)) == [field]


def test_the_most_wheels_stay_within_the_limit_on_the_mesh():
    places = [(index + 0.5) / MOST_WHEELS for index in range(MOST_WHEELS)]
    loads = [WHEEL | {"x": at, "y": at, "length": 0.002, "width": 0.002} for at in places]
    result = solve_panel(panel("cfcf", loads=loads))
    assert result.mesh[0] * result.mesh[1] <= MOST_CELLS
    assert any("coarser than planned" in warning for warning in result.warnings)


def test_there_are_six_tables():
    assert list(faults(three_edge_table, 7)) == ["case"]


def test_bijlaards_formulas_refuse_what_they_do_not_cover():
    assert list(faults(bijlaard_moments, panel("sssf"))) == ["edges.top"]
    assert list(faults(bijlaard_moments, panel("ssss", loads=[WHEEL]))) == ["loads"]
    assert list(faults(bijlaard_moments, panel("ssss", pressure={"left": 0, "right": 1}))) == ["pressure"]


@pytest.mark.parametrize(
    ("floor", "field"),
    [
        (document("sssf", [4, 4], [4]), "edges.top"),
        (document("ssss", [4, 4], [4], [[1], [1]]), "pressure"),
        (document("ssss", [4, 4], [4], [[1, "x"]]), "pressure.0.1"),
        (document("ssss", [4] * 13, [4]), "lx"),
    ],
)
def test_a_faulty_floor_names_its_field(floor, field):
    assert list(faults(Floor.model_validate, floor)) == [field]


def test_a_strip_and_a_wheel_must_fit_together():
    strip = {"span": 2, "thickness": 0.2}
    assert list(faults(SlabStrip, **strip, clear_span=1.8)) == ["clear_span"]
    assert list(faults(SlabStrip, **strip, clear_span=2.1, effective_depth=0.3)) == [
        "clear_span",
        "effective_depth",
    ]
    assert list(faults(WheelPanel, lx=2, ly=4, slab=slab(), wheels=[WHEEL | {"x": 2.5}])) == ["wheels.0.x"]


def test_a_wheel_that_an_edge_narrows_to_a_point_is_refused_by_its_own_name():
    point = {"force": 50, "x": 0, "y": 0, "length": 0, "width": 0}
    assert list(faults(pigeaud_moments, WheelPanel(lx=2, ly=4, slab=slab(), wheels=[point]))) == ["wheels.0"]
