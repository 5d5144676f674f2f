name: a missing STOP makes the next command a glyph
chip: gn1640
steps:
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - send: {bytes: [0xC0, 0x86], close: false}
  - send: [0x44]
  - expect: {text: "1.?", ram: [0x86, 0x44]}
expect_findings: [repeated-start]
