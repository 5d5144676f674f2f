name: a mode command to a chip with no modes
chip: gn1640
steps:
  - send: [0x03]
  - expect: {grids: 16}
expect_findings: [unknown-command]
