# A sub-index of ORYEM. The roll rule is Indexwerk's own, since the administrator's was not found.
id: MNI-ORY
name: Nickel Best Roll Yield Excess Return Index
currency: USD
start: {date: 2019-02-12, level: 100}
calendar: XLME
decimals: 4
hours: {zone: Europe/Berlin, live: ["08:00-22:00"], every: 15s, close: "22:00"}
futures:
  root: MNI
  bestRollYield: {monthsBeforeExpiry: 1, withinMonths: 13}
  roll: {from: 2, days: 5}
