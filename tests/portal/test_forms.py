import pytest

from deckrate.files.examples import example_decks
from tests.portal.visitor import faults
from tests.reports.pages import NASTY, Page, assert_inert
from tests.service.samples import deck, every, get, put, vehicle

SLAB = {"id": "007", "span": "20", "width": "24", "carriageway_width": "22", "slab_thickness": "16"}
SLAB |= {"slab_modulus": "3300", "labels": "County = Pima", "units": "us"}
TRUCK = {
    "id": "truck",
    "units": "us",
    "load_0": "8",
    "track_0": "6",
    "tyre_length_0": "10",
    "tyre_width_0": "20",
}
SHEET = b"""id,span,width,carriageway width,slab thickness (mm),slab modulus (GPa)
1,8,4,3.5,400,30
2,8,4,9,400,30
"""


def test_a_form_is_read_in_the_units_that_it_was_shown_in(client, admin):
    """The cookie says SI throughout."""
    assert admin.post("/new-deck", SLAB).url.path == "/decks/007"
    stored = get(client, "decks/007")
    assert (stored["span"], stored["slab"]["thickness"], stored["attributes"]) == (
        6.096,
        0.4064,
        {"county": "Pima"},
    )
    admin.post("/new-vehicle", TRUCK | {"spacing_2": "14", "load_2": "10 tf", "track_2": "-3; -1; 1; 3"})
    first, second = get(client, "vehicles/truck")["axles"]
    assert (first["load"], first["track"]) == pytest.approx((35.5858, 1.8288), rel=1e-5)
    assert (second["at"], second["load"], second["wheels"][1]) == pytest.approx((4.2672, 98.0665, -0.3048))
    assert second["tyre"] == first["tyre"] == {"length": 0.254, "width": 0.508}


def test_a_fault_stands_beside_its_field_and_nothing_typed_is_lost(client, admin):
    before = get(client, "changes", limit=1000)
    for path, fields, wrong in [
        ("deck", SLAB, {"slab_thickness": "400"}),
        ("deck", SLAB, {"carriageway_width": "30"}),
        ("deck", SLAB, {"width": "", "span": NASTY}),
        ("deck", SLAB, {"labels": "no value"}),
        ("vehicle", TRUCK, {"track_0": "15"}),
        ("vehicle", TRUCK | {"load_3": "32"}, {"spacing_3": "0"}),
        ("vehicle", TRUCK, {"id": "hl-93"}),
        ("vehicle", TRUCK, {"load_0": "32 tons", "impact": "nan"}),
    ]:
        response = admin.post(f"/new-{path}", fields | wrong)
        assert faults(response).keys() == wrong.keys()
        page = assert_inert(response.text)
        assert all(text in page.values("value") or text in page.text for text in (fields | wrong).values())
    assert get(client, "changes", limit=1000) == before


@pytest.mark.parametrize("units", ["si", "us"])
def test_saving_a_form_untouched_changes_no_example_and_no_vehicle(client, admin, units):
    awkward = deck("1e3", name="two\nlines", attributes={"a=b": "no", "Route": "0x10"})
    decks = [*(one.document() for one in example_decks()), awkward]
    hl93 = get(client, "vehicles/hl-93") | {"id": "own"}
    put(client, *decks, vehicle(), vehicle("plain", dispersion="surfacing"), hl93)
    before = get(client, "changes", limit=1000)
    admin.post("/units", {"units": units})
    for path in [
        *(f"/decks/{one['id']}" for one in decks),
        *(f"/vehicles/{id}" for id in ("axle", "plain", "own")),
    ]:
        assert admin.post(f"{path}/edit", admin.form(f"{path}/edit")).url.path == path
    assert get(client, "changes", limit=1000) == before
    assert "load_0" in admin.form("/vehicles/plain/edit") and "span" in admin.form("/decks/slab-bridge/edit")


def test_a_save_never_undoes_someone_elses_work(client, admin):
    admin.post("/new-deck", SLAB)
    assert "is taken" in faults(admin.post("/new-deck", SLAB | {"span": "30"}))["id"]
    mine, theirs = (admin.form("/decks/007/edit") for _ in range(2))
    admin.post("/decks/007/edit", theirs | {"span": "7"})
    assert "someone has stored revision 2" in admin.post("/decks/007/edit", mine | {"span": "9"}).text
    assert admin.post("/decks/007/archive", {"revision": "1"}).status_code == 412
    assert get(client, "decks/007")["span"] == 7
    assert "Archived" in admin.post("/decks/007/archive", {"revision": "2"}).text


def test_a_file_is_imported_only_after_its_own_row_report(client, admin):
    def send(content, **fields):
        return Page(admin.post("/imports", fields, files={"file": (f"{NASTY[:20]}.csv", content)}).text)

    checked = send(SHEET)
    assert "New 1" in checked.text and "Rejected 1" in checked.text and "carriageway width" in checked.text
    [digest] = [found["value"] for _, found in checked.tags if found.get("name") == "commit"]
    assert "Nothing is stored yet" in send(SHEET.replace(b"400", b"300"), commit=digest).text
    assert "Nothing can be stored" in send(SHEET, commit=digest, all_or_nothing="yes").text
    assert "The file was not read" in send(b"\x00\x01").text
    assert every(client, "decks") == []
    assert "Imported" in send(SHEET, commit=digest).text
    assert [one["id"] for one in every(client, "decks")] == ["1"]
