name: the address steps after each byte
chip: gn1616
strict: true
steps:
  - send: [0x00]
  - send: [0x40]
  - send: [0xC0, 0x3F, 0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  - expect: {text: "0123"}
  - send: [0xC2, 0x77, 0, 0x71, 0]  # from the second digit
  - expect:
      text: "0AF3"
      ram: [0x3F, 0, 0x77, 0, 0x71, 0, 0x4F, 0]
