import json
from contextlib import suppress
from datetime import UTC, datetime

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.parsing import yaml_tree
from bandwalk.parsing.structured import Document, parse_document

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=150)


@pytest.fixture(params=["default", "python"])
def either_parser(request, monkeypatch):
    if request.param == "python":
        monkeypatch.setattr(yaml_tree, "_LOADER", yaml.BaseLoader)


def test_no_scalar_is_interpreted(either_parser):
    data = parse_document("a: NO\nb: 1e3\nc: 10:30\nd: 007\nyes: 1.50\ne:\nf: ~\ng: 'null'", "c").data
    assert data == {"a": "NO", "b": "1e3", "c": "10:30", "d": "007", "yes": "1.50", "e": None, "f": None, "g": "null"}


def test_json_keeps_its_digits_and_has_places():
    document = parse_document(b'{\n\t"a": [1.50, true],\n\t"b": null}', "c.json")
    assert document.data == {"a": ["1.50", "true"], "b": None}
    assert str(document.place(["a", 1, "absent"])) == "c.json, line 2, column 14, a.1.absent"


def test_pasted_spaces_do_not_break_the_layout():
    assert parse_document("a:\n\xa0\xa0b:\xa01\xa0m", "c").data == {"a": {"b": "1\xa0m"}}


def test_aliases_are_copies_and_can_be_merged():
    data = parse_document("a: &x {p: [1], q: 2}\nb: {q: 3, <<: *x}", "c").data
    assert data["b"] == {"p": ["1"], "q": "3"}
    assert data["b"]["p"] is not data["a"]["p"]


def test_every_repeated_key_is_reported(either_parser):
    with pytest.raises(InputError) as caught:
        parse_document("a: 1\nb: {c: 1, c: 2}\na: 3", "c")
    assert [(fault.place.line, fault.place.field) for fault in caught.value.faults] == [(2, "b.c"), (3, "a")]


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40))
REFUSALS = {
    "decimal comma": "é: {pfd: -137,5 dBW/m2/4kHz}",
    "'-193,5' is ambiguous": "values: [-193,5, -197]",
    "starts a comment": "title: Filing #12",
    "given twice": '{"a": 1, "a": 2}',
    "tag .* is not allowed": "a: !!python/name:os.getcwd",
    "indented with a tab": "a:\n\tb: 1",
    "backslash": 'a: "C:\\plans\\x.csv"',
    "never closed": "a: 'b\nc: d",
    "closing bracket": "a: {b: 1\nc: 2",
    "colon": "title: Study: part 2",
    "several documents": "a: 1\n---\na: 2",
    "No anchor": "a: &a [*a]",
    "aliases repeat": BOMB,
    "levels deep": "[" * 100_000,
    "1,000,000 values": "[" + "1," * 1_000_001 + "1]",
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_refusals_name_the_cause(cause, either_parser):
    with pytest.raises(InputError, match=cause):
        parse_document(REFUSALS[cause], "c")


def test_python_data_becomes_text():
    data = {"n": 7, "on": False, "at": (datetime(2026, 3, 1, tzinfo=UTC), None)}
    assert Document.of(data, "c").data == {"n": "7", "on": "false", "at": ["2026-03-01T00:00:00+00:00", None]}
    data["self"] = data
    with pytest.raises(InputError, match="levels deep"):
        Document.of(data, "c")


words = st.text(st.characters(categories=["L", "N", "P", "S"]), max_size=8)
trees = st.recursive(st.none() | words, lambda inner: st.lists(inner) | st.dictionaries(words, inner), max_leaves=8)


@seeded
@given(trees)
def test_text_survives_yaml_and_json(tree):
    for written in (json.dumps([tree]), yaml.safe_dump([tree], allow_unicode=True)):
        assert parse_document(written.encode(), "c").data == [tree]


@settings(seeded, max_examples=500)
@given(st.lists(st.sampled_from([*"a1{}[],:'\"\n\t #?|>!%\\\x85\u2028\ud800", ": ", "- ", "&a ", "*a", "<<: ", "---"])))
def test_any_text_gives_a_document_or_an_input_error(pieces):
    with suppress(InputError):
        assert parse_document("".join(pieces), "c").place(["a", 0]).file == "c"
