"""Made-up files of footprints."""

import json

import bandwalk
from rs2066.rs2066_cases import EFFELSBERG, GEOD, plan
from support import saved

START = "2027-03-10T16:36:38Z"


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def square(place=EFFELSBERG, bearing=0, km=0, side_km=2):
    x, y, _ = GEOD.fwd(place[1], place[0], bearing, km * 1e3)
    return [list(GEOD.fwd(x, y, corner, side_km * 707.1)[:2]) for corner in (45, 315, 225, 135, 45)]


def feature(*rings, id="A", geometry=None, **properties):
    geometry = geometry or {"type": "Polygon", "coordinates": list(rings)}
    return {"type": "Feature", "id": id, "geometry": geometry, "properties": {"datetime": START, **properties}}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


def kml(*rings, head=f"<name>A</name><TimeStamp><when>{START}</when></TimeStamp>"):
    shell, *holes = (
        f"<LinearRing><coordinates>{' '.join(f'{x},{y},0' for x, y in ring)}</coordinates></LinearRing>"
        for ring in rings
    )
    inner = "".join(f"<innerBoundaryIs>{each}</innerBoundaryIs>" for each in holes)
    polygon = f"<Polygon><outerBoundaryIs>{shell}</outerBoundaryIs>{inner}</Polygon>"
    return (
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Placemark>{head}{polygon}</Placemark></Document></kml>'
    )


def case_with(folder, content, name="plan.geojson", **values):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return saved(folder, plan(acquisitions=name, **values))


def screened(folder, content, name="plan.geojson", **values):
    return bandwalk.run(case_with(folder, content, name, **values))
