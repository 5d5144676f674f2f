format: 2
name: a spike on CLK adds a bit
chip: gn1623
steps:
  - send: {bytes: [0x40], close: false}
  - pins: {clk: 0}
  - wait: 10ns
  - pins: {clk: 1}
  - pins: {stb: 1}
expect_findings: [glitch, pw_clk, partial-byte]
