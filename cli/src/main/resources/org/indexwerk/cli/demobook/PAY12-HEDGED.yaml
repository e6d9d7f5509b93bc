id: PAY12-HEDGED
name: Payments 12 Net Return Index, Hedged into Euros
currency: EUR
start: {date: 2020-01-02, level: 1000}
hours: {zone: Europe/Berlin, close: "22:30"}
hedged: {underlying: PAY12-NTR}
