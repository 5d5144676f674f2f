name: the host keeps driving during a key read
chip: gn1623
steps:
  - send: [0x42, 0x00]
expect_findings: [read-blocked]
