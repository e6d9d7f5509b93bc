# Generated data: the prices behind this index are made up.
id: PAY4VT
name: Four Largest Payment Stocks, 10% Volatility Target
currency: EUR
start: {date: 2025-02-03, level: 100}
calendar: weekdays
carry: rounded
volatilityTarget:
  underlying: PAY4
  target: 10%
  windows: [20]
  annualisation: 252
  variance: sample
  lag: 2
  tolerance: 5%
  maxWeight: 100%
  weightDecimals: 6
  rate: {id: EURIBOR3M, lag: 3}
  annualFee: 0.5%
  executionFee: 0.04%
