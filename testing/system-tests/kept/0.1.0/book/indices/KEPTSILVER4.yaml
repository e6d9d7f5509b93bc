# Generated data: the prices behind this index are made up.
id: KEPTSILVER4
name: Silver Long, Factor 4
currency: HUF
start: {date: 2025-01-02, level: 100}
calendar: weekdays
carry: rounded
hours: {zone: Europe/Berlin, live: ["09:00-13:10", "13:15-22:30"], every: 60s, close: "13:10"}
factor:
  underlying: KEPTXAG
  leverage: 4
  resetLevel: 12.5%
  rate: {id: KEPTEFFR, lag: 2}
