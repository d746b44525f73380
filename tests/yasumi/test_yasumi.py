"""Yasumi's cases, as the verification page sets them out, and his rules."""

import pytest
from pydantic import ValidationError

from deckrate.classical import YasumiSlab, YasumiStrip, yasumi_slab, yasumi_strip
from deckrate.classical.yasumi.rules import article_29_width, article_30_share, free_edge_width
from verification.yasumi import LONG, case, chapter, strip_series

# His example 1 of chapter 4, with a pressure of 1 kPa.
EXAMPLE = {"span": 1.25, "width": 6, "force": 0.75 * 0.5, "wheel_length": 0.75, "wheel_width": 0.5}


def test_his_cases_are_reproduced():
    rows = [row for table in chapter().tables for row in table.rows]
    assert all(row.expected is not None for row in rows)
    assert [row for row in rows if not row.holds] == []


@pytest.mark.parametrize(
    ("span", "breadth", "slab_width", "expected"),
    [(1.5, 0.5, 9, 1.5), (6, 0.5, 9, 2), (1.5, 0.5, 1.2, 1.2)],
    ids=["the formula", "two metres", "the slab's width"],
)
def test_article_29_takes_the_least_of_its_three_widths(span, breadth, slab_width, expected):
    assert article_29_width(span, breadth, slab_width) == (pytest.approx(expected), ())


def test_a_rule_outside_its_range_says_so():
    assert article_29_width(3, 2.5, 9) == (
        2.5,
        ("article 29 excepts a load broader than 2 m, so its own breadth is taken",),
    )
    assert free_edge_width(2, 0.5, 9) == (pytest.approx(1.1), ())
    assert "half the span" in free_edge_width(2, 1, 9).warnings[0]
    assert free_edge_width(4, 0.5, 1.5).width == 1.5
    assert "a span or more" in free_edge_width(4, 0.5, 1.5).warnings[0]


@pytest.mark.parametrize(("long", "short_share"), [(3, 0.5), (4, 0.75), (6, 1), (9, 1)])
def test_article_30_shares_the_whole_load_between_the_spans(long, short_share):
    assert (article_30_share(3, long), article_30_share(long, 3)) == (short_share, 1 - short_share)


def test_the_moment_ratios_are_his_expressions_in_beta():
    middle, edge = yasumi_slab(YasumiSlab(**EXAMPLE)).rules
    assert middle.moment_ratio == pytest.approx(0.4 / (2 / 3 + 0.4))
    assert edge.moment_ratio == pytest.approx(0.4 / (0.3 + 0.4))
    strip = 0.6 - 0.6**2 / 2
    assert middle.exact_moment_ratio == pytest.approx(0.13306 / strip, rel=1e-3)
    assert edge.exact_moment_ratio == pytest.approx(0.26196 / strip, rel=1e-3)


def test_a_square_slab_under_a_full_load_is_two_strips_of_half_the_load():
    for rule in case(1, 1, "rigid").rules:
        assert (rule.moment, rule.warnings) == (pytest.approx(0.5 * 2**2 / 8), ())
        assert rule.exact_moment == pytest.approx(0.16208, abs=1e-5)
    assert "rigid" in case(1, 1, 1).rules[0].warnings[0]


def test_the_long_slab_needs_distribution_bars_for_three_fifths_of_its_main_moment():
    found = case(0.4, 0.6, 0, LONG)
    assert found.distribution_share == pytest.approx(0.08315 / 0.13306, rel=1e-4)


def test_only_the_proportions_of_a_slab_set_its_moments():
    small = yasumi_slab(YasumiSlab(**EXAMPLE, rigidity=2))
    large = yasumi_slab(YasumiSlab(**{key: 7 * value for key, value in EXAMPLE.items()}, rigidity=2))
    assert (large.mx, large.edge_mx) == pytest.approx((7 * small.mx, 7 * small.edge_mx))
    assert large.edge_beam_moment == pytest.approx(49 * small.edge_beam_moment)


@pytest.mark.parametrize(
    ("rigidity", "in_series"), [(0, 0), (1e-7, 0), (0.3, 0.3), (9e3, 9e3), ("rigid", 1e9)]
)
def test_the_strip_follows_his_equations_from_no_beams_to_rigid_ones(rigidity, in_series):
    found = yasumi_strip(YasumiStrip(span=2, spacing=1.6, rigidity=rigidity, pressure=1, loaded_length=1))
    assert (found.mx, found.my, found.beam_moment) == pytest.approx(
        strip_series(0.8, 0.5, in_series), abs=2e-6
    )


def test_long_fields_on_rigid_beams_are_a_three_span_beam():
    found = yasumi_strip(YasumiStrip(span=50, spacing=2, rigidity="rigid", pressure=10))
    assert (found.my, found.support_my) == pytest.approx((0.075 * 40, -0.05 * 40), rel=1e-4)


@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("wheel_length", 2),
        ("wheel_width", 7),
        ("wheel_width", 0),
        ("rigidity", -1),
        ("rigidity", "stiff"),
        ("span", 1250),
    ],
)
def test_an_impossible_slab_is_refused_by_name(field, value):
    with pytest.raises(ValidationError) as refusal:
        YasumiSlab(**EXAMPLE | {field: value})
    assert refusal.value.errors()[0]["loc"] == (field,)
