name: STB rises too soon after the last clock
chip: gn1623
timing: {t_clk_stb: 999ns}
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - expect: {text: "1234"}
expect_findings: [t_clk_stb]
