"""The converged solution of a panel, against independent ones."""

import json
import random
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.interpolate import RectBivariateSpline

import deckrate
from deckrate.classical import Panel, solve_panel, three_edge_table
from tests.panels.ritz import ritz, towards_ends
from tests.panels.samples import RIGIDITY, ROOT, moments, panel, slab


def _stable_edges():
    """One of each set of edges that mirroring and turning make alike."""
    ends = ["ss", "cc", "ff", "cs", "cf", "sf"]
    pairs = (one + other for one, other in product(ends, ends) if one <= other)
    return [letters for letters in pairs if "c" in letters or letters.count("s") > 1]


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests" / "reference").glob("panel-*.json")), ids=lambda p: p.stem
)
def test_the_reference_panels_pass(path):
    case = json.loads(path.read_text())
    result = solve_panel(Panel.model_validate(case["panel"]))
    expected = [case["deflection"], *(case[effect][end] for effect in ("mx", "my") for end in ("max", "min"))]
    assert [result.deflection, *moments(result)] == approx(expected, rel=case["tolerance"] / 10)


@pytest.mark.parametrize("letters", _stable_edges())
def test_every_mix_of_edges_agrees_with_ritz(letters):
    chance = random.Random(letters)
    ends = [letters[:2][:: chance.choice([1, -1])], letters[2:][:: chance.choice([1, -1])]]
    chance.shuffle(ends)
    pressure = chance.choice([1.0, {"bottom": 1, "top": 0}, {"left": 0.2, "right": 1}])
    ly, ratio = chance.choice([0.4, 0.75, 1, 1.5, 2.5]), chance.choice([0.4, 0.75, 1, 2])
    model = panel("".join(ends), 1, ly, pressure, chance.choice([0.15, 0.2, 0.3]), ratio)

    xs, ys = towards_ends(1, 36), towards_ends(ly, 36)
    w, mx, my = ritz(model, xs, ys)
    stretch = ratio**-0.25
    for (x, one), (y, other) in product(
        zip((0, 1), ends[0], strict=True), zip((0, ly), ends[1], strict=True)
    ):
        if {one, other} == {"c", "f"}:
            zone = np.hypot.outer(xs - x, (ys - y) * stretch) < 0.01 * min(1, ly * stretch)
            mx[zone] = my[zone] = np.nan
    expected = [np.nanmax(mx), np.nanmin(mx), np.nanmax(my), np.nanmin(my)]

    result = solve_panel(model)
    between = RectBivariateSpline(xs, ys, w)(np.linspace(0, 1, 200), np.linspace(0, ly, 200))
    assert result.deflection == approx(between.max(), rel=0.002)
    # Ritz's values are at its nodes only, which costs it up to half of this.
    assert moments(result) == approx(expected, rel=0.01, abs=0.001 * max(map(abs, expected)))


@pytest.mark.parametrize(
    ("letters", "ly", "deflection", "greatest_mx", "least_mx"),
    [
        ("ssss", 1, 0.00406, 0.0479, 0),  # Timoshenko and Woinowsky-Krieger's table for simple edges
        ("ssss", 2, 0.01013, 0.1017, 0),
        ("cccc", 2, 0.00254, 0.0412, -0.0829),  # and for fixed edges
        ("sssf", 1, 0.01286, 0.112, 0),  # and for one free edge
    ],
)
def test_timoshenkos_plates(letters, ly, deflection, greatest_mx, least_mx):
    result = solve_panel(panel(letters, 1, ly, poisson=0.3))
    found = (result.deflection * RIGIDITY, result.mx.max, result.mx.min)
    assert found == approx((deflection, greatest_mx, least_mx), rel=0.004, abs=1e-12)


@pytest.mark.parametrize("length", [0.2, 1, 100])
@pytest.mark.parametrize(
    ("letters", "deflection", "sagging", "hogging"),
    [("ffcf", 1 / 8, 0, -1 / 2), ("ffss", 5 / 384, 1 / 8, 0), ("ffcc", 1 / 384, 1 / 24, -1 / 12)],
)
def test_without_poissons_ratio_a_slab_with_free_sides_is_a_beam(
    letters, deflection, sagging, hogging, length
):
    result = solve_panel(panel(letters, 1, length, poisson=0, ratio=0.5))
    assert result.deflection * RIGIDITY * 0.5 / length**4 == approx(deflection, rel=2e-4)
    assert np.divide(moments(result), length**2) == approx([0, 0, sagging, hogging], abs=2e-5)


