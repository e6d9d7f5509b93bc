id: TWO
currency: USD
start: {date: 2024-03-04, level: 1000}
basket: {weights: {A: 50%, C: 50%}}
