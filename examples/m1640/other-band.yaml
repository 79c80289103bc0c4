title: A radar at 94 GHz
procedure: m1640
radar: {name: Example radar, role: metric, band: 92-95 GHz}
interferer: {name: Example system, frequency: 94 GHz, level: -100 dBW}
expect: {outcome: not-applicable}
