name: a power cycle empties the key latch, and the scan finds the held key again
chip: gn1623
steps:
  - press: KS1/K1
  - wait: 20ms
  - read_keys: [1]
  - power_cycle:
  - read_keys: [0]
  - wait: 20ms
  - read_keys: [1]
expect_findings: []
