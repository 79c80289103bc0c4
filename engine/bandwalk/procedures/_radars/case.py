"""What the two radar cases have in common, and how one is cut down to what a single station may see."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, Self

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, ValidationInfo, model_validator

from bandwalk.core.case import Case, CaseValidationContext, Refinement
from bandwalk.core.context import AnyContext
from bandwalk.core.facts import lacking
from bandwalk.core.paths import setting, with_value
from bandwalk.core.rulebook import REFINEMENT_KINDS
from bandwalk.errors import InputError, Place, suggestion
from bandwalk.messages import Message, say
from bandwalk.parsing.fields import Text
from bandwalk.parsing.footprints import footprint_format
from bandwalk.parsing.names import name_key
from bandwalk.parsing.validation import Model, context_of
from bandwalk.procedures._radars.covers import CoversField
from bandwalk.procedures.stations import StationRow, listed_station

AS_STATED = " (as stated)"
_LOSSES = ("filter", "isolation")


def as_written(model: Model, *left_out: str) -> dict[str, Any]:
    """Only the keys that were read, so no remark and no unknown column."""
    return model.model_dump(mode="json", exclude_unset=True, exclude_none=True, exclude=set(left_out))


class RadarCase(Case):
    only_stations: tuple[Text, ...] = Field(
        (), description="Assess only these stations. A result that the others would spoil is conditional"
    )
    columns: dict[Text, Text] = Field(
        default_factory=dict, description="The plan's own headings or properties, each with the key that it stands for"
    )
    covers: CoversField | None = Field(
        None, description="For the docket: the earlier scenes that this plan replaces, or 'additions' for none"
    )
    _context: Any = PrivateAttr(None)
    _unread_links: Sequence[Message] = PrivateAttr(())

    @model_validator(mode="wrap")
    @classmethod
    def _keep_context(cls, data: Any, handler: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        context = context_of(info)
        context.unread = []
        case = handler(data)
        case._context, case._unread_links = context, tuple(context.unread)
        return case

    def note_unread_links(self, context: AnyContext) -> None:
        """A plan whose file was not read whole can be flagged, but not cleared."""
        for why in self._unread_links:
            context.leave_open(lacking("acquisitions", why=why))

    @property
    def is_partial(self) -> bool:
        """Whether the plan's file shows that it holds only some of the scenes."""
        return bool(self._unread_links)

    def excerpt(
        self, written: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        """What the refinements set is worked in. Left to a later pass, it would not be reached if one was clear."""
        context: CaseValidationContext = self._context.afresh()
        offers = [(Refinement.model_validate(each, context=context), each) for each in written.get("refinements") or ()]
        data = {key: value for key, value in written.items() if key != "refinements"}
        for offer, _ in sorted(offers, key=lambda each: REFINEMENT_KINDS.index(each[0].kind)):
            for path, value in offer.set.items():
                data = with_value(data, path, value)
        case = self.model_validate(data, context=context)
        kept = []
        for offer, given in offers:
            unused = ("set", *(() if case._counts_at(offer, station) else _LOSSES))
            if any(getattr(offer, key) for key in (*_LOSSES, "guard_band") if key not in unused):
                kept.append({key: value for key, value in given.items() if key not in unused})
        data, files = case._cut_down(data, station, frozenset(events))
        data = {key: value for key, value in data.items() if key not in ("columns", "covers")}
        return {**data, "only_stations": [station], **({"refinements": kept} if kept else {})}, files

    def _counts_at(self, offer: Refinement, station: str) -> bool:
        """Whether this refinement's filter or isolation can reach the station's figures."""
        raise NotImplementedError

    def _cut_down(
        self, data: dict[str, Any], station: str, events: Collection[str]
    ) -> tuple[dict[str, Any], dict[str, bytes]]:
        raise NotImplementedError


def plan_from_file(model: type[Model], given: Any, info: ValidationInfo) -> Any:
    """For a validator that runs before the table's. It reads a file of footprints, and passes anything else on."""
    context, headings = context_of(info), info.data.get("columns", {})
    if not isinstance(given, str) or not footprint_format(context.attachments.read(given), given):
        return given
    from bandwalk.parsing.footprints.reading import scenes_in

    return context.read_once(given, (model, *headings.items()), lambda own: scenes_in(model, given, headings, own))


def assessed_names(context: AnyContext, names: Collection[str], listed: list[StationRow]) -> set[str]:
    """Those of a case's stations that `only_stations` leaves."""
    if not context.case.only_stations:
        return set(names)
    known, chosen = {name_key(name): name for name in names}, set()
    for index, name in enumerate(context.case.only_stations):
        row = listed_station(listed, name)
        if not (found := known.get(name_key(name)) or (row and known.get(name_key(row.name)))):
            place = Place(field=f"only_stations.{index}")
            raise InputError(f"the case has no station called '{name}'", suggestion(name, names), place)
        chosen.add(found)
    if len(chosen) < len(known):
        context.assume(say("Only these stations are assessed: {names}.", names=sorted(chosen)))
        context.claim("only-some-stations", setting("only_stations", ()), names=sorted(chosen))
    return chosen
