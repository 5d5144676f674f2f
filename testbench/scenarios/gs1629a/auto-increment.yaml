name: the address steps after each byte
chip: gs1629a
strict: true
steps:
  - send: [0x40]
  - send: [0xC0, 0x3F, 0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0x6D, 0, 0x7D, 0, 0x07, 0]
  - send: [0x8F]
  - expect: {text: "01234567"}
  - send: [0xC2, 0x77, 0, 0x71, 0]  # from the second digit
  - expect:
      text: "0AF34567"
      ram: [0x3F, 0, 0x77, 0, 0x71, 0, 0x4F, 0]
