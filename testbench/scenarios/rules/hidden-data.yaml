name: a fifth digit in the 4-grid mode
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - send: [0xC8, 0x6D]
  - expect: {text: "1234"}
expect_findings: [hidden-data]
