name: without diodes, three corners of a rectangle read as four
chip: gn1623
strict: true
keys: {diodes: false}
steps:
  - send: [0x00]
  - send: [0xC0, 0x01, 0, 0, 0, 0, 0, 0, 0]  # only SEG1 of GRID1
  - send: [0x8F]
  - press: [KS1/K1, KS1/K2, KS2/K1]
  - wait: 20ms
  - read_keys: [0x1B, 0, 0, 0, 0]
  - expect: {leds: {SEG1/GRID1: on, SEG2/GRID1: on}}  # two keys on K1 join SEG1 and SEG2
