"""Radar scenes as planning systems and catalogues write them: GeoJSON, STAC, KML and KMZ.

The readers and shapely load on first use, since most plans are tables.
"""

from bandwalk.parsing.footprints.field import FootprintField
from bandwalk.parsing.footprints.footprint import Footprint
from bandwalk.parsing.footprints.sniffing import footprint_format

__all__ = ["Footprint", "FootprintField", "footprint_format"]
