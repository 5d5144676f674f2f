format: 2
name: bits 5 and 4 of a command do nothing
chip: gs1629a
steps:
  - send: [0xB2]
  - expect: {brightness: 2}
expect_findings: [reserved-bits]
