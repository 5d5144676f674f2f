name: every step
chip: gn1623
panel: {kind: matrix, rows: [2, 1], columns: [1, 2, 3]}
timing: {t_setup: 100ns, t_hold: 0.2 us}
clk_idle: low
fosc: 427.5kHz
keys: {diodes: no, bounce: 2ms}
allow: [contention]
steps:
  - &write {send: [0x40, 0b1, 2]}
  - *write
  - send: {bytes: [0xC0], bits: [1, 0], open: true, close: false}
  - pins: {stb: 1, clk: z, dio: x}
  - press: [KS3/K1]
  - repeat: {times: 3, steps: [{wait: 1ms}, read_keys, power_cycle]}
  - read_keys: {expect: [0, 1], command: 0x46, close: no}
  - timing: {}
  - expect:
      text: "1.2"
      dots: ['#.', '.#']
      duty: 14/16
      leds: {SEG1/GRID2: on}
      ram: {0: [1, null], 0x0D: ~}
      refresh: 200Hz..300Hz
      pulse: 435us
      grids: 7
expect_findings: [t_hold]
