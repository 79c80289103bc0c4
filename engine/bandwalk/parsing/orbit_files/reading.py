"""Tells an orbit file's format from its content, since its name often misleads."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import islice

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.orbit_files import omm, tle
from bandwalk.parsing.orbit_files.element_set import ElementSet, History, histories, newest_sets
from bandwalk.parsing.tables.reading import is_workbook
from bandwalk.parsing.text import decode


def read_element_sets(content: bytes, name: str) -> list[ElementSet]:
    """Read the satellites of a TLE or OMM file in order, each by its newest set. One faulty set refuses the file."""
    return newest_sets(_every_set(content, name))


def read_element_histories(content: bytes, name: str) -> list[History]:
    """Read the same satellites, each with all its sets, oldest first."""
    return histories(_every_set(content, name))


def _every_set(content: bytes, name: str) -> list[ElementSet]:
    if is_workbook(content):
        if not (element_sets := _from_messages(omm.table_messages(content, name), name)):
            raise InputError("The table has no rows under its header.", "Give one element set a row.", Place(name))
        return element_sets
    text = decode(content, name)
    element_sets = list(_element_sets(content, text, name))
    if not element_sets:
        opening = " ".join(text.strip()[:100].split())
        raise InputError(
            "The file holds no element sets, only text that begins as below." if opening else "The file is empty.",
            "A server's error message or web page may have been saved in its place. Download it again as TLE or OMM.",
            Place(name, excerpt=opening),
        )
    return element_sets


def _element_sets(content: bytes, text: str, name: str) -> Iterable[ElementSet]:
    if "MEAN_MOTION" not in text.upper():
        _check_count(text.count("\n2 "), name)
        return tle.read_tle(text, name) if tle.looks_like_tle(text) else ()
    opening = text.lstrip()[0]
    if opening in "[{":
        messages = omm.json_messages(text, name)
    elif opening == "<":
        messages = omm.xml_messages(text, name)
    elif re.search(r"MEAN_MOTION[ \t]*=", text):
        messages = omm.kvn_messages(text, name)
    else:
        messages = omm.table_messages(content, name)
    return _from_messages(messages, name)


def _from_messages(messages: omm.Messages, name: str) -> list[ElementSet]:
    listed = list(islice(messages, limits.ELEMENT_SETS + 1))
    _check_count(len(listed), name)
    return [omm.element_set(fields, place) for fields, place in listed]


def _check_count(count: int, name: str) -> None:
    if count > limits.ELEMENT_SETS:
        problem = f"The file has over {limits.ELEMENT_SETS:,} element sets."
        raise InputError(problem, "Keep only the satellites of the system studied.", Place(name))