def test_a_load_at_a_free_corner_twists_the_slab_and_does_not_bend_it():
    """w = P·x·y / (2·H·(1 − ν)) exactly. A line load of almost no length stands for the point."""
    load = {"force": 10, "x": 2.998, "y": 2, "length": 0.004}
    result = solve_panel(panel("sfsf", 3, 2, 0, ratio=0.25, loads=[load]), mesh=(6, 4))
    twisted = 10 * 2.998 / 3 * np.outer(result.nodes.x, result.nodes.y) / (2 * RIGIDITY * 0.5 * 0.8)
    assert np.array(result.nodes.deflection) == approx(twisted, rel=0.002)
    # The lever rule leaves 0.04 kN at the next node, and that alone bends the slab.
    assert moments(result) == approx([0] * 4, abs=0.04)


def test_a_wheel_on_the_tip_of_a_long_cantilever_meets_the_fourier_integral():
    def under_wave(k):
        """The tip's deflection and the root's moment, for a load of cos(k·y) along the tip."""

        def shapes(n, x):
            pairs = ((s**n, s**n * u + n * s ** (n - 1), np.exp(s * u)) for s, u in ((-k, x), (k, x - 1)))
            return np.array([term * decay for *terms, decay in pairs for term in terms])

        moment, shear = shapes(2, 1) - 0.3 * k**2 * shapes(0, 1), shapes(3, 1) - 1.7 * k**2 * shapes(1, 1)
        amounts = np.linalg.solve([shapes(0, 0), shapes(1, 0), moment, shear], [0, 0, 0, -1])
        return amounts @ shapes(0, 1), -amounts @ shapes(2, 0)

    exact = [quad(lambda k, one=one: under_wave(max(k, 0.01))[one], 0, 400)[0] / np.pi for one in (0, 1)]
    result = solve_panel(panel("cfff", 1, 12, 0, 0.3, loads=[{"force": 1, "x": 1, "y": 6, "width": 0.01}]))
    assert [result.deflection * RIGIDITY, result.edges["left"]] == approx(exact, rel=0.002)


@pytest.mark.parametrize(
    ("sides", "ratio", "loads"),
    [
        ("ff", 1, [(100, 2, 1.5, 0.3, 0.5)]),
        ("cf", 0.5, [(100, 1.3, 2.75, 0.25, 0.5)]),
        ("sc", 2, [(70, 1.2, 1, 0.4, 0.2), (90, 2.9, 1.9, 0.3, 0.6)]),
        ("ss", 1, [(50, 2, 1.5, 0.03, 0.03)]),
        ("ff", 1, [(50, 2.2, 1.4, 0, 1.0)]),
    ],
)
def test_wheels_agree_with_the_distribution_solver(sides, ratio, loads):
    loads = [dict(zip(("force", "x", "y", "length", "width"), load, strict=True)) for load in loads]
    result = solve_panel(panel(f"ss{sides}", 4, 3, 0, ratio=ratio, loads=loads))
    kinds = {"s": "rigid", "c": "fixed"}
    supports = [
        {"at": at, "kind": kinds[kind]} for at, kind in zip((0, 3), sides, strict=True) if kind != "f"
    ]
    deck = deckrate.Deck(id="panel", span=4, width=3, slab=slab(0.2, ratio), supports=supports)
    found = {"deflection": result.deflection, "mx.max": result.mx.max, "my.max": result.my.max}
    found |= {"my.min": result.my.min} if "c" in sides else {}
    for name, value in found.items():
        place, effect = result.places[name], name.split(".")[0]
        around = [(0, 0), (0.05, 0), (-0.05, 0), (0, 0.05), (0, -0.05)]
        probes = [
            {"effect": effect, "x": place.x + dx, "y": np.clip(place.y + dy, 0, 3)} for dx, dy in around
        ]
        there, *nearby = deckrate.analyse(deck, loads, probes)
        assert value == approx(there, rel=0.005), name
        assert abs(value) >= 0.997 * max(map(abs, nearby)), name


