"""Bijlaard's formulas, factors and floors."""

import numpy as np
import pytest
from pytest import approx

import deckrate
from deckrate.classical import Floor, bijlaard_moments, compare_bijlaard, distribute_floor, solve_panel
from deckrate.classical.bijlaard.cases import unit_moments
from deckrate.classical.bijlaard.factors import carry_over, edge_stiffness
from tests.panels.ritz import ritz, towards_ends
from tests.panels.samples import RIGIDITY, document, panel, slab

CASES = {"I": "ssss", "II": "cccc", "III": "cscs", "IV": "sscc", "V": "sscs", "VI": "cscc"}


def floor(letters, lx, ly, pressure=10, **more):
    return distribute_floor(Floor.model_validate(document(letters, lx, ly, pressure, poisson=0, **more)))


@pytest.mark.parametrize(
    ("ly", "printed"), [(0.5, (0.083, 0.083, 0.123)), (1, (0.053, 0.070, 0.087)), (2, (0.057, 0.120, 0.120))]
)
def test_table_iv_is_met_within_4_percent(ly, printed):
    found = [bijlaard_moments(panel(CASES[case], 1, ly)).edges["bottom"] for case in ("II", "IV", "V")]
    assert -np.array(found) / min(1, ly) ** 2 == approx(printed, rel=0.04)


@pytest.mark.parametrize("ly", [0.6, 1, 1.7])
@pytest.mark.parametrize("case", CASES)
def test_the_formulas_are_as_near_the_converged_values_as_the_docs_say(case, ly):
    both = compare_bijlaard(panel(CASES[case], 1, ly, poisson=0))
    short, long = ("mx", "my") if ly >= 1 else ("my", "mx")
    assert both.case == case
    assert getattr(both.formulas, short) == approx(getattr(both.converged, short), rel=0.075)
    assert 0.48 < getattr(both.formulas, long) / getattr(both.converged, long) < 1.33
    assert both.formulas.edges == approx(both.converged.edges, rel=0.12)


@pytest.mark.parametrize("ends", [(0, 0), (2, 2), (1, 1), (0, 2), (0, 1), (1, 2)])
def test_the_two_halves_of_the_tables_meet_at_the_square(ends):
    below, above = (list(unit_moments(1, ly, *ends)) for ly in (1 - 1e-9, 1 + 1e-9))
    # Case VI has a constant that the scan cuts short, and the verification page names its gap.
    assert below == approx(above, rel=0.022 if ends == (1, 2) else 0.01)


@pytest.mark.parametrize("letters", ["cccc", "cscs", "sscc", "sssc", "sccc"])
def test_turning_a_panel_turns_its_moments(letters):
    one, turned = (
        bijlaard_moments(panel(letters, 4, 5)),
        bijlaard_moments(panel(letters[2:] + letters[:2], 5, 4)),
    )
    swap = {"left": "bottom", "right": "top", "bottom": "left", "top": "right"}
    assert (turned.my, turned.mx) == approx((one.mx, one.my), rel=0.015)
    assert {swap[name]: moment for name, moment in turned.edges.items()} == approx(one.edges, rel=0.015)


def test_use_outside_the_range_says_so():
    warnings = " ".join(bijlaard_moments(panel("cccc", 1, 3, ratio=0.5)).warnings)
    assert all(word in warnings for word in ("outside Bijlaard's range", "Poisson", "orthotropy", "rough"))
    assert bijlaard_moments(panel("cccc", poisson=0)).warnings == ()


def test_a_hydrostatic_load_is_solved_numerically_and_meets_his_exact_values():
    """Two opposite triangles make a uniform load, for which he quotes 0.0513."""
    result = compare_bijlaard(panel("cccc", pressure={"left": 0, "right": 1}, poisson=0))
    assert result.formulas is None
    assert "numerically" in result.warnings[0]
    assert result.converged.edges["left"] + result.converged.edges["right"] == approx(-0.0513, abs=5e-5)


def test_the_carry_over_factors_are_near_those_of_the_plate():
    fixed, released = (solve_panel(panel(letters, 1, 1.5, poisson=0)).edges for letters in ("cccc", "sccc"))
    factors = carry_over(1, 1.5)
    assert factors.opposite == approx(released["right"] / fixed["right"] - 1, abs=0.03)
    assert factors.adjacent == approx((released["top"] - fixed["top"]) / fixed["left"], abs=0.04)


