"""Builders for RS.2066 cases. Positions come from pyproj, not from the code under test."""

from pyproj import Geod

from support import EXAMPLES

GEOD = Geod(ellps="WGS84")
EFFELSBERG = (50.52472, 6.88417)
FOLDER = EXAMPLES / "rs2066"
ORBIT = {"elements": str(FOLDER / "made-up.tle")}


def scene(place=EFFELSBERG, bearing=0, km=0, **values):
    longitude, latitude, _ = GEOD.fwd(place[1], place[0], bearing, km * 1e3)
    position = {"latitude": f"{latitude:.6f} deg", "longitude": f"{longitude:.6f} deg"}
    return {"id": "A", "start": "2027-03-10T16:36:38Z", "incidence": "20 deg", "heading": "0 deg", **position, **values}


def plan(*scenes, sar=(), **values):
    """Scenes are points unless they have a size of their own, so that distances can be checked by hand."""
    radar = {"system": "sar-4", "scene": {"length": "0 km", "width": "0 km"}, **dict(sar)}
    head = {"procedure": "rs2066", "as_of": "2027-03-01T12:00:00Z", "sar": radar}
    return {**head, "acquisitions": list(scenes), **values}


def station(place, diameter="100 m", name="Own"):
    return {"name": name, "latitude": f"{place[0]} deg", "longitude": f"{place[1]} deg", "diameter": diameter}


def told(record):
    return [(notice["event"], notice["station"]) for notice in record["notices"]]
