- {index: TOP, type: override, effective: 2024-03-08, weights: {Q: 70%, S: 30%}, reason: S is a technology stock by now}
- {index: TOP, type: disruption, effective: 2024-03-08, until: 2024-03-11, instrument: S, kind: limit_up, reason: Trading is halted}
- {index: TOP, type: rescale, effective: 2024-03-23, factor: 0.1, reason: The level is unwieldy}
- index: TOP
  type: amend
  effective: 2024-04-01
  reason: A broader index, adjusted when futures expire
  definition: |
    id: TOP
    currency: EUR
    start: {date: 2024-02-01, level: 1000}
    committee: majority
    basket:
      selection: {sectors: [Tech], count: 3}
      review: {months: all, selection: first friday, adjustment: third friday}
- {index: TOP, type: price, effective: 2024-04-19, instrument: R, price: 21, reason: The closing auction was mistraded}
- {index: TOP, type: suspend, effective: 2024-04-24, reason: The methodology is under review}
