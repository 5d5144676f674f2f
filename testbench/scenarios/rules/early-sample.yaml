name: a weak pull-up is too slow for the clock
chip: gn1623
pull_up: 47k
bus_capacitance: 100pF
steps:
  - read_keys:
expect_findings: [early-sample]
