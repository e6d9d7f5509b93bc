# yaml-language-server: $schema=../definition.schema.json
# An index definition. A setting that is commented out shows its default or an example.
# Write every fraction with a % sign. docs/book-format.md lists all settings.
id: "MYINDEX"
name: My index
# identifiers: {isin: ..., wkn: ..., ric: ..., bloomberg: ...}
currency: EUR
start: {date: 2024-01-02, level: 100}
# backtestFrom: 2023-12-01   # also calculate the time before the start, scaled to end at the start level
calendar: weekdays           # or an exchange such as XETR, a list of them, or inputs
decimals: 2
carry: unrounded             # rounded starts each period from the published level
# With live windows, the files in ticks/ give intraday levels. Some kinds have closes only.
# hours: {zone: Europe/Berlin, live: ["09:00-17:30"], every: 15s, close: "17:30"}

