name: after a power cycle the display must be turned on again
chip: gs1629a
steps:
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - power_cycle:
  - send: [0xC0, 0x06]
  - expect: {display: off, ram: [0x06, null]}
expect_findings: [display-never-on]
