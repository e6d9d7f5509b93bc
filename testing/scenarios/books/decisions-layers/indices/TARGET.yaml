id: TARGET
currency: EUR
start: {date: 2024-03-06, level: 100}
volatilityTarget: {underlying: SHORT, target: 10%, windows: [2], annualisation: 252, variance: sample, lag: 0, tolerance: 0%, maxWeight: 100%}
