name: the display is on before RAM is written
chip: gn1623
steps:
  - send: [0x8F]
  - expect: {leds: {SEG1/GRID1: undefined}}
expect_findings: [uninitialised-ram]
