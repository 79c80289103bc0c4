"""What the case files of all procedures have in common."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Any, Literal, Self, get_args

from pydantic import Field, ValidationInfo, model_validator

from bandwalk.core.rule_schema import RefinementKind
from bandwalk.errors import InputError, Place
from bandwalk.parsing.attachments import Attachments
from bandwalk.parsing.fields import Attenuation, Frequency, Text, Time
from bandwalk.parsing.filters import Filter
from bandwalk.parsing.validation import Model, ValidationContext, context_of

Measure = Literal["filter", "isolation", "guard_band"]
MEASURES: tuple[Measure, ...] = get_args(Measure)
_MOST_REFINEMENTS = 100


class Party(Model):
    """One side of the correspondence. A letter shows a marked blank for what it needs and lacks."""

    administration: Text | None = Field(None, description="The administration or organisation")
    name: Text | None = Field(None, description="The person who signs, or who is addressed")
    position: Text | None = Field(None, description="That person's post")
    address: Text | None = Field(None, description="Postal address")
    email: Text | None = Field(None, description="E-mail address; separate several with semicolons")
    phone: Text | None = Field(None, description="Telephone number")


class Profile(Model):
    """Parties and references for the letters. A file of these can serve many cases."""

    sender: Party | None = Field(None, description="Who writes the letters")
    recipient: Party | None = Field(
        None, description="The addressee of a single letter, unless its station has an address"
    )
    recipients: dict[Text, Party] = Field(default_factory=dict, description="Addressees by station name")
    our_reference: Text | None = Field(None, description="The reference that our letters carry")
    their_reference: Text | None = Field(None, description="The addressee's reference, which the letter cites")
    reply_by: Time | None = Field(None, description="The date by which a reply is asked for")
    review_by: Time | None = Field(None, description="The date by which an agreement is to be reviewed")
    writing_for: Literal["station", "satellite"] | None = Field(
        None, description="Whose administration writes about a satellite; the station's, if left out"
    )
    paragraphs: tuple[Text, ...] = Field((), description="The author's own paragraphs, added to each letter")
    author: Text | None = Field(None, description="Who made the study, for the report")


class Settings(Profile):
    """A profile's file. An office's may also name its mail server, which no record holds."""

    smtp: Text | None = Field(None, description="The mail server that sends the letters, as HOST:PORT")
    smtp_user: Text | None = Field(None, description="The name to sign in there; by default, the sender's email")


class Correspondence(Profile):
    profile: Text | None = Field(None, description="A file with the same keys, for those that the case leaves out")


class Refinement(Model):
    """Something that a party can offer. Those that are used accumulate."""

    title: Text = Field(description="Its name in the record and the letters")
    kind: RefinementKind = Field(
        description="Revised data on the emission or on the reception, or a mitigation; they are tried in that order"
    )
    set: dict[Text, Any] = Field(
        default_factory=dict,
        description="New values by dotted case path. Each replaces all that stood there; null removes it",
    )
    filter: Filter | None = Field(None, description="Added attenuation: dB, or a curve over frequency")
    isolation: Attenuation | None = Field(None, description="Added isolation, by distance, shielding or pointing")
    guard_band: Frequency | None = Field(None, description="Added separation in frequency")
    borne_by: Text | None = Field(None, description="Who bears it: active, passive, both, or a party's name")

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if not self.set and all(getattr(self, measure) is None for measure in MEASURES):
            raise InputError("this refinement changes nothing", "Give it 'set', 'filter', 'isolation' or 'guard_band'.")
        return self


class Case(Model):
    """The keys that every case has. A refinement cannot set them."""

    format: Literal["1", 1] = Field("1", description="The version of the case format")
    title: Text | None = Field(None, description="What the case is about, in a line")
    procedure: Text = Field(description="The method by which the case is assessed")
    matter: Text | None = Field(None, description="The coordination that this case belongs to, in the docket")
    as_of: Time | None = Field(
        None, description="The moment of assessment, and the date of the letters; now, if left out"
    )
    letter: Correspondence = Field(Correspondence(), description="Parties and references for the letters")
    refinements: tuple[Refinement, ...] = Field(
        (),
        max_length=_MOST_REFINEMENTS,
        description="Revised data and mitigations, which are tried if the case fails as filed",
    )
    expect: dict[str, Any] | None = Field(None, description="Part of the record, for 'bandwalk test'")

    def excerpt(
        self, written: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        """Return this case as `written`, cut down to one station and these events, with no remarks.

        That is all that the station may see.

        Also returns the new content of any file that it names. It must give that station the same result.
        """
        return written, {}


class CaseValidationContext(ValidationContext):
    """Lets a case model's validators look a name up in the rule tables."""

    def __init__(self, attachments: Attachments, rows: Callable[[str], list[Any]]) -> None:
        super().__init__(attachments)
        self.rows = rows


def rule_rows(info: ValidationInfo, table: str) -> list[Any]:
    context = context_of(info)
    assert isinstance(context, CaseValidationContext)
    return context.rows(table)


def only_one_of(model: Model, *keys: str) -> None:
    """Refuse more than one of these keys. They are different ways to state one thing, so a second would be ignored."""
    given = [key for key in keys if getattr(model, key) is not None]
    if len(given) > 1:
        problem = f"'{given[0]}' and '{given[1]}' state the same thing in two ways"
        raise InputError(problem, "Keep one of them.", Place(field=given[1]))
