"""The docket against a simple account of its own, under random drafts, offers, closures and corrections.

Set DOCKET_STORIES to run more than the few stories that CI tells.
"""

import os
import shutil
import tempfile
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from pathlib import Path

from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

from bandwalk import InputError
from bandwalk.docket import marking
from docket.stories import CONSULTATION, Desk, at, measure, plan, scene
from support import changed

SETTINGS = settings(
    max_examples=int(os.environ.get("DOCKET_STORIES", "4")),
    stateful_step_count=25,
    # A story takes seconds, so shrinking one would take hours.
    phases=[Phase.generate],
)
STATIONS, SATELLITES, MODES = ("Effelsberg", "Yebes"), ("SAT-A", "SAT-B"), ("routine", "emergency")
FIRST_DAY = datetime(2027, 3, 1, tzinfo=UTC)
# Scenes begin at noon on these days, give or take half a minute. The clerk works in the morning.
DAYS = (4, 8, 12, 16, 20)
SCENES = st.lists(
    st.tuples(
        st.sampled_from(DAYS),
        st.sampled_from((*STATIONS, *STATIONS, "sea")),
        st.sampled_from(("routine", "routine", "emergency")),
        st.integers(0, 30),
        st.sampled_from("ABCD"),
    ),
    max_size=4,
    unique_by=(lambda row: row[0], lambda row: row[4]),
)
COVERS = st.one_of(
    st.none(),
    st.just("additions"),
    st.fixed_dictionaries(
        {},
        optional={
            "satellites": st.lists(st.sampled_from(SATELLITES), min_size=1, unique=True),
            "modes": st.lists(st.sampled_from(MODES), min_size=1, unique=True),
            "until": st.sampled_from(DAYS),
        },
    ),
)


def written(day, hours=0.0, seconds=0):
    return (FIRST_DAY + timedelta(days=day - 1, hours=hours, seconds=seconds)).strftime("%Y-%m-%dT%H:%M:%SZ")


def pick(data, events):
    return events[data.draw(st.integers(0, len(events) - 1))]


@dataclass
class Event:
    """Something that the clerk entered. An exposure is (station, satellite, day)."""

    number: int
    kind: str
    day: int
    values: dict = field(default_factory=dict)


