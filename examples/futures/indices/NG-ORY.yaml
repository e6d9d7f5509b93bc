# Generated data: the prices behind this index are made up.
# A sub-index of ORYEM. The roll rule is Indexwerk's own, since the administrator's was not found.
id: NG-ORY
name: Natural Gas Best Roll Yield Excess Return Index
currency: USD
start: {date: 2025-04-01, level: 100}
calendar: XNYM
decimals: 4
hours: {zone: Europe/Berlin, live: ["08:00-22:00"], every: 15s, close: "22:00"}
futures:
  root: NG
  bestRollYield: {monthsBeforeExpiry: 1, withinMonths: 13}
  roll: {from: 2, days: 5}
