name: without diodes, a look at the panel waits until the keys are still
chip: gn1623
keys: {diodes: false, bounce: 100ms}
steps:
  - send: [0x00]
  - send: [0xC0, 0x01, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - wait: 500ms
  - press: [KS1/K1, KS2/K1]
  - expect: {leds: {SEG2/GRID1: on}}
  - release: KS2/K1
  - expect: {leds: {SEG2/GRID1: off}}
expect_findings: []
