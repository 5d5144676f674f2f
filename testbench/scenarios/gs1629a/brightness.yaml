name: all eight pulse widths
chip: gs1629a
strict: true
steps:
  - send: [0x40]
  - send: [0xC0, 0x7F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x88]
  - expect: {duty: 1/16, pulse: 35.0us}
  - send: [0x89]
  - expect: {duty: 2/16, pulse: 70.0us}
  - send: [0x8A]
  - expect: {duty: 4/16, pulse: 140.0us}
  - send: [0x8B]
  - expect: {duty: 10/16, pulse: 350.0us}
  - send: [0x8C]
  - expect: {duty: 11/16, pulse: 385.0us}
  - send: [0x8D]
  - expect: {duty: 12/16, pulse: 420.0us}
  - send: [0x8E]
  - expect: {duty: 13/16, pulse: 455.0us}
  - send: [0x8F]
  - expect: {duty: 14/16, pulse: 490.0us}
  - send: [0x87]  # off
  - expect: {display: off, text: ""}
