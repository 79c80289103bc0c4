"""Short stories of an office's month, told through the docket's own functions. Days are of March 2027."""

import json
from datetime import datetime
from functools import cache

from bandwalk.docket import drafting, marking
from bandwalk.docket.composing import Output
from bandwalk.docket.entries import Author
from bandwalk.docket.offers import Offer
from bandwalk.docket.policy import policy_in
from bandwalk.docket.state import due, state_of
from bandwalk.docket.store import reading
from bandwalk.docket.timeline import timeline
from bandwalk.loading.cases import validate_case
from bandwalk.loading.rules import RuleLibrary
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document

PLACES = {"Effelsberg": (50.52, 6.88), "Yebes": (40.52, -3.09), "Onsala": (57.396, 11.926), "sea": (0, -30)}
LIMITER = {"title": "Limiter", "kind": "reception", "filter": "20 dB", "borne_by": "passive"}
CONSULTATION = {
    "procedure": "sm2091",
    "matter": "M",
    "active": {
        "name": "Alpha Sat",
        "service": "MSS",
        "band": "1525-1559 MHz",
        "orbit": {"gso": "25 deg"},
        "unwanted": {"pfd": "-202 dB(W/(m2·4 kHz))"},
    },
    "passive": {"band": "1400-1427 MHz", "station": "Effelsberg"},
    "letter": {"recipient": {"administration": "Alpha Authority"}},
}


def moment(day):
    """From 5, '5T18:00' or '5T18:00:30'. Anything longer is a whole time."""
    if len(str(day)) > 12:
        return day
    number, _, clock = str(day).partition("T")
    return f"2027-03-{int(number):02}T{((clock or '12:00') + ':00')[:8]}Z"


def at(day):
    return Author("clerk", datetime.fromisoformat(moment(day)))


def scene(name, day, place="Effelsberg", **values):
    latitude, longitude = PLACES[place]
    return {"id": name, "start": moment(day), "latitude": f"{latitude} deg", "longitude": f"{longitude} deg", **values}


def plan(*scenes, name="SAT-A", **values):
    radar = {"name": name, "system": "sar-4", "scene": {"length": "10 km", "width": "10 km"}}
    return {"procedure": "rs2066", "matter": "M", "sar": radar, "acquisitions": list(scenes), **values}


def measure(title, loss, **values):
    return {"title": title, "kind": "mitigation", "filter": loss, "borne_by": "active", **values}


def changes(letters):
    return sorted((row.details["to"], item["event"], item["change"]) for row in letters for item in row.owed.items)


def kinds(letters):
    return [letter.owed.kind for letter in letters]


def text(*letters):
    files = (content for letter in letters for name, content in letter.files.items() if name.endswith(".md"))
    return "".join(content.decode() for content in files).replace("\\", "")


@cache
def shipped_rules():
    return RuleLibrary.installed()


class Desk:
    """One matter's clerk. Letters are rendered only in the `formats` asked for, since figures take time."""

    def __init__(self, folder, matter="M"):
        self.folder, self.path, self.matter = folder, folder / "docket.sqlite", matter
        self.library, self.formats, self.files, self.warnings = shipped_rules(), (), {}, ""

    def use_rules(self, folder, content):
        (self.folder / "rules" / folder).mkdir(parents=True, exist_ok=True)
        (self.folder / "rules" / folder / "own.yaml").write_text(content, encoding="utf-8")
        self.library = RuleLibrary.installed(self.folder / "rules")

    def _letters(self, drafted):
        self.warnings = " ".join(drafted.warnings)
        return drafted.letters

    def draft(self, day, case=None, **options):
        output = Output(formats=self.formats)
        if case is None:
            return self._letters(drafting.draft_owed(self.path, self.matter, None, at(day), output))
        files = Attachments.held({name: content.encode() for name, content in self.files.items()})
        validated = validate_case(Document.of(json.loads(json.dumps(case)), "case"), files, self.library)
        return self._letters(drafting.draft(self.path, validated, policy_in(self.library), at(day), output, **options))

    def send(self, day, letters, **options):
        marking.mark_sent(self.path, [letter.id for letter in letters], at(day), **options)
        return letters

    def tell(self, day, case=None, **options):
        return self.send(day, self.draft(day, case, **options))

    def reply(self, day, *offers, sender=None, **options):
        offer, warnings = Offer(offers) if offers else None, []
        entry = marking.add_reply(
            self.path, self.matter, at(day), "Noted.", None, sender, offer, warn=warnings.append, **options
        )
        self.warnings = " ".join(warnings)
        return entry

    def remind(self, day):
        return drafting.remind(self.path, self.matter, None, at(day), Output(formats=self.formats))

    def close(self, day, outcome, with_letters=False):
        output = Output(formats=self.formats) if with_letters else None
        return self._letters(drafting.close(self.path, self.matter, outcome, None, at(day), output))

    def strike(self, day, kind, index=-1):
        rows = [row for row in self.log(day) if row["kind"] == kind and not row["struck"]]
        marking.correct(self.path, rows[index]["number"], at(day), "A mistake")

    def state(self, day):
        with reading(self.path, must_exist=False) as docket:
            return state_of(docket, self.matter, at(day).moment)

    def log(self, day):
        return timeline(self.state(day))

    def due(self, day, *what, waiting=False):
        """Return (what, to, the day and time that it is due) for the tasks of these kinds, or of all."""
        with reading(self.path) as docket:
            tasks = due(docket, at(day).moment, waiting=waiting)
        return [(task["what"], task["to"], task["due"]) for task in tasks if not what or task["what"] in what]

    def ours(self, day):
        """Return (what, to) for each task that is not a chase."""
        return [(what, to) for what, to, _ in self.due(day) if what not in ("acknowledgement", "reply")]
