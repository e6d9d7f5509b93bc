id: TOP
currency: EUR
start: {date: 2024-02-01, level: 1000}
committee: majority
basket:
  selection: {sectors: [Tech], count: 2}
  review: {months: all, selection: first friday, adjustment: second friday}
