name: the oscillator 5 % slow
chip: gn1616
strict: true
fosc: 427.5kHz
steps:
  - send: [0x00]
  - send: [0x40]
  - send: [0xC0, 0x06, 0, 0x5B, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0]
  - send: [0x8F]
  # A slot is 224 cycles, the pulse 196 of them, and a frame 4 slots.
  - expect: {text: "1234", duty: 14/16, pulse: 458.5us, refresh: 477Hz}
