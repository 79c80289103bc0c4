"""Radar satellites: keep-out zones, viewing geometry, chirp spectra and coupling into a station.

Lengths are metres, angles degrees, frequencies hertz and times POSIX seconds (UTC).
"""
