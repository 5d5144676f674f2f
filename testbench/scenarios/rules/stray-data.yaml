name: data follows a command that is not an address
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - send: [0xC0]
  - send: [0x40, 0x07]
  - expect: {text: "7234"}
expect_findings: [stray-data]
