import numpy as np
import pytest

import deckrate
from deckrate.files.documents import parse_document
from deckrate.files.inventory.nbi_template import DEFAULT_TEMPLATE, NbiTemplate
from tests.files.nbi import RECORD, nbi_file
from tests.files.sheets import as_csv, as_xlsx, read


def deck_of(record, **how):
    contents = read(nbi_file(record), **how)
    assert contents.errors == []
    return contents.decks[0]


def roads(deck):
    return [(road.from_, road.to) for road in deck.carriageways]


def test_a_record_becomes_an_assumed_deck_under_its_structure_number():
    deck = deck_of({"034": "20"})
    assert (deck.id, deck.name, deck.assumed) == ("00042", "Mill Road over Dry Wash", True)
    assert (deck.span, deck.width, deck.skew, deck.beams) == (9, 9.6, 20, ())
    assert (deck.slab.thickness, deck.surfacing.depth) == (9 / 18, 0.05)
    assert roads(deck) == [(1.9, 9.2)]  # the 0.8 m that is neither road nor footway is shared by the edges
    assert deck.attributes["location"] == "2 mi N of town"


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("'EB & WB FR's'", "EB & WB FR's"),
        ("'O'Neil Road, North'", "O'Neil Road, North"),
        ("'\"A\" STREET'", '"A" STREET'),
        ("'10\" MAIN'", '10" MAIN'),
        ("'C&amp;O'", "C&O"),
        ("'Farmers''", "Farmers'"),
    ],
)
def test_stray_quotes_and_commas_in_text_shift_no_item(written, meant):
    deck = deck_of({"007": written})
    assert (deck.name, deck.span, deck.width) == (f"{meant} over Dry Wash", 9, 9.6)


@pytest.mark.parametrize(
    ("material", "main_spans", "spans"), [("1", "5", 1), ("2", "1", 1), ("2", "2", 2), ("6", "7", 3)]
)
def test_only_a_continuous_bridge_becomes_a_unit_of_up_to_three_spans(material, main_spans, spans):
    assert deck_of({"043A": material, "045": main_spans}).span_lengths == (9,) * spans


def test_a_closed_median_puts_the_traffic_near_the_edges():
    deck = deck_of({"033": "3", "050A": "0", "051": "14", "052": "20"})
    assert roads(deck) == [(0.5, 7.5), (12.5, 19.5)]


def test_kerbs_wider_than_the_deck_allows_do_not_narrow_the_road():
    assert roads(deck_of({"050A": "3", "050B": "1", "051": "7.6"})) == [(1.5, 9.1)]


def test_an_assumed_t_beam_has_the_stiffness_of_its_section():
    deck = deck_of({"043B": "04", "048": "14"})
    assert len(deck.beams) == 5
    # The section is 1 m deep, with a 2 m by 0.18 m flange and a 0.4 m web: integrate it in thin layers.
    depth = (np.arange(100_000) + 0.5) / 100_000
    breadth = np.where(depth < 0.18, 2.0, 0.4)
    whole = np.mean(breadth * (depth - np.average(depth, weights=breadth)) ** 2)
    assert deck.beams[2].inertia == pytest.approx(whole - 2 * 0.18**3 / 12, rel=1e-4)
    assert deck.beams[2].weight == pytest.approx(0.4 * 0.82 * 24)


@pytest.mark.parametrize("kind", ["01", "02", "04"])
@pytest.mark.parametrize("material", ["1", "3", "5", "7", "8"])
def test_each_type_and_material_runs_to_an_envelope_that_obeys_statics(kind, material):
    deck = deck_of({"043A": material, "043B": kind})
    axle = {"at": 0, "load": 100, "track": 1.8, "tyre": {"length": 0, "width": 0.4}}
    vehicle = deckrate.Vehicle(id="axle", axles=[axle], dispersion="none")
    probe = deckrate.Probe.model_validate({"effect": "member_moment", "x": 4.5, "from": 0, "to": 9.6})
    assert deckrate.envelope(deck, vehicle, [probe])[0].max.value == pytest.approx(100 * 9 / 4, rel=1e-3)


def test_other_records_are_counted_by_reason():
    others = [
        *({"043B": "19"}, {"043B": "19"}, {"043B": "10"}, {"043B": "00"}, {"005A": "2"}, {"042A": "3"}),
        *({"034": "99"}, {"034": "61"}, {"048": "0"}, {"051": "0"}, {"051": "12"}),
    ]
    contents = read(nbi_file({"034": "60"}, *others))
    assert (len(contents.decks), contents.errors) == (1, [])
    assert {reason: len(rows) for reason, rows in contents.skipped.items()} == {
        "culvert": 2,
        "truss": 1,
        "another type of structure": 1,
        "a route under a structure, not on it": 1,
        "carries no highway": 1,
        "skew varies between supports": 1,
        "skew over 60 degrees": 1,
        "no span recorded": 1,
        "no roadway width recorded": 1,
        "roadway wider than the deck": 1,
    }


def test_a_damaged_record_is_reported_by_row_and_item():
    records = [{"008": "A", "048": "x"}, {"008": "B", "052": "9,6"}, {"008": "C", "052": "900"}, {}]
    contents = read(nbi_file(*records))
    assert [(error.row, error.id, error.column) for error in contents.errors] == [
        (2, "A", "MAX_SPAN_LEN_MT_048"),
        (3, "B", ""),
        (4, "C", "DECK_WIDTH_MT_052"),
    ]
    assert [deck.id for deck in contents.decks] == ["00042"]


def test_an_inventory_saved_again_by_a_spreadsheet_gives_the_same_deck():
    values = RECORD | {"FACILITY_CARRIED_007": "'Mill Road, East'"}
    row = [
        float(text) if "." in text else int(text) if text.isdecimal() else text for text in values.values()
    ]
    header, expected = list(RECORD), [deck_of({"007": "'Mill Road, East'"})]
    for saved in (as_csv([row], header), as_csv([row], header, ";", ","), as_xlsx([row], header)):
        assert read(saved).decks == expected


def test_two_states_can_share_a_number_when_ids_carry_the_state():
    both = nbi_file({}, {"001": "11"})
    assert len(read(both).errors) == 2
    assert [deck.id for deck in read(both, with_state=True).decks] == ["04-00042", "11-00042"]


def test_an_edited_template_sets_the_sections():
    edited = DEFAULT_TEMPLATE.read_bytes().replace(b"span_to_depth: 18", b"span_to_depth: 15")
    template = NbiTemplate.model_validate(parse_document(edited))
    assert deck_of({}, template=template).slab.thickness == 0.6


@pytest.mark.parametrize(
    ("rating", "condition"), [("6", "good"), ("5", "fair"), ("4", "poor"), ("0", "poor")]
)
def test_the_superstructures_rating_sets_the_condition(rating, condition):
    assert deck_of({"059": rating}).condition == condition


def test_truck_traffic_is_its_share_of_all_traffic_or_else_unknown():
    assert [deck_of({"109": percent}).adtt for percent in ("12", "0", "")] == [600, None, None]
