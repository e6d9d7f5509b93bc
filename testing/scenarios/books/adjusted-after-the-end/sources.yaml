prices/P.csv: {dates: month-first}
