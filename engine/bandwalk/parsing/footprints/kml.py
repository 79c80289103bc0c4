"""KML 2.2, plain or zipped as KMZ. Each placemark is a scene."""

from __future__ import annotations

import io
import math
import posixpath
import re
import zipfile
import zlib
from xml.parsers import expat

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.footprints.features import Feature, Mark, Point
from bandwalk.parsing.footprints.paging import signs_of_more
from bandwalk.parsing.footprints.properties import Properties
from bandwalk.parsing.footprints.repairs import Repairs

_AGAIN = "Export the plan again."
_TIMES = ("begin", "end", "when")
_CONTAINERS = ("Document", "Folder", "Placemark")
_POSITIONS = ("coordinates", "coord", "north", "south", "east", "west", "longitude", "latitude")
# These place the viewer, or say when to draw something.
_VIEWS = {"LookAt", "Camera", "Region", "Tour"}
_DECORATION = re.compile(r"(?:[a-z0-9]+[-_])?(?:logo|legend)s?\.km[lz]", re.IGNORECASE)
_OTHER_PLANS = (".kmz", ".zip", ".json", ".geojson", ".csv", ".xlsx", ".shp", ".gpkg", ".gml")
_COMMA = re.compile(r" ?, ?")


def _points(text: str) -> list[Point]:
    corners = [corner.split(",") for corner in _COMMA.sub(",", " ".join(text.split())).rstrip(",").split()]
    if any(len(corner) not in (2, 3) for corner in corners):
        return _run_together([float(number) for corner in corners for number in corner], "." in text)
    return [(float(corner[0]), float(corner[1])) for corner in corners]


def _run_together(numbers: list[float], has_decimal_points: bool) -> list[Point]:
    """Return the corners of a ring that has commas between them too, if only one reading fits."""
    sizes = [size for size in (2, 3) if len(numbers) % size == 0 and len(numbers) >= 3 * size]
    closed = [size for size in sizes if numbers[:size] == numbers[-size:]]
    level = [size for size in sizes if size == 3 and len(set(numbers[2::3])) == 1]
    # With no decimal point, the commas may be decimal commas.
    (size,) = closed or ((level or sizes) if has_decimal_points else [])
    return list(zip(numbers[::size], numbers[1::size], strict=True))


