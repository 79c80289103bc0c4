import io
import json
import mimetypes
import re
from datetime import UTC, datetime

import pytest

import bandwalk
from bandwalk.caching import LruCache
from bandwalk.documents.choices import LETTER_FORMATS, languages
from bandwalk.loading import deciding
from bandwalk.procedures.sm2091.simulation import sky
from bandwalk.web import site as site_module
from bandwalk.web.app import create_app
from support import EXAMPLES, exported_rules

CASE = "/walk/case.yaml"
WHAT_IF, HISTORY = f"{CASE}?part=what-if", f"{CASE}?part=history"
CONSTELLATION = """\
procedure: sm2091
active:
  service: RNSS
  band: 1559-1610 MHz
  orbit: {shells: [{altitude: 20000 km, inclination: 55 deg, planes: 3, per_plane: 4, phase_step: 0 deg}]}
  unwanted: {pfd: -170 dB(W/(m2·20 kHz))}
passive: {band: 1610.6-1613.8 MHz, station: Effelsberg}
simulation: {trials: 30, seed: 1}
"""


def saving(form):
    """As release 0.2.0's page sent it, which saves the measure in the case at once."""
    return {key: value for key, value in form.items() if key != "try"}


def own_form(user, kind):
    return saving(next(form for form in user.forms(user.get(WHAT_IF)) if form.get("form") == kind))


def filter_form(user):
    return saving(next(form for form in user.forms(user.get(WHAT_IF)) if form.get("title") == "Added filter"))


def kept(user, folder):
    before = set(folder.glob("records/*"))
    user.post(CASE, {**user.form(HISTORY), "keep": "1"})
    (path,) = set(folder.glob("records/*")) - before
    return f"records/{path.name}"


def test_a_refinement_is_added_and_removed(user, folder):
    before = (folder / "case.yaml").read_bytes()
    assert "Compatible on conditions" in user.post(CASE, filter_form(user)).text
    assert "Flagged" in user.post(CASE, {**user.form(HISTORY), "remove": "0"}).text
    assert (folder / "case.yaml").read_bytes() == before


def test_remove_takes_the_refinement_beside_it_whatever_their_order_in_the_file(user, folder):
    user.post(CASE, own_form(user, "mitigation") | {"title": "Late", "isolation": "1 dB"})
    page = user.post(
        CASE, own_form(user, "reception") | {"title": "Early", "path": "passive.sidelobe_gain", "value": "-2 dBi"}
    )
    assert bandwalk.run(folder / "case.yaml")["applied"] == ["Early", "Late"]
    position = re.search(r'value="(\d)">Remove<span class="unseen"> Early', page.text)[1]
    user.post(CASE, {**user.form(HISTORY), "remove": position})
    assert bandwalk.run(folder / "case.yaml")["applied"] == ["Late"]


@pytest.mark.parametrize(
    ("amount", "says"), [("12", "has no unit"), ("-3 dB", "cannot amplify"), ("", "Nothing was changed")]
)
def test_a_wrong_amount_is_refused_beside_its_form(user, folder, amount, says):
    reply = user.post(CASE, {**filter_form(user), "filter": amount})
    assert (reply.status_code, says in reply.text) == (422, True)
    assert b"refinements" not in (folder / "case.yaml").read_bytes()


def test_a_missing_input_leads_to_its_field(user, folder):
    text = (folder / "case.yaml").read_text(encoding="utf-8")
    (folder / "case.yaml").write_text(
        text.replace("  orbit: gso\n", "").replace("pfd: -170 dB(W/(m2·27 MHz))", "eirp: 0 dB(W/MHz)")
    )
    link = re.search(r'href="(/edit/case.yaml\?need=[^"#]+)', user.get(CASE).text)[1]
    assert "Needed for a verdict" in user.get(link).text.partition('id="notes:active.orbit"')[2].partition("</div>")[0]


def test_a_changed_table_or_rule_file_changes_the_page(user, folder, site):
    (folder / "case.yaml").write_bytes(
        (folder / "case.yaml").read_bytes().replace(b"  orbit:", b"  filter: curve.csv\n  orbit:")
    )
    for loss, margin in ((5, "−5.0"), (14, "+4.0")):
        (folder / "curve.csv").write_text(f"frequency (MHz),attenuation (dB)\n1400,{loss}\n1427,{loss}\n")
        assert margin in user.get("/").text
        assert margin in user.get(CASE).text
    site.overlay = exported_rules(folder.parent, [("sm2091/flow.yaml", "Assess the gap", "Weigh the gap")])
    assert "Weigh the gap" in user.get(f"{CASE}?part=why").text


