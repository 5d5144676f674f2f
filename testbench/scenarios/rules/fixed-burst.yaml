name: two data bytes for one fixed address
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - send: [0x44]
  - send: [0xC0, 0x07, 0x6F]
  - expect: {text: "9234"}
expect_findings: [fixed-burst]
