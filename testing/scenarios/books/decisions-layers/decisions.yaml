- {index: SHORT, type: rescale, effective: 2024-03-07, factor: 100, reason: Rounding distorts the returns}
- index: SHORT
  type: amend
  effective: 2024-03-08
  reason: More leverage, and one more decimal
  definition: |
    id: SHORT
    currency: EUR
    start: {date: 2024-03-04, level: 0.5}
    decimals: 3
    carry: rounded
    hours: {zone: UTC, live: ["09:00-11:00", "14:00-15:00"], every: 1h, close: "12:00"}
    factor: {underlying: A, leverage: -3, borrowFee: 3.6%}
- {index: SHORT, type: price, effective: 2024-03-08, instrument: A, price: 50.4, reason: The fixing failed}
- {index: SHORT, type: replace, effective: 2024-03-12, underlying: B, reason: A is no longer representative}
- {index: SHORT, type: suspend, effective: 2024-03-13, reason: The market in B is disorderly}
- {index: SHORT, type: resume, effective: 2024-03-15, reason: The market is orderly again}
- {index: [SHORT, "ON"], type: terminate, effective: 2024-03-18, reason: No product refers to it}
- {index: TARGET, type: replace, effective: 2024-03-13, underlying: B, reason: Its underlying is to end}
- index: MIX
  type: amend
  effective: 2024-03-19
  reason: One of its members ends
  definition: |
    id: MIX
    currency: EUR
    start: {date: 2024-03-04, level: 100}
    basket:
      weights: {A: 25%, B: 75%}
