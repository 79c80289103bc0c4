"""KML 2.2, plain or zipped as KMZ. Each placemark is a scene."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from xml.parsers import expat

from bandwalk.errors import InputError, Place
from bandwalk.parsing import limits
from bandwalk.parsing.footprints.features import Feature, Point
from bandwalk.parsing.footprints.properties import Properties
from bandwalk.parsing.footprints.repairs import Repairs

_AGAIN = "Export the plan again."
_TIMES = ("begin", "end", "when")
_CONTAINERS = ("Document", "Folder", "Placemark")
_COMMA = re.compile(r"\s*,\s*")


def _points(text: str) -> list[Point]:
    tuples = [each.split(",") for each in _COMMA.sub(",", " ".join(text.split())).split()]
    if any(len(each) not in (2, 3) for each in tuples):
        raise ValueError(text)
    return [(float(each[0]), float(each[1])) for each in tuples]


class _Reader:
    """A placemark with no time has that of its folder."""

    def __init__(self, name: str, properties: Properties, repairs: Repairs) -> None:
        self.name, self.properties, self.repairs = name, properties, repairs
        self.features: list[Feature] = []
        self.links: list[str] = []
        self._parser = expat.ParserCreate()
        self._path, self._text = ["", ""], list[str]()
        self._times: list[list[tuple[str, str]]] = [[]]
        self._feature: Feature | None = None
        self._pairs: list[tuple[str, str]] = []
        self._key, self._holes = "", list[list[Point]]()
        self._shells: list[list[Point]] = []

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
        self._text.clear()
        if len(self._path) > 4 * limits.NESTING:
            raise InputError("The KML is nested too deeply to be a plan.", _AGAIN, Place(self.name))
        if tag in ("Data", "SimpleData"):
            self._key = attributes.get("name", "")
        elif tag in _CONTAINERS:
            self._times.append([])
            if tag == "Placemark":
                line = self._parser.CurrentLineNumber
                self._feature, self._pairs = Feature(self.name, len(self.features) + 1, line, great_circles=True), []
                self.features.append(self._feature)
                if "id" in attributes:
                    self._pairs.append(("title", attributes["id"]))

    def _end(self, _tag: str) -> None:
        tag, feature = self._path.pop(), self._feature
        parent, text = self._path[-1], "".join(self._text).strip()
        self._text.clear()
        # A camera has a time of its own, which is not the scene's.
        if tag in _TIMES and parent in ("TimeSpan", "TimeStamp") and self._path[-2] in _CONTAINERS:
            self._times[-1].append((tag, text))
        elif tag in _TIMES and self._path[-2] == "GroundOverlay":
            self.repairs.note("dated overlay", f"{self.name}:{self._parser.CurrentLineNumber}")
        elif tag in _CONTAINERS:
            if tag == "Placemark" and feature:
                feature.values, self._feature = self.properties.of([*self._times[-1], *self._pairs]), None
                if not feature.values.keys() & {"start", "moment"}:
                    feature.values |= self.properties.of(next(filter(None, reversed(self._times)), []))
            self._times.pop()
        elif tag == "href" and self._path[-2] == "NetworkLink":
            self.links.append(text)
        elif tag == "GroundOverlay":
            self.repairs.note("overlay", f"{self.name}:{self._parser.CurrentLineNumber}")
        elif feature:
            self._in_placemark(feature, tag, parent, text)

    def _in_placemark(self, feature: Feature, tag: str, parent: str, text: str) -> None:
        if tag == "SimpleData" or (tag, parent) == ("value", "Data"):
            self._pairs.append((self._key, text))
        elif (tag, parent) == ("name", "Placemark") or (parent == "ExtendedData" and text):
            self._pairs.append((tag, text))
        elif tag == "Polygon":
            feature.polygons += [[shell, *self._holes] for shell in self._shells or [[]]]
            self._shells, self._holes = [], []
        elif tag == "coordinates":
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


def _members(content: bytes, name: str) -> dict[str, bytes]:
    """Every KML file in the archive, since the first may only link to the others."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            found = [each for each in archive.infolist() if each.filename.lower().endswith(".kml")]
            found = [each for each in found if not each.filename.startswith("__MACOSX/")]
            if sum(each.file_size for each in found) > limits.FILE_BYTES:
                problem = f"The archive unpacks to over {limits.FILE_BYTES // limits.MEGABYTE} MB of KML."
                raise InputError(problem, "Split the plan.", Place(name))
            members = {each.filename: archive.open(each).read(each.file_size) for each in found}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError):
        raise InputError("The archive is damaged or has a password.", _AGAIN, Place(name)) from None
    if not members:
        raise InputError("The archive holds no KML file.", _AGAIN, Place(name))
    return members


def read_kml(content: bytes, name: str, is_zipped: bool, properties: Properties, repairs: Repairs) -> list[Feature]:
    members, features = _members(content, name) if is_zipped else {"": content}, []
    for member, text in members.items():
        reader = _Reader(f"{name}/{member}" if member else name, properties, repairs)
        reader.read(text)
        features += reader.features
        for link in reader.links:
            if link.removeprefix("./") not in members:
                repairs.note("link", link)
    return features
