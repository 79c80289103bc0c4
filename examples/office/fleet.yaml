# A week of a made-up fleet's scenes. The plan is complete for both satellites, so a scene that leaves it is cancelled.
title: Example fleet
procedure: rs2066
matter: FLEET
sar: {name: Example fleet, system: sar-4, scene: {length: 10 km, width: 10 km}}
covers: {satellites: [Example-1, Example-2]}
acquisitions: week.csv
expect: {outcome: flagged}
