prices/p.csv: {adjusted: all}
