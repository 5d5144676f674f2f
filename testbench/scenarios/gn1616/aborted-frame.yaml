name: a frame that closes inside a byte loses that byte only
chip: gn1616
strict: true
steps:
  - send: [0x00]
  - send: [0x40]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - send: {bytes: [0xC0, 0x07, 0], bits: [1, 1, 1, 1]}
  - expect: {text: "7234"}
  - send: {bits: [0, 0, 0, 0, 0, 0]}  # the start of "display off"
  - expect: {display: on}
  - send: [0xC2, 0x6F]
  - expect: {text: "7934"}
expect_findings: [partial-byte]
