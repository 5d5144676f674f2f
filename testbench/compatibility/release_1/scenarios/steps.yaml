name: every step and expectation
chip: gn1623
fosc: 427.5kHz
clk_idle: low
strict: true
allow: [partial-byte]
keys: {diodes: false, bounce: 1ms}
timing: {pw_clk: 400ns, clk_period: 1us, t_setup: 100ns, t_hold: 100ns, t_clk_stb: 1 µs, pw_stb: 1us, t_wait: 1us}
steps:
  - send: [0x00]
  - send: 0x40
  - send: {bytes: [0xC0, 0x06, 0, 0xDB, 0], close: false}
  - send: {bytes: [0x4F, 0, 0b01100110, 0], bits: [1, 0, 1], open: false}
  - timing: {}
  - send: [143]
  - expect:
      text: "12.34"
      display: on
      duty: 14/16
      pulse: 458.5us  # 196 cycles
      refresh: 381Hz..382Hz  # five slots of 224
      leds: {SEG1/GRID1: off, SEG2/GRID1: on}
      ram: [0x06, 0, 0xDB]
      brightness: 7
      grids: 4
  - expect: {display_on: yes, led: {SEG8/GRID2: on}, ram: {2: [0xDB, 0], 0x0C: null}}
  - press: [KS1/K1, KS1/K2, KS2/K1]
  - wait: 20ms
  - repeat:
      times: 2
      steps:
        - read_keys: [0x1B, 0, 0, 0, 0]
  - release: KS1/K2
  - wait: 20 ms
  - read_keys: {expect: [0x09], command: 0x42, close: false}
  - pins: {stb: 1}
  - read_keys: {count: 2}
  - read_keys
  - power_cycle:
  - wait: 1ms
  - expect: {display: off, grids: 7, ram: [null]}
expect_findings: []
