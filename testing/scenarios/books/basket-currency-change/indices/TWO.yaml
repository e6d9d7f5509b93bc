id: TWO
name: Two
currency: GBP
start: {date: 2024-03-07, level: 100}
hours: {zone: UTC, live: ["09:00-11:00"], every: 1h, close: "17:00"}
basket: {returns: gross, weights: {A: 50%, B: 50%}}
