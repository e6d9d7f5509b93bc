# The rules of SOLORYEM on sub-indices that are calculated from settlement prices. Its levels are not the official ones.
id: ORYEM
name: Energy and Metals Best Roll Yield Excess Return Index
currency: USD
start: {date: 2019-02-12, level: 100}
calendar: inputs
hours: {zone: Europe/Berlin, live: ["08:00-22:00"], every: 15s, close: "22:00"}
basket:
  weights:
    BRN-ORY: 16%
    NG-ORY: 16%
    MCU-ORY: 16%
    MAL-ORY: 16%
    MZN-ORY: 8%
    MNI-ORY: 8%
    GC-ORY: 10%
    SI-ORY: 10%
  review:
    months: all
    adjustment: 5th last business day
    selection: 1 business day before
