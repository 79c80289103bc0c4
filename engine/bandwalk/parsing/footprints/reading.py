"""A file of footprints as the rows of a plan. A scene that cannot be read refuses the file: none is ever dropped."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from bandwalk.errors import Fault, InputError, Place
from bandwalk.messages import say
from bandwalk.parsing import limits
from bandwalk.parsing.faults import all_at_once, dotted
from bandwalk.parsing.footprints.features import Feature
from bandwalk.parsing.footprints.geojson import read_geojson
from bandwalk.parsing.footprints.kml import read_kml
from bandwalk.parsing.footprints.polygons import outlines_of
from bandwalk.parsing.footprints.positions import note_unscreened
from bandwalk.parsing.footprints.properties import Properties, row_of
from bandwalk.parsing.footprints.repairs import Repairs
from bandwalk.parsing.footprints.sniffing import footprint_format
from bandwalk.parsing.tables.models import collector_paused
from bandwalk.parsing.validation import ValidationContext
from bandwalk.parsing.validation_messages import faults_of
from bandwalk.quantities import format_time

M = TypeVar("M", bound=BaseModel)


def _row(feature: Feature, context: ValidationContext) -> dict[str, Any]:
    if feature.problem:
        raise InputError(*feature.problem)
    if not feature.polygons and (feature.lines or len(feature.points) != 1):
        problem = "The scene has no footprint: it is neither a polygon nor one point."
        raise InputError(problem, "Give its outline, or remove it if it is no scene.")
    row = row_of(feature, context)
    if not feature.polygons:
        row["longitude"], row["latitude"] = (f"{angle!r} deg" for angle in feature.points[0])
    return row


def _rows(features: Sequence[Feature], context: ValidationContext) -> list[dict[str, Any]]:
    rows, faults = [], list[Fault]()
    for feature in features:
        try:
            rows.append(_row(feature, context))
        except InputError as error:
            faults += error.at(feature.place).faults
            if len(faults) > limits.FAULTS_SHOWN:
                break
    if faults:
        raise all_at_once(faults)
    for row, footprint in zip(rows, outlines_of(features), strict=True):
        if footprint:
            row["footprint"] = footprint
    return rows


def _named(
    features: Sequence[Feature], rows: list[dict[str, Any]], repairs: Repairs
) -> Iterator[tuple[Feature, dict[str, Any]]]:
    """Give each scene an id, by which a notice names it. A made-up one does not rest on its place in the file."""
    for feature, row in zip(features, rows, strict=True):
        if "id" not in row:
            row["id"] = format_time(row["start"])
            feature.mended += ("no id",)
        row["id"] = str(row["id"]).strip()
    counts, seen, numbers = Counter(row["id"] for row in rows), set[str](), Counter[str]()
    for feature, row in zip(features, rows, strict=True):
        note_unscreened(feature, row.get("footprint"), name := row["id"], repairs)
        if counts[name] > 1:
            if (content := repr({**row, "footprint": "footprint" in row and row["footprint"].digest})) in seen:
                for kind in ("repeated", *feature.mended):
                    repairs.note(kind, name)
                continue
            seen.add(content)
            numbers[name] += 1
            if numbers[name] > 1:
                while f"{name} ({numbers[name]})" in counts:
                    numbers[name] += 1
                row["id"] = f"{name} ({numbers[name]})"
                repairs.note("same id", name)
        for kind in feature.mended:
            repairs.note(kind, row["id"])
        yield feature, row


def _locate(feature: Feature, path: Sequence[str | int]) -> Place:
    return replace(feature.place, field=", ".join(filter(None, (feature.place.field, dotted(path)))))


def scenes_in(model: type[M], name: str, headings: Mapping[str, str], context: ValidationContext) -> tuple[M, ...]:
    """Return the scenes of a file. `headings` are the case's own names for properties."""
    content, properties, repairs = context.attachments.read(name), Properties(headings), Repairs()
    scenes, faults = [], list[Fault]()
    with collector_paused():
        if (kind := footprint_format(content, name)) == "json":
            features = read_geojson(name, context.attachments.read, properties, repairs)
        else:
            features = read_kml(content, name, kind == "kmz", properties, repairs)
        for feature, row in _named(features, _rows(features, context), repairs):
            try:
                scenes.append(model.model_validate(row, context=context))
            except ValidationError as error:
                faults += faults_of(error, model, row, partial(_locate, feature))
                if len(faults) > limits.FAULTS_SHOWN:
                    break
            row.clear()
    if faults:
        raise all_at_once(faults)
    if not scenes:
        context.warn(say("The file {file} holds no scene.", file=name))
    repairs.tell(context)
    return tuple(scenes)
