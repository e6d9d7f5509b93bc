id: MIX
currency: EUR
start: {date: 2024-03-04, level: 100}
basket:
  weights: {SHORT: 50%, B: 50%}
