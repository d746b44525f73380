"""The United States, Eurocode and HB load models, against statics on a line beam."""

import pytest
from pytest import approx

from deckrate import envelope, library_vehicle
from tests.rating.decks import FOOT, KIP, KIP_FT, one_lane


def whole(vehicle, span, effect="moment", share=0.5, width=4, **changes):
    road = {"from": 0, "to": width}
    deck = one_lane(span=span, width=width, carriageways=[road], members=[], **changes)
    return envelope(deck, vehicle, [road | {"effect": f"member_{effect}", "x": share * deck.length}])[0]


@pytest.mark.parametrize(
    ("id", "kip", "feet"),
    [
        ("h20", 40, 14),
        ("hs20", 72, 28),
        ("type-3", 50, 19),
        ("type-3s2", 72, 41),
        ("type-3-3", 80, 54),
        ("su4", 54, 18),
        ("su5", 62, 22),
        ("su6", 69.5, 26),
        ("su7", 77.5, 30),
        ("nrl", 80, 30),
        ("ev2", 57.5, 15),
        ("ev3", 86, 19),
    ],
)
def test_a_truck_has_its_published_weight_and_wheelbase(id, kip, feet):
    vehicle = library_vehicle(id)
    assert (sum(axle.load for axle in vehicle.axles), vehicle.axles[-1].at) == approx(
        (kip * KIP, feet * FOOT)
    )
    assert {"seen", "assumed"} == {source.status for source in vehicle.sources}


@pytest.mark.parametrize(
    ("feet", "axles"),
    # The tandem governs at 20 ft, and the truck at 100 ft. A 10 in tyre takes P·c/8 off the truck's peak.
    [(20, 25 * 5 + 25 * 3), (100, 32 * 25 + 40 * 18 - 32 / 9.6)],
)
def test_hl_93_is_the_truck_or_the_tandem_with_impact_plus_the_lane_without(feet, axles):
    expected = 1.2 * (1.33 * axles + 0.64 * feet**2 / 8)
    assert whole("hl-93", feet * FOOT).max.value == approx(expected * KIP_FT, rel=1e-3)


@pytest.mark.parametrize(("feet", "lanes"), [(19, 1.2), (20, 2), (35, 2), (36, 2.55), (48, 2.6)])
def test_lanes_and_multiple_presence_follow_the_roadway(feet, lanes):
    one = 1.33 * (33.5 + 24 * 0.7) * KIP
    assert whole("ev2", 50 * FOOT, "shear", 0, feet * FOOT).max.value == approx(lanes * one, rel=1e-3)


def test_hs20_on_a_long_span_is_its_lane_load_with_the_knife_edge_for_each_effect():
    impact = 1 + 50 / 325
    assert whole("hs20", 200 * FOOT).max.value == approx(impact * (3200 + 18 * 50) * KIP_FT, rel=1e-3)
    assert whole("hs20", 200 * FOOT, "shear", 0).max.value == approx(impact * (64 + 26) * KIP, rel=1e-3)


@pytest.mark.parametrize(
    ("id", "loading"), [("hl-93", "two trucks at 90%"), ("type-3-3", "two at 75%, with lane load")]
)
def test_two_trucks_govern_hogging_over_the_pier_of_long_spans(id, loading):
    hogging = whole(id, None, spans=[30, 30]).min
    assert [one.loading for one in hogging.placement] == [loading]


def test_lm1_loads_three_numbered_lanes_and_the_remaining_area():
    tandems = 600 * (5 + 4.4)
    assert whole("lm1", 20, width=10).max.value == approx(tandems + (9 * 3 + 2.5 * 7) * 50, rel=1e-3)


@pytest.mark.parametrize(("id", "load"), [("hb-45", 450), ("hb-30", 300)])
def test_hb_takes_its_shortest_spacing_on_a_simple_span(id, load):
    assert whole(id, 20, "shear", 0).max.value == approx(load * (1 + 0.91 + 0.61 + 0.52), rel=1e-3)
