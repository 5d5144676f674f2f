name: a frame closes after three bits of a byte
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - send: {bytes: [0xC0], bits: [1, 1, 1]}
  - expect: {text: "1234"}
expect_findings: [partial-byte]
