"""Newmark's tables, problems and section 32, as the verification page sets them out."""

import math

import pytest
from pydantic import ValidationError

from deckrate import Deck, InputError
from deckrate.classical import RoundWheel, equivalent_diameter, newmark_table, westergaard_moments
from deckrate.classical.newmark.westergaard import long_slab_moments
from verification.newmark import chapter
from verification.newmark_tables import cells

PRINTED = [1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13]


def test_his_problems_and_section_32_are_reproduced():
    rows = [row for table in chapter().tables for row in table.rows]
    assert all(row.expected is not None for row in rows)
    assert [row for row in rows if not row.holds] == []


@pytest.mark.parametrize("number", PRINTED)
def test_the_solver_and_the_formulas_give_every_legible_cell_to_its_last_digit(number):
    own = [cell for cell in cells() if cell.table == number]
    assert len(own) >= 20
    assert [cell.row for cell in own if not cell.row.holds] == []
    assert [cell.formula for cell in own] == pytest.approx([cell.row.computed for cell in own], abs=1e-9)


def test_only_a_cell_that_disagrees_with_his_own_formula_is_called_misread():
    misread = [cell for cell in cells() if cell.row.misprint]
    assert misread
    assert all(abs(cell.row.printed - cell.formula) > 5 * cell.row.tolerance for cell in misread)


def test_the_lost_table_2_has_the_factors_that_his_problems_quote():
    half, square = newmark_table(2, [0.5]).rows[0], newmark_table(2, [1], poisson=0.2).rows[0]
    assert half == pytest.approx((0.5, 0.3902, 0.9313, 0.8499), abs=1e-4)
    assert (square[1], square[3]) == pytest.approx((0.1902, 0.3501), abs=1e-4)


def test_a_panel_of_no_width_is_a_beam():
    tenths = [tenth / 10 for tenth in range(1, 10)]
    expected = {
        1: [4, 3, 12, 6],
        2: [0.5, 1, 1],
        3: [v * (1 - v) ** 2 for v in tenths],
        4: [(1 + 2 * v) * (1 - v) ** 2 for v in tenths],
        5: [1 / 12, 1 / 2],
        9: [1 - v for v in tenths],
        11: [v * (1 - v) * (2 - v) / 6 for v in tenths],
    }
    for number, values in expected.items():
        assert newmark_table(number, [0]).rows[0][1:] == pytest.approx(values, rel=1e-9)


def test_a_very_wide_panel_has_the_constants_of_table_12():
    ratio = 1000
    (_, K, _, T, Q), (_, c_m, c_r) = (newmark_table(number, [ratio], 0.2).rows[0] for number in (1, 5))
    limits = (K / ratio, T / ratio**3, Q / ratio**2, c_m * ratio**2, c_r * ratio)
    assert limits == pytest.approx((6.283185, 62.01255, 1.2 * 9.869604, 0.101321, 0.636620), rel=2e-6)
    assert newmark_table(12, poisson=0.2).rows == (pytest.approx(limits),)


@pytest.mark.parametrize("number", range(1, 14))
def test_every_table_is_finite_at_any_ratio(number):
    for table in (newmark_table(number), newmark_table(number, [1e-9, 0.37, 1000])):
        assert all(len(row) == len(table.header) and all(map(math.isfinite, row)) for row in table.rows)


def test_a_table_that_does_not_exist_is_refused():
    with pytest.raises(InputError, match="no table 14"):
        newmark_table(14)
    with pytest.raises(InputError, match="infinite"):
        newmark_table(7, [0])
    with pytest.raises(ValidationError, match="ratios"):
        newmark_table(1, [-1])


def test_the_equivalent_circle_is_0_65_thicknesses_for_a_point_and_joins_the_true_one():
    assert equivalent_diameter(0, "200 mm") == pytest.approx(0.13)
    assert equivalent_diameter(0.6899, 0.2) == pytest.approx(0.6899, rel=1e-3)
    assert equivalent_diameter(0.7, 0.2) == 0.7


def test_a_point_wheel_on_a_broad_slab_has_the_moments_of_a_circle_on_an_endless_one():
    deck = Deck(
        id="broad", span=4, width=40, slab={"thickness": 0.2, "elastic_modulus": 3e7, "poisson": 0.15}
    )
    found = westergaard_moments(deck, RoundWheel(force=1, x=2, y=20))
    assert (found.mx, found.my) == pytest.approx(long_slab_moments(4, 0.13, 0.15), rel=5e-4)
    with pytest.raises(InputError, match="must lie on the deck"):
        westergaard_moments(deck, RoundWheel(force=1, x=2, y=0.05))
