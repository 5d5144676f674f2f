name: common-anode digits
chip: gs1629a
panel: common-anode
strict: true
steps:
  - send: [0x40]
  # GRID1 to GRID8 are segments a to g and the point. Bit 0 is the first digit.
  - send: [0xC0, 0x02, 0, 0x03, 0, 0x01, 0, 0x02, 0, 0x02, 0, 0, 0, 0x02, 0, 0x01, 0]
  - send: [0x8F]
  - expect: {text: "1.2"}