@pytest.mark.parametrize("tolerance", [0.02, 0.002, 1e-4])
def test_the_stated_error_covers_the_true_one(tolerance):
    """Navier's series for the centre of a square."""
    m, n = np.meshgrid(np.arange(1, 800, 2.0), np.arange(1, 800, 2.0))
    terms = 16 * (-1) ** ((m + n) / 2 - 1) / (np.pi**6 * m * n * (m**2 + n**2) ** 2)
    result = solve_panel(panel("ssss"), tolerance=tolerance)
    assert result.error <= tolerance
    assert result.deflection * RIGIDITY == approx(terms.sum(), rel=result.error)
    assert result.mx.max == approx((terms * np.pi**2 * (m**2 + 0.2 * n**2)).sum(), rel=result.error)


def test_a_tolerance_that_cannot_be_met_is_reported():
    result = solve_panel(panel("cfcf"), tolerance=1e-5)
    assert result.error > 1e-5
    assert "still changed by" in result.warnings[0]


def test_the_peak_beside_a_fixed_and_free_corner_is_found_and_the_zone_is_named():
    result = solve_panel(panel("cccf"))
    _, mx, _ = ritz(panel("cccf"), towards_ends(1, 48), towards_ends(1, 48))
    assert result.mx.min == approx(mx.min(), rel=0.003)
    assert 0.02 < 1 - result.places["mx.min"].y < 0.06
    assert ["left out" in warning for warning in result.warnings] == [True]


def test_a_moment_that_grows_into_the_corner_says_so():
    assert "still growing" in solve_panel(panel("cfsf", poisson=0)).warnings[-1]


def test_uplift_reverses_every_sign():
    down, up = (solve_panel(panel("cssf", pressure=sign)) for sign in (1, -1))
    assert up.deflection == approx(-down.deflection)
    assert [up.mx.min, up.mx.max, up.my.min, up.my.max] == approx(-np.array(moments(down)))


def test_an_unloaded_panel_is_at_rest():
    result = solve_panel(panel("cssf", pressure=0))
    assert [result.deflection, *moments(result), result.error] == [0] * 6


def test_the_worked_example_is_reproduced_on_its_own_mesh_to_four_digits():
    result = solve_panel(panel("cssf", 3, 4, {"bottom": 1, "top": 0}, ratio=0.75), mesh=(3, 4))
    printed = [[0.1593321, 0.1802482, 0.1346841, 0.08819727], [0.183751, 0.2130231, 0.164265, 0.1148914]]
    assert np.array(result.nodes.deflection)[1:3, 1:] * RIGIDITY == approx(np.array(printed), abs=5e-5)
    assert result.mx.min == approx(-0.3605, abs=5e-5)
    assert result.error is None


def test_the_scheme_on_a_given_mesh_converges_with_the_square_of_the_cell():
    model = panel("sscf", 1, 1.5, {"left": 0, "right": 1}, ratio=0.6)
    exact = ritz(model, np.linspace(0, 1, 17), np.linspace(0, 1.5, 17))[0][8, -1]
    errors = [solve_panel(model, mesh=(n, n)).nodes.deflection[n // 2][-1] - exact for n in (8, 16, 32)]
    assert np.divide(errors[:-1], errors[1:]) == approx([4, 4], rel=0.05)


def test_a_table_row_is_the_panel_made_dimensionless():
    (row,) = three_edge_table(3, poisson=0.3, stiffness_ratio=0.75, aspects=[1.5]).rows
    model = panel("cscf", 2, 3, {"bottom": 5, "top": 0}, 0.3, 0.75)
    w, mx, my = ritz(model, towards_ends(2, 32), towards_ends(3, 32))
    assert row.deflection == approx(w.max() * RIGIDITY / (5 * 2**4), rel=0.005)
    expected = np.array([mx[:, 1:-3].max(), my.max(), mx[0].min(), my[:, 0].min()]) / (5 * 2**2)
    assert [row.mx, row.my, row.side, row.bottom] == approx(expected, rel=0.01)