def test_an_edge_is_as_stiff_as_a_beam_when_broad_and_as_an_endless_strip_when_narrow():
    assert edge_stiffness(2, 400) == approx(4 / 2, rel=1e-4)
    # Twice the real part of the decaying root of s⁴ − 2p·s² + r = 0.
    assert edge_stiffness(200, 1) == approx(2 * np.pi * (2 * (3**-0.5 + 1 / 3)) ** 0.5)


def test_a_floor_of_one_fixed_panel_is_case_ii():
    result, alone = floor("cccc", [4], [5]), bijlaard_moments(panel("cccc", 4, 5, 10))
    found = result.panels[0].distributed
    assert result.cycles == 0
    assert [found.mx, found.my, *found.edges.values()] == approx(
        [alone.mx, alone.my, *alone.edges.values()], rel=0.01
    )


def test_by_symmetry_each_of_four_equal_panels_is_fixed_along_two_edges():
    corner, alone = floor("ssss", [4, 4], [5, 5]).panels[0], solve_panel(panel("scsc", 4, 5, 10, poisson=0))
    assert corner.converged.edges == approx(alone.edges, rel=0.003)
    assert (corner.converged.mx, corner.converged.my) == approx((alone.mx.max, alone.my.max), rel=0.003)
    assert corner.distributed.edges == approx(alone.edges, rel=0.06)  # the docs' figure for a hand method


def test_the_distribution_balances_every_joint_and_comes_near_the_plate():
    result = floor("cssc", [4, 6, 4.5], [5, 4], [[10, 14, 10], [8, 10, 12]])
    panels = {(one.column, one.row): one for one in result.panels}
    assert panels[1, 1].distributed.edges["right"] == approx(panels[2, 1].distributed.edges["left"], rel=1e-5)
    assert panels[3, 1].distributed.edges["top"] == approx(panels[3, 2].distributed.edges["bottom"], rel=1e-5)
    hinged = panels[3, 1]
    assert hinged.fixed_edges["right"] + sum(one["right"] for one in hinged.changes) == approx(0, abs=1e-4)
    for one in result.panels:
        greatest = max(map(abs, one.converged.edges.values()))
        assert one.distributed.edges == approx(one.converged.edges, abs=0.08 * greatest)
        spans = (one.distributed.mx, one.distributed.my)
        assert spans == approx((one.converged.mx, one.converged.my), abs=0.08 * greatest)


def test_a_row_of_panels_agrees_with_the_distribution_solver():
    first, second = floor("sscc", [5], [4, 6], [[10], [20]]).panels
    supports = [{"at": 0, "kind": "fixed"}, {"at": 4, "kind": "rigid"}, {"at": 10, "kind": "fixed"}]
    deck = deckrate.Deck(id="row", span=5, width=10, slab=slab(0), supports=supports)
    loads = [
        {"force": 200, "x": 2.5, "y": 2, "length": 5, "width": 4},
        {"force": 600, "x": 2.5, "y": 7, "length": 5, "width": 6},
    ]
    places = [(0, "right"), (4, "left"), (4, "right"), (10, "left")]
    exact = deckrate.analyse(
        deck, loads, [{"effect": "my", "x": 2.5, "y": y, "side": side} for y, side in places]
    )
    assert [*first.converged.edges.values(), *second.converged.edges.values()] == approx(exact, rel=0.01)
    by_hand = [*first.distributed.edges.values(), *second.distributed.edges.values()]
    assert by_hand == approx(exact, abs=0.06 * max(map(abs, exact)))


@pytest.mark.parametrize("torsion", [RIGIDITY, 5 * RIGIDITY])
def test_edge_beams_restrain_a_panel_about_as_ritz_finds(torsion):
    (one,) = floor("ssss", [4], [5], beam_torsion=torsion).panels
    _, mx, my = ritz(panel("ssss", 4, 5, 10, poisson=0), towards_ends(4, 24), towards_ends(5, 24), torsion)
    found = [one.distributed.mx, one.distributed.edges["left"], one.distributed.edges["top"]]
    assert found == approx([mx.max(), mx[0, 12], my[12, -1]], abs=0.06 * -one.fixed_edges["left"])
    assert one.converged is None


def test_beams_that_cannot_twist_leave_every_panel_fixed():
    for one in floor("ssss", [4, 6], [5], beam_torsion=1e10).panels:
        assert one.distributed.edges == approx(one.fixed_edges, rel=1e-4)
