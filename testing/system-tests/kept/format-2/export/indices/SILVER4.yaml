# Generated data: the prices behind this index are made up.
id: SILVER4
name: Silver Long, Factor 4
currency: USD
start: {date: 2025-01-02, level: 100}
calendar: weekdays
carry: rounded
hours: {zone: Europe/Berlin, live: ["09:00-13:10", "13:15-22:30"], every: 60s, close: "13:10"}
factor:
  underlying: XAG
  leverage: 4
  resetLevel: 12.5%
  rate: {id: EFFR, lag: 2}
