index: TOP
type: exclude
effective: 2024-02-05
until: 2024-02-29
instrument: P
reason: Its accounts are in doubt
