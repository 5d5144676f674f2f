format: 2
name: a mode command after the display is on
chip: gn1623
steps:
  - send: [0xC0, 0x06, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - send: [0x00]
  - expect: {display: off}
expect_findings: [mode-turns-off]
