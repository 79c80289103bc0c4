import codecs
import copy
import json
import os

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from bandwalk.errors import InputError
from bandwalk.guided.case_file import CaseFile, ChangedMeanwhile

CASE = """\
# Filed on 3 May
title: 'A case'   # as registered
traps: {no: no, time: 12:30, octal: 010, long: 1.500, day: 2026-03-01}

active:
    band:    10.7-10.95 GHz   # checked
    empty:
    note: |
      # not a comment
      two lines
refinements:
- title: First   # theirs
  kind: emission
# between
- {title: Second, kind: mitigation}

# For the letter
"""
COMMENTS = ["# Filed on 3 May", "# as registered", "# checked", "# theirs", "# between", "# For the letter"]


def opened(folder, content, name="case.yaml"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return CaseFile.read(folder / name, name)


def test_only_the_changed_value_is_touched(tmp_path):
    case = opened(tmp_path, CASE)
    data = case.document().data
    data["active"]["band"] = "11-12 GHz"
    data["traps"]["no"] = "maybe"
    expected = CASE.replace("10.7-10.95", "11-12").replace("no: no", "no: maybe")
    assert case.holding(data).content.decode() == expected


def test_adding_a_refinement_and_removing_it_gives_the_file_back(tmp_path):
    case = opened(tmp_path, CASE)
    data = case.document().data
    longer = case.holding({**data, "refinements": [*data["refinements"], {"title": "Third", "filter": "3 dB"}]})
    assert b"mitigation}\n- {title: Third, filter: 3 dB}\n\n# For the letter" in longer.content
    assert longer.holding(data).content.decode() == CASE


TRAPS = [
    "no",
    "null",
    "~",
    "010",
    "1e3",
    "12:30",
    "2026-03-01",
    "a: b",
    "a #1",
    "1,5 dB",
    "*a",
    "- a",
    " a",
    "a\nb",
    "=",
]
TEXTS = st.sampled_from(TRAPS) | st.text(max_size=6)
VALUES = st.recursive(
    TEXTS | st.none(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=5,
)


@settings(max_examples=150)
@given(st.data())
def test_any_edit_reads_back_and_keeps_every_comment(tmp_path_factory, draws):
    case = CaseFile(tmp_path_factory.getbasetemp() / "case.yaml", "case.yaml", CASE.encode())
    for _ in range(3):
        part = data = copy.deepcopy(case.document().data)
        while True:
            key = draws.draw(st.sampled_from([*part, "new"] if isinstance(part, dict) else range(len(part))))
            if key == "new" or not (isinstance(part[key], dict | list) and part[key] and draws.draw(st.booleans())):
                break
            part = part[key]
        if key != "new" and draws.draw(st.booleans()):
            del part[key]
        else:
            part[key] = draws.draw(VALUES)
        case = case.holding(data)
        assert case.document().data == data
        assert all(case.content.decode().count(comment) == 1 for comment in COMMENTS)
        # A file that had to be written anew would have all its comments on top.
        assert "# as registered\n# checked\n# not a comment" not in case.content.decode()


@pytest.mark.parametrize("text", TRAPS)
def test_new_text_is_text_to_other_yaml_readers_too(tmp_path, text):
    content = opened(tmp_path, "a: b\n").holding({"a": text, "b": [{"c": text}]}).content.decode()
    assert yaml.safe_load(content) == {"a": text, "b": [{"c": text}]}


@pytest.mark.parametrize(
    "data",
    [
        {"one": {"x": "5", "y": "2"}, "two": {"x": "1", "y": "2"}, "three": {"x": "1", "y": "3"}},
        {"one": {"x": "1", "y": "2"}, "two": {"x": "5", "y": "2"}, "three": {"x": "6", "y": "3"}},
        {"two": {"x": "1", "y": "2"}, "three": {"y": "3"}},
    ],
)
def test_an_edit_does_not_leak_through_an_alias(tmp_path, data):
    edited = opened(tmp_path, "# kept\none: &a {x: 1, y: 2}\ntwo: *a\nthree:\n  <<: *a\n  y: 3\n").holding(data)
    assert edited.document().data == data
    assert edited.content.startswith(b"# kept\n")


def test_json_stays_json_with_its_numbers_as_typed(tmp_path):
    case = opened(tmp_path, '{"n": 1.50, "on": true, "rows": [{"k": 1}, {"k": 2}], "t": "é"}', "case.json")
    data = case.document().data
    text = case.holding({**data, "rows": data["rows"][1:], "more": "7"}).content.decode()
    assert json.loads(text) == {"n": 1.5, "on": True, "rows": [{"k": 2}], "t": "é", "more": "7"}
    assert "1.50" in text


def test_a_windows_file_keeps_its_line_ends_and_mark(tmp_path):
    case = opened(tmp_path, codecs.BOM_UTF8 + "a: é\r\n".encode())
    assert case.holding({"a": "é", "b": "c"}).content == codecs.BOM_UTF8 + "a: é\r\nb: c\r\n".encode()


def test_a_file_that_changed_meanwhile_is_left_alone(tmp_path):
    case = opened(tmp_path, "a: b\n")
    case.path.write_text("a: theirs\n")
    with pytest.raises(ChangedMeanwhile):
        case.holding({"a": "ours"}).saved()
    with pytest.raises(ChangedMeanwhile):
        CaseFile(case.path, "case.yaml").holding({"a": "new"}).saved()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["a: theirs\n"]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions")
def test_permissions_are_kept_and_respected(tmp_path):
    case = opened(tmp_path, "a: b\n")
    case.path.chmod(0o600)
    case = case.holding({"a": "c"}).saved()
    assert case.path.stat().st_mode & 0o777 == 0o600
    case.path.chmod(0o400)
    with pytest.raises(InputError, match="read-only"):
        case.holding({"a": "d"}).saved()
