id: HALF
currency: USD
start: {date: 2024-03-04, level: 1000}
factor: {underlying: A, leverage: 0.5}
