"""The Ministry of Transport's and the Home Affairs loads, against hand arithmetic."""

import numpy as np
import pytest

from deckrate import Deck, Vehicle, envelope, library_vehicle
from deckrate.traffic.library import library_ids
from tests.traffic.line_beam import FOOT, KIP, LONG_TON, one_member, whole

POUND, TONNE = KIP / 1000, 9.80665
TRAIN = np.array([(0, 8), (10, 22), (22, 10), (30, 10), (40, 10), (48, 10), (58, 10), (66, 10)], dtype=float)


def curve_moment(span, pressure, width):
    """w·l²/8 + 2,700·l/4 on a width, all in lb and ft, as kNm."""
    return (pressure * span**2 / 8 + 2700 * span / 4) * width * POUND * FOOT


def beams_at(spacing, count, span=30):
    beams = [
        {"at": index * spacing * FOOT, "elastic_modulus": 30e6, "inertia": 0.02} for index in range(count)
    ]
    width = beams[-1]["at"]
    slab = {"thickness": 0.18, "elastic_modulus": 30e6}
    return Deck(
        id="beams",
        span=span * FOOT,
        width=width,
        slab=slab,
        beams=beams,
        carriageways=[{"from": 0, "to": width}],
    )


@pytest.mark.parametrize("vehicle", library_ids())
def test_every_library_vehicle_says_where_its_figures_come_from(vehicle):
    model = library_vehicle(vehicle)
    assert model.id == vehicle
    assert model.sources
    assert all(source.source for source in model.sources if source.status != "assumed")


@pytest.mark.parametrize(("span", "ratio"), [(20, 1.03), (30, 1.00), (40, 0.97), (50, 0.94), (75, 0.93)])
def test_one_train_gives_about_the_moment_of_its_equivalent_loading(span, ratio):
    one_train = library_vehicle("mot-1922-train").model_copy(update={"following": None})
    result = envelope(one_member(span * FOOT, 10 * FOOT), one_train)
    (greatest,) = (one.max.value for one in result if one.greatest)
    assert greatest / curve_moment(span, 220, 10) == pytest.approx(ratio, abs=0.01)


def test_trains_follow_with_their_engines_75_ft_apart():
    span = 200
    offsets = np.concatenate([TRAIN[:, 0] + 75 * number for number in range(5)])
    fronts = np.arange(0, 600, 0.5)[:, None]
    ordinates = np.maximum(span / 2 - np.abs(fronts - offsets - span / 2), 0) / 2
    expected = (ordinates @ np.tile(TRAIN[:, 1], 5)).max() * LONG_TON * FOOT
    moment = whole(one_member(span * FOOT, 10 * FOOT), "mot-1922-train", "moment", span / 2 * FOOT)
    assert moment.max.value == pytest.approx(expected, rel=5e-4)


def test_the_part_of_a_train_that_would_relieve_is_left_off():
    # On 40 ft: the heavy axle at midspan, the front axle 10 ft on, and the last of the train ahead 9 ft
    # further. Its own trailers are behind the section.
    shear = whole(one_member(40 * FOOT, 10 * FOOT), "mot-1922-train", "shear", 20 * FOOT)
    assert shear.max.value == pytest.approx((22 * 0.5 + 8 * 0.25 + 10 * 0.025) * LONG_TON, rel=1e-6)


def test_width_beyond_whole_trains_carries_its_fraction_of_one():
    one, more = (
        whole(one_member(30 * FOOT, w * FOOT), "mot-1922-train", "moment", 15 * FOOT) for w in (10, 24)
    )
    assert more.max.value == pytest.approx(2.4 * one.max.value, rel=1e-4)


@pytest.mark.parametrize(
    ("span", "pressure"), [(4, 1700), (8, 444), (10, 220), (75, 220), (100, 208), (125, 200)]
)
def test_the_curve_takes_its_load_from_the_loaded_length(span, pressure):
    moment = whole(one_member(span * FOOT, 12 * FOOT), "mot-1931-equivalent", "moment", span / 2 * FOOT)
    assert moment.max.value == pytest.approx(curve_moment(span, pressure, 12), rel=1e-6)


def test_for_shear_the_loaded_length_runs_from_the_section_to_a_support():
    shear = whole(one_member(40 * FOOT, 10 * FOOT), "mot-1931-equivalent", "shear", 8 * FOOT)
    assert shear.max.value == pytest.approx((220 * 32 * 0.8 / 2 + 2700 * 0.8) * 10 * POUND, rel=1e-6)
    assert shear.min.value == pytest.approx(-(444 * 8 * 0.2 / 2 + 2700 * 0.2) * 10 * POUND, rel=1e-6)


