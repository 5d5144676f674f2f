chip: tm1629a
panel: common-anode
timing: {pw_clk: 500ns}
steps:
  - send: [0xC0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - expect: {text: "1"}
  - pins: {stb: 0, clk: 0, din: x}
  - pins: {clk: 1}
  - pins: {stb: 1, dio: z}
expect_findings: [unknown-level, partial-byte]
