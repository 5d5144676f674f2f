name: STB is low from power-on, so the first command is lost
chip: gn1623
steps:
  - pins: {stb: 0}
  - send: {bytes: [0x00], open: false}
  - send: [0x40]
  - expect: {grids: 7}
expect_findings: [no-frame]
