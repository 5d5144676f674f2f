name: a write follows a key read with no write command
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - read_keys:
  - send: [0xC0, 0x07]
  - expect: {text: "7234"}
expect_findings: [write-in-read-mode]
