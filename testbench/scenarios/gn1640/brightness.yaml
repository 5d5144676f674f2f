name: all eight pulse widths
chip: gn1640
strict: true
steps:
  - send: [0x40]
  - send: [0xC0, 0x7F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x88]
  - expect: {duty: 1/16, pulse: 31.1us}
  - send: [0x89]
  - expect: {duty: 2/16, pulse: 62.2us}
  - send: [0x8A]
  - expect: {duty: 4/16, pulse: 124.4us}
  - send: [0x8B]
  - expect: {duty: 10/16, pulse: 311.1us}
  - send: [0x8C]
  - expect: {duty: 11/16, pulse: 342.2us}
  - send: [0x8D]
  - expect: {duty: 12/16, pulse: 373.3us}
  - send: [0x8E]
  - expect: {duty: 13/16, pulse: 404.4us}
  - send: [0x8F]
  - expect: {duty: 14/16, pulse: 435.6us}
  - send: [0x87]  # off
  - expect: {display: off, text: ""}
