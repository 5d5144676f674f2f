name: TM1640 steps the address in fixed mode too
chip: tm1640
steps:
  - send: [0x44]
  - send: [0xC0, 0x06, 0x5B]
  - expect: {ram: [0x06, 0x5B, null]}
expect_findings: [fixed-burst, display-never-on]
