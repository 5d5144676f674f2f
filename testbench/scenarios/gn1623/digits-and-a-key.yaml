chip: gn1623
steps:
  - send: [0x00]  # 4 grids
  - send: [0x40]  # write, stepping the address
  - send: [0xC0, 0x06, 0, 0xDB, 0, 0x4F, 0, 0x66, 0]
  - send: [0x8F]  # on, 14/16
  - press: KS3/K1
  - wait: 20ms
  - read_keys: [0x00, 0x01, 0x00, 0x00, 0x00]
  - expect: {text: "12.34", duty: 14/16}
expect_findings: []
