name: CLK just above 1 MHz
chip: gn1623
timing: {clk_period: 999ns}
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - expect: {text: "1234"}
expect_findings: [clk_period]
