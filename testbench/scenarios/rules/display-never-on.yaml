name: no display control command
chip: gn1623
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - expect: {display: off, ram: [0x06]}
expect_findings: [display-never-on]
