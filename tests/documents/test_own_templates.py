"""Templates and wording that an office has made its own."""

import re
import shutil

import pytest

import bandwalk
from bandwalk.documents.publishing import Publisher
from bandwalk.errors import InputError
from bandwalk.phrases import shipped_phrases
from documents.reading_back import CASE
from support import EXAMPLES, ROOT, changed, example_record

RELEASED = ROOT / "tests/fixtures/release-0.2.0/templates"
EXAMPLE_OF = {
    "sm2091": "sm2091/s16-refined.yaml",
    "sa1164": "sa1164/refined.yaml",
    "m1640": "m1640/link-budget.yaml",
    "rs2065": "rs2065/plan-from-orbit.yaml",
    "rs2066": "rs2066/flood-emergency.yaml",
}


@pytest.fixture(autouse=True)
def no_drawing(monkeypatch):
    monkeypatch.setattr("bandwalk.documents.templating.draw", lambda *arguments: "<svg/>")


def own(folder, name, text):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return folder


def written(folder, record, kind="letter"):
    publisher = Publisher(folder)
    files = publisher.letters(record, ["md"]) if kind == "letter" else publisher.report(record, ["md"])
    return next(content.decode() for name, content in files.items() if name.endswith(".md"))


@pytest.mark.parametrize("name", sorted(path.relative_to(RELEASED).as_posix() for path in RELEASED.glob("*/*.j2")))
def test_a_copy_of_any_one_released_template_still_works(tmp_path, name):
    folder = own(tmp_path, name, (RELEASED / name).read_text(encoding="utf-8"))
    part = name.partition("/")[0]
    for procedure in [part] if part in EXAMPLE_OF else ["sm2091", "sa1164", "rs2066"]:
        record = example_record(EXAMPLES / EXAMPLE_OF[procedure])
        assert "Yours faithfully" in written(folder, record)
        assert record["digest"] in written(folder, record, "report")


@pytest.mark.parametrize("procedure", EXAMPLE_OF)
def test_a_copy_of_all_the_released_templates_still_works(tmp_path, procedure):
    folder, record = shutil.copytree(RELEASED, tmp_path / "own"), example_record(EXAMPLES / EXAMPLE_OF[procedure])
    assert "Yours faithfully" in written(folder, record) and "## Annex" not in written(folder, record)
    assert "Recommended action" in written(folder, record, "report")


def test_a_copy_of_the_released_frame_still_gets_the_annex(tmp_path):
    name = "general/letter.md.j2"
    text = written(own(tmp_path, name, (RELEASED / name).read_text(encoding="utf-8")), bandwalk.run(CASE))
    assert (
        text.index("Yours faithfully") < text.index("## Annex") < text.index("| Continuum") < text.index("Assessed as")
    )


@pytest.mark.parametrize("procedure", EXAMPLE_OF)
@pytest.mark.parametrize(
    ("kind", "block"),
    [
        *(("letter", block) for block in ("subject", "body", "defaults", "closing")),
        *(("report", block) for block in ("systems", "assessment", "one_pass", "plots", "mitigation", "results")),
    ],
)
def test_each_released_block_can_be_extended(tmp_path, procedure, kind, block):
    name, record = f"{procedure}/{kind}.md.j2", example_record(EXAMPLES / EXAMPLE_OF[procedure])
    inside = "{{ super() | trim }} OURS {{ used | length }} {{ parts.or_blank('x', 'y') }}"
    folder = own(tmp_path, name, f'{{% extends "shipped/{name}" %}}{{% block {block} %}}{inside}{{% endblock %}}')
    assert f"OURS {len(record['applied'])} x" in written(folder, record, kind)


def test_a_body_of_our_own_keeps_the_date_for_the_reply_and_the_assumptions(tmp_path):
    template = (
        '{% extends "shipped/sm2091/letter.md.j2" %}{% block body %}Ours, {{ found.passive_band }}.{% endblock %}'
    )
    text = written(own(tmp_path, "sm2091/letter.md.j2", template), bandwalk.run(CASE))
    assert "Ours, 10.6–10.7 GHz." in text and "reply by 1 April 2026" in text and "level is flat" in text
    assert written(None, bandwalk.run(CASE)).count("1 April 2026") == 1


def test_wording_of_our_own_changes_the_letter_and_not_the_record(tmp_path):
    record = bandwalk.run(changed(CASE, active__orbit={"gso": "10 deg"}))
    folder = own(tmp_path, "wording/sm2091.yaml", "geostationary-at: The satellite stands at {slot}.")
    assert "The satellite stands at 10° E." in written(folder, record)
    assert "We assessed a geostationary satellite at longitude 10° E." in written(None, record)


@pytest.mark.parametrize(
    ("name", "text", "problem"),
    [
        ("sm2019", "peak: x", "no file of wording has this name"),
        ("sm2091", "peek: x", "no wording called 'peek'"),
        ("sm2091", "peak: At {levle}.", "a slot that cannot be filled"),
        ("sm2091", "peak: [a]", "not text"),
        ("sm2091", "- a", "name: wording"),
    ],
)
def test_wording_that_would_not_be_used_is_refused(tmp_path, name, text, problem):
    with pytest.raises(InputError, match=problem):
        Publisher(own(tmp_path, f"wording/{name}.yaml", text))


def test_every_phrase_that_the_program_names_has_its_wording():
    sources = [*(ROOT / "engine").rglob("*.py"), *(ROOT / "templates").rglob("*.j2")]
    texts = (path.read_text(encoding="utf-8") for path in sources)
    named = {name for text in texts for name in re.findall(r'phrase\(\s*"(\w+)\.([\w.-]+)"', text)}
    assert named and [(topic, name) for topic, name in named if name not in shipped_phrases(topic)] == []