def test_a_notice_turns_late_while_the_server_runs(user, folder, monkeypatch):
    (folder / "plan.yaml").write_text(
        "procedure: rs2066\nsar: {system: sar-4}\n"
        "acquisitions: [{id: A, start: 2030-01-08T12:00:00Z, latitude: 50.5247 deg, longitude: 6.8842 deg}]"
    )
    for minute, is_late in ((datetime(2030, 1, 1, 11, 59), False), (datetime(2030, 1, 1, 12, 1), True)):
        for module in (deciding, site_module):
            monkeypatch.setattr(module, "this_second", lambda minute=minute: minute.replace(tzinfo=UTC))
        assert ("Late: 1" in user.get("/").text) is is_late


def test_records_are_kept_replayed_and_compared(user, folder):
    first = kept(user, folder)
    user.post(CASE, filter_form(user))
    second = kept(user, folder)
    assert "10\N{NO-BREAK SPACE}dB over" in user.get(f"/walk/{first}").text
    assert "The record stands" in user.get(f"/replay/{first}").text
    assert "moved from flagged to compatible on conditions" in user.get(f"/compare?first={first}&second={second}").text
    assert first in user.get("/records").text
    assert first not in user.get("/").text
    assert user.get(f"/edit/{first}?text").status_code == 422


def test_an_edited_record_is_never_shown_as_a_verdict(user):
    record = json.loads(user.get("/documents/case.yaml?kind=record").data) | {"outcome": "compatible"}
    page = user.post("/records", {"record": (io.BytesIO(json.dumps(record).encode()), "theirs.json")})
    assert "was edited" in page.text
    assert "Compatible" not in page.text + user.get("/records").text
    assert "Outcome</th><td>compatible</td><td>flagged" in user.get("/replay/records/theirs.json").text
    assert "is not a record" in user.post("/records", {"record": (io.BytesIO(b"a,b"), "plan.csv")}).text


@pytest.mark.parametrize("wanted", LETTER_FORMATS)
def test_one_addressees_letter_downloads_in_each_format(user, wanted):
    name = user.client.post("/new", data={"example": "rs2066/from-orbit.yaml"}).location.removeprefix("/walk/")
    reply = user.get(f"/documents/{name}?file=letter-effelsberg&format={wanted}")
    assert re.fullmatch(
        rf"attachment; filename=(letter-effelsberg\.(zip|{wanted})|.*\.ics)", reply.headers["Content-Disposition"]
    )
    assert len(reply.data) > 300


def test_the_preview_is_in_the_language_chosen(user):
    for language in languages():
        assert f'<html lang="{language}"' in user.get(f"/documents/case.yaml?format=html&preview&lang={language}").text
    assert user.get("/documents/case.yaml?lang=../x").status_code == 404


def test_every_procedure_shows_its_rules_and_walks_its_starter(user, folder, site):
    for name in site.library.names:
        assert site.library.book(name).written.flow.document in user.get(f"/rules/{name}").text
        (folder / "starter.yaml").write_bytes((EXAMPLES.parent / "templates" / name / "starter.yaml").read_bytes())
        page = user.get("/walk/starter.yaml?part=why")
        assert (page.status_code, 'href="#step-' in page.text) == (200, True)
        assert not re.search(
            r"<code>|does not hold|” holds|\w_\w", " ".join(re.findall('because">(.*?)</p>', page.text))
        )
        for part in ("result", "correspondence", "history", "what-if"):
            assert user.get(f"/walk/starter.yaml?part={part}").status_code == 200


def test_a_constellation_is_simulated_once_however_many_filters_are_tried(user, folder, monkeypatch):
    finished, simulate = [], sky.simulate
    monkeypatch.setattr(sky, "simulate", lambda *given, **options: [simulate(*given, **options), finished.append(1)][0])
    (folder / "case.yaml").write_text(CONSTELLATION, encoding="utf-8")
    assert "A long run" in user.get("/").text
    assert not finished
    assert "Flagged" in user.post(CASE, filter_form(user) | {"filter": "1 dB"}).text
    assert "Compatible on conditions" in user.post(CASE, filter_form(user)).text
    assert "Compatible on conditions" in user.get("/").text
    assert len(finished) == 1


def test_the_cache_drops_what_was_used_longest_ago():
    cache = LruCache(2)
    cache.update(a=1, b=2)
    cache["c"] = cache["a"]
    assert dict(cache) == {"a": 1, "c": 1}


def test_the_script_keeps_its_type_whatever_the_windows_registry_says(site):
    mimetypes.add_type("text/plain", ".js")
    with create_app(site).test_client().get("/static/live.js") as reply:
        assert reply.mimetype == "text/javascript"
