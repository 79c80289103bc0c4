"""Tells a file of footprints from a table by its content, since its name often misleads."""

from __future__ import annotations

import io
import re
import zipfile
from typing import Literal


def footprint_format(content: bytes, name: str) -> Literal["json", "kml", "kmz"] | None:
    suffix = name.rpartition(".")[2].lower()
    if content.startswith(b"PK\x03\x04"):
        try:
            members = zipfile.ZipFile(io.BytesIO(content)).namelist()
        except (zipfile.BadZipFile, NotImplementedError, ValueError):
            members = []
        return "kmz" if suffix == "kmz" or any(each.lower().endswith(".kml") for each in members) else None
    # Without its zeros and byte-order mark, UTF-16 opens as UTF-8 does.
    head = content[:4000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe\x1e \t\r\n")
    if re.match(rb"\[?\s*\{", head):
        return "json"
    if head.startswith(b"<") and (suffix in ("kml", "kmz") or re.search(rb"<(\w+:)?kml\b", head)):
        return "kml"
    return "json" if suffix in ("geojson", "json") else None
