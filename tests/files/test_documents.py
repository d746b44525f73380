import json
import pickle

import pytest

from deckrate import Deck, InputError
from deckrate.files.documents import parse_document, read_model
from deckrate.files.errors import FileError
from deckrate.files.text import decode

DECK = """\
id: {id}
name: {name}
span: 1.2e1
width: 9.6
slab: {{thickness: 200 mm, elastic_modulus: 3e7}}
"""


def read(tmp_path, content, name="deck.yaml"):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_model(path, Deck)


@pytest.mark.parametrize(
    "typed", ["007", "1e5", "no", "true", "1.10", "12:30", "0x1F", "2020-01-02", "1_000"]
)
def test_an_id_or_name_stays_as_it_was_typed(tmp_path, typed):
    deck = read(tmp_path, DECK.format(id=typed, name=typed) + f"attributes: {{007: {typed}}}")
    assert (deck.id, deck.name, deck.attributes) == (typed, typed, {"007": typed})
    assert (deck.span, deck.slab.elastic_modulus) == (12, 3e7)


def test_a_leading_zero_does_not_make_a_number_octal(tmp_path):
    assert read(tmp_path, DECK.format(id="a", name="b") + "skew: 010").skew == 10


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_ending_gives_the_same_deck(tmp_path, encoding, ending):
    text = DECK.format(id="a", name="Pont d’Évry – Süd").replace("\n", ending)
    assert read(tmp_path, text.encode(encoding)).name == "Pont d’Évry – Süd"


@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("Cañón del Río, 30°, kN/m³", "cp1252"),
        ("Ponte de São João; Größenstraße; Øresund", "cp1252"),
        ("Мост через реку Волгу у города Твери, на старой дороге из Москвы", "cp1251"),
        ("Most na rzece Wiśle w Łodzi, ulica Dąbrowskiego", "cp1250"),
        ("隅田川に架かる永代橋の床版。これは日本の橋です。" * 3, "cp932"),
    ],
)
def test_a_windows_code_page_is_recognised_and_named(text, code_page):
    assert decode(f"id,name\n1,{text}\n".encode(code_page)) == (f"id,name\n1,{text}\n", code_page)


def test_too_little_text_to_tell_the_code_page_is_refused_with_the_readings():
    with pytest.raises(InputError, match=r"ambiguous.*cp1253 reads 'Γέφυρα"):
        decode("Γέφυρα του Ρίου".encode("cp1253"))


def test_a_stated_encoding_overrules_the_guess():
    assert decode("Přerov".encode("cp1250"), "cp1250") == ("Přerov", None)


def test_a_file_in_two_encodings_is_refused_at_the_line():
    with pytest.raises(InputError, match="line 2: is not UTF-8"):
        decode("Süd\n".encode() + "Süd\n".encode("cp1252"))
    with pytest.raises(InputError, match="line 1: is not UTF-8"):
        decode("é".encode("cp1252") + "Größe".encode())


def test_every_fault_names_the_file_and_its_field(tmp_path):
    with pytest.raises(FileError) as refusal:
        read(tmp_path, "id: a\nspan: .nan\nwidth: 9\nslab: {thickness: 200, elastic_modulus: 30 GPa}")
    assert [fault.field for fault in refusal.value.faults] == ["span", "slab.thickness"]
    assert all(message.startswith(f"{tmp_path / 'deck.yaml'}: ") for message in refusal.value.messages)
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value)


def laughs(levels):
    lines = [f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]" for n in range(levels)]
    return "\n".join(["a0: &a0 [1]", *lines])


REFUSED = {
    "repeated YAML key": ("a.yaml", "span: 1\nwidth: 2\nspan: 3", "line 3: the key 'span' is given twice"),
    "repeated JSON key": ("a.json", '{"a": {"span": 1, "span": 3}}', "'span' is given twice"),
    "deep YAML": ("a.yaml", "a: " + "[" * 100_000, "nested more than 32 deep"),
    "deep JSON": ("a.json", "[" * 33 + "]" * 33, "nested more than 32 deep"),
    "bottomless JSON": ("a.json", "[" * 100_000, "nested more than 32 deep"),
    "deep by alias": ("a.yaml", f"a: &a {'[' * 20}{']' * 20}\nb: {'[' * 20}*a{']' * 20}", "nested more"),
    "alias bomb": ("a.yaml", laughs(12), "aliases expand to more than 1,000,000"),
    "alias loop": ("a.yaml", "a: &a [*a]", "no finished anchor"),
    "Python tag": ("a.yaml", "a: !!python/name:os.getcwd ''", "not supported"),
    "tabs": ("a.yaml", "slab:\n\tthickness: 1", "line 2: .*not tabs"),
    "trailing comma": ("a.json", '{"a": 1,\n}', "not valid JSON: .*comma"),
    "huge number": ("a.json", "1" * 5000, "too many digits"),
    "two documents": ("a.yaml", "a: 1\n---\na: 2", "holds 2 documents"),
    "only comments": ("a.yaml", "# nothing\n", "is empty"),
    "binary": ("a.yaml", "\x7fELF\0\0\1\2abcdefgh", "not a text file"),
}


@pytest.mark.parametrize(("name", "text", "cause"), REFUSED.values(), ids=REFUSED)
def test_an_unsafe_or_broken_document_is_refused_with_its_cause(name, text, cause):
    with pytest.raises(InputError, match=cause):
        parse_document(text.encode(), name)


def test_a_file_over_the_size_limit_is_refused(tmp_path):
    with (tmp_path / "big.yaml").open("wb") as file:
        file.truncate(64 * 2**20 + 1)
    with pytest.raises(FileError, match="limit of 64 MB"):
        read_model(tmp_path / "big.yaml", Deck)


def test_anchors_and_merges_work_and_a_mapping_overrules_what_it_merges():
    text = b"- &first {at: 1, inertia: 0.04}\n- {at: 3, <<: *first}\n"
    assert parse_document(text) == [{"at": 1, "inertia": 0.04}, {"at": 3, "inertia": 0.04}]


def test_json_indented_with_tabs_is_read_whatever_its_name():
    assert parse_document(json.dumps({"a": [1e5]}, indent="\t").encode(), "a.txt") == {"a": [1e5]}
