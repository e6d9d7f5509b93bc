id: PAY12
name: Payments 12 Price Index
currency: EUR
start: {date: 2020-01-02, level: 1000}
hours: {zone: Europe/Berlin, live: ["09:00-22:00"], every: 15s, close: "22:30"}
basket:
  formula: divisor
  returns: price
  selection:
    sectors: [Electronic Payment Processing]
    notDomiciledIn: [RU]
    rankBy: freeFloatMarketCap
    count: 12
    buffer: {enter: 10, stay: 14}
  weighting: freeFloatMarketCap
  maxWeight: 15%
  review: {months: [3, 6, 9, 12], selection: first friday, adjustment: third friday}
variants:
  - {id: PAY12-NTR, name: Payments 12 Net Return Index, returns: net}
  - {id: PAY12-GTR, name: Payments 12 Gross Return Index, returns: gross}
  - {id: PAY12-USD, name: Payments 12 Price Index in Dollars, currency: USD}
  - {id: PAY12-USD-NTR, name: Payments 12 Net Return Index in Dollars, currency: USD, returns: net}
  - {id: PAY12-USD-GTR, name: Payments 12 Gross Return Index in Dollars, currency: USD, returns: gross}
