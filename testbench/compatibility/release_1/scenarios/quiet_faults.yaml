# These faults raised no finding in this release, so they must not fail a stored scenario.
chip: gn1623
strict: true
steps:
  - send: [0x70]
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - wait: 10ms
  - send: [0x00]
  - wait: 10ms
expect_findings: []