@pytest.mark.parametrize(("spacing", "strip"), [(3, 5), (6, 6)])
def test_a_beam_closer_than_5_ft_takes_a_5_ft_strip(spacing, strip):
    deck = beams_at(spacing, 15)
    vehicle = library_vehicle("mot-1931-equivalent")
    band = {"from": 6.5 * spacing * FOOT, "to": 7.5 * spacing * FOOT}
    (moment,) = envelope(deck, vehicle, [{"effect": "member_moment", "x": 15 * FOOT, **band}])
    # Leaving the relieving parts of the width unloaded adds a little to the strip's own moment.
    assert 1 <= moment.max.value / curve_moment(30, 220, strip) <= 1.15


@pytest.mark.parametrize(("count", "continuity"), [(2, 1.0), (4, 0.8)])
def test_a_slab_panel_takes_the_strip_rule_and_not_the_surface(count, continuity):
    probes = [{"effect": "my", "x": 4, "y": y * FOOT} for y in (3, 6)]
    middle, over_beam = envelope(beams_at(6, count), "mot-1931-equivalent", probes)
    free = curve_moment(6, 872, 1) / FOOT
    assert middle.max.value == pytest.approx(continuity * free)
    assert over_beam.min.value == pytest.approx(-0.8 * free if count > 2 else 0)
    assert "strip rule" in middle.max.rule
    assert middle.max.loads == ()


def test_the_20_ton_wheel_runs_alone():
    moment = whole(one_member(6, 9), "mot-20t-wheel", "moment", 3)
    assert moment.max.value == pytest.approx(20 * LONG_TON * (6 / 4 - 0.0762 / 8))


@pytest.mark.parametrize(
    ("truck", "span", "impact"), [(12, 20, 0.3), (8, 20, 20 / 80), (6, 20, 20 / 80), (6, 6.4, 0.3)]
)
def test_home_affairs_trucks_run_two_abreast_with_their_impact(truck, span, impact):
    shear = whole(one_member(span, 9), f"japan-1926-{truck}t", "shear", 0)
    assert shear.max.value == pytest.approx(2 * truck * TONNE * (0.75 + 0.25 * (1 - 3 / span)) * (1 + impact))


def test_a_slab_panel_takes_the_impact_of_its_own_short_span():
    truck = library_vehicle("japan-1926-6t")
    probes = [{"effect": "my", "x": 15, "y": 3 * FOOT}, {"effect": "beam_moment", "x": 15, "y": 0}]
    deck = beams_at(6, 4, span=30 / FOOT)
    moving, still = (envelope(deck, one, probes) for one in (truck, truck.model_copy(update={"impact": 0.0})))
    assert moving.maxima / still.maxima == pytest.approx([1.3, 1 + 20 / 90], rel=1e-5)


def test_the_curve_is_scaled_by_its_factor_and_impact():
    scaled = Vehicle(**library_vehicle("mot-1931-equivalent").document() | {"factor": 1.5, "impact": 0.2})
    moment = whole(one_member(30 * FOOT, 10 * FOOT), scaled, "moment", 15 * FOOT)
    assert moment.max.value == pytest.approx(1.8 * curve_moment(30, 220, 10), rel=1e-6)


@pytest.mark.parametrize(
    "changes",
    [
        {"traffic": "across"},
        {"beams": [{"at": 0, "elastic_modulus": 30e6, "inertia": 1e-9}]},
        {"beams": [{"at": at, "elastic_modulus": 30e6, "inertia": 1e-9} for at in (3.5, 4.5)]},
    ],
    ids=["traffic across", "one slight kerb beam", "slight ribs"],
)
def test_a_slab_that_spans_between_the_abutments_takes_the_curve_as_a_beam(changes):
    slab = {"thickness": 0.5, "elastic_modulus": 30e6, "poisson": 0}
    (mx,) = envelope(
        one_member(8, 8, slab=slab, **changes), "mot-1931-equivalent", [{"effect": "mx", "x": 4, "y": 4}]
    )
    assert mx.max.value == pytest.approx(curve_moment(8 / FOOT, 220, 1) / FOOT, rel=1e-3)


def test_the_curve_hogs_a_slab_over_a_pier_although_the_strip_rule_does_not():
    beams = [{"at": at, "elastic_modulus": 30e6, "inertia": 1e-9} for at in (0, 4)]
    slab = {"thickness": 0.5, "elastic_modulus": 30e6, "poisson": 0}
    deck = one_member(None, spans=[8, 8], beams=beams, slab=slab)
    (mx,) = envelope(deck, "mot-1931-equivalent", [{"effect": "mx", "x": 8, "y": 2}])
    # Two equal spans: w·l²/8, and P·l/(6·√3) from a load at its worst place.
    assert mx.min.value == pytest.approx(
        -(220 * 8 / FOOT**2 + 2700 / FOOT * 8 / 6 / 3**0.5) * POUND, rel=5e-3
    )
