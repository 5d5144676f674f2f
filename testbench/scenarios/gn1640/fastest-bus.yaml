name: every interval at its limit, with CLK idling low
chip: gn1640
strict: true
clk_idle: low
timing: {clk_period: 1us, pw_clk: 400ns, t_setup: 100ns, t_hold: 100ns}
steps:
  - send: [0x40]
  - send: [0xC0, 0x06, 0x5B, 0x4F, 0x66, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - expect: {text: "1234"}
