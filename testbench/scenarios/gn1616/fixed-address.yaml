name: each byte comes with its own address
chip: gn1616
strict: true
steps:
  - send: [0x00]
  - send: [0x40]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x44]  # fixed address
  - send: [0xC6, 0x6F]
  - send: [0xC0, 0x07]
  - send: [0x8F]
  - expect: {text: "7239", ram: {0: 0x07, 6: 0x6F}}
