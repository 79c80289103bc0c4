"""The figures on a case's page. Each is a request of its own, so that the verdict never waits for plotting."""

from __future__ import annotations

from typing import Any

from flask import Response, abort, request
from flask.typing import ResponseReturnValue

from bandwalk.core.record import Record
from bandwalk.documents.figures import draw
from bandwalk.documents.wording.formatter import Formatter
from bandwalk.documents.wording.verdict import deciding_check
from bandwalk.web.guards import DOCUMENT_POLICY
from bandwalk.web.plans import station_map, station_positions, zones_of
from bandwalk.web.site import site


def figures_of(record: Record) -> dict[str, tuple[str, dict[str, Any]]]:
    """Return the caption and the data of each figure that this record has, by name."""
    last, found = record["passes"][-1], dict[str, tuple[str, dict[str, Any]]]()
    if sky := last["findings"].get("sky"):
        judged: Any = next(subject for subject in last["subjects"] if subject["name"] == sky["subject"])
        check = judged["checks"][sky["check"]]
        caption = f"Sky map: data loss in each cell at {sky['subject']}. The allowance applies to the whole sky."
        found["sky_map"] = caption, {"sky": sky, "allowed": check["data_loss_allowed_percent"]}
    if deciding_check(record["checks"]) and any("spectrum" in subject["findings"] for subject in last["subjects"]):
        caption = "Spectrum: the emission at the station, with each threshold spread over its own bandwidth."
        found["spectrum"] = caption, {"record": record}
    if beams := last["findings"].get("beams"):
        found["served_cells"] = "Cells: those that are served around the station.", {"beams": beams}
    if (levels := last["findings"].get("pfd_by_elevation")) and levels.get("rows"):
        found["pfd_by_elevation"] = (
            f"Level by elevation: one satellite's pfd at {levels['subject']}.",
            {"levels": levels},
        )
    if points := last["findings"].get("margin_by_exclusion"):
        data = {"points": points, "least": last["findings"].get("least_exclusion")}
        found["margin_by_exclusion"] = "Exclusion zone: the margin for each radius that was tried.", data
    if series := last["findings"].get("series"):
        found["series"] = "The interference over time, against its limits.", {"series": series}
    return found


def figure(digest: str) -> ResponseReturnValue:
    """Draw a figure of a record that a page has just shown, so that the two cannot disagree."""
    if plot := site().plots.get(digest):
        return _svg(plot)
    if (record := site().shown.get(digest)) is None:
        abort(404, "Open the case again.")
    name, station = request.args.get("figure", ""), request.args.get("station", "")
    if found := figures_of(record).get(name):
        svg = draw(name, Formatter(in_document=True), found[1])
    elif position := station and station_positions(record).get(station):
        notices = [notice for notice in record["notices"] if notice["station"] == station]
        svg = station_map(position, site().plan(record), notices, zones_of(record, station))
    else:
        abort(404, "There is no such figure.")
    return _svg(svg)


def _svg(svg: str) -> Response:
    return Response(svg, mimetype="image/svg+xml", headers={"Content-Security-Policy": DOCUMENT_POLICY})
