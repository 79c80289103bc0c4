"""The layout of each table in RS.2066's rule files."""

from __future__ import annotations

from pydantic import Field

from bandwalk.core.case import Party
from bandwalk.core.procedure import TableLayout
from bandwalk.core.rule_schema import Row
from bandwalk.parsing.fields import Angle, Frequency, Gain, Length, Number, Power, Text
from bandwalk.parsing.names import name_key
from bandwalk.parsing.validation import Model
from bandwalk.procedures.provisions import CITED_PROVISIONS
from bandwalk.procedures.stations import OBSERVATORIES


class Lobe(Model):
    """Gain in dB = constant + linear·θ + quadratic·θ², with θ in degrees, out to `until`."""

    until: Angle
    constant: Number = 0.0
    linear: Number = 0.0
    quadratic: Number = 0.0


class RadarRow(Row):
    system: Text
    name: Text | None = None
    frequency: Frequency
    peak_power: Power
    antenna_gain: Gain
    altitude: Length
    along: tuple[Lobe, ...] = Field(min_length=1)
    across: tuple[Lobe, ...] = Field(min_length=1)


class Contact(Party):
    """Who receives a station's notices."""

    station: Text = Field(description="The station's name")


class ContactRow(Contact, Row):
    clause: Text = "recommends 2"


class Doubt(Row):
    """A listed station whose dish may be larger, or which may lie up to `position_error` from its place."""

    station: Text
    says: Text
    diameter: Length | None = None
    position_error: Length | None = None


class LookAngleRow(Row):
    """Satellites whose name begins like this, and whose catalogues may give the look angle as the incidence."""

    satellite: Text


class Measure(Row):
    id: Text
    says: Text


TABLES = {
    "cited_provisions": CITED_PROVISIONS,
    "stations": OBSERVATORIES,
    "radars": TableLayout(RadarRow, key=lambda row: name_key(row.system)),
    "contacts": TableLayout(ContactRow, key=lambda row: name_key(row.station)),
    "doubts": TableLayout(Doubt, key=lambda row: name_key(row.station)),
    "look_angles": TableLayout(LookAngleRow, key=lambda row: name_key(row.satellite)),
    "measures": TableLayout(Measure, key=lambda row: row.id),
}
