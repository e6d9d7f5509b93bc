# Generated data: the prices behind this index are made up.
id: HAZL1
name: Hazel Cards, Gross Return
currency: USD
start: {date: 2024-03-01, level: 100}
basket: {weights: {HAZL: 100%}, returns: gross}
