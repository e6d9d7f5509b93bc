id: ONE
name: One
currency: EUR
start: {date: 2024-03-07, level: 100}
basket: {weights: {A: 100%}}
