"""Orbit files as CelesTrak and Space-Track serve them: TLE, and OMM in CSV, JSON, XML or KVN."""

from bandwalk.parsing.orbit_files.element_set import ElementSet, History, newest_sets
from bandwalk.parsing.orbit_files.reading import read_element_histories, read_element_sets

__all__ = ["ElementSet", "History", "newest_sets", "read_element_histories", "read_element_sets"]
