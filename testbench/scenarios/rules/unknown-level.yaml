name: a bit is clocked while data floats
chip: gs1629a
pull_up: none
steps:
  - send: {bits: [0, 0, 0, 0, 0, 0, 1], close: false}
  - pins: {clk: 0, dio: z}
  - pins: {clk: 1}
  - pins: {stb: 1}
expect_findings: [unknown-level]
