name: data runs past the end of RAM
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - send: [0xCD, 0, 0x7F]
  - expect: {text: "1234"}  # the address does not wrap
expect_findings: [address-range]