class Machine(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.desk, self.day, self.events, self.drafts = Desk(Path(tempfile.mkdtemp())), 1, [], {}
        self.desk.formats = ["md"]

    def teardown(self):
        shutil.rmtree(self.desk.folder)

    @property
    def now(self):
        return written(self.day, 9)

    def of(self, kind):
        return [event for event in self.events if event.kind == kind]

    def note(self, kind, day=None, **values):
        entries = self.desk.state(self.now).matter.entries
        number = next(entry.number for entry in entries[::-1] if entry.kind == kind)
        self.events.append(Event(number, kind, self.day if day is None else day, values))

    def keep(self, letters):
        for letter in letters:
            self.check_privacy(letter.details["to"], b"".join((letter.files | letter.enclosures).values()))
            self.drafts[letter.id] = letter

    def to_send(self):
        return [task["letter"] for task in self.desk.state(self.now).tasks if task["what"] == "send"]

    @rule(days=st.integers(1, 3))
    def time_passes(self, days):
        self.day += days

    @precondition(lambda self: self.of("assessed"))
    @rule()
    def draft_what_is_owed(self):
        self.keep(self.desk.draft(self.now))
        assert "draft" not in [task["what"] for task in self.desk.state(self.now).tasks]

    @precondition(lambda self: self.drafts)
    @rule(skipped=st.integers(0, 3))
    def send(self, skipped):
        for index, name in enumerate(self.to_send(), 1):
            if index != skipped:
                self.desk.send(self.now, [self.drafts[name]])
                self.note("sent", letter=self.drafts[name])

    @precondition(lambda self: self.events)
    @rule(data=st.data())
    def strike(self, data):
        event = pick(data, self.events)
        try:
            marking.correct(self.desk.path, event.number, at(self.now), "A mistake")
        except InputError as error:
            assert "the only assessment behind the letters" in str(error)
        else:
            self.events.remove(event)


class Plans(Machine):
    """Two satellites, each with a file of its own, and two stations."""

    @initialize(scenes=SCENES)
    def begin(self, scenes):
        self.draft("SAT-A", [(20, "Effelsberg", "routine", 0, "A"), (12, "Yebes", "routine", 0, "B")], None, 0)
        self.draft("SAT-B", scenes, None, 0)
        self.send(0)

    @rule(satellite=st.sampled_from(SATELLITES), scenes=SCENES, covers=COVERS, age=st.sampled_from((0, 0, 0, 2)))
    def draft(self, satellite, scenes, covers, age):
        rows = [scene(label, written(day, 12, shift), place, mode=mode) for day, place, mode, shift, label in scenes]
        stated = covers
        if isinstance(covers, dict) and "until" in covers:
            stated = covers | {"until": written(covers["until"], 18)}
        case = plan(*rows, name=satellite, covers=stated, as_of=written(self.day - age, 9))
        self.keep(self.desk.draft(self.now, case))
        self.note("assessed", satellite=satellite, scenes=scenes, covers=covers, moment=self.day - age)

    @precondition(lambda self: self.of("assessed") and self.of("sent"))
    @rule(data=st.data(), loss=st.sampled_from((30, 30, 3)))
    def offer(self, data, loss):
        station = pick(data, self.of("sent")).values["letter"].details["to"]
        limiter = {"title": f"Limiter of {station}", "kind": "reception", "filter": f"{loss} dB", "borne_by": "passive"}
        self.desk.reply(self.now, limiter, sender=station)
        self.note("reply", station=station, lifts=loss > 20)

    @precondition(lambda self: self.of("assessed") and not self.desk.state(self.now).matter.closure)
    @rule(outcome=st.sampled_from(("agreed", "withdrawn")), with_letters=st.booleans())
    def close(self, outcome, with_letters):
        self.keep(self.desk.close(self.now, outcome, with_letters))
        self.note("closed", outcome=outcome)

    @precondition(lambda self: self.drafts)
    @rule(data=st.data())
    def enter_late_that_a_letter_went_out(self, data):
        letter = self.drafts[data.draw(st.sampled_from(sorted(self.drafts)))]
        if not self.desk.state(self.now).matter.letters[letter.id].sent:
            self.desk.send(letter.details["date"], [letter], even_if_superseded=True)
            day = (datetime.fromisoformat(letter.details["date"]) - FIRST_DAY).days + 1
            self.note("sent", day, letter=letter)

    @staticmethod
    def check_privacy(station, content):
        for other in set(STATIONS) - {station}:
            assert f"Limiter of {other}".encode() not in content and f"/ {other}".encode() not in content

    @staticmethod
    def scope_holds(values, satellite, day, mode):
        covers, scenes = values["covers"], values["scenes"]
        if covers is None:
            is_own = satellite == values["satellite"]
            return is_own and (not scenes or (mode == "routine" and any(row[2] == "routine" for row in scenes)))
        if covers == "additions":
            return False
        is_named = satellite in covers.get("satellites", [values["satellite"]])
        return is_named and mode in covers.get("modes", ["routine"]) and day <= covers.get("until", day)

    def planned(self):
        """Lay the plans over each other, oldest first, from one withdrawal to the next."""
        held, plans = set(), self.of("assessed")
        withdrawals = [event for event in self.of("closed") if event.values["outcome"] == "withdrawn"]
        for end in (*withdrawals, None):
            before = [event for event in plans if end is None or event.number < end.number]
            for event in sorted(before, key=lambda event: event.values["moment"]):
                values = event.values
                held = {row for row in held if row[2] < event.day or not self.scope_holds(values, *row[1:])}
                held |= {
                    (place, values["satellite"], day, mode)
                    for day, place, mode, *_ in values["scenes"]
                    if day >= event.day
                }
            plans = [event for event in plans if event not in before]
            held = {row for row in held if end is None or row[2] < end.day}
        return {row for row in held if row[0] != "sea"}

    def is_lifted(self, station, day):
        offers = [event for event in self.of("reply") if event.values["station"] == station and event.day <= day]
        return bool(offers) and offers[-1].values["lifts"]

    def told(self, until=99):
        """Return the exposure under each calendar id, and the misses, from the letters that had gone by that day."""
        entries, misses = {}, set()
        for event in sorted(self.of("sent"), key=lambda event: (event.day, int(event.values["letter"].id[2:]))):
            for item in event.values["letter"].owed.items if event.day <= until else ():
                if item["change"] == "missed":
                    misses.add(self.exposure(item))
                else:
                    entries[item["uid"]] = item["change"] != "cancelled" and self.exposure(item)
        return {uid: exposure for uid, exposure in entries.items() if exposure}, misses

    @staticmethod
    def exposure(item):
        return item["notice"]["station"], item["satellite"], int(item["notice"]["time"][8:10])

    @invariant()
    def what_is_owed_closes_the_gap(self):
        """Once the owed letters are sent, the stations expect just what is needed. None of them is needless."""
        state = self.desk.state(self.now)
        needed = {row[:3] for row in self.planned() if row[2] >= self.day and not self.is_lifted(row[0], row[2])}
        expected = {uid: exposure for uid, exposure in self.told()[0].items() if exposure[2] >= self.day}
        before = set(expected.values())
        for owed in state.owed:
            for item in (item for item in owed.items if item["change"] != "missed"):
                # A limiter that falls short still changes the level.
                is_weaker = any(row["rule"] == "margin" for row in item["differences"])
                assert item["change"] == "cancelled" or is_weaker or self.exposure(item) not in before
                assert (item["uid"] in expected) == (item["change"] != "new")
                expected[item["uid"]] = item["change"] != "cancelled" and self.exposure(item)
                tasks = [task for task in state.tasks if task["what"] in ("draft", "send") and task["to"] == owed.to]
                assert min(task["due"] or "9" for task in tasks) <= item["notice"]["time"]
        assert sorted(filter(None, expected.values())) == sorted(needed)

    @invariant()
    def a_scene_that_began_untold_is_missed(self):
        closed = max((event.day for event in self.of("closed")), default=0)
        begun = {
            row[:3] for row in self.planned() if closed <= row[2] < self.day and not self.is_lifted(row[0], row[2])
        }
        missed = {row for row in begun if row not in self.told(row[2])[0].values()} - self.told()[1]
        owed = self.desk.state(self.now).owed
        assert {self.exposure(item) for letter in owed if letter.kind == "missed" for item in letter.items} >= missed


class Consultations(Machine):
    """Two administrations in one matter. Each system exceeds its threshold by 16.29 dB as filed."""

    PARTIES = ("Alpha", "Beta")

    def parties(self):
        return {event.values["party"] for event in self.of("assessed")}

    @initialize()
    def begin(self):
        self.draft("Alpha")
        self.send(0)

    @rule(party=st.sampled_from(PARTIES))
    def draft(self, party):
        recipient = {"administration": party}
        self.keep(
            self.desk.draft(self.now, changed(CONSULTATION, active__name=f"{party} Sat", letter__recipient=recipient))
        )
        self.note("assessed", party=party)

    @precondition(lambda self: self.of("sent"))
    @rule(data=st.data(), stage=st.integers(1, 2), loss=st.sampled_from((0, 5, 12, 20)), age=st.sampled_from((0, 0, 2)))
    def reply(self, data, stage, loss, age):
        party = pick(data, self.of("sent")).values["letter"].details["to"]
        if party in self.parties():
            # No two stages are alike, or they would count as one measure.
            offers = [measure(f"Stage {stage} of {party}", f"{loss + stage} dB")] if loss else []
            self.desk.reply(written(self.day - age, 9), *offers, sender=party)
            self.note("reply", self.day - age, party=party, stage=stage, loss=loss and loss + stage)

    def check_privacy(self, party, content):
        for other in set(self.PARTIES) - {party}:
            assert other.encode() not in content

    @invariant()
    def each_thread_counts_its_own_offers_and_has_a_next_step(self):
        state = self.desk.state(self.now)
        assert {thread.party for thread in state.threads} == self.parties()
        for thread in state.threads:
            replies = sorted(
                (event for event in self.of("reply") if event.values["party"] == thread.party),
                key=lambda event: event.day,
            )
            losses = {event.values["stage"]: event.values["loss"] for event in replies if event.values["loss"]}
            is_clear = sum(losses.values()) > 16.29
            assert (thread.result.details["outcome"] == "conditional") == is_clear
            assert is_clear or round(thread.result.details["margin_db"] + 16.29, 1) == sum(losses.values())
            assert is_clear or not any(owed.kind == "agreement" for owed in state.owed if owed.thread == thread.id)
            assert any(task["due"] and task["to"] == thread.party for task in state.tasks)


TestPlans, TestConsultations = Plans.TestCase, Consultations.TestCase
TestPlans.settings = TestConsultations.settings = SETTINGS
