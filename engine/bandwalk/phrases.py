"""The wording that Python puts only into letters and reports. Offices can change it, in `templates/wording/`."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

from bandwalk.errors import Fault, InputError, Place, suggestion
from bandwalk.messages import Message, slots_in
from bandwalk.parsing.structured import parse_document
from bandwalk.parsing.text import read_bytes
from bandwalk.shipped import shipped

FOLDER = "wording"


@cache
def shipped_phrases(topic: str) -> dict[str, str]:
    """Return the shipped wording of one file, by name."""
    path = shipped("templates") / FOLDER / f"{topic}.yaml"
    return dict(parse_document(path.read_bytes(), str(path)).data)


def topics() -> list[str]:
    return sorted(path.stem for path in (shipped("templates") / FOLDER).glob("*.yaml"))


def phrase(name: str, /, **values: Any) -> Message:
    """Return the sentence that a name such as `figures.limit` stands for.

    A record always holds the shipped wording. An office's own takes its place when a document is made.
    """
    topic, _, key = name.partition(".")
    return Message(shipped_phrases(topic)[key], values)


def own_phrases(own_templates: Path) -> dict[str, str]:
    """Return an office's wording, by the shipped wording that it replaces."""
    replaced, faults = {}, []
    for path in sorted((own_templates / FOLDER).glob("*.yaml")):
        if path.stem not in topics():
            remedy = suggestion(path.name, [f"{topic}.yaml" for topic in topics()])
            raise InputError("no file of wording has this name, so it would not be used", remedy, Place(str(path)))
        document, originals = parse_document(read_bytes(path), str(path)), shipped_phrases(path.stem)
        if not isinstance(document.data, dict):
            raise InputError("this is not a list of wording", "Write each line as 'name: wording'.", Place(str(path)))
        for name, wording in document.data.items():
            place = document.place((name,))
            if name not in originals:
                faults.append(Fault(f"there is no wording called '{name}'", suggestion(name, originals), place))
            elif not isinstance(wording, str):
                faults.append(Fault("this wording is not text", "Put it in quotation marks.", place))
            elif not set(slots_in(wording)) <= set(slots_in(originals[name])):
                slots = ", ".join(f"{{{slot}}}" for slot in slots_in(originals[name])) or "none"
                faults.append(Fault("this wording has a slot that cannot be filled", f"Its slots are: {slots}.", place))
            elif wording != originals[name]:
                replaced[originals[name]] = wording
    if faults:
        raise InputError(faults)
    return replaced
