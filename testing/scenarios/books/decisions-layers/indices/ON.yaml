id: "ON"
currency: EUR
start: {date: 2024-03-04, level: 100}
calendar: inputs
hours: {zone: UTC, live: ["09:00-11:00", "14:00-15:00"], every: 1h, close: "12:00"}
factor: {underlying: SHORT, leverage: 2}
