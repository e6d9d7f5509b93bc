# Generated data: the prices behind this index are made up.
id: PAY4
name: Four Largest Payment Stocks
currency: EUR
start: {date: 2025-01-02, level: 100}
calendar: weekdays
basket:
  returns: net
  selection:
    sectors: [Electronic Payment Processing]
    minMarketCap: 400000000
    minTradedValue: 1000000
    count: 4
  weighting: marketCap
  maxWeight: 35%
  review:
    months: [3, 6, 9, 12]
    selection: second friday
    adjustment: third friday