class _Reader:
    """A placemark with no time has that of its folder. `members` are the values outside the placemarks."""

    def __init__(self, name: str, properties: Properties, repairs: Repairs) -> None:
        self.name, self.properties, self.repairs = name, properties, repairs
        self.features: list[Feature] = []
        self.links: list[str] = []
        self.members: list[dict[str, str]] = []
        self._parser = expat.ParserCreate()
        self._path, self._text = ["", ""], list[str]()
        self._times: list[list[tuple[str, str]]] = [[]]
        self._feature: Feature | None = None
        self._pairs: list[tuple[str, str]] = []
        self._key, self._holes = "", list[list[Point]]()
        self._shells: list[list[Point]] = []
        self._track: list[Point] = []
        # The line of each open element.
        self._lines = [0, 0]

    def read(self, content: bytes) -> None:
        parser = self._parser
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._text.append, self._refuse_doctype
        try:
            parser.Parse(content.lstrip(), True)
        except expat.ExpatError as error:
            problem = f"The KML is broken or cut short: {expat.ErrorString(error.code)}."
            raise InputError(problem, _AGAIN, Place(self.name, error.lineno)) from None
        except InputError:
            raise
        except (LookupError, ValueError):
            raise InputError("The KML's encoding cannot be read.", "Save it as UTF-8.", Place(self.name)) from None

    def _refuse_doctype(self, *_declaration: object) -> None:
        # Entities are declared there, and none is ever expanded.
        raise InputError("The file has a DOCTYPE, which KML never needs.", _AGAIN, Place(self.name))

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._path.append(tag := tag.rpartition(":")[2])
        self._lines.append(self._parser.CurrentLineNumber)
        self._text.clear()
        if len(self._path) > 4 * limits.NESTING:
            raise InputError("The KML is nested too deeply to be a plan.", _AGAIN, Place(self.name))
        if tag in ("Data", "SimpleData"):
            self._key = attributes.get("name", "")
        elif "rel" in attributes and not self._feature:
            self.members.append(attributes)
        elif tag in _CONTAINERS:
            self._times.append([])
            if tag == "Placemark":
                number, line = len(self.features) + 1, self._lines[-1]
                self._feature, self._pairs = Feature(self.name, number, line, great_circles=True, straight_too=True), []
                self.features.append(self._feature)
                if "id" in attributes:
                    self._pairs.append(("title", attributes["id"]))

    def _end(self, _tag: str) -> None:
        tag, feature = self._path.pop(), self._feature
        parent, text = self._path[-1], "".join(self._text).strip()
        self._text.clear()
        self._lines.pop()
        # A camera has a time of its own, which is not the scene's.
        if tag in _TIMES and parent in ("TimeSpan", "TimeStamp") and self._path[-2] in _CONTAINERS:
            self._times[-1].append((tag, text))
        elif tag in _CONTAINERS:
            if tag == "Placemark" and feature:
                self._end_placemark(feature)
            self._times.pop()
        elif tag == "href" and self._path[-2] == "NetworkLink":
            self.links.append(text)
        elif not _VIEWS.isdisjoint(self._path):
            return
        elif feature:
            self._in_placemark(feature, tag, parent, text)
        elif tag in _POSITIONS or (tag in _TIMES and self._path[-2] == "GroundOverlay"):
            self._note_stray()
        elif text:
            self.members.append({self._key if tag == "SimpleData" or parent == "Data" else tag: text})

    def _end_placemark(self, feature: Feature) -> None:
        self.properties.read(feature, [*self._times[-1], *self._pairs])
        if not feature.values.keys() & {"start", "moment"}:
            feature.values |= self.properties.of(next(filter(None, reversed(self._times)), []))
        self._feature = None

    def _note_stray(self) -> None:
        """Note the element, such as an overlay, that has a position and is no placemark."""
        depth = max((at for at, tag in enumerate(self._path[:-1]) if tag in _CONTAINERS), default=-2) + 1
        self.repairs.note("stray", f"{self.name}:{self._lines[depth]} ({self._path[depth]})")

    def _in_placemark(self, feature: Feature, tag: str, parent: str, text: str) -> None:
        if tag == "SimpleData" or (tag, parent) == ("value", "Data"):
            self._pairs.append((self._key, text))
        elif (tag, parent) == ("name", "Placemark") or (parent == "ExtendedData" and text):
            self._pairs.append((tag, text))
        elif tag == "Polygon":
            feature.polygons += [[shell, *self._holes] for shell in self._shells or [[]]]
            self._shells, self._holes = [], []
        elif tag == "coord" or (tag in _POSITIONS and parent == "Location"):
            self._add_to_track(tag, text)
        elif tag in ("Track", "Location"):
            feature.other_positions += (Mark("", self._track),)
            self._track = []
        elif tag in _POSITIONS and tag != "coordinates":
            self._pairs.append((tag, text))
        elif tag == "coordinates":
            self._add_coordinates(feature, parent, text)

    def _add_coordinates(self, feature: Feature, parent: str, text: str) -> None:
        try:
            points = _points(text)
        except ValueError:
            remedy = "Write longitude,latitude for each corner, with decimal points, and a space between corners."
            feature.problem = "The coordinates cannot be read.", remedy
            return
        if "Polygon" in self._path:
            (self._holes if "innerBoundaryIs" in self._path else self._shells).append(points)
        elif parent == "LinearRing":
            feature.polygons.append([points])
        elif parent == "Point":
            feature.points += points
        else:
            feature.add_line(points)

    def _add_to_track(self, tag: str, text: str) -> None:
        """Add a point of a track, or half of a model's place. What cannot be read lies nowhere, so is not screened."""
        try:
            numbers = [float(number) for number in text.replace(",", " ").split()]
        except ValueError:
            numbers = []
        first, second, *_ = *numbers, math.nan, math.nan
        if tag == "coord":
            self._track += [(first, second)] if text else []
        else:
            x, y = self._track.pop() if self._track else (math.nan, math.nan)
            self._track.append((first, y) if tag == "longitude" else (x, first))


def _members(content: bytes, name: str, repairs: Repairs) -> dict[str, bytes]:
    """Return every KML file in the archive, since the first may only link to the others."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            files = [member for member in archive.infolist() if not member.filename.startswith("__MACOSX/")]
            found = [member for member in files if member.filename.lower().endswith(".kml")]
            for member in files:
                if member.filename.lower().endswith(_OTHER_PLANS):
                    repairs.note("link", f"{name}/{member.filename}")
            if sum(member.file_size for member in found) > limits.FILE_BYTES:
                problem = f"The archive unpacks to over {limits.FILE_BYTES // limits.MEGABYTE} MB of KML."
                raise InputError(problem, "Split the plan.", Place(name))
            members = {member.filename: archive.open(member).read(member.file_size) for member in found}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        raise InputError("The archive is damaged or has a password.", _AGAIN, Place(name)) from None
    if not members:
        raise InputError("The archive holds no KML file.", _AGAIN, Place(name))
    return members


def read_kml(content: bytes, name: str, is_zipped: bool, properties: Properties, repairs: Repairs) -> list[Feature]:
    members, features = _members(content, name, repairs) if is_zipped else {"": content}, []
    outside = []
    for member, text in members.items():
        reader = _Reader(f"{name}/{member}" if member else name, properties, repairs)
        reader.read(text)
        features += reader.features
        outside += reader.members
        for link in reader.links:
            if posixpath.normpath(posixpath.join(posixpath.dirname(member), link)) not in members:
                is_decoration = _DECORATION.fullmatch(posixpath.basename(link.partition("?")[0]))
                repairs.note("logo" if is_decoration else "link", link)
    for sign in signs_of_more(outside, len(features)):
        repairs.note("page", sign)
    return features
