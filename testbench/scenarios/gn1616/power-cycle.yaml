name: after a power cycle the mode must be set again
chip: gn1616
steps:
  - send: [0x00]
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - power_cycle:
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - expect: {grids: 7}
expect_findings: [mode-not-set]
