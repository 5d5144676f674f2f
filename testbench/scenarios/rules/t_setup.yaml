name: data changes too late before CLK rises
chip: gn1623
timing: {t_setup: 99ns}
steps:
  - send: [0x00]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]
  - expect: {text: "1234"}
expect_findings: [t_setup]
