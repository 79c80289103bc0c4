from typing import Annotated, Literal

import jsonschema
import pytest
from pydantic import model_validator

from bandwalk.errors import InputError, Place
from bandwalk.parsing import fields
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.structured import Document, parse_document
from bandwalk.parsing.tables import table_field
from bandwalk.parsing.validation import Model, ValidationContext, validate


class Station(Model):
    name: fields.Text
    latitude: fields.Latitude
    longitude: fields.Longitude | None = None


class Event(Model):
    start: fields.Time
    end: fields.Time

    @model_validator(mode="after")
    def _in_order(self):
        if self.end < self.start:
            raise InputError("It ends before it starts.", "Swap them.", Place(field="end"))
        return self


class Case(Model):
    title: fields.Text = "Untitled"
    mode: Literal["routine", "emergency"] = "routine"
    station: Annotated[str | Station | None, fields.text_or(Station)] = None
    duration: Literal["continuous"] | fields.Duration | None = None
    events: Annotated[tuple[Event, ...], table_field(Event)] = ()
    band: fields.BandField | None = None
    bandwidth: fields.Frequency | None = None
    filter: fields.Attenuation | None = None
    pfd: fields.SpectralPfd | None = None
    trials: fields.Count = 1
    share: fields.Number = 1.0
    listed: fields.Flag = True


def read(text, reading=None):
    return validate(Case, parse_document(text, "case.yaml"), reading or ValidationContext())


def faults(text):
    with pytest.raises(InputError) as caught:
        read(text)
    return caught.value.faults


def test_values_are_read_and_empty_keys_are_absent():
    case = read("title:\ntrials: 1 000\nlisted: NO\nstation: {name: 007, latitude: 25°30' S, longitude: 243.1 E}")
    assert (case.title, case.trials, case.listed, case.station.name) == ("Untitled", 1000, False, "007")
    assert (case.station.latitude.value, case.station.longitude.value) == (-25.5, -116.9)


def test_all_faults_come_at_once_with_places_and_suggestions():
    found = faults("mode: rutine\nstation:\n  name: A\n  latitud: 5 deg\nevents:\n- [2026-03-02, 2026-03-01]")
    assert [(fault.place.line, fault.place.column, fault.place.field, fault.remedy) for fault in found] == [
        (1, 1, "mode", "Did you mean 'routine'? The choices are: routine, emergency."),
        (4, 3, "station.latitud", "Did you mean 'latitude'?"),
        (6, 3, "events.0.end", "Swap them."),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("station: {name: A, latitude: 95 deg}", "at most 90 deg"),
        ("station: {name: A, latitude: 7° E}", "Use N or S"),
        ("station: {name: A}", "'latitude' is missing"),
        ("station: [A]", "Expected text, or keys with values, but found a list"),
        ("bandwidth: -4 MHz", "above 0 Hz"),
        ("bandwidth: 1e-300 Hz", "far beyond"),
        ("pfd: -1e5 dBW/m2/Hz", "at least -450"),
        ("filter: -3 dB", "cannot amplify"),
        ("share: .nan", "not a number"),
        ("trials: 2.5", "whole number"),
        ("trials: 1.000", "ambiguous"),
        ('title: "a\\e[31m"', "control character"),
        ("duration: 5", "no unit"),
        ("duration: continous", "Did you mean 'continuous'"),
        ("events: [[2026-03-01, 2026-03-02, x]]", "The order is: start, end"),
        ("events: events.csv", "line 1.*not supplied"),
        ("just words", "Expected keys with values"),
        ("# nothing", "empty"),
    ],
)
def test_one_mistake_gives_one_fault(text, cause):
    assert len(faults(text)) == 1
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_flood_of_faults_is_counted():
    found = faults("".join(f"key{n}: 1\n" for n in range(1200)))
    assert (len(found), found[-1].problem) == (31, "... and at least 1170 more faults.")


def test_a_part_of_a_document_keeps_its_place():
    with pytest.raises(InputError, match=r"line 2, column 3, cases\.0\.trials"):
        validate(Case, parse_document("cases:\n- trials: 0", "c"), ValidationContext(), at=["cases", 0])


def test_a_positive_pfd_warns_in_its_own_bandwidth():
    reading = ValidationContext()
    read("pfd: -1 dBW/m2/MHz", reading)
    read("pfd: 20 dBW/m2/MHz", reading)
    assert list(map(str, reading.warnings)) == ["The pfd 20 dB(W/(m²·MHz)) is positive. Is a minus sign missing?"]


def test_a_table_file_is_parsed_once_and_its_assumptions_are_repeated():
    files = Attachments.held({"e.csv": b"start,end\n2026-03-01 10:00,2026-03-01 11:00"})
    readings = [ValidationContext(files), ValidationContext(files)]
    first, second = (read("events: e.csv", reading) for reading in readings)
    assert first.events[0] is second.events[0]
    assert [list(map(str, each.assumptions)) for each in readings] == [["Times that name no zone are read as UTC."]] * 2


def test_a_dumped_model_fits_its_schema_and_reads_back():
    case = read("band: 1400-1427 MHz\npfd: -137.125 dBW/m2/Hz\nstation: A\nevents: [[2026-03-01, 2026-03-02]]")
    dumped, schema = case.model_dump(mode="json"), Case.model_json_schema()
    jsonschema.validate(dumped, schema)
    assert validate(Case, Document.of(dumped, "dump"), ValidationContext()) == case
    assert schema["properties"]["pfd"]["anyOf"][0]["x-kind"] == ["spectral_pfd"]
