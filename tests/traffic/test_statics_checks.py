"""A member as wide as the deck gives line-beam arithmetic."""

import pytest

from deckrate import Probe, envelope
from deckrate.traffic.sweep import Sweep
from tests.traffic.line_beam import FOOT, KIP, bare_axles, one_member, whole

TRUCK = ((0, 35), (4.3, 145), (8.6, 145))


@pytest.mark.parametrize("x", [5, 15])
def test_a_truck_runs_in_both_headings(x):
    # 145·3.75 + 145·2.675 + 35·1.6
    assert whole(one_member(20), bare_axles(*TRUCK), "moment", x).max.value == pytest.approx(
        987.625, rel=1e-7
    )


def test_a_lane_load_adds_wl2_over_8_and_takes_no_impact():
    truck = 145 * 5 + (145 + 35) * 2.85
    vehicle = bare_axles(*TRUCK, impact=0.33, lane_load={"load": 9.3, "width": 3})
    assert whole(one_member(20), vehicle, "moment", 10).max.value == pytest.approx(
        1.33 * truck + 465, rel=1e-7
    )


def test_a_lane_load_for_shear_lies_on_one_side_of_the_section():
    vehicle = bare_axles((0, 100), lane_load={"load": 10, "width": 3})
    shear = whole(one_member(20), vehicle, "shear", 7.37)
    assert shear.max.value == pytest.approx(63.15 + 10 * 12.63**2 / 40, rel=1e-7)
    assert shear.min.value == pytest.approx(-36.85 - 10 * 7.37**2 / 40, rel=1e-7)


@pytest.mark.parametrize(("axles", "moment"), [(TRUCK, 145), (((0, 110), (1.2, 110)), 154)])
def test_a_vehicle_may_be_partly_off_a_short_span(axles, moment):
    assert whole(one_member(4), bare_axles(*axles), "moment", 2).max.value == pytest.approx(moment, rel=1e-7)


@pytest.mark.parametrize(("x", "most", "least"), [(7.37, 63.15, -36.85), (0, 100, 0), (20, 0, -100)])
def test_an_axle_stands_on_either_side_of_a_section_and_just_inside_a_support(x, most, least):
    shear = whole(one_member(20), bare_axles((0, 100)), "shear", x)
    assert (shear.max.value, shear.min.value) == pytest.approx((most, least), rel=1e-7)


def test_for_shear_a_wheel_has_no_length_even_when_dispersed():
    deck = one_member(20, surfacing={"depth": 0.3})
    assert whole(deck, bare_axles((0, 100)), "shear", 7.37).max.value == pytest.approx(63.15, rel=1e-7)


@pytest.mark.parametrize(("span", "printed"), [(30, 246.6), (40, 346.0), (50, 445.6)])
def test_the_greatest_moment_anywhere_is_that_of_the_h20_table(span, printed):
    result = envelope(one_member(span * FOOT), bare_axles((0, 8 * KIP), (14 * FOOT, 32 * KIP)))
    (greatest,) = (one for one in result if one.greatest)
    # Midspan halves the 2.8 ft between the heavy axle and the resultant.
    exact = 40 * (span / 2 - 1.4) ** 2 / span
    assert round(exact, 1) == printed
    # The stations tried are a hundredth of the span apart, so the miss is 40 kip·(span/200)²/span at most.
    assert 0 <= exact - greatest.max.value / KIP / FOOT <= span / 1000 + 1e-4
    assert abs(greatest.probe.x / FOOT - span / 2) == pytest.approx(1.4, abs=span / 200 + 1e-6)


def test_each_extreme_keeps_the_other_effect_under_the_same_loads():
    deck, vehicle = one_member(20), bare_axles((0, 100))
    shear = whole(deck, vehicle, "shear", 5)
    assert (shear.max.coincident, shear.min.coincident) == pytest.approx((375, 375))
    assert whole(deck, vehicle, "moment", 5).max.coincident in (pytest.approx(75), pytest.approx(-25))


@pytest.mark.parametrize(
    ("rule", "length"),
    [("none", 0.0), ("surfacing", 0.2), ("mid_slab", 0.8), ("pigeaud", (0.2**2 + 0.6**2) ** 0.5)],
)
def test_dispersion_spreads_a_wheel_and_so_rounds_off_the_peak(rule, length):
    for deck, vehicle in (
        (one_member(8, surfacing={"depth": 0.1}), bare_axles((0, 100), dispersion=rule)),
        (one_member(8, surfacing={"depth": 0.1}, dispersion=rule), bare_axles((0, 100), dispersion="none")),
    ):
        assert whole(deck, vehicle, "moment", 4).max.value == pytest.approx(100 * (2 - length / 8), rel=1e-7)


@pytest.mark.parametrize(
    ("width", "rules", "lanes"),
    [
        (8.99, {"lane_factors": [1.2, 1.0, 0.85]}, 2.0),
        (9.0, {"lane_factors": [1.2, 1.0, 0.85]}, 2.55),
        (16.0, {"lane_factors": [1.2, 1.0, 0.85]}, 2.55),
        (16.0, {"lane_factors": [1.2, 1.0, 0.85], "more_lanes": True}, 4.25),
        (7.0, {"lane_factors": [1.2, 0.5]}, 1.2),
        (6.1, {"lane_factors": [1, 1], "lane_width": 3.6, "play": 0.3, "two_lanes_from": 6.1}, 2.0),
        (6.0, {"lane_factors": [1, 1], "lane_width": 3.6, "play": 0.3, "two_lanes_from": 6.1}, 1.0),
        (7.5, {"lane_factors": [1], "more_lanes": True, "excess_width": True}, 2.5),
    ],
)
def test_the_whole_width_carries_the_worst_number_of_lanes(width, rules, lanes):
    moment = whole(one_member(10, width), bare_axles((0, 100), **rules), "moment", 5)
    assert moment.max.value == pytest.approx(250 * lanes, rel=1e-7)


def test_lanes_do_not_straddle_two_carriageways():
    deck = one_member(10, 11, carriageways=[{"from": 0, "to": 5}, {"from": 5.5, "to": 11}])
    moment = whole(deck, bare_axles((0, 100), more_lanes=True), "moment", 5)
    assert moment.max.value == pytest.approx(500)


def test_a_narrow_vehicle_leaves_room_for_one_more_lane_beside_it():
    wide = bare_axles((0, 100), lane_width=3.6, more_lanes=True)
    probe = Probe(effect="member_moment", x=5, from_=0, to=10.5)
    (moment,) = Sweep(one_member(10, 10.5), [probe]).envelope(bare_axles((0, 100)), beside=wide)
    assert moment.max.value == pytest.approx(3 * 250)


def test_a_held_wheel_on_the_section_is_tried_on_both_sides():
    deck = one_member(10, traffic="across", carriageways=[{"from": 0, "to": 10}])
    shear = whole(deck, bare_axles((0, 100), held_at=5), "shear", 4.1)
    assert (shear.max.value, shear.min.value) == pytest.approx((50 * 0.59 + 50 * 0.41, 0), abs=1e-5)
    shear = whole(deck, bare_axles((0, 100), held_at=5), "shear", 5.9)
    assert (shear.max.value, shear.min.value) == pytest.approx((0, -50), abs=1e-5)


def test_a_station_a_rounding_error_beyond_the_support_is_on_it():
    assert whole(one_member(20), bare_axles((0, 100)), "shear", -5e-7).max.value == pytest.approx(100)
