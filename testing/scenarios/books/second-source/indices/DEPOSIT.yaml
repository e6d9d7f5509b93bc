id: DEPOSIT
currency: USD
start: {date: 2024-03-04, level: 1000}
cash: {rate: {id: R}}
