name: without diodes, keys pass an undefined SEG on to the line that they join
chip: gn1623
keys: {diodes: false}
steps:
  - send: [0xC0, 0x00]  # SEG1 to SEG8 of GRID1, but not SEG9
  - send: [0x8F]
  - press: [KS1/K1, KS9/K1]
  - expect: {leds: {SEG1/GRID1: undefined, SEG2/GRID1: off}}
expect_findings: [uninitialised-ram]
