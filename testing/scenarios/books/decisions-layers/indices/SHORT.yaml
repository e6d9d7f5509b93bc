id: SHORT
currency: EUR
start: {date: 2024-03-04, level: 0.5}
decimals: 2
carry: rounded
hours: {zone: UTC, live: ["09:00-11:00", "14:00-15:00"], every: 1h, close: "12:00"}
factor: {underlying: A, leverage: -2, borrowFee: 3.6%}
