fx/EURUSD.csv: {zone: Europe/Berlin, day: next}
