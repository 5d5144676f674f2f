name: the datasheet's start-up, and a power cycle
chip: gs1629a
strict: true
steps:
  - expect: {display: off, brightness: 0, ram: {0: null, 15: null}}
  - send: [0x40]  # write, stepping the address
  - send: [0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - expect: {display: off}
  - send: [0x8F]  # on, 14/16
  - expect: {display: on, text: "", duty: 14/16, grids: 8}
  - send: [0xC0, 0x3F, 0]
  - expect: {text: "0", leds: {SEG1/GRID1: on, SEG7/GRID1: off, SEG1/GRID2: off}}
  - power_cycle:
  - expect: {display: off, brightness: 0, ram: {0: null}}
