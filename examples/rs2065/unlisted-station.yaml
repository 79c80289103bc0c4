# Recommends 5: a station that SA.1014 does not list is outside the Recommendation.
title: SAR-2 at a university dish
procedure: rs2065
as_of: 2026-03-01T12:00:00Z
sar: {system: sar-2}
station: {name: University dish, latitude: 48 deg, longitude: 11 deg, listed: false}
acquisitions:
  - {id: A1, start: 2026-03-20T06:00:00Z, duration: 10 s}
expect:
  outcome: not-applicable
  notices: []
