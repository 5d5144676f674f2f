name: a board with its digits and its segments in reverse
chip: gn1616
panel: {segments: [7, 6, 5, 4, 3, 2, 1], digits: [4, 3, 2, 1]}
strict: true
steps:
  - send: [0x00]
  - send: [0x40]
  - send: [0xC0, 0x33, 0, 0x79, 0, 0x6D, 0, 0x30, 0]  # 4, 3, 2 and 1, with segment a in bit 6
  - send: [0x8F]
  - expect: {text: "1234"}
